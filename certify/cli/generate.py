"""`certify generate` and `certify paper survey`."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path
from time import monotonic

from certify.arithmetic.fields import principal_ring
from certify.cli import UNDECIDED
from certify.cli.arguments import add_timeout, add_workers, positive_integer
from certify.jobs.executor import open_executor
from certify.jobs.pipeline import Folder
from certify.paper.generate import generate
from certify.paper.survey import survey


def _add_shared(parser: ArgumentParser, default: str) -> None:
    parser.add_argument(
        "--out", type=Path, default=Path(default), metavar="DIR", help="(default: %(default)s)"
    )
    parser.add_argument(
        "--max-norm", type=positive_integer, metavar="N", help="keep lattices with |N(det)| ≤ N"
    )
    add_workers(parser)


def print_files(folders: Sequence[Folder]) -> None:
    for folder in folders:
        for path in folder.replaced:
            print(f"Replaced {path}, which did not prove its class.")
        for name in folder.undecided:
            print(f"undecided: {name}")
    total, kept = sum(len(each.files) for each in folders), sum(each.kept for each in folders)
    print(f"Wrote {total - kept} certificates, and kept {kept}.")


def add_generate(parser: ArgumentParser) -> None:
    _add_shared(parser, "certificates")
    parser.set_defaults(run=_generate)


def _generate(arguments: Namespace) -> int:
    start = monotonic()
    with open_executor(arguments.jobs, arguments.scheduler) as executor:
        summary = generate(arguments.out, executor, arguments.max_norm)
    verdicts = summary.folder.verdicts
    print(f"Candidates: {summary.by_thin_parts} by thin parts, {summary.by_area} by area.")
    print(
        f"Decided all {verdicts.total()} classes: {verdicts['reflective']} reflective, "
        f"{verdicts['nonreflective']} not reflective, 0 undecided."
    )
    print_files([summary.folder])
    if arguments.max_norm is None:
        statement = summary.folder.statement
        print(f"Stated the theorem in {statement}; `check verify --complete` proves it.")
    else:
        print(f"This is the part with |N(det)| ≤ {arguments.max_norm}, so no theorem is stated.")
    print(f"Took {monotonic() - start:.0f} s.", file=sys.stderr)
    return 0


def add_survey(parser: ArgumentParser) -> None:
    parser.add_argument("--field", type=int, required=True, metavar="D", help="work over Q(√D)")
    _add_shared(parser, "surveys")
    add_timeout(parser)
    parser.set_defaults(run=_survey)


def _survey(arguments: Namespace) -> int:
    ring, start = principal_ring(arguments.field), monotonic()
    with open_executor(arguments.jobs, arguments.scheduler) as executor:
        result = survey(ring, arguments.out, executor, arguments.max_norm, arguments.timeout)
    folder = result.folder
    print(f"The thin parts over {ring} produce {result.produced} strongly squarefree lattices.")
    print(
        f"Without repeats: {folder.verdicts['reflective']} reflective, "
        f"{folder.verdicts['nonreflective']} not reflective, {len(folder.undecided)} undecided."
    )
    print_files([folder])
    print(f"The certificates are in {folder.path}.")
    print("This is a survey: `check` proves each certificate, but not that the list is complete.")
    print(f"Took {monotonic() - start:.0f} s.", file=sys.stderr)
    return UNDECIDED if folder.undecided else 0
