#!/usr/bin/env python3
"""Runs resultope and its peers on the same inputs, checks that they agree, and writes results/.

The peers are Debian's topcom, gfan, singular, macaulay2 and phcpack, and PyPI's python-flint and sympy; GNU time measures
memory. MSOLVE names msolve, RESPOL ResPol's res_enum_d, SAGE_PYTHON a Python with passagemath, and RESULTOPE_MPI a build
with the feature mpi. A part whose program is absent says so and is left out.

With --against, an earlier commit is the peer. Those tables are printed, and not kept.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from comparison import (
    algebra,
    clients,
    earlier,
    elimination,
    polytopes,
    report,
    scaling,
    strongest,
    tuning,
    walks,
    whole,
)
from comparison.running import ROOT, AbsentError, Bench, DisagreementError, Part

# The parts on each page of results/.
PAGES: dict[str, dict[str, Part]] = {
    "equations": {
        "eliminants": elimination.eliminants,
        "ideals": elimination.ideals,
        "surfaces": strongest.surfaces,
        "curves": algebra.curves,
        "resultants": strongest.resultants,
        "discriminants": elimination.discriminants,
        "roots": strongest.roots,
        "systems": algebra.systems,
        "sizes": algebra.sizes,
    },
    "polytopes": {
        "fans": polytopes.fans,
        "polytopes": polytopes.projections,
        "volumes": strongest.mixed_volumes,
        "large": polytopes.large,
        "counts": whole.counts,
        "memory": whole.memory,
        "grid": whole.grid,
    },
    "triangulations": {
        "census": walks.census,
        "orbits": walks.orbits,
        "all": walks.every,
        "clients": clients.duel_clients,
        "growth": scaling.growth,
    },
    "scaling": {"threads": scaling.threads, "batch": scaling.batch, "estimates": walks.estimates},
}
PARTS = {name: part for parts in PAGES.values() for name, part in parts.items()}
AGAINST_A_COMMIT: dict[str, Part] = {
    "every-job": earlier.every_job,
    "whole": whole.against_earlier,
    "whole-counts": whole.counts_against_earlier,
    **tuning.PARTS,
}
WITH_FILES = ["eliminants", "ideals", "surfaces", "curves", "fans", "polytopes", "large", "whole"]
WITH_FILES += ["census", "orbits", "all", "estimates"]
SAVED = ROOT / "results" / "measurements.json"


def keep(name: str, table: report.Table) -> None:
    tables = json.loads(SAVED.read_text()) | {name: table}
    kept = {own: tables[own] for own in PARTS if own in tables}
    SAVED.write_text(json.dumps(kept, indent=1, ensure_ascii=False) + "\n")


def write_pages() -> None:
    tables: dict[str, report.Table] = json.loads(SAVED.read_text())
    pages = {page: {name: tables[name] for name in parts if name in tables} for page, parts in PAGES.items()}
    report.write(pages, SAVED.parent)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    every_part = PARTS | AGAINST_A_COMMIT
    parser.add_argument(
        "--only", nargs="*", choices=list(every_part), help="measure these parts, and keep the others' figures"
    )
    parser.add_argument("--against", metavar="COMMIT", help="an earlier commit, to build and to compare with")
    for name in WITH_FILES:
        parser.add_argument(
            f"--{name}", nargs="+", type=Path, default=[], metavar="FILE", help=f"more inputs for {name}"
        )
    options = parser.parse_args()
    subprocess.run(["cargo", "build", "--release", "--locked"], cwd=ROOT, check=True)
    more = {name: [path.resolve() for path in getattr(options, name)] for name in WITH_FILES}
    by_default = AGAINST_A_COMMIT if options.against else PARTS
    with tempfile.TemporaryDirectory() as folder:
        for name in by_default if options.only is None else options.only:
            print(f"== {name}", flush=True)
            try:
                table = every_part[name](Bench(Path(folder), options.against, more), more.get(name, []))
            except AbsentError as absent:
                print(f"left out: {absent}")
                continue
            except DisagreementError as disagreement:
                print(f"the answers differ: {disagreement}", file=sys.stderr)
                return 1
            if "summary" in table:
                print("against {}, on {} inputs: mean {}, least {}".format(*table["summary"]), flush=True)
            if name in PARTS:
                keep(name, table)
    write_pages()
    return 0


if __name__ == "__main__":
    sys.exit(main())
