"""`certify export`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from certify.api.deciding import decide
from certify.cli.arguments import add_input, add_norms, read_lattice
from certify.files import write_atomically
from certify.report.exports import SYSTEMS


def add_export(parser: ArgumentParser) -> None:
    add_input(parser)
    add_norms(parser)
    parser.add_argument("--to", required=True, choices=SYSTEMS, help="the system to write for")
    parser.add_argument("--out", type=Path, metavar="FILE", help="write here, not to the screen")
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    lattice = read_lattice(arguments.input, arguments)
    text = decide(lattice, timeout=arguments.timeout, norms=arguments.norms).export(arguments.to)
    if arguments.out:
        write_atomically(arguments.out, text)
    else:
        print(text, end="")
    return 0
