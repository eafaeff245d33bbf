"""Resultants, roots, surfaces and mixed volumes against the strongest peer of each."""

import importlib.util
import json
import os
import random
import re
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from . import algebra, catalogue, flint_peer, inputs
from .duel import Duel
from .inputs import Point
from .report import Table
from .running import AbsentError, Bench, Run, installed, median, ours, require

CUT_OFF = 20
NAMES = "stuvwpqrx"


def flint(bench: Bench, kind: str, given: object) -> tuple[Run, int]:
    """Without the start of Python."""
    if importlib.util.find_spec("flint") is None:
        raise AbsentError("python-flint is not installed")
    runs = [bench.once([sys.executable, flint_peer.__file__], json.dumps([kind, given])) for _ in range(3)]
    return median([replace(run, seconds=float((run.output or "").split()[0])) for run in runs]), int(
        (runs[0].output or "").split()[1]
    )


def msolve(bench: Bench, names: Sequence[str], polynomials: Sequence[str], flags: str) -> Run:
    (file,) = bench.files({"msolve.in": f"{','.join(names)}\n0\n" + ",\n".join(polynomials) + "\n"})
    return bench.repeated(
        [installed(os.environ.get("MSOLVE", "msolve")), *flags.split(), "-f", str(file)], limit=CUT_OFF
    )


def as_text(bench: Bench, command: str, text: str) -> tuple[Run, str]:
    (file,) = bench.files({"job": text})
    run = bench.repeated([word for word in ours(command, file) if word != "--json"])
    return run, run.output or ""


def spelled(terms: Sequence[tuple[Point, int]]) -> str:
    def monomial(point: Point) -> str:
        return "".join(f"*{name}^{power}" for name, power in zip(NAMES, point, strict=False) if power)

    return "".join(f"{number:+}{monomial(point)}" for point, number in terms).lstrip("+")


def count_terms(text: str) -> int:
    return len(re.findall(" [+-] ", text)) + 1


def numeric_resultants(bench: Bench, duel: Duel) -> None:
    """Dense pairs with short and with long coefficients, a lopsided one, and one of four terms each."""
    sys.set_int_max_str_digits(0)
    shapes = [(300, 300, 2, 0), (1000, 1000, 2, 0), (100, 100, 30, 0), (30, 30, 1000, 0), (2000, 50, 5, 0)]
    for first, second, digits, terms in [*shapes, (1000, 999, 3, 4)]:
        rng, pair = random.Random(first), []
        for degree in (first, second):
            powers = {0, degree, *rng.sample(range(degree), terms - 2)} if terms else set(range(degree + 1))
            numbers = (rng.randrange(1, 10**digits) * rng.choice([-1, 1]) for _ in range(degree + 1))
            pair.append([number if power in powers else 0 for power, number in enumerate(numbers)])
        lines = [f"({spelled([((k,), c) for k, c in enumerate(own) if c])})" for own in pair]
        mine, text = as_text(bench, "resultant", inputs.system_text(lines, 1))
        theirs, residue = flint(bench, "numbers", pair)
        name = f"degrees {first} and {second}, {digits} digits" + (f", {terms} terms" if terms else "")
        require(int(text) % flint_peer.MODULUS == residue, name)
        duel.add(name, ["numbers", "FLINT"], mine, theirs)


def resultants_in_few_names(bench: Bench, duel: Duel) -> None:
    for names, degree in [(2, 20), (3, 7), (4, 5)]:
        rng = random.Random(0)
        pair = [[(point, rng.randint(1, 99)) for point in inputs.simplex(names, degree)] for _ in range(2)]
        lines = [spelled(own) for own in pair]
        mine, text = as_text(bench, "resultant", inputs.system_text(lines, 1))
        theirs, terms = flint(bench, "dense", pair)
        name = f"2 of degree {degree} in {names} names"
        require(count_terms(text) == terms, name)
        duel.add(name, ["few names", "FLINT"], mine, theirs)


def resultants_in_many_names(bench: Bench, duel: Duel) -> None:
    for degree in (6, 7, 8):
        mine, text = as_text(bench, "resultant", inputs.system_text(inputs.symbolic_pair(degree), 1))
        theirs, terms = flint(bench, "names", degree)
        require(count_terms(text) == terms, f"the symbolic resultant of degree {degree}")
        duel.add(f"2 symbolic of degree {degree}", ["many names", "minors in FLINT"], mine, theirs)


