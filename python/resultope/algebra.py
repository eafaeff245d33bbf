"""Results that are matrices or roots."""

import re
from collections.abc import Iterator
from typing import Any

from . import _native
from .polynomial import Polynomial
from .result import DrawnResult, Record, Result
from .source import Question

__all__ = ["Matrix", "Polynomial", "Roots"]

# A name in an entry of a matrix, with any indices.
NAME = r"[^\W\d](?:\[[^\]]*\]|\{[^}]*\}|\([^)]*\)|[^\s*^/+\-()])*"


class Matrix(DrawnResult):
    """A resultant matrix H: its determinant over that of its `minor` is ±resultant. An entry is [row, column, text]."""

    size: int
    minor: list[int]
    variables: list[str]
    entries: list[tuple[int, int, str]]
    columns: list[list[int]]
    rows: list[Record]

    def to_sympy(self) -> Any:
        """A sparse SymPy matrix."""
        import sympy

        source = self._question.source
        known = sorted([*source.symbols, *source.true_names], key=len, reverse=True)
        names = re.compile("|".join([*(rf"{re.escape(name)}(?![\w\[])" for name in known), NAME]))

        def parsed(text: str) -> Any:
            """SymPy's parser sees only numbered names, so it can mistake none for a function or an index."""
            symbols: dict[str, Any] = {}

            def numbered(name: re.Match[str]) -> str:
                symbols[f"name{len(symbols)}"] = source.symbol(name[0])
                return f"name{len(symbols) - 1}"

            return sympy.sympify(names.sub(numbered, text), locals=symbols)

        values = {text: parsed(text) for text in {text for _, _, text in self.entries}}
        return sympy.SparseMatrix(self.size, self.size, {(i, j): values[text] for i, j, text in self.entries})

    def matrix_market(self) -> str:
        """The text of a Matrix Market file, for numeric entries."""
        return self._native().export("mtx")


class Roots(Result):
    """The isolated roots, each a tuple of complex numbers. It is also a sequence of them."""

    variables: list[str]
    roots: list[tuple[complex, ...]]
    residuals: list[float]
    multiplicities: list[int]
    infinite: bool
    certified: bool

    def __init__(self, question: Question, answer: _native.Answer) -> None:
        super().__init__(question, answer)
        self._fields["roots"] = [tuple(complex(*parts) for parts in root) for root in self._fields["roots"]]

    def __len__(self) -> int:
        return len(self.roots)

    def __iter__(self) -> Iterator[tuple[complex, ...]]:
        return iter(self.roots)

    def __getitem__(self, index: int) -> tuple[complex, ...]:
        return self.roots[index]

    def to_numpy(self) -> Any:
        """An array with a row for each root."""
        import numpy

        return numpy.array(self.roots, dtype=complex).reshape(len(self), len(self.variables))
