"""Each stage of the main job, in a process of its own so that its peak memory can be told."""

import os
import pickle
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.measuring import USAGE_COLUMNS, print_table, run_module, spread, timed
from certify.files import write_atomically
from certify.jobs.executor import open_executor
from certify.jobs.pipeline import Outcome
from certify.lattice.label import Label
from certify.paper.by_area import labels_within_area_bound
from certify.paper.generate import class_with
from certify.paper.thin_lattices import thin_parts

WORKED_EXAMPLE = "[60-5w, 20-20w, 10-10w; 20-20w, 18-12w, 9-6w; 10-10w, 9-6w, 6-4w]"
JOBS = os.cpu_count() or 1


def _timed_class(label: Label) -> tuple[float, Outcome]:
    return timed(lambda: class_with(label).certify({})[0])


def _run_stage(name: str, folder: Path) -> None:
    """Each stage leaves what the next one needs in the folder."""
    if name == "candidates":
        with open_executor(JOBS) as executor:
            labels = {*thin_parts(executor), *labels_within_area_bound()}
        (folder / "labels").write_bytes(pickle.dumps(sorted(labels, key=Label.sort_key)))
    elif name == "search":
        with open_executor(JOBS) as executor:
            found = list(
                executor.map(_timed_class, pickle.loads((folder / "labels").read_bytes()), 12)
            )
        (folder / "found").write_bytes(pickle.dumps(found))
    elif name == "writing":
        for i, (_, (_, verdict, text)) in enumerate(pickle.loads((folder / "found").read_bytes())):
            write_atomically(folder / "staged" / verdict / f"{i}.json", text)
    else:
        from check.cli import pool
        from check.completeness.squarefree.theorem import enumerate_routes

        enumerate_routes(partial(pool.spread, JOBS))


def _rows(folder: Path) -> Iterator[list[str]]:
    def stage(name: str) -> list[str]:
        return run_module("benchmarks.stages", name, folder).cells()

    yield [
        "`certify generate`, from nothing",
        *run_module("certify", "generate", "--out", folder / "all").cells(),
    ]
    yield ["… candidates", *stage("candidates")]
    yield ["… search, with the kernel's confirmation", *stage("search")]
    yield ["… writing", *stage("writing")]
    yield [
        "`check verify --complete`",
        *run_module("check", "verify", folder / "all", "--complete").cells(),
    ]
    yield ["… the certificates", *run_module("check", "verify", folder / "staged").cells()]
    yield ["… the two enumerations", *stage("completeness")]


def stages() -> None:
    with TemporaryDirectory() as name:
        print_table("Stages", ["Stage", *USAGE_COLUMNS], _rows(Path(name)))
        found = pickle.loads((Path(name) / "found").read_bytes())
    rows = (
        [kind, *spread([seconds for seconds, (_, verdict, _) in found if kind in (verdict, "all")])]
        for kind in ("all", "reflective", "nonreflective")
    )
    print_table("One class", ["Classes", "Median", "99th percentile", "Worst"], rows)


def startup() -> None:
    field = "--field", "2"
    commands = {
        "`certify --help`": ("certify", "--help"),
        "`certify decide`, the worked example": ("certify", "decide", WORKED_EXAMPLE, *field),
        "`certify decide`, not reflective": ("certify", "decide", "diag(1, 1, 5-18w)", *field),
    }
    rows = []
    for name, command in commands.items():
        runs = [run_module(*command) for _ in range(11)]
        middle = median(run.seconds for run in runs)
        rows.append([name, *next(run for run in runs if run.seconds == middle).cells()])
    print_table("Whole processes, median of 11", ["Command", *USAGE_COLUMNS], rows)


if __name__ == "__main__":
    _run_stage(sys.argv[1], Path(sys.argv[2]))
