"""`certify paper bounds`."""

import json
from argparse import ArgumentParser, Namespace

from certify.arithmetic.quadratic import ring_of
from certify.budget import over_limit
from certify.cli.draw import svg_path
from certify.cli.output import report_stream, wants_file, write_file
from certify.errors import InputError
from certify.paper.bounds.account import as_data, as_text
from certify.paper.bounds.discriminants import is_squarefree
from certify.paper.bounds.picture import draw_boxes

# Testing d for squares means factoring it, which is quick up to here.
_MOST_DIGITS = 30


def add_bounds(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--field", type=int, default=2, metavar="D", help="list the boxes of Q(√D) (default: 2)"
    )
    parser.add_argument("--out", type=svg_path, metavar="FILE.svg", help="also draw the boxes")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    d = arguments.field
    if d >= 10**_MOST_DIGITS:
        raise InputError(over_limit("the number of digits in --field", len(str(d)), _MOST_DIGITS))
    if d < 2 or not is_squarefree(d):
        raise InputError(f"--field must be squarefree and above 1, and {d} is not")
    ring = ring_of(d)
    if wants_file(arguments):
        write_file(arguments, draw_boxes(ring))
    report = json.dumps(as_data(ring)) + "\n" if arguments.json else as_text(ring)
    print(report, end="", file=report_stream(arguments))
    return 0
