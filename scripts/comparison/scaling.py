"""How time and memory change with threads, ranks, checkpoints and the size of the job."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from . import catalogue, inputs
from .catalogue import COUNT
from .duel import times
from .report import Table, table
from .running import Bench, Run, installed, median, ours, require

ROUNDS = 3
CEILING = "The ceiling is what the machine gives to two separate processes of one thread each, at once."


def in_turn(bench: Bench, commands: Sequence[Sequence[str]], count: int = ROUNDS) -> list[Run]:
    """The median of each command. They take turns, so that a change in the machine's load hits all alike."""
    rounds = []
    for _ in range(count):
        (bench.folder / "save").unlink(missing_ok=True)
        rounds.append([bench.once(command) for command in commands])
    runs = [median(runs) for runs in zip(*rounds, strict=True)]
    require(len({run.output for run in runs}) == 1, f"the results of {commands[0]}")
    return runs


def twins(command: Sequence[str]) -> list[str]:
    return ["sh", "-c", '"$@" > /dev/null & "$@"; wait', "sh", *command]


def threads(bench: Bench, _: list[Path]) -> Table:
    rows = []
    for name, (command, text) in catalogue.THREADS.items():
        (file,) = bench.files({name: text})
        one, two, both = in_turn(bench, [ours(command, file), ours(command, file, 2), twins(ours(command, file))])
        ratios = [times(one.seconds / two.seconds), times(2 * one.seconds / both.seconds)]
        rows.append([name, f"`{command}`", one.time, two.time, *ratios, two.memory])
        print(*rows[-1], sep="  ", flush=True)
    heads = ["input", "command", "one thread, s", "two threads, s", "ratio", "ceiling", "MB"]
    method = f"Medians of {ROUNDS} runs, in turn. {CEILING}"
    return table("Two threads", method, heads, rows)


def batch(bench: Bench, _: list[Path]) -> Table:
    (file,) = bench.files({"product": inputs.simplex_product((3, 1), (3, 1))})
    saves_a_second = 20
    commands = [ours(COUNT, file), ours(f"{COUNT} --checkpoint save --checkpoint-every {1 / saves_a_second}", file)]
    if "RESULTOPE_MPI" in os.environ:
        launcher = (
            "-n 2 --allow-run-as-root --oversubscribe --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo"
        )
        arguments = [word for word in ours(COUNT, file)[1:] if word != "--quiet"]
        commands.append([installed("mpirun"), *launcher.split(), os.environ["RESULTOPE_MPI"], *arguments])
    else:
        print("left out: the ranks; set RESULTOPE_MPI to a build with the feature mpi")
    plain, saving, *ranks = in_turn(bench, commands)
    each = (saving.seconds - plain.seconds) / (saves_a_second * saving.seconds)
    rows = [
        ["one thread", plain.time, ""],
        [
            f"one thread, {saves_a_second} checkpoints a second",
            saving.time,
            f"{1000 * each:.1f} ms a save, or {100 * each / 60:.3f}% at one a minute",
        ],
    ]
    for run in ranks:
        traffic = "".join(re.findall(r"note: (.*)", run.errors))
        rows.append(
            [
                "two MPI ranks of one thread",
                run.time,
                f"{times(plain.seconds / run.seconds)} one thread, with MPI's start; {traffic}",
            ]
        )
    return table(
        "Checkpoints and ranks", f"`{COUNT}` on Δ3×Δ3. Medians of {ROUNDS} runs, in turn.", ["run", "s", "so"], rows
    )


def growth(bench: Bench, _: list[Path]) -> Table:
    rows = []
    for corners in catalogue.CORNERS:
        (file,) = bench.files({"polygon": inputs.polygon(corners)})
        mine = bench.ours(COUNT, file)
        rows.append([str(corners), f"{mine.answer['triangulations']:,}", mine.time, mine.memory, "", ""])
        if corners <= 13:
            theirs = bench.repeated([installed("topcom-points2ntriangs"), "--regular"], bench.converted(file, "topcom"))
            require(theirs.answer == mine.answer["triangulations"], f"the {corners}-gon")
            rows[-1][4:] = [theirs.time, theirs.memory]
    heads = ["corners", "triangulations", "ours, s", "ours, MB", "TOPCOM, s", "TOPCOM, MB"]
    return table(
        "Growth",
        "The triangulations of convex polygons.\n\n![Time and memory against the count](growth.svg)",
        heads,
        rows,
    )
