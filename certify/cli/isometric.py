"""`certify isometric`."""

import json
from argparse import ArgumentParser, Namespace

from certify.api.isometry import isometric
from certify.cli import UNDECIDED
from certify.cli.arguments import INPUT_HELP, add_reading, add_timeout, read_lattice


def add_isometric(parser: ArgumentParser) -> None:
    parser.add_argument("first", metavar="A", help=INPUT_HELP)
    parser.add_argument("second", metavar="B", help="likewise")
    add_reading(parser)
    add_timeout(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    a, b = (read_lattice(text, arguments) for text in (arguments.first, arguments.second))
    answer = isometric(a, b, timeout=arguments.timeout)
    matrix = answer.isometry and [list(map(a._notation.data, row)) for row in answer.isometry]
    fields = {"verdict": answer.verdict, "isometry": matrix, "reason": answer.reason}
    print(json.dumps(fields) if arguments.json else answer)
    return UNDECIDED if answer.verdict == "undecided" else 0
