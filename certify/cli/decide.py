"""`certify decide`."""

import json
import sys
from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from certify.api.deciding import METHODS, decide_within, question
from certify.api.lattice import Lattice
from certify.arithmetic.matrices import Vector
from certify.budget import Budget
from certify.cli.arguments import (
    INPUT_HELP,
    add_norms,
    add_reading,
    add_timeout,
    add_workers,
    read_lattice,
)
from certify.cli.output import report_stream, wants_file, write_file
from certify.cli.searching import showing
from certify.cli.terminal import remark
from certify.errors import InputError, Undecided
from certify.proof.certificate import layout, size_passed


def add_decide(parser: ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("input", nargs="?", metavar="INPUT", help=INPUT_HELP)
    source.add_argument("--batch", metavar="FILE", help="decide each line of FILE, or of -")
    add_reading(parser)
    add_norms(parser)
    add_timeout(parser)
    parser.add_argument(
        "--out",
        type=Path,
        metavar="FILE",
        help="write the certificate here; with --batch, the results, going on from what is there",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--method", choices=METHODS, default="segment", help="(default: segment)")
    parser.add_argument("--explain", action="store_true", help="narrate the steps")
    parser.add_argument(
        "--certificates",
        action="store_true",
        help="with --batch, put its certificate in each result",
    )
    add_workers(parser)
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    if arguments.batch is not None:
        from certify.cli.batch import run

        return run(arguments)
    if arguments.scheduler is not None or arguments.certificates:
        raise InputError("--scheduler and --certificates go with --batch")
    lattice = read_lattice(arguments.input, arguments)
    report = report_stream(arguments)
    stream = sys.stderr if arguments.json else report
    narrate = (
        partial(remark, stream=stream) if arguments.out else partial(print, file=stream, flush=True)
    )
    budget = Budget(arguments.timeout)
    try:
        with showing(budget.progress):
            explain = narrate if arguments.explain else None
            result = decide_within(lattice, budget, arguments.method, explain, arguments.norms)
    except (Undecided, KeyboardInterrupt):
        remark(_unfinished(lattice, budget.progress.walls(), arguments), report)
        raise
    try:
        if wants_file(arguments):  # First, as the reader of the verdict may leave at any time.
            write_file(arguments, layout(result.certificate))
    finally:
        remark(json.dumps(result.summary()) if arguments.json else str(result), report)
    if wants_file(arguments) and (
        passed := size_passed(result.certificate) or result._limit_passed
    ):
        print(f"note: by default, `check verify` will find this {passed}", file=sys.stderr)
    return 0


def _unfinished(lattice: Lattice, walls: list[Vector], arguments: Namespace) -> str:
    notation = lattice._notation
    if arguments.json:
        rows = [list(map(notation.data, wall)) for wall in walls]
        return json.dumps(question(lattice, arguments.norms) | {"walls_so_far": rows})
    if not walls:
        return "undecided"
    heading = "  No verdict. Walls of one chamber so far, which nothing has checked:"
    lines = (f"    ({', '.join(map(notation.spell, wall))})" for wall in walls)
    return "\n".join(["undecided", heading, *lines])
