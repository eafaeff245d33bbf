"""Results that are polytopes or triangulations."""

from dataclasses import dataclass, field
from typing import Any

from . import _native
from .numerals import to_numpy
from .result import Drawable, DrawnResult, Record, Result, recorded
from .source import Question, Source, fields

# What a polytope works out when it is first asked, with the option that gives it.
ON_REQUEST = {name: name for name in ("facets", "f_vector", "volume", "lattice_points")} | {"equations": "facets"}


def picture(source: Source, simplices: list[list[int]], keywords: dict[str, Any]) -> _native.Answer:
    return Question(source, "plot_triangulation", keywords, simplices).ask()[0]


class Polytope(DrawnResult):
    """A lattice polytope. A facet has `normal` and `offset`, and says normal·x ≤ offset.

    `facets`, `equations`, `f_vector`, `volume` and `lattice_points` run the job again when they are first read, unless
    a keyword of that name asked for them.
    """

    coordinates: list[str]
    dimension: int
    multiplicity: int
    vertices: list[list[int]]
    facets: list[Record]
    equations: list[Record]
    f_vector: list[int]
    volume: int
    lattice_points: list[list[int]]

    def __getattr__(self, name: str) -> Any:
        if name in ON_REQUEST and name not in self._fields:
            (answer,) = self._question.again(**{ON_REQUEST[name]: True}).ask()
            self._fields.update(recorded(fields(answer)))
        return super().__getattr__(name)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polytope) and (self.coordinates, self.vertices) == (other.coordinates, other.vertices)

    def to_numpy(self) -> Any:
        """The vertices, as the rows of an array."""
        return to_numpy(self.vertices)

    def export(self, to: str) -> str:
        """The text for another program: "ext" or "ine" for cdd and lrs, or "off" for a mesh viewer."""
        return self._native().export(to)


@dataclass(slots=True)
class Triangulation(Drawable):
    """Each simplex is the numbers of its points, counted from 0. `orbit` is for how many triangulations it stands."""

    simplices: list[list[int]]
    orbit: int
    heights: list[int] | None
    _source: Source = field(repr=False, compare=False)

    def to_numpy(self) -> Any:
        """The simplices, as the rows of an array."""
        return to_numpy(self.simplices)

    def _figure(self, keywords: dict[str, Any]) -> _native.Answer:
        return picture(self._source, self.simplices, keywords)


@dataclass(slots=True)
class Configuration:
    """The mixed cells of a regular triangulation. The points are counted from 0 through all supports."""

    cells: list[list[int]]


@dataclass(slots=True)
class Vertex:
    """A vertex of a polytope, and for how many it stands."""

    vertex: list[int]
    orbit: int


class Inspection(Result, Drawable):
    """Whether simplices are a triangulation, or the `reason` why not, and of which kind.

    A flip has `positive`, `negative`, `removed` and `added`.
    """

    valid: bool
    reason: str | None
    regular: bool
    fine: bool
    unimodular: bool
    heights: list[int] | None
    gkz: list[int]
    flips: list[Record]
    cone: list[list[int]]

    def __bool__(self) -> bool:
        return self.valid

    def __getattr__(self, name: str) -> Any:
        return self._fields.get(name) if name == "reason" else super().__getattr__(name)

    def _figure(self, keywords: dict[str, Any]) -> _native.Answer:
        return picture(self._question.source, self._question.detail, keywords)
