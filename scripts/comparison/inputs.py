"""Makes inputs. Random ones are seeded by their own parameters."""

import itertools
import json
import random
from collections.abc import Iterable, Sequence

Point = tuple[int, ...]


def box(*sides: int) -> list[Point]:
    return list(itertools.product(*(range(side + 1) for side in sides)))


def simplex(dimension: int, degree: int) -> list[Point]:
    return [point for point in box(*[degree] * dimension) if sum(point) <= degree]


def points(listed: Iterable[Point]) -> str:
    return json.dumps({"points": list(listed)})


def supports(dimension: int, sizes: Sequence[int], side: int, kept: Sequence[int] = ()) -> str:
    """Random supports in a cube. With none kept, all points are."""
    rng = random.Random(f"{dimension} {sizes} {side}")
    sets = [rng.sample(box(*[side] * dimension), size) for size in sizes]
    return json.dumps({"supports": sets, "project": list(kept or range(sum(sizes)))})


def forms(*degrees: int) -> str:
    """Dense supports of these degrees, in one variable less than their number."""
    return json.dumps([simplex(len(degrees) - 1, degree) for degree in degrees])


def implicit_supports(dimension: int, size: int, side: int) -> str:
    """The first point of each support is kept, as for an implicit equation."""
    return supports(dimension, [size] * (dimension + 1), side, range(0, size * (dimension + 1), size))


def symmetric(listed: Sequence[Point], moves: Iterable[Sequence[int]]) -> str:
    """Homogeneous points for TOPCOM, with the symmetries that permute the coordinates by each move."""
    generators = [[listed.index(tuple(point[i] for i in move)) for point in listed] for move in moves]
    rows = [point[:-1] + (1,) for point in listed]
    return f"{json.dumps(rows)}\n{json.dumps(generators)}\n"


def block_moves(sizes: Sequence[int]) -> list[list[int]]:
    """A cycle and a swap in each block of coordinates."""
    total, moves = sum(sizes), []
    for start, size in zip(itertools.accumulate(sizes, initial=0), sizes, strict=False):
        block = list(range(start, start + size))
        for moved in (block[1:] + block[:1], block[1::-1] + block[2:]):
            moves.append([*range(start), *moved, *range(start + size, total)])
    return moves


def simplex_product(*factors: tuple[int, int]) -> str:
    """Each factor is a dimension and a degree."""
    blocks = [[(*point, degree - sum(point)) for point in simplex(dimension, degree)] for dimension, degree in factors]
    listed = [sum(parts, ()) for parts in itertools.product(*blocks)]
    return symmetric(listed, block_moves([dimension + 1 for dimension, _ in factors]))


def hypersimplex(size: int, ones: int) -> str:
    return symmetric([point for point in box(*[1] * size) if sum(point) == ones], block_moves([size]))


def polygon(corners: int) -> str:
    return points((i, i * i) for i in range(corners))


def polynomial(monomials: Iterable[Point], names: str, rng: random.Random, size: int = 9) -> str:
    def term(monomial: Point) -> str:
        powers = "".join(f"*{name}^{power}" for name, power in zip(names, monomial, strict=False) if power)
        return f"{rng.choice([-1, 1]) * rng.randint(1, size):+}{powers}"

    return "(" + "".join(map(term, monomials)).lstrip("+") + ")"


def parameterization(monomials: Sequence[Point], is_rational: bool, terms: int = 0) -> str:
    """With all the monomials in each polynomial, or with so many random ones."""
    rng, count = random.Random(f"{monomials} {terms}"), len(monomials[0])

    def one() -> str:
        return polynomial(rng.sample(monomials, terms) if terms else monomials, "st"[-count:], rng)

    below = f"/{one()}" if is_rational else ""
    return "".join(f"{name} = {one()}{below}\n" for name in "xyz"[: count + 1])


def system(sets: Sequence[Sequence[Point]]) -> list[str]:
    rng = random.Random(str(sets))
    return [polynomial(monomials, "stuvw", rng, 99) for monomials in sets]


def system_text(polynomials: Sequence[str], dimension: int) -> str:
    return "\n".join([f"eliminate {', '.join('stuvw'[:dimension])}", *polynomials]) + "\n"


def symbolic_pair(degree: int) -> list[str]:
    return ["+".join(f"{letter}{k}*s^{k}" for k in range(degree + 1)) for letter in "ab"]


def cloud(count: int, dimension: int, side: int) -> list[Point]:
    rng = random.Random(f"{count} {dimension} {side}")
    return [tuple(rng.randint(0, side) for _ in range(dimension)) for _ in range(count)]
