"""The keywords that several jobs share, and how `help` comes to show them."""

import inspect
import re
from collections.abc import Callable, Iterable, Mapping
from os import PathLike
from typing import Any, TypedDict, TypeVar

F = TypeVar("F", bound=Callable[..., Any])
C = TypeVar("C", bound=type)


class Run(TypedDict, total=False):
    """Keywords of every job."""

    threads: int
    limit: dict[str, int]
    max_time: float
    checkpoint: str | PathLike[str]
    checkpoint_every: float
    progress: bool | Callable[[str, float | None], object]


class Selection(Run, total=False):
    """Which triangulations a walk finds."""

    symmetry: str
    fine: bool
    unimodular: bool
    star: int | None
    all: bool
    include_nonregular: bool
    heights: bool


class Details(TypedDict, total=False):
    """What is worked out with a polytope."""

    facets: bool
    f_vector: bool
    volume: bool
    lattice_points: bool


class Projection(Run, total=False):
    """Which coordinates a polytope has, and how it is found."""

    project: str | Iterable[Any] | None
    method: str
    lattice: str


class Shape(Projection, Details, total=False):
    """The keywords of a polytope that is kept."""


class Tour(Projection, total=False):
    """The keywords of a count or a listing of vertices."""

    of: str
    symmetry: str


class Size(Tour, total=False):
    """The keywords of a count of vertices."""

    facets: bool


class Implicit(Run, Details, total=False):
    """The keywords of the polytope of an implicit equation or of an eliminant."""


class AnyWalk(Selection, Tour, total=False):
    """The keywords of all walks. Each takes only its own."""


# The default and the meaning of each keyword.
KEYWORDS: dict[str, tuple[object, str]] = {
    "symmetry": (None, '"file" for the given symmetries, "auto" for all affine ones, or "none"'),
    "fine": (False, "only those that use every point"),
    "unimodular": (False, "only those whose simplices have volume 1"),
    "star": (None, "only those in which every simplex has this point"),
    "all": (False, "every triangulation, whether flips reach it or not"),
    "include_nonregular": (False, "all that flips connect to the regular ones"),
    "heights": (False, "with integer heights that induce each one"),
    "of": ("resultant", '"resultant", "secondary" or "discriminant"'),
    "project": (None, "the coordinates to keep, by name or by number"),
    "method": ("auto", '"auto", "enumerate", "silhouette", "oracle" or "graph"'),
    "lattice": ("essential", '"essential" or "ambient": the lattice in which the resultant is taken'),
    "facets": (False, "with the facets, or in a count with their number"),
    "f_vector": (False, "with the numbers of faces"),
    "volume": (False, "with the normalized volume"),
    "lattice_points": (False, "with the list of lattice points"),
    "threads": (None, "the number of threads; by default all cores"),
    "limit": (None, 'limits by name, such as {"memory": 2**33}'),
    "max_time": (None, "seconds after which the job raises `Stopped`"),
    "checkpoint": (None, "a file in which the job saves, and from which it goes on"),
    "checkpoint_every": (60, "seconds between two saves"),
    "progress": (False, "True for a line on standard error, or a function of a text and the share done or None"),
}


def checked(keywords: Mapping[str, Any], kind: type) -> dict[str, Any]:
    """Refuses a keyword that the job would pass over."""
    for name in keywords.keys() - kind.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument '{name}'")
    return dict(keywords)


def shows_keywords(function: F) -> F:
    """Puts the keywords of `**keywords: Unpack[Kind]` in the signature and in the docstring."""
    signature = inspect.signature(function)
    *named, last = signature.parameters.values()
    kind = re.fullmatch(r"Unpack\[(\w+)\]", str(last.annotation))
    if kind is None:
        return function
    taken = {name: row for name, row in KEYWORDS.items() if name in globals()[kind[1]].__annotations__}
    more = [inspect.Parameter(name, last.KEYWORD_ONLY, default=default) for name, (default, _) in taken.items()]
    vars(function)["__signature__"] = signature.replace(parameters=[*named, *more])
    meanings = "\n".join(f"{name}: {meaning}" for name, (_, meaning) in taken.items())
    function.__doc__ = f"{inspect.getdoc(function)}\n\n{meanings}"
    return function


def methods_show_keywords(owner: C) -> C:
    """The same for each method."""
    for method in filter(inspect.isfunction, vars(owner).values()):
        shows_keywords(method)
    return owner
