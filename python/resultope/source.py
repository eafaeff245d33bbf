"""An input with the way to make it again, and one job on it. Both can be pickled."""

import json
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from . import _native
from .running import attended


@dataclass
class Source:
    """A constructor of the compiled part, with its arguments."""

    constructor: str
    arguments: tuple[Any, ...]
    symmetries: list[list[int]] = field(default_factory=list)
    # The user's own SymPy symbols, by name.
    symbols: dict[str, Any] = field(default_factory=dict)
    # For each stand-in that the reader saw, the name that it stands for.
    true_names: dict[str, str] = field(default_factory=dict)
    # Whether a formula has SymPy's imaginary unit.
    is_complex: bool = False

    @cached_property
    def native(self) -> _native.System:
        system: _native.System = getattr(_native.System, self.constructor)(*self.arguments)
        return system.with_symmetries(self.symmetries) if self.symmetries else system

    def restored(self, names: list[str]) -> list[str]:
        """With no stand-ins."""
        return [self.true_names.get(name, name) for name in names]

    def symbol(self, name: str) -> Any:
        """The user's own SymPy symbol of this name, or a new one."""
        import sympy

        name = self.true_names.get(name, name)
        return self.symbols[name] if name in self.symbols else sympy.Symbol(name)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "native"}


@dataclass
class Question:
    """A job. A result keeps its question, so that it can answer further ones when they come."""

    source: Source
    job: str
    keywords: dict[str, Any]
    detail: Any = None

    def ask(self) -> list[_native.Answer]:
        with attended(self.keywords) as keywords:
            return self.source.native.run(self.job, self.detail, keywords)

    def ask_for_polynomials(self) -> tuple[list[str], list[_native.Terms]]:
        """Their variables, and each of them."""
        with attended(self.keywords) as keywords:
            return self.source.native.polynomials_of(self.job, keywords)

    def again(self, **more: object) -> "Question":
        """Without what belonged to the first run alone."""
        kept = {
            name: value for name, value in self.keywords.items() if name not in ("checkpoint", "max_time", "progress")
        }
        return replace(self, keywords={**kept, **more})


def fields(answer: _native.Answer) -> dict[str, Any]:
    """The JSON of an answer."""
    text = answer.json()
    try:
        return dict(json.loads(text))
    except ValueError:
        # Python reads no decimal number of thousands of digits.
        return dict(json.loads(text, parse_int=_native.from_decimal))
