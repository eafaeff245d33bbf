"""An earlier commit as the peer, on a job of every kind."""

import json
import statistics
import subprocess
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from . import catalogue, inputs
from .duel import Duel
from .report import Table
from .running import OURS, ROOT, AbsentError, Bench, Run, ours, require

# Each side runs this often at least, and then until the pair has taken so many seconds or so many turns.
FEWEST_TURNS, SECONDS, MOST_TURNS = 3, 1.5, 150
# Where they are within this factor, they go on for so many seconds.
CLOSE, CLOSE_SECONDS = 1.2, 12
# A job of more seconds than this runs once.
LONG_RUN = 5
# A long walk is timed by how far it gets in this many seconds.
STINT = 3


@dataclass
class Job:
    file: Path
    command: str
    threads: int = 1
    is_long: bool = False


def source(commit: str | None) -> Path:
    """Unpacks the commit under target/, unless that was done before."""
    if commit is None:
        raise AbsentError("no commit to compare with: give --against COMMIT")
    name = subprocess.run(
        ["git", "rev-parse", "--verify", commit], cwd=ROOT, check=True, capture_output=True, text=True
    )
    folder = Path(OURS).parents[1] / "earlier" / name.stdout.strip()
    if not (folder / "Cargo.toml").exists():
        folder.mkdir(parents=True, exist_ok=True)
        archive = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, capture_output=True).stdout
        subprocess.run(["tar", "x"], input=archive, cwd=folder, check=True)
    return folder


def binary(commit: str | None) -> str:
    """Builds the commit, unless that was done before."""
    folder = source(commit)
    program = folder / "target" / "release" / "resultope"
    if not program.exists():
        subprocess.run(["cargo", "build", "--release", "--locked", "--target-dir", "target"], cwd=folder, check=True)
    return str(program)


def jobs(bench: Bench, more: Mapping[str, list[Path]]) -> Iterator[Job]:
    for part, own, commands in [
        ("census", catalogue.CENSUS, ["census", "configurations --count"]),
        ("orbits", catalogue.ORBITS, ["triangulations --count"]),
        ("polytopes", catalogue.PROJECTIONS, ["polytope --lattice ambient"]),
        ("fans", catalogue.FANS, ["polytope --project all --f-vector"]),
        ("surfaces", catalogue.SURFACES, ["implicitize"]),
        ("curves", catalogue.CURVES, ["implicitize"]),
        ("large", {"three_conics": catalogue.THREE_CONICS}, ["polytope"]),
    ]:
        yield from (Job(file, command) for file in bench.files(own, more[part]) for command in commands)

    def job(name: str, text: str, command: str, threads: int = 1) -> Job:
        return Job(bench.files({name: text})[0], command, threads)

    for name, sets, _ in catalogue.FAMILIES:
        methods = catalogue.CONSTRUCTIONS[: 3 if "2.5" in name else 4]
        yield from (job(name.replace(".", "_"), json.dumps(sets), f"matrix --method {method}") for method in methods)
    for name, sets in catalogue.MATRICES.items():
        yield job(name, inputs.system_text(inputs.system(sets), len(sets) - 1), "matrix")
    for degree in catalogue.SYMBOLIC_DEGREES:
        yield job(f"2 symbolic of degree {degree}", inputs.system_text(inputs.symbolic_pair(degree), 1), "resultant")
    yield job("three_conics", catalogue.THREE_CONICS, "resultant")
    for unknowns, degree in catalogue.SQUARE_SYSTEMS:
        system = inputs.system([inputs.simplex(unknowns, degree)] * unknowns)
        yield job(f"{unknowns} of degree {degree}", inputs.system_text(system, unknowns), "solve")
    for name, (command, text) in catalogue.THREADS.items():
        yield from (job(name, text, command, threads) for threads in (1, 2))
    for corners in catalogue.CORNERS:
        yield replace(job(f"{corners}-gon", inputs.polygon(corners), catalogue.COUNT), is_long=corners > 16)
    unimodular = "triangulations --count --symmetry auto --unimodular"
    yield replace(job("3Δ3", catalogue.RECORDS["3Δ3"], unimodular), is_long=True)
    yield from (Job(file, "census", is_long=True) for file in more["estimates"])


def in_turn(bench: Bench, commands: Sequence[Sequence[str]]) -> list[Run]:
    """The time of each command. They take turns, and the one that goes first changes.

    A machine's speed swings from second to second, so the later ones are timed by their median ratio within a turn.
    """
    runs = [bench.once(command) for command in commands]
    seconds = [[run.seconds] if runs[0].seconds > 1 else [] for run in runs]
    fewest = 1 if min(run.seconds for run in runs) > LONG_RUN else FEWEST_TURNS

    def ratio(own: list[float]) -> float:
        return statistics.median(other / first for first, other in zip(seconds[0], own, strict=True))

    def patience() -> float:
        return CLOSE_SECONDS if all(1 / CLOSE < ratio(own) < CLOSE for own in seconds) else SECONDS

    while len(seconds[0]) < fewest or (sum(map(sum, seconds)) < patience() and len(seconds[0]) < MOST_TURNS):
        for side in sorted(range(len(commands)), reverse=len(seconds[0]) % 2 == 1):
            seconds[side].append(bench.bare(commands[side], ""))
    return [
        replace(run, seconds=statistics.median(seconds[0]) * ratio(own)) for run, own in zip(runs, seconds, strict=True)
    ]


def stints(bench: Bench, commands: Sequence[Sequence[str]]) -> list[Run]:
    """The median seconds of each command for a million nodes."""

    def stint(command: Sequence[str]) -> Run:
        run = bench.once([*command, "--max-time", str(STINT)])
        nodes = int(run.errors.split()[2]) if run.output is None else run.answer["triangulations"]
        return Run(run.seconds * 1e6 / nodes, run.megabytes, "")

    turns = [[stint(command) for command in commands] for _ in range(FEWEST_TURNS)]
    return [sorted(runs, key=lambda run: run.seconds)[len(runs) // 2] for runs in zip(*turns, strict=True)]


def duel(bench: Bench, job: Job, program: str) -> list[Run]:
    """Our run and the earlier commit's. Their answers must be equal, and roots as many."""
    command = ours(job.command, job.file, job.threads)
    mine, theirs = (stints if job.is_long else in_turn)(bench, [command, [program, *command[1:]]])
    if job.command == "solve":
        require(mine.answer["multiplicities"] == theirs.answer["multiplicities"], f"the roots of {job.file.name}")
    elif not job.is_long:
        require(theirs.answer.items() <= mine.answer.items(), f"{job.command} on {job.file.name}")
    return [mine, theirs]


def every_job(bench: Bench, _: list[Path]) -> Table:
    program, table = binary(bench.against), Duel(str(bench.against), ["command"])
    for job in jobs(bench, bench.more):
        remark = ", a million nodes" if job.is_long else ", two threads" if job.threads == 2 else ""
        table.add(job.file.stem, [f"`{job.command}`{remark}"], *duel(bench, job, program))
    method = (
        f"Jobs of every kind against commit {bench.against}, in turns, {FEWEST_TURNS} times or for {SECONDS} s, or "
        f"once if they take over {LONG_RUN} s. Close times get up to {CLOSE_SECONDS} s, and a ratio is the median over the turns. "
        f"The answers agree. A long walk is timed by the nodes of its first {STINT} s."
    )
    return table.table("Every job, against an earlier commit", method)
