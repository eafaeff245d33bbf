"""The jobs on formulas, each as one call from the formulas to the answer."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, overload

from . import numerals, symbolic
from .algebra import Roots
from .errors import InputError
from .formulas import Bezier, Parameterization, Polynomials, formula_list
from .inputs import parse
from .keywords import Run, shows_keywords
from .polynomial import Ideal, Polynomial
from .system import System

if TYPE_CHECKING:
    from typing_extensions import Unpack


def as_system(polynomials: Any, eliminate: Any) -> System:
    if isinstance(polynomials, str | bytes):
        return parse(polynomials, eliminate=eliminate)
    return Polynomials(polynomials, eliminate)


def definitions(equations: list[Any]) -> dict[Any, Any]:
    """From SymPy's equations, each with a coordinate by itself on one side."""
    coordinates = {}
    for equation in equations:
        sides = list(equation.args) if getattr(equation, "rel_op", None) == "==" else []
        others = (other for other in map(symbolic.expression, equations) if other is not None)
        lone = [side for side in sides if symbolic.is_name(side)]
        if len(lone) > 1:
            # In `Eq(t, x)`, the coordinate is the one that no other equation has.
            formulas = list(others)
            lone.sort(key=lambda side: sum(formula.has(side) for formula in formulas))
        if not lone or lone[0] in coordinates:
            raise InputError(f"`{equation}` defines no new coordinate; for such equations, use `eliminate`")
        coordinates[lone[0]] = sides[1] if sides[0] == lone[0] else sides[0]
    return coordinates


def as_parameterization(coordinates: Any, eliminate: Any) -> System:
    if isinstance(coordinates, str | bytes):
        return parse(coordinates, eliminate=eliminate)
    if isinstance(coordinates, Mapping):
        return Parameterization(coordinates, eliminate)
    if numerals.is_table(coordinates):
        if eliminate is not None:
            raise InputError("`eliminate` is for formulas, and control points have no names")
        return Bezier(coordinates)
    formulas = formula_list(coordinates)
    if any(isinstance(formula, str) and "=" in formula for formula in formulas):
        return parse([str(formula) for formula in formulas], eliminate=eliminate)
    if any(hasattr(formula, "rel_op") for formula in formulas):
        return Parameterization(definitions(formulas), eliminate)
    usual = "xyz"[: len(formulas)] if len(formulas) <= len("xyz") else [f"x{k + 1}" for k in range(len(formulas))]
    return Parameterization(dict(zip(usual, formulas, strict=True)), eliminate)


@overload
def implicitize(
    coordinates: Any, *, eliminate: Any = ..., ideal: Literal[False] = ..., **run: Unpack[Run]
) -> Polynomial: ...
@overload
def implicitize(coordinates: Any, *, eliminate: Any = ..., ideal: Literal[True], **run: Unpack[Run]) -> Ideal: ...
@shows_keywords
def implicitize(
    coordinates: Any, *, eliminate: Any = None, ideal: bool = False, **run: Unpack[Run]
) -> Polynomial | Ideal:
    """The equation of a curve or a surface, or with `ideal` all equations of any image.

    It takes a dictionary like `{x: t**2, y: t**3}`, a list of formulas, of equations or of lines, a file's text, or a
    table of Bézier control points.
    """
    system = as_parameterization(coordinates, eliminate)
    return system.implicitize(ideal=True, **run) if ideal else system.implicitize(**run)


@overload
def eliminate(
    equations: Any, variables: Any = ..., *, ideal: Literal[False] = ..., **run: Unpack[Run]
) -> Polynomial: ...
@overload
def eliminate(equations: Any, variables: Any = ..., *, ideal: Literal[True], **run: Unpack[Run]) -> Ideal: ...
@shows_keywords
def eliminate(equations: Any, variables: Any = None, *, ideal: bool = False, **run: Unpack[Run]) -> Polynomial | Ideal:
    """The condition on the other names for the equations to have a solution in `variables`, or with `ideal` all of them.

    An equation is an expression, an `Eq` or a line of text, and may have denominators, `sin`, `cos` and `sqrt`.
    Solutions that break an `Ne` do not count.
    """
    system = as_system(equations, variables)
    return system.eliminate(ideal=True, **run) if ideal else system.eliminate(**run)


@shows_keywords
def resultant(
    polynomials: Any, eliminate: Any = None, *, classical: bool = False, lattice: str = "essential", **run: Unpack[Run]
) -> Polynomial:
    """The resultant of n+1 polynomials in the n variables `eliminate`: the sparse one, or Sylvester's or Macaulay's."""
    return as_system(polynomials, eliminate).resultant(classical=classical, lattice=lattice, **run)


@shows_keywords
def discriminant(polynomials: Any, variables: Any = None, *, classical: bool = False, **run: Unpack[Run]) -> Polynomial:
    """The discriminant of up to n polynomials in n `variables`: that for their terms, or one's for its total degree."""
    return as_system(polynomials, variables).discriminant(classical=classical, **run)


@shows_keywords
def solve(polynomials: Any, eliminate: Any = None, *, variables: Any = None, **run: Unpack[Run]) -> Roots:
    """The isolated complex roots of polynomials. `variables`, or its synonym `eliminate`, orders their coordinates.

    Without it the generators of `Poly`s come first, and then SymPy's other symbols in alphabetical order.
    """
    if variables is not None and eliminate is not None:
        raise TypeError("`variables` and `eliminate` mean the same; give one of them")
    order = eliminate if variables is None else variables
    if order is None and not isinstance(polynomials, str | bytes):
        polynomials = formula_list(polynomials)
        if first := [str(symbol) for symbol in symbolic.generators(polynomials)]:
            order = first + symbolic.in_natural_order(symbolic.symbols_of(polynomials).keys() - set(first))
    return as_system(polynomials, order).solve(**run)


@shows_keywords
def mixed_volume(polynomials: Any, eliminate: Any = None, **run: Unpack[Run]) -> int:
    """The number of roots on the torus of a generic system with the terms of these n polynomials."""
    return as_system(polynomials, eliminate).mixed_volume(**run)
