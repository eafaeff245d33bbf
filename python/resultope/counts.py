"""Results that are a few numbers."""

from numbers import Number
from typing import Any, ClassVar

from .result import Record, Result


class Count(Result):
    """A result that is one number with some details. It is equal to that number, and `int` gives it."""

    _key: ClassVar[str]

    def __int__(self) -> int:
        return int(self._fields[self._key])

    def __bool__(self) -> bool:
        return int(self) != 0

    def __eq__(self, other: object) -> bool:
        return bool(self._fields[self._key] == other) if isinstance(other, Number) else super().__eq__(other)


class Census(Result):
    """The regular triangulations of a Cayley configuration, their classes with equal mixed cells, and the vertices."""

    triangulations: int
    configurations: int
    vertices: int


class TriangulationCount(Count):
    """The number of triangulations, and of their orbits under a group."""

    _key = "triangulations"
    triangulations: int
    orbits: int
    group_order: int


class ConfigurationCount(Count):
    """The number of mixed-cell configurations."""

    _key = "configurations"
    configurations: int


class VertexCount(Count):
    """The size of a polytope. With a symmetry it also has `orbits` and `group_order`, and on request `facet_count`."""

    _key = "vertex_count"
    vertex_count: int
    dimension: int
    facet_count: int
    orbits: int
    group_order: int


class Estimate(Result):
    """What a walk is likely to find and to take. Each count, like `seconds`, has `estimate`, `low` and `high`."""

    descents: int
    threads: int
    seconds: Record


class Comparison(Result):
    """How another program's triangulations differ from the regular ones."""

    agree: bool
    by_orbits: bool
    ours: int
    theirs: int
    nonregular: int
    invalid: int
    missing: int
    repeated: int
    outside_filter: int
    examples: dict[str, Any]
    causes: list[str]

    def __bool__(self) -> bool:
        return self.agree
