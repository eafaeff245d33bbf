"""Computes a resultant with python-flint, and prints the seconds of that alone, then a number to compare."""

import itertools
import json
import sys
import time
from typing import Any

MODULUS = 2**61 - 1


def by_minors(flint: Any, degree: int) -> Any:
    """The determinant of Bézout's matrix of two polynomials with names as coefficients."""
    ring = flint.fmpz_mpoly_ctx.get(("c", 2 * degree + 2))
    a, b, zero = ring.gens()[: degree + 1], ring.gens()[degree + 1 :], ring.from_dict({})
    minors: dict[tuple[int, ...], Any] = {(): zero + 1}
    for i in range(degree):
        row = [
            sum(
                (
                    a[i + j + 1 - k] * b[k] - a[k] * b[i + j + 1 - k]
                    for k in range(max(0, i + j + 1 - degree), min(i, j) + 1)
                ),
                zero,
            )
            for j in range(degree)
        ]
        signed = [row, [-entry for entry in row]]
        minors = {
            columns: sum(
                (signed[k % 2][j] * minors[columns[:k] + columns[k + 1 :]] for k, j in enumerate(columns)), zero
            )
            for columns in itertools.combinations(range(degree), i + 1)
        }
    return minors.popitem()[1]


def main() -> None:
    flint: Any = __import__("flint")
    kind, given = json.load(sys.stdin)
    start = time.perf_counter()
    if kind == "numbers":
        answer = abs(int(flint.fmpz_poly(given[0]).resultant(flint.fmpz_poly(given[1])))) % MODULUS
    elif kind == "dense":
        ring = flint.fmpz_mpoly_ctx.get(("s", len(given[0][0][0])))
        f, g = (ring.from_dict({tuple(point): number for point, number in terms}) for terms in given)
        answer = len(f.resultant(g, "s0"))
    else:
        answer = len(by_minors(flint, given))
    print(time.perf_counter() - start, answer)


if __name__ == "__main__":
    main()
