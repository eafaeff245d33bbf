"""Inputs from formulas: SymPy's, any other objects that print as formulas, and text."""

from collections.abc import Iterable, Mapping
from typing import Any

from . import numerals, symbolic
from .errors import InputError
from .source import Source
from .system import System, names


def text_source(
    lines: Iterable[str], format: str, eliminate: list[str] | None, symbols: dict[str, Any], is_complex: bool
) -> Source:
    """The lines must have the stand-ins of `symbols`. The reader's note that `I` is a name would be untrue here."""
    safe_names = symbolic.stand_ins(symbols)
    eliminated = None if eliminate is None else [safe_names.get(name, name) for name in eliminate]
    arguments = ("\n".join(lines).encode(), {"format": format, "eliminate": eliminated, "quiet": is_complex})
    true_names = {safe: name for name, safe in safe_names.items()}
    return Source("parse", arguments, symbols=symbols, true_names=true_names, is_complex=is_complex)


def formula_list(given: Any) -> list[Any]:
    """From one formula, or from a list, an array or a matrix of them."""
    is_one = isinstance(given, str) or symbolic.expression(given) is not None or hasattr(given, "base_ring")
    return [given] if is_one or not isinstance(given, Iterable) and not hasattr(given, "shape") else list(given)


class Polynomials(System):
    """A system of polynomials or equations. For `eliminate` it may also have inequations, as SymPy's `Ne`.

    `eliminate` names its variables. Without it they are the generators of its `Poly`s, and if it has none, all its
    symbols in alphabetical order.
    """

    def __init__(self, polynomials: Any, eliminate: Any = None) -> None:
        given = formula_list(polynomials)
        symbolic.check_field(given)
        is_complex, symbols = symbolic.has_imaginary_unit(given), symbolic.symbols_of(given)
        variables = None if eliminate is None else names(eliminate)
        if variables is None and symbolic.generators(given):
            variables = names(symbolic.generators(given))
        expressions = [None if symbolic.is_inequation(formula) else symbolic.expression(formula) for formula in given]
        tables = [None if own is None else symbolic.terms(own, symbols) for own in expressions]
        if None in tables:
            sympys = [own for own in expressions if own is not None]
            if variables is None and is_complex and len(sympys) == len(given):
                used = (name for name, symbol in symbols.items() if any(own.count(symbol) for own in sympys))
                variables = symbolic.in_natural_order(used) or None
            safe_names = symbolic.stand_ins(symbols)
            lines = (symbolic.spelled(formula, symbols, safe_names) for formula in given)
            source = text_source(lines, "system", variables, symbols, is_complex)
        else:
            # Where the library's own order is the right one, it is told none, so that its checkpoints keep their name.
            own_order = symbolic.names_by_first_use(table for table in tables if table)
            variables = variables or symbolic.in_natural_order(own_order)
            is_own = eliminate is None and variables == own_order
            source = Source("polynomials", (tables, [] if is_own else variables), symbols=symbols)
        super().__init__(source, f"{len(given)} of them")


class Parameterization(System):
    """A curve or a surface, as a dictionary from coordinates to formulas. `eliminate` names the parameters."""

    def __init__(self, coordinates: Mapping[Any, Any], eliminate: Any = None) -> None:
        formulas = list(coordinates.values())
        symbolic.check_field(formulas)
        for relation in (formula for formula in formulas if hasattr(formula, "rel_op")):
            raise InputError(f"`{relation}` is a relation, and a coordinate needs a formula")
        is_complex, symbols = symbolic.has_imaginary_unit(formulas), symbolic.symbols_of([*coordinates, *formulas])
        fractions = [
            [None] if own is None else [symbolic.terms(part, symbols) for part in own.as_numer_denom()]
            for own in map(symbolic.expression, formulas)
        ]
        if eliminate is not None or any(None in fraction for fraction in fractions):
            safe_names = symbolic.stand_ins(symbols)
            lines = (
                f"{safe_names.get(str(name), name)} = {symbolic.spelled(formula, symbols, safe_names)}"
                for name, formula in coordinates.items()
            )
            source = text_source(
                lines, "parameterization", None if eliminate is None else names(eliminate), symbols, is_complex
            )
        else:
            given = [(str(name), *fraction) for name, fraction in zip(coordinates, fractions, strict=True)]
            source = Source("parameterization", (given,), symbols=symbols)
        super().__init__(source, f"of {', '.join(map(str, coordinates))}")


class Bezier(System):
    """A Bézier curve from a table of control points, or a patch from a table of rows of them, with optional weights."""

    def __init__(self, control_points: Any, weights: Any = None) -> None:
        text = f'"control_points": {numerals.nested_text(control_points)}'
        if weights is not None:
            text += f', "weights": {numerals.nested_text(weights)}'
        super().__init__(Source("parse", (f"{{{text}}}".encode(), {"format": "json"})), "from control points")