def resultants_of_forms(bench: Bench, duel: Duel) -> None:
    """Each input is its ring of coefficients, and three forms in s, t and u."""

    def generic(degree: int, first: int) -> str:
        points = inputs.simplex(2, degree)
        return "+".join(f"c{first + k}*s^{i}*t^{j}*u^{degree - i - j}" for k, (i, j) in enumerate(points))

    def derivative(axis: int) -> str:
        points = [(i, j, 3 - i - j) for i, j in inputs.simplex(2, 3)]
        lowered = [[power - (k == axis) for k, power in enumerate(point)] for point in points]
        terms = zip(range(10), points, lowered, strict=True)
        return "+".join(f"{point[axis]}*c{k}*s^{i}*t^{j}*u^{m}" for k, point, (i, j, m) in terms if point[axis])

    for name, count, forms in [
        ("3 symbolic conics", 18, [generic(2, first) for first in (0, 6, 12)]),
        ("a symbolic line, conic and cubic", 19, [generic(1, 0), generic(2, 3), generic(3, 9)]),
        ("the derivatives of a ternary cubic", 10, [derivative(axis) for axis in range(3)]),
    ]:
        script = (
            f'needsPackage "Resultants"; R = ZZ[{",".join(f"c{k}" for k in range(count))}][s,t,u];'
            f"F = {{{','.join(forms)}}}; timed = elapsedTiming resultant F; print(timed#0, size timed#1)"
        )
        (file,) = bench.files({"forms.m2": script})
        theirs = bench.once([installed("M2"), "--script", str(file)], limit=CUT_OFF)
        mine, text = as_text(bench, "resultant --classical", inputs.system_text(forms, 3))
        if theirs.output is not None:
            seconds, terms = theirs.output.strip("()\n").split(",")
            require(count_terms(text) == int(terms), name)
            theirs = replace(theirs, seconds=float(seconds))
        duel.add(name, ["forms", "Macaulay2"], mine, theirs)


def resultants(bench: Bench, _: list[Path]) -> Table:
    duel = Duel("FLINT or Macaulay2", ["kind", "peer"])
    for add_rows in (numeric_resultants, resultants_in_few_names, resultants_in_many_names, resultants_of_forms):
        add_rows(bench, duel)
    method = (
        "`resultant` against the fastest peer that we know for each kind. Our time is that of the whole process with "
        "its output. That of FLINT and Macaulay2 is the computation alone, and their memory includes their "
        "interpreters. The values, or the numbers of terms, agree."
    )
    return duel.table("Resultants", method)


def phcpack(bench: Bench, polynomials: Sequence[str]) -> Run:
    """It appends the roots to its input, and asks before it overwrites its output, so each run gets fresh files."""
    (file,) = bench.files({"phc.given": f"{len(polynomials)}\n" + "".join(f"{own};\n" for own in polynomials)})
    script = f"cp {file.name} phc.in && rm -f phc.out && exec {installed('phc')} -b phc.in phc.out"
    return bench.repeated(["sh", "-c", script], limit=CUT_OFF)


def square_systems() -> list[tuple[str, list[str], str]]:
    """Each with its name and its stronger peer."""
    rng = random.Random(26)

    def on(points: Sequence[Point], digits: int = 0) -> str:
        numbers = (rng.randint(1, 99) * rng.choice([-1, 1]) * 10 ** rng.randint(0, digits) for _ in points)
        return spelled(list(zip(points, numbers, strict=True)))

    def dense(unknowns: int, degree: int, digits: int = 0, least: int = 0) -> list[str]:
        points = [point for point in inputs.simplex(unknowns, degree) if sum(point) >= least]
        return [on(points, digits) for _ in range(unknowns)]

    def from_roots(roots: Sequence[int]) -> list[str]:
        coefficients = [1]
        for root in roots:
            coefficients = [a - root * b for a, b in zip([0, *coefficients], [*coefficients, 0], strict=True)]
        return [spelled([((power,), number) for power, number in enumerate(coefficients)])]

    def economics(size: int) -> list[str]:
        first, last = NAMES[: size - 1], NAMES[size - 1]
        sums = [[first[k], *(f"{a}*{b}" for a, b in zip(first, first[k + 1 :], strict=False))] for k in range(size - 1)]
        lines = ["+".join(f"{term}*{last}" for term in terms) + f"-{k + 1}" for k, terms in enumerate(sums)]
        return [*lines, "+".join(first) + "+1"]

    plane = [point for point in inputs.simplex(2, 2) if sum(point) > 0]
    return [
        ("2 of degree 20", dense(2, 20), "msolve"),
        ("4 of degree 4", dense(4, 4), "PHCpack"),
        ("8 of degree 2", dense(8, 2), "PHCpack"),
        ("eco-9", economics(9), "msolve"),
        ("3 sextics with one multiple root", dense(3, 6, least=2), "msolve"),
        ("2 sparse of degree 20 with one multiple root", ["s^20+3*t^19-2*s*t", "s^19-5*t^20+s^2*t"], "msolve"),
        ("4 quartics through two planes", [on([p + q for p in plane for q in plane]) for _ in range(4)], "PHCpack"),
        ("2 of degree 12, coefficients over 40 digits", dense(2, 12, digits=40), "msolve"),
        ("4 cubics, coefficients over 30 digits", dense(4, 3, digits=30), "msolve"),
        ("the roots 1, 2, 4, …, 2⁵⁹", from_roots([2**k for k in range(60)]), "msolve"),
        ("the roots 1, 2, 3, …, 100", from_roots(range(1, 101)), "msolve"),
    ]


