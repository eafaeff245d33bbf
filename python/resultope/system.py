"""An input, with a method for each job. Keywords have the names of the command line's flags."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeVar, overload

from . import numerals
from .algebra import Matrix, Roots
from .counts import Census, Comparison, ConfigurationCount, Estimate, TriangulationCount, VertexCount
from .errors import InputError
from .geometry import Configuration, Inspection, Polytope, Triangulation, Vertex
from .keywords import AnyWalk, Implicit, Run, Selection, Shape, Size, Tour, checked, methods_show_keywords
from .polynomial import Ideal, Polynomial
from .result import Result
from .running import attended
from .source import Question, Source, fields

if TYPE_CHECKING:
    from typing_extensions import Unpack

R = TypeVar("R", bound=Result)


def names(given: Any) -> list[str]:
    """From a list, from one name, or from a text with commas."""
    if isinstance(given, str):
        return [name.strip() for name in given.split(",")]
    is_several = isinstance(given, Iterable) or getattr(given, "is_Matrix", False)
    return [str(name) for name in given] if is_several else [str(given)]


@methods_show_keywords
class System:
    """Points, vectors, supports, polynomials or a parameterization."""

    def __init__(self, source: Source, description: str) -> None:
        self._source, self._description = source, description
        # Bad input is refused here, and not at the first job.
        _ = source.native

    def __repr__(self) -> str:
        return f"<resultope.{type(self).__name__}: {self._description}>"

    def _question(
        self, job: str, keywords: Mapping[str, Any], kind: type = Run, detail: Any = None, **own: Any
    ) -> Question:
        keywords = {**checked(keywords, kind), **own}
        if self._source.is_complex and job not in ("solve", "mixed_volume"):
            raise InputError("only `solve` takes the imaginary unit `I`; put a symbol in its place")
        if keywords.get("project") is not None:
            safe_names = {name: safe for safe, name in self._source.true_names.items()}
            keywords["project"] = [safe_names.get(name, name) for name in names(keywords["project"])]
        return Question(self._source, job, keywords, detail)

    def _ask(self, result: type[R], question: Question) -> R:
        return result(question, question.ask()[0])

    def _ideal(self, question: Question) -> Ideal:
        variables, polynomials = question.ask_for_polynomials()
        return Ideal(self._source.restored(variables), (Polynomial(question, terms) for terms in polynomials))

    def _polynomial(self, question: Question) -> Polynomial:
        return self._ideal(question)[0]

    def _items(self, question: Question) -> Iterator[tuple[list[list[int]], int | None, list[int] | None]]:
        with attended(question.keywords) as keywords:
            yield from self._source.native.list(question.job, keywords)

    def census(self, **run: Unpack[Run]) -> Census:
        """Counts the regular triangulations, mixed-cell configurations and resultant vertices of n+1 supports."""
        return self._ask(Census, self._question("census", run))

    def count_triangulations(self, **keywords: Unpack[Selection]) -> TriangulationCount:
        """Counts the regular triangulations, or those that the keywords select."""
        return self._ask(TriangulationCount, self._question("count_triangulations", keywords, Selection))

    def triangulations(self, **keywords: Unpack[Selection]) -> Iterator[Triangulation]:
        """Lists them lazily. The walk waits while nobody reads, and stops when the iterator is dropped."""
        items, source = self._items(self._question("triangulations", keywords, Selection)), self._source
        return (Triangulation(simplices, orbit or 1, heights, source) for simplices, orbit, heights in items)

    def count_configurations(self, **run: Unpack[Run]) -> ConfigurationCount:
        """Counts the mixed-cell configurations of n+1 or n supports."""
        return self._ask(ConfigurationCount, self._question("count_configurations", run))

    def configurations(self, **run: Unpack[Run]) -> Iterator[Configuration]:
        """Lists them lazily."""
        return (Configuration(cells) for cells, _, _ in self._items(self._question("configurations", run)))

    def count_vertices(self, **keywords: Unpack[Size]) -> VertexCount:
        """Counts the vertices of a polytope without keeping them."""
        return self._ask(VertexCount, self._question("count_vertices", keywords, Size))

    def vertices(self, **keywords: Unpack[Tour]) -> Iterator[Vertex]:
        """Lists them lazily."""
        items = self._items(self._question("vertices", keywords, Tour))
        return (Vertex(vertex or [], orbit or 1) for _, orbit, vertex in items)

    def write(
        self, listing: str, output: str | PathLike[str], *, json: bool = False, **keywords: Unpack[AnyWalk]
    ) -> None:
        """Writes the "triangulations", "configurations" or "vertices" to a file. With a checkpoint, this resumes."""
        kinds: dict[str, type] = {"triangulations": Selection, "configurations": Run, "vertices": Tour}
        if listing not in kinds:
            raise InputError(f"`{listing}` is none of {', '.join(kinds)}")
        self._question(listing, keywords, kinds[listing], (output, json)).ask()

    def estimate(self, job: str, seconds: float = 2, **keywords: Unpack[AnyWalk]) -> Estimate:
        """Estimates "census", "triangulations", "configurations", "polytope" or "vertices" with that job's keywords."""
        kinds: dict[str, type] = {"triangulations": Selection, "polytope": Tour, "vertices": Tour}
        return self._ask(Estimate, self._question("estimate", keywords, kinds.get(job, Run), (job, seconds)))

    @overload
    def triangulate(
        self, *, fine: bool = ..., star: int | None = ..., heights: bool = ..., lift: Any = ..., **run: Unpack[Run]
    ) -> Triangulation: ...
    @overload
    def triangulate(
        self,
        *,
        sample: int,
        seed: int = ...,
        fine: bool = ...,
        star: int | None = ...,
        heights: bool = ...,
        **run: Unpack[Run],
    ) -> list[Triangulation]: ...
    def triangulate(
        self,
        *,
        fine: bool = False,
        star: int | None = None,
        heights: bool = True,
        lift: Any = None,
        sample: int | None = None,
        seed: int = 0,
        **run: Unpack[Run],
    ) -> Triangulation | list[Triangulation]:
        """One regular triangulation, the one that the heights `lift` induce, or a list of `sample` random ones."""
        if lift is not None and sample is not None:
            raise InputError("the heights fix the triangulation, so they go with no sample")
        question = self._question("triangulate", run, fine=fine, star=star, heights=heights)
        if lift is not None:
            question.job, question.detail = "lift", [numerals.spelled(height) for height in numerals.rows([lift])[0]]
        elif sample is not None:
            question.job, question.detail = "sample", (sample, seed)
        found = [
            Triangulation(own["simplices"], 1, own.get("heights"), self._source) for own in map(fields, question.ask())
        ]
        return found[0] if sample is None else found

    def inspect(self, simplices: Any, *, cone: bool = False, **run: Unpack[Run]) -> Inspection:
        """Says whether the simplices are a triangulation, and what kind. `cone` adds its secondary cone."""
        cells = numerals.point_numbers(simplices.simplices if isinstance(simplices, Triangulation) else simplices)
        return self._ask(Inspection, self._question("inspect", run, Run, cells, cone=cone))

    def compare(
        self,
        listing: str | PathLike[str],
        *,
        symmetry: str = "file",
        fine: bool = False,
        unimodular: bool = False,
        **run: Unpack[Run],
    ) -> Comparison:
        """Checks what TOPCOM printed for this input: a text, or a `Path`."""
        text = listing if isinstance(listing, str) else Path(listing).read_text(encoding="utf-8-sig")
        return self._ask(
            Comparison, self._question("compare", run, Run, text, symmetry=symmetry, fine=fine, unimodular=unimodular)
        )

    def polytope(self, of: str = "resultant", **keywords: Unpack[Shape]) -> Polytope:
        """The "resultant", "secondary" or "discriminant" polytope, or its projection to some coordinates."""
        return self._ask(Polytope, self._question("polytope", keywords, Shape, of=of))

    def resultant_polytope(self, **keywords: Unpack[Shape]) -> Polytope:
        """The Newton polytope of the resultant of n+1 supports."""
        return self.polytope("resultant", **keywords)

    def secondary_polytope(self, **keywords: Unpack[Shape]) -> Polytope:
        """The polytope whose vertices are the GKZ vectors of the regular triangulations."""
        return self.polytope("secondary", **keywords)

    def discriminant_polytope(self, **keywords: Unpack[Shape]) -> Polytope:
        """The Newton polytope of the discriminant of the points, or of the Cayley configuration."""
        return self.polytope("discriminant", **keywords)

    def mixed_volume(self, **run: Unpack[Run]) -> int:
        """The mixed volume of n supports: the number of roots of a generic system on the torus."""
        return int(self._ask(Result, self._question("mixed_volume", run)).mixed_volume)

    @overload
    def implicitize(self, *, ideal: Literal[False] = ..., **run: Unpack[Run]) -> Polynomial: ...
    @overload
    def implicitize(self, *, ideal: Literal[True], **run: Unpack[Run]) -> Ideal: ...
    def implicitize(self, *, ideal: bool = False, **run: Unpack[Run]) -> Polynomial | Ideal:
        """The irreducible equation of a parameterized curve or hypersurface, or with `ideal` all of any image."""
        if ideal:
            return self._ideal(self._question("implicit_ideal", run))
        return self._polynomial(self._question("implicitize", run))

    def implicit_polytope(self, **keywords: Unpack[Implicit]) -> Polytope:
        """The Newton polytope of that equation, found without it. Unless it is `exact`, it is a bound."""
        return self._ask(Polytope, self._question("implicit_polytope", keywords, Implicit))

    def resultant(self, *, classical: bool = False, lattice: str = "essential", **run: Unpack[Run]) -> Polynomial:
        """The sparse resultant up to sign, or Sylvester's or Macaulay's with its sign."""
        return self._polynomial(self._question("resultant", run, classical=classical, lattice=lattice))

    @overload
    def eliminate(self, *, ideal: Literal[False] = ..., **run: Unpack[Run]) -> Polynomial: ...
    @overload
    def eliminate(self, *, ideal: Literal[True], **run: Unpack[Run]) -> Ideal: ...
    def eliminate(self, *, ideal: bool = False, **run: Unpack[Run]) -> Polynomial | Ideal:
        """The eliminant, which vanishes at the kept values that have a solution, or with `ideal` all such conditions."""
        if ideal:
            return self._ideal(self._question("elimination_ideal", run))
        return self._polynomial(self._question("eliminate", run))

    def eliminant_polytope(self, **keywords: Unpack[Implicit]) -> Polytope:
        """The exact Newton polytope of the eliminant."""
        return self._ask(Polytope, self._question("eliminant_polytope", keywords, Implicit))

    def discriminant(self, *, classical: bool = False, **run: Unpack[Run]) -> Polynomial:
        """The A-discriminant of points, supports or polynomials, or one polynomial's for its total degree."""
        return self._polynomial(self._question("discriminant", run, classical=classical))

    def matrix(self, *, method: str = "greedy", **run: Unpack[Run]) -> Matrix:
        """A resultant matrix: "greedy", "canny-emiris", "dandrea" or "single-lifting"."""
        return self._ask(Matrix, self._question("matrix", run, construction=method))

    def solve(self, **run: Unpack[Run]) -> Roots:
        """The isolated complex roots of n equations in n unknowns."""
        return self._ask(Roots, self._question("solve", run))

    def convert(self, to: str, **run: Unpack[Run]) -> str:
        """The input as a text for "topcom", "respol", "gfan" or "json"."""
        return str(self._ask(Result, self._question("convert", run, Run, to)).text)
