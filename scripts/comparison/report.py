"""Writes the pages of results and their plot."""

import datetime
import math
import os
import platform
import re
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import NotRequired, TypedDict

INTRODUCTION = """# Results

Each kind of job beside the strongest peer that we know for it, on one thread. A ratio is the peer's time over ours, so
one below 1 is a loss. The name of a job leads to its inputs and times.
"""
METHOD = """The longest counts and the largest polynomials are on the page of [records](records.md). [Scaling](scaling.md) has
two threads, checkpoints and estimates, and [ranks](ranks.md) works a measurement forward to 1,000 MPI ranks.

## Method

`python3 scripts/compare.py` writes these pages; its `--help` names the peers and how to add inputs. It checks that
the answers agree. Times are wall seconds of the whole process, unless a table says otherwise. Each is the median of
five runs, or of as many as start within three seconds. A job under 0.3 s gets eleven, and one more under GNU time for
its memory, which is the peak resident size.

Both sides of a ratio are measured one after the other on one machine. Most tables of one thread were measured while
the other core was busy. On a shared machine, as here, a time varies by about a third, and a process takes some
milliseconds longer to start. "Over" marks a mean in which a peer was cut off.

The script makes its own inputs. Those named `yu_jensen…`, `u_resultant`, `input…` and `n…_input…` are examples of
ResPol (Emiris, Fisikopoulos, Konaxis and Peñaranda; the first kind follow Jensen and Yu). `D3xD3` and `D5xD2` are
examples of TOPCOM (Rambau), and `teapot…` are patches of Newell's teapot. They and a few other files are not part of
this project, and were given as arguments.
"""


class Table(TypedDict):
    title: str
    method: str
    machine: str
    heads: list[str]
    rows: list[list[str]]
    # The peer, the number of inputs, and the mean and the least ratio.
    summary: NotRequired[list[str]]


def machine() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    facts = cpuinfo.read_text() if cpuinfo.exists() else ""
    processor = "".join(re.findall(r"model name\s*: (.*)", facts)[:1]) or platform.machine()
    vectors = "AVX-512" if "avx512f" in facts else "AVX2" if "avx2" in facts else "no AVX2"
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    query = (
        "dpkg-query -W -f '${Package} ${Version}, ' topcom gfan singular macaulay2; rustc --version | cut -d ' ' -f 1,2"
    )
    versions = subprocess.run(query, shell=True, capture_output=True, text=True, check=False).stdout.strip()
    today = datetime.datetime.now(datetime.UTC).date()
    return f"{processor}, {os.cpu_count()} cores, {vectors}, {memory:.0f} GB; {versions}; {today}"


def table(title: str, method: str, heads: list[str], rows: list[list[str]]) -> Table:
    return {"title": title, "method": method, "machine": machine(), "heads": heads, "rows": rows}


def markdown(heads: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [heads, ["---"] * len(heads), *rows])


def panel(rows: list[list[str]], left: int, title: str, columns: dict[int, tuple[str, str]]) -> str:
    """Columns against the second one, on logarithmic axes."""
    lines = {
        j: [(math.log10(int(row[1].replace(",", ""))), math.log10(float(row[j]))) for row in rows if row[j]]
        for j in columns
    }
    spans = [
        range(math.floor(min(values)), math.ceil(max(values)) + 1)
        for values in zip(*(p for line in lines.values() for p in line), strict=True)
    ]

    def across(x: float) -> float:
        return round(left + 300 * (x - spans[0][0]) / (len(spans[0]) - 1), 1)

    def down(y: float) -> float:
        return round(260 - 220 * (y - spans[1][0]) / (len(spans[1]) - 1), 1)

    parts = [f'<text x="{left + 150}" y="20">{title}</text><text x="{left + 150}" y="300">triangulations</text>']
    parts += [
        f'<path d="M{across(x)} 40V260" stroke="#ddd"/><text x="{across(x)}" y="278">1e{x}</text>' for x in spans[0]
    ]
    parts += [
        f'<path d="M{left} {down(y)}h300" stroke="#ddd"/><text x="{left - 24}" y="{down(y) + 4}">{10.0**y:g}</text>'
        for y in spans[1]
    ]
    for j, (name, colour) in columns.items():
        spots = " ".join(f"{across(x)},{down(y)}" for x, y in lines[j])
        parts.append(f'<polyline points="{spots}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts.append(
            f'<text x="{across(lines[j][-1][0])}" y="{down(lines[j][-1][1]) - 8}" fill="{colour}">{name}</text>'
        )
    return "\n".join(parts)


def plot(rows: list[list[str]]) -> str:
    ours, theirs = ("resultope", "#1b4f80"), ("TOPCOM", "#b85c00")
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" width="800" height="315" font-family="sans-serif" font-size="13" text-anchor="middle">\n'
        f'<rect width="800" height="315" fill="white"/>\n{panel(rows, 60, "seconds", {2: ours, 4: theirs})}\n'
        f"{panel(rows, 460, 'megabytes', {3: ours, 5: theirs})}\n</svg>\n"
    )


def losses(part: Table) -> str:
    """The inputs on which the peer is faster."""
    ratios = [(row[0], row[part["heads"].index("ratio")]) for row in part["rows"]]
    return "; ".join(f"{name} ({ratio})" for name, ratio in ratios if ratio.startswith("0.")) or "none"


def write(pages: dict[str, dict[str, Table]], folder: Path) -> None:
    machines = list(dict.fromkeys(part["machine"] for parts in pages.values() for part in parts.values()))
    summary = []
    for page, parts in pages.items():
        text = [f"# {page.capitalize()}\n", "[Results](README.md#method) has the method and the setups.\n"]
        for part in parts.values():
            title, setup = part["title"], machines.index(part["machine"]) + 1
            text += [f"## {title}\n", f"Setup {setup}. {part['method']}\n", markdown(part["heads"], part["rows"])]
            if "summary" in part:
                link = f"[{title}]({page}.md#{title.lower().replace(' ', '-')})"
                summary.append([link, *part["summary"], losses(part), str(setup)])
        (folder / f"{page}.md").write_text("\n".join(text))
        if "growth" in parts:
            (folder / "growth.svg").write_text(plot(parts["growth"]["rows"]))
    heads = ["job", "peer", "inputs in the mean", "geometric mean", "least", "losses, among all inputs", "setup"]
    setups = "".join(f"{number}. {own}\n" for number, own in enumerate(machines, 1))
    (folder / "README.md").write_text(
        "\n".join([INTRODUCTION, markdown(heads, summary), METHOD, "## Setups\n", setups])
    )
