"""Results that are polynomials. Their terms stay in the library until they are asked for."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from numbers import Number
from typing import Any, overload

from . import _native, symbolic
from .numerals import to_numpy
from .result import LONGEST_REPR, Drawable, Record, Result
from .source import Question

# A list of terms takes some 500 bytes for each. Past this number, `terms` is a view.
LONGEST_LIST = 300_000
# Terms that a view unpacks at a time.
CHUNK = 4096


def reduced(numerator: int, denominator: int) -> int | Fraction:
    return numerator // denominator if numerator % denominator == 0 else Fraction(numerator, denominator)


class TermView(Sequence[Record]):
    """The terms of a long polynomial, each made when it is read."""

    def __init__(self, terms: _native.Terms) -> None:
        self._terms = terms

    def _between(self, start: int, stop: int) -> list[Record]:
        denominator = self._terms.denominator()
        rows = self._terms.rows(start, stop)
        return [Record(exponents=row[:-1], coefficient=reduced(row[-1], denominator)) for row in rows]

    def __len__(self) -> int:
        return len(self._terms)

    @overload
    def __getitem__(self, index: int) -> Record: ...
    @overload
    def __getitem__(self, index: slice) -> list[Record]: ...
    def __getitem__(self, index: int | slice) -> Record | list[Record]:
        places = range(len(self))[index]
        if isinstance(places, int):
            return self._between(places, places + 1)[0]
        return self._between(places.start, places.stop) if places.step == 1 else [self[place] for place in places]

    def __iter__(self) -> Iterator[Record]:
        for start in range(0, len(self), CHUNK):
            yield from self._between(start, start + CHUNK)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Sequence) or len(self) != len(other):
            return False
        return all(own == theirs for own, theirs in zip(self, other, strict=True))

    def __repr__(self) -> str:
        return f"<{len(self)} terms>"


class Polynomial(Result, Drawable):
    """Each of its `terms` has `exponents` and a `coefficient`, an int or a Fraction. It draws its Newton polytope.

    It is equal to a number or to a SymPy expression of the same value, and is false if it is zero.
    """

    variables: list[str]

    def __init__(self, question: Question, terms: _native.Terms) -> None:
        self._question = question.again()
        self._terms = terms.renamed(question.source.restored(terms.variables()))
        self._fields = {"variables": self._terms.variables()}

    @cached_property
    def terms(self) -> Sequence[Record]:
        """By descending degree. It is a list, or for more than 300,000 terms a view that makes each when it is read."""
        view = TermView(self._terms)
        return list(view) if len(view) <= LONGEST_LIST else view

    def __bool__(self) -> bool:
        return len(self._terms) > 0

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            return self.variables == other.variables and TermView(self._terms) == TermView(other._terms)
        if isinstance(other, Number):
            first = TermView(self._terms)[:2]
            if len(first) > 1 or any(exponent for term in first for exponent in term.exponents):
                return False
            return bool(sum(term.coefficient for term in first) == other)
        theirs = None if hasattr(other, "rel_op") else symbolic.expression(other)
        return theirs is not None and bool((self.to_sympy() - theirs).expand() == 0)

    def __str__(self) -> str:
        return self._terms.text(None)

    def __repr__(self) -> str:
        most = 3 * LONGEST_REPR
        text = self._terms.text(most + 1)
        return f"Polynomial({text})" if len(text) <= most else f"Polynomial({text[:most]}…, {len(self._terms)} terms)"

    def __getstate__(self) -> dict[str, Any]:
        table = (self.variables, self._terms.rows(0, len(self._terms)), self._terms.denominator())
        return {"_question": self._question, "_fields": self._fields, "_terms": table}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _terms=_native.Terms(state["_terms"]))

    def _figure(self, keywords: dict[str, Any]) -> _native.Answer:
        return self._terms.figure(self._question.source.native, self._question.job)

    def to_dict(self) -> dict[str, Any]:
        """What the command line prints with `--json`, but with numbers as the coefficients."""
        return {"variables": self.variables, "terms": list(self.terms)}

    def to_numpy(self) -> tuple[Any, Any]:
        """The exponents, with a row for each term, and the coefficients. Each array has 64-bit integers if they fit."""
        import numpy

        exponent_words, coefficient_words = self._terms.words()
        terms = TermView(self._terms)
        if exponent_words is None:
            exponents = to_numpy([term.exponents for term in terms])
        else:
            exponents = numpy.frombuffer(exponent_words, dtype=numpy.int64).reshape(len(terms), len(self.variables))
        if coefficient_words is None:
            return exponents, numpy.array([term.coefficient for term in terms], dtype=object)
        return exponents, numpy.frombuffer(coefficient_words, dtype=numpy.int64)

    def to_sympy(self) -> Any:
        """A SymPy expression, in the symbols that the input had."""
        import sympy

        symbols = [self._question.source.symbol(name) for name in self.variables]

        def product(number: int | Fraction, exponents: list[int]) -> Any:
            powers = (symbol**exponent for symbol, exponent in zip(symbols, exponents, strict=True) if exponent)
            return sympy.Mul(sympy.Rational(number.numerator, number.denominator), *powers)

        return sympy.Add(*(product(term.coefficient, term.exponents) for term in TermView(self._terms)))


class Ideal(list[Polynomial]):
    """A reduced Gröbner basis, for the degree reverse lexicographic order of `variables`. It is a list."""

    def __init__(self, variables: list[str], polynomials: Iterable[Polynomial]) -> None:
        super().__init__(polynomials)
        self.variables = variables

    @property
    def polynomials(self) -> list[Polynomial]:
        """The same as a plain list."""
        return list(self)

    def to_sympy(self) -> list[Any]:
        """A list of SymPy expressions."""
        return [polynomial.to_sympy() for polynomial in self]
