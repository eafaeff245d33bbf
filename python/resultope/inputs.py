"""Inputs from tables of numbers, from files and from text."""

from collections.abc import Iterable
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any

from . import _native, numerals
from .errors import InputError
from .source import Source
from .system import System, names


def table(kind: str, given: Any, symmetries: Any) -> tuple[Source, str]:
    """Fractions go the way of a file, which scales all rows by their common denominator."""
    rows, generators = numerals.rows(given), numerals.point_numbers(symmetries)
    source = Source(kind, (rows,), generators)
    if any(isinstance(entry, Fraction) for row in rows for entry in row):
        text = ",\n".join(f"[{', '.join(map(numerals.spelled, row))}]" for row in rows)
        source = Source("parse", (f"[{text}]".encode(), {"format": kind}), generators)
    return source, f"{len(rows)} with {len(rows[0]) if rows else 0} coordinates"


class Points(System):
    """Points in plain coordinates, one a row. `symmetries` are permutations of them, each the image of every point."""

    def __init__(self, rows: Any, symmetries: Any = ()) -> None:
        super().__init__(*table("points", rows, symmetries))


class Vectors(System):
    """A vector configuration as TOPCOM reads it: points in homogeneous coordinates, or the rays of a fan."""

    def __init__(self, rows: Any, symmetries: Any = ()) -> None:
        super().__init__(*table("vectors", rows, symmetries))


class Supports(System):
    """For each polynomial of a system, the exponents of its terms, one a row."""

    def __init__(self, supports: Any) -> None:
        sets = [numerals.whole_rows(rows, "an exponent") for rows in numerals.listed(supports, "a list of supports")]
        super().__init__(Source("supports", (sets,)), f"of {', '.join(str(len(rows)) for rows in sets)} points")


def reading(eliminate: Any, **others: object) -> dict[str, Any]:
    return {"eliminate": None if eliminate is None else names(eliminate), **others}


def parse(
    text: str | bytes | Iterable[str],
    *,
    format: str | None = None,
    columns: bool = False,
    eliminate: Any = None,
    patch: int | None = None,
    entry: int | None = None,
    limit: dict[str, int] | None = None,
) -> System:
    """Reads any text that the command line reads, or a list of its lines. `format` is its `--from`."""
    if not isinstance(text, str | bytes):
        lines = numerals.listed(text, "a text or a list of lines")
        for other in (line for line in lines if not isinstance(line, str)):
            raise InputError(f"expected a line of text, and found `{other}`")
        text = "\n".join(line.removesuffix("\n") for line in lines)
    data = text.encode() if isinstance(text, str) else text
    keywords = reading(eliminate, format=format, columns=columns, patch=patch, entry=entry, limit=limit)
    return System(Source("parse", (data, keywords)), f"a text of {len(data)} bytes")


def read(
    path: str | PathLike[str],
    *,
    format: str | None = None,
    columns: bool = False,
    eliminate: Any = None,
    patch: int | None = None,
    entry: int | None = None,
    limit: dict[str, int] | None = None,
) -> System:
    """Reads a file, as `parse` reads a text."""
    keywords = reading(eliminate, format=format, columns=columns, patch=patch, entry=entry, limit=limit)
    native = _native.System.read(path, keywords)
    # A pickle holds the bytes, so that it does not need the file.
    source = (
        Source("parse", (Path(path).read_bytes(), keywords))
        if Path(path).is_file()
        else Source("read", (path, keywords))
    )
    source.native = native
    return System(source, str(path))
