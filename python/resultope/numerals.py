"""From the numbers of Python, NumPy, SymPy and Sage to exact ones, and back."""

import operator
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from . import _native
from .errors import InputError


def exact(number: Any) -> int | Fraction:
    """A float counts as the decimal that it prints as."""
    try:
        return operator.index(number)
    except TypeError:
        pass
    try:
        value = number if isinstance(number, Fraction) else Fraction(str(number))
    except (ValueError, ZeroDivisionError):
        raise InputError(f"`{number}` is no rational number") from None
    return value.numerator if value.denominator == 1 else value


def spelled(number: int | Fraction) -> str:
    """As `str` does, but at any length."""
    above = _native.to_decimal(number.numerator)
    return above if number.denominator == 1 else f"{above}/{_native.to_decimal(number.denominator)}"


def listed(items: Any, what: str) -> Iterable[Any]:
    """The items of a list, an array, a matrix of SymPy or Sage, or a table of pandas."""
    items = items.to_numpy() if hasattr(items, "iloc") else items
    items = items.tolist() if hasattr(items, "tolist") else items
    if not isinstance(items, str | bytes):
        try:
            return list(items)
        except TypeError:
            pass
    raise InputError(f"expected {what}, and found `{items}`")


def rows(table: Any) -> list[list[int | Fraction]]:
    """A table of exact numbers."""
    return [[exact(entry) for entry in listed(row, "a row of numbers")] for row in listed(table, "a list of rows")]


def is_list(item: Any) -> bool:
    return isinstance(item, list | tuple) or getattr(item, "ndim", 0) > 0


def is_table(items: Any) -> bool:
    """Whether it is an array, a matrix or a list of lists, with several columns. A matrix of formulas is none."""
    if getattr(items, "free_symbols", None):
        return False
    if hasattr(items, "shape"):
        return len(items.shape) > 1 and items.shape[1] > 1
    return isinstance(items, list | tuple) and len(items) > 0 and all(is_list(row) for row in items)


def nested_text(items: Any) -> str:
    """Lists of numbers of any depth, in brackets."""
    return f"[{', '.join(nested_text(x) if is_list(x) else spelled(exact(x)) for x in listed(items, 'a list'))}]"


def whole_rows(table: Any, what: str) -> list[list[int]]:
    """A table of integers."""
    found = rows(table)
    for entry in (entry for row in found for entry in row if isinstance(entry, Fraction)):
        raise InputError(f"{what} must be an integer, and {entry} is none")
    return [[entry.numerator for entry in row] for row in found]


def point_numbers(table: Any) -> list[list[int]]:
    """Lists of points, by their numbers."""
    found = whole_rows(table, "the number of a point")
    for point in (point for row in found for point in row if not 0 <= point < 2**32):
        raise InputError(f"there is no point {point}")
    return found


def to_numpy(table: Any) -> Any:
    """An array of 64-bit integers, or of Python's where those would not hold them."""
    import numpy

    try:
        return numpy.array(table, dtype=numpy.int64)
    except OverflowError:
        return numpy.array(table, dtype=object)