def roots(bench: Bench, _: list[Path]) -> Table:
    duel = Duel("msolve or PHCpack", ["roots", "peer"])
    for name, system, peer in square_systems():
        mine = bench.ours("solve", bench.files({"job": ";\n".join(system)})[0])
        count = len(mine.answer["roots"])
        require(mine.answer["certified"], name)
        if peer == "msolve":
            theirs = msolve(bench, NAMES[: len(system)], system, "-P 1")
            counts = (str(count), str(sum(mine.answer["multiplicities"])))
            require(theirs.output is None or theirs.output.split(",")[3].strip() in counts, name)
        else:
            theirs = phcpack(bench, system)
        duel.add(name, [count, peer], mine, theirs)
    method = (
        "`solve` against the stronger of msolve and PHCpack, as whole processes. msolve runs with `-P 1`: it gives an "
        "exact parameterization and the real roots, where we enclose all complex ones. Its numbers of roots agree. "
        "PHCpack runs with `-b`, and certifies nothing."
    )
    return duel.table("Roots", method)


def surfaces(bench: Bench, more: list[Path]) -> Table:
    sympy = __import__("sympy")
    duel = Duel("msolve", ["degree", "terms"])
    for file in bench.files(catalogue.SURFACES, more):
        lines = algebra.quotients(file)
        belows = sorted({below for _, _, below in lines} - {"1"})
        ideal = [f"{name}*{below}-({above})" for name, above, below in lines] + [f"1-w*{'*'.join(belows)}"] * bool(
            belows
        )
        hidden = ["s", "t"] + ["w"] * bool(belows)
        whole = [sympy.Poly(sympy.sympify(own, {"number": sympy.Integer})).clear_denoms()[1] for own in ideal]
        expanded = [str(own.as_expr()).replace("**", "^").replace(" ", "") for own in whole]
        theirs = msolve(bench, hidden + [name for name, _, _ in lines], expanded, f"-e {len(hidden)} -g 2")
        mine = bench.ours("implicitize", file)
        terms = mine.answer["terms"]
        if theirs.output is not None:
            equation = theirs.output.rsplit("[", 1)[1]
            require(len(re.findall(r"\w[+-]", equation)) + 1 == len(terms), f"the equation of {file.name}")
        duel.add(file.stem, [max(sum(term["exponents"]) for term in terms), len(terms)], mine, theirs)
    method = (
        f"`implicitize` against msolve's elimination, `-e K -g 2`, cut off at {CUT_OFF} s. The numbers of terms agree."
    )
    return duel.table("Surfaces", method)


def mixed_volumes(bench: Bench, _: list[Path]) -> Table:
    duel = Duel("Gfan", ["mixed volume"])
    for size in (9, 10, 11):
        sets = [
            [[int((k - start) % size < length) for k in range(size)] for start in range(size)]
            for length in range(1, size)
        ]
        (file,) = bench.files({"cyclic": json.dumps([*sets, [[1] * size, [0] * size]])})
        theirs = bench.repeated([installed("gfan"), "_mixedvolume", "--vectorinput"], bench.converted(file, "gfan"))
        mine = bench.ours("mixed-volume", file)
        require(theirs.answer == mine.answer["mixed_volume"], f"the cyclic {size}-roots")
        duel.add(f"cyclic {size}-roots", [theirs.answer], mine, theirs)
    return duel.table("Mixed volumes", "`mixed-volume` against `gfan _mixedvolume`. The volumes agree.")
