"""From SymPy's objects to terms or to text, without losing what they say.

A polynomial goes in as its terms, so that no name is misread. Everything else goes through the reader of files.
"""

import math
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from .errors import InputError

# The names, a row for each term with its exponents and then its numerator, and the denominator.
TermTable = tuple[list[str], list[list[int]], int]

# The reader of files gives these a meaning of their own.
RESERVED = {"I", "pi", "Pi", "sin", "cos", "tan", "sqrt", "eliminate", "nonzero"}


def characteristic(formula: Any) -> int:
    """Of the coefficients of a polynomial of SymPy, Sage or FLINT, and 0 for anything else."""
    if hasattr(formula, "base_ring"):
        return int(formula.base_ring().characteristic())
    domain = getattr(getattr(formula, "ring", formula), "domain", None)
    if hasattr(domain, "characteristic"):
        try:
            return int(domain.characteristic())  # type: ignore[union-attr]
        except (NotImplementedError, AttributeError):
            return 0
    owner = formula.context() if hasattr(formula, "context") and callable(formula.context) else formula
    return int(owner.modulus()) if hasattr(owner, "modulus") else 0


def check_field(formulas: Iterable[Any]) -> None:
    for modulus in filter(None, map(characteristic, formulas)):
        raise InputError(f"a polynomial has the modulus {modulus}, and coefficients are only read in characteristic 0")


def expression(formula: Any) -> Any:
    """As SymPy's expression with exact numbers, or None if it is not SymPy's. A relation gives left less right side."""
    sympy = sys.modules.get("sympy")
    if sympy is None or isinstance(formula, str):
        return None
    if isinstance(formula, sympy.Equality | sympy.Unequality):
        formula = formula.lhs - formula.rhs
    elif type(formula) is int:
        formula = sympy.Integer(formula)
    elif hasattr(formula, "as_expr") and type(formula).__module__.startswith("sympy.polys"):
        formula = formula.as_expr()
    if not isinstance(formula, sympy.Expr) or formula.is_Matrix:
        return None
    return formula.xreplace({number: sympy.Rational(str(number)) for number in formula.atoms(sympy.Float)})


def is_inequation(formula: Any) -> bool:
    return getattr(formula, "rel_op", None) == "!="


def is_name(formula: Any) -> bool:
    """Whether it is a symbol, indexed or not."""
    return bool(getattr(formula, "is_symbol", False))


def generators(formulas: Iterable[Any]) -> list[Any]:
    """The symbols that the `Poly`s among the formulas are polynomials in, in their order."""
    polys = (formula for formula in formulas if getattr(formula, "is_Poly", False))
    return list(dict.fromkeys(symbol for poly in polys for symbol in poly.gens if is_name(symbol)))


def symbols_of(formulas: Sequence[Any]) -> dict[str, Any]:
    """By name, in the order of the names."""
    found = set(generators(formulas))
    for own in map(expression, formulas):
        if own is not None:
            found |= own.free_symbols | own.atoms(sys.modules["sympy"].matrices.expressions.matexpr.MatrixElement)
    symbols = {str(symbol): symbol for symbol in sorted(found, key=str)}
    if len(symbols) < len(found):
        raise InputError("two different symbols have the same name")
    return symbols


def in_natural_order(names: Iterable[str]) -> list[str]:
    """Alphabetical, but with x2 before x10."""
    return sorted(names, key=lambda name: re.sub(r"\d+", lambda digits: digits[0].zfill(20), name))


def has_imaginary_unit(formulas: Iterable[Any]) -> bool:
    """Refuses the other constants, which the reader would take for names. π may stand in an angle."""
    found = False
    for own in (own for own in map(expression, formulas) if own is not None):
        sympy = sys.modules["sympy"]
        outside_angles = own.xreplace({call: sympy.Dummy() for call in own.atoms(sympy.sin, sympy.cos, sympy.tan)})
        unbounded = (constant for constant in (sympy.oo, -sympy.oo, sympy.zoo, sympy.nan) if own.has(constant))
        for constant in (*outside_angles.atoms(sympy.NumberSymbol), *own.atoms(type(sympy.E)), *unbounded):
            raise InputError(f"`{constant}` is no rational number; put a symbol or a fraction in its place")
        found |= own.has(sympy.I)
    return found


def terms(formula: Any, symbols: Mapping[str, Any]) -> TermTable | None:
    """None unless it is a Laurent polynomial with rational coefficients."""
    known, rows = set(symbols.values()), []
    for product, number in formula.expand().as_coefficients_dict().items():
        powers = {} if product == 1 else product.as_powers_dict()
        are_whole = all(isinstance(power, int) or power.is_Integer for power in powers.values())
        if not (number.is_Rational and known.issuperset(powers) and are_whole):
            return None
        rows.append(([int(powers.get(symbol, 0)) for symbol in symbols.values()], int(number.p), int(number.q)))
    common = math.lcm(*(below for _, _, below in rows))
    return list(symbols), [[*exponents, above * (common // below)] for exponents, above, below in rows], common


def names_by_first_use(tables: Iterable[TermTable]) -> list[str]:
    """The order that the library gives the names if it is told none. It reads terms by descending degree."""
    used = []
    for names, rows, _ in tables:
        for row in sorted(rows, key=lambda row: (sum(row[:-1]), row), reverse=True):
            used += [name for name, exponent in zip(names, row, strict=False) if exponent]
    return list(dict.fromkeys(used))


def stand_ins(symbols: Mapping[str, Any]) -> dict[str, str]:
    """For each name that the reader would refuse or misread, such as `a[0]` or `xy` beside `x` and `y`, a safe one."""

    def is_product(name: str) -> bool:
        others = "|".join(re.escape(other) for other in symbols if other != name)
        return bool(others) and re.fullmatch(f"(?:{others}){{2,}}", name) is not None

    chosen: dict[str, str] = {}
    for name in symbols:
        if name in RESERVED or not re.fullmatch(r"[^\W\d_]\w*", name) or is_product(name):
            safe = "_".join(["v", *re.findall(r"[A-Za-z0-9]+", name)])
            while safe in symbols or safe in chosen.values():
                safe += "_0"
            chosen[name] = safe
    return chosen


def spelled(formula: Any, symbols: Mapping[str, Any], safe_names: Mapping[str, str]) -> str:
    """A line for the reader."""
    # An equation that `==` or SymPy has decided would be read as a name.
    if formula is None or str(formula) in ("True", "False"):
        raise InputError(f"`{formula}` is no formula; write an equation as the difference of its sides")
    own = expression(formula)
    if own is None:
        return str(formula)
    own = own.xreplace({symbols[name]: sys.modules["sympy"].Symbol(safe) for name, safe in safe_names.items()})
    return f"{own} != 0" if is_inequation(formula) else str(own)
