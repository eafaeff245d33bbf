"""Eliminants and elimination ideals against Singular and msolve, and discriminants against Macaulay2."""

import os
import re
from dataclasses import replace
from pathlib import Path

from . import algebra, inputs, systems
from .duel import Duel
from .report import Table
from .running import Bench, Run, installed, require

CUT_OFF = 60
DISCRIMINANT_CUT_OFF = 20


def parsed(file: Path) -> tuple[list[str], list[str], list[str]]:
    """The names that go, those that stay, and the polynomials multiplied out. The file must be plain, as ours are."""
    sympy = __import__("sympy")
    head, *lines = filter(None, (line.split("#")[0].strip() for line in file.read_text().splitlines()))
    eliminated = re.findall(r"\w+", head)[1:]
    names = list(dict.fromkeys(re.findall(r"[A-Za-z]\w*", " ".join(lines))))
    symbols = {name: sympy.Symbol(name) for name in names}
    whole = [sympy.Poly(sympy.sympify(line, symbols)).clear_denoms()[1] for line in lines]
    expanded = [str(own.as_expr()).replace("**", "^").replace(" ", "") for own in whole]
    return eliminated, [name for name in names if name not in eliminated], expanded


def msolve(bench: Bench, file: Path, limit: float) -> tuple[Run, list[str]]:
    eliminated, kept, polynomials = parsed(file)
    (given,) = bench.files({"msolve.in": f"{','.join(eliminated + kept)}\n0\n" + ",\n".join(polynomials) + "\n"})
    program = installed(os.environ.get("MSOLVE", "msolve"))
    run = bench.repeated([program, "-e", str(len(eliminated)), "-g", "2", "-f", str(given)], limit=limit)
    return run, (run.output or "[").rsplit("[", 1)[1].split("]")[0].split(",")


def singular(bench: Bench, file: Path, limit: float) -> tuple[Run, list[str]]:
    eliminated, kept, polynomials = parsed(file)
    ring = f"ring R = 0, ({','.join(eliminated + kept)}), dp; short = 0;"
    script = f"{ring} string(eliminate(ideal({','.join(polynomials)}), {'*'.join(eliminated)}));"
    run = algebra.singular(bench, script, limit)
    return run, (run.output or "").split(",")


def count_terms(polynomial: str) -> int:
    return len(re.findall(r"\w[+-]", polynomial)) + 1


def eliminants(bench: Bench, more: list[Path]) -> Table:
    duel = Duel("the better of Singular and msolve", ["degree", "terms", "peer"], least_seconds=1)
    for file in bench.files(systems.hypersurfaces(), more):
        mine = bench.ours("eliminate", file)
        terms = mine.answer["terms"]
        name, (theirs, basis) = "msolve", msolve(bench, file, CUT_OFF)
        other, other_basis = singular(bench, file, max(theirs.seconds, 1))
        if other.output is not None and other.seconds < theirs.seconds:
            name, theirs, basis = "Singular", other, other_basis
        if theirs.output is None:
            name = "neither"
        else:
            require([count_terms(own) for own in basis] == [len(terms)], f"the eliminant of {file.name}")
        duel.add(file.stem, [max(sum(term["exponents"]) for term in terms), len(terms), name], mine, theirs)
    method = (
        f"`eliminate` against Singular's `eliminate` and msolve's `-e K -g 2`, both cut off at {CUT_OFF} s. The numbers "
        "of terms agree. The mean is over the inputs on which the better peer needs a second or more."
    )
    return duel.table("Eliminants", method)


def ideals(bench: Bench, more: list[Path]) -> Table:
    duel = Duel("msolve", ["polynomials", "terms"])
    for file in bench.files(systems.smaller_varieties(), more):
        mine = bench.ours("eliminate --ideal", file)
        sizes = sorted(len(terms) for terms in mine.answer["polynomials"])
        theirs, basis = msolve(bench, file, CUT_OFF)
        require(theirs.output is None or sorted(map(count_terms, basis)) == sizes, f"the ideal of {file.name}")
        duel.add(file.stem, [len(sizes), sum(sizes)], mine, theirs)
    method = f"`eliminate --ideal` against msolve's `-e K -g 2`, cut off at {CUT_OFF} s. The numbers of terms agree."
    return duel.table("Elimination ideals", method)


def discriminants(bench: Bench, _: list[Path]) -> Table:
    duel = Duel("Macaulay2", ["terms"])
    for variables, degree in [(1, 6), (1, 8), (1, 9), (2, 3)]:
        points = inputs.simplex(variables, degree)
        monomials = ["".join(f"*{name}^{e}" for name, e in zip("xy", point, strict=False)) for point in points]
        form = "+".join(f"c_{k}{own}*h^{degree - sum(points[k])}" for k, own in enumerate(monomials))
        ring = f"ZZ[c_0..c_{len(points) - 1}][{','.join('xy'[:variables])},h]"
        script = f'needsPackage "Resultants"; R = {ring}; t = elapsedTiming discriminant({form}); print(t#0, size t#1)'
        file, program = bench.files({"points": inputs.points(points), "discriminant.m2": script})
        mine = bench.ours("discriminant", file)
        theirs = bench.once([installed("M2"), "--script", str(program)], limit=DISCRIMINANT_CUT_OFF)
        if theirs.output is not None:
            seconds, count = theirs.output.strip("()\n").split(",")
            require(int(count) == len(mine.answer["terms"]), f"the discriminant of degree {degree}")
            theirs = replace(theirs, seconds=float(seconds))
        duel.add(f"degree {degree} in {'xy'[:variables]}", [len(mine.answer["terms"])], mine, theirs)
    method = (
        "`discriminant` of all lattice points of a simplex, against `discriminant` of the package `Resultants`, cut off "
        f"at {DISCRIMINANT_CUT_OFF} s. Its time is that of the computation alone. The numbers of terms agree."
    )
    return duel.table("Discriminants", method)
