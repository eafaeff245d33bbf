"""What all results share: their attributes are the JSON keys, and their text is the command line's."""

from abc import ABC, abstractmethod
from os import PathLike
from pathlib import Path
from typing import Any

from . import _native
from .errors import Error, InputError
from .source import Question, fields

# A notebook asks for a picture without being told to, so it gets none that takes longer.
NOTEBOOK_SECONDS = 2.0
LONGEST_REPR = 70


def brief(value: object) -> str:
    """A long list is shown by its length."""
    if isinstance(value, list) and len(value) > LONGEST_REPR:
        return f"<{len(value)} items>"
    try:
        text = repr(value)
    except ValueError:
        return "<very long>"
    return f"<{len(value)} items>" if isinstance(value, list) and len(text) > LONGEST_REPR else text


class Record(dict[str, Any]):
    """A part of a result, such as a facet. Its keys are also attributes."""

    def __getattr__(self, name: str) -> Any:
        if name in self:
            return self[name]
        raise AttributeError(name)


def recorded(value: Any) -> Any:
    if isinstance(value, dict):
        return Record({key: recorded(entry) for key, entry in value.items()})
    return (
        [recorded(entry) for entry in value]
        if isinstance(value, list) and value and isinstance(value[0], dict)
        else value
    )


class Result:
    """The answer to a job."""

    def __init__(self, question: Question, answer: _native.Answer) -> None:
        self._question = question.again()
        self._answer: _native.Answer | None = answer
        self._text: str | None = None
        self._fields: dict[str, Any] = recorded(fields(answer))
        for key in self._fields.keys() & {"variables", "coordinates"}:
            self._fields[key] = question.source.restored(self._fields[key])

    def __getattr__(self, name: str) -> Any:
        if not name.startswith("_") and name in self._fields:
            return self._fields[name]
        raise AttributeError(f"'{type(self).__name__}' has no attribute '{name}'")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._fields == other._fields

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{key}={brief(value)}' for key, value in self._fields.items())})"

    def __str__(self) -> str:
        if self._text is None:
            self._text = self._native().text()
        return self._text

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_answer": None, "_text": str(self)}

    def to_dict(self) -> dict[str, Any]:
        """What the command line prints with `--json`."""
        return dict(self._fields)

    def _native(self) -> _native.Answer:
        if self._answer is None:
            (self._answer,) = self._question.ask()
        return self._answer


class Drawable(ABC):
    """A result that has a picture. A notebook shows it by itself."""

    __slots__ = ()

    @abstractmethod
    def _figure(self, keywords: dict[str, Any]) -> _native.Answer: ...

    def svg(self, title: str = "", *, bare: bool = False) -> str:
        """The picture as an SVG image. `bare` leaves out the title and the caption, as for a paper."""
        return self._figure({}).plot(title, False, bare, {})

    def html(self, title: str = "", *, bare: bool = False) -> str:
        """The picture as a page, on which a solid turns by dragging."""
        return self._figure({}).plot(title, True, bare, {})

    def plot(self, path: str | PathLike[str], title: str = "", *, bare: bool = False) -> None:
        """Writes the picture to an .svg or .html file."""
        render = {".svg": self.svg, ".html": self.html, ".htm": self.html}.get(Path(path).suffix.lower())
        if render is None:
            raise InputError(f"cannot draw {path}: a plot's name must end in .svg or .html")
        Path(path).write_text(render(title, bare=bare), encoding="utf-8")

    def _repr_svg_(self) -> str | None:
        patience = {"max_time": NOTEBOOK_SECONDS}
        try:
            return self._figure(patience).plot("", False, False, patience)
        except Error:
            return None


class DrawnResult(Result, Drawable):
    """A result whose picture the library draws from the answer itself."""

    def _figure(self, keywords: dict[str, Any]) -> _native.Answer:
        if self._answer is None:
            (self._answer,) = self._question.again(**keywords).ask()
        return self._answer
