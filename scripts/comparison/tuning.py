"""The walks off the easy path, against an earlier commit."""

import json
from pathlib import Path

from . import catalogue, earlier, inputs
from .duel import Duel
from .report import Table
from .running import Bench, Part, Run, ours, require

COUNT = "triangulations --count"


def sparse(side: int, *sizes: int) -> str:
    return json.dumps([inputs.cloud(size, len(sizes) - 1, side + k) for k, size in enumerate(sizes)])


WIDE = {
    f"{n} points in dimension {d}, to 1e{digits}": inputs.points(inputs.cloud(n, d, 10**digits))
    for n, d, digits in [(16, 2, 6), (16, 2, 12), (15, 3, 6), (15, 3, 12), (14, 4, 4)]
}
HEIGHTS = {
    "Δ3×Δ3": inputs.simplex_product((3, 1), (3, 1)),
    "16-gon": inputs.polygon(16),
    "3Δ3": catalogue.RECORDS["3Δ3"],
}
SPARSE = {
    f"{sizes} points, to {side}": sparse(side, *sizes)
    for side, sizes in [(9, (5, 5, 5)), (100, (5, 5, 4)), (1000, (5, 5, 5)), (9, (4, 4, 3, 3)), (100, (4, 4, 3, 3))]
}
PLANE = {
    "grid_4_4": inputs.points(inputs.box(4, 4)),
    "6Δ2": inputs.points(inputs.simplex(2, 6)),
    "18 points, to 30": inputs.points(inputs.cloud(18, 2, 30)),
}


def rate(bench: Bench, command: list[str], seconds: float) -> Run:
    """The seconds for a million nodes."""
    run = bench.once([*command, "--max-time", str(seconds), "--output", "/dev/null"])
    require(run.output is None, f"{command} ended too soon to be timed by its rate")
    return Run(run.seconds * 1e6 / int(run.errors.split()[2]), run.megabytes, "")


def rates(title: str, command: str, texts: dict[str, str], seconds: float = 2) -> Part:
    def part(bench: Bench, _: list[Path]) -> Table:
        program, duel = earlier.binary(bench.against), Duel(str(bench.against), [])
        for file in bench.files(texts):
            words = ours(command, file)
            duel.add(file.name, [], *(rate(bench, [own, *words[1:]], seconds) for own in (words[0], program)))
        return duel.table(
            title,
            f"`{command}` against commit {bench.against}. The times are for a million nodes, over the first {seconds} s.",
        )

    return part


PARTS: dict[str, Part] = {
    "wide": rates("Wide coordinates", COUNT, WIDE),
    "heights": rates("Listings with heights", "triangulations --heights --symmetry none", HEIGHTS),
    "sparse": rates("Census of sparse supports", "census", SPARSE),
    "fine": rates("Fine triangulations in the plane", f"{COUNT} --fine", PLANE),
    "minute": rates("The orbits of 3Δ3", f"{COUNT} --symmetry auto", {"3Δ3": catalogue.RECORDS["3Δ3"]}, 60),
}
