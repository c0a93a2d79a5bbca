"""`certify table`."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace

from certify.cli.arguments import add_certificates, positive_integer
from certify.errors import InputError
from certify.proof.archive import load_folder
from certify.report.entries import entries_of
from certify.report.tables.latex import as_latex
from certify.report.tables.plain import as_text
from certify.report.tables.records import as_json
from certify.report.tables.spreadsheet import as_csv

FORMATS = {"text": as_text, "csv": as_csv, "json": as_json, "latex": as_latex}


def _span(text: str) -> range:
    low, dash, high = text.strip().partition("-")
    if not (low.isdecimal() and (high.isdecimal() or not dash)) or int(low) > int(high or low):
        raise ArgumentTypeError(f"{text.strip()!r} is neither a number nor a range such as 4-6")
    return range(int(low), int(high or low) + 1)


def add_table(parser: ArgumentParser) -> None:
    add_certificates(parser)
    parser.add_argument("--format", choices=FORMATS, default="text", help="(default: text)")
    parser.add_argument("--sides", type=_span, metavar="N[-M]", help="keep this number of sides")
    parser.add_argument(
        "--norm", type=_span, metavar="N[-M]", help="keep this norm of the determinant"
    )
    parser.add_argument(
        "--angle", type=positive_integer, metavar="M", help="keep the chambers with an angle π/M"
    )
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    entries = entries_of(load_folder(arguments.folder, nonreflective=False))
    if not entries:
        raise InputError(
            f"{arguments.folder} holds no reflective certificate: `certify generate` writes them"
        )
    kept = [
        entry
        for entry in entries
        if (arguments.sides is None or entry.chamber.sides in arguments.sides)
        and (arguments.norm is None or entry.norm in arguments.norm)
        and (arguments.angle is None or arguments.angle in entry.chamber.angles)
    ]
    print(FORMATS[arguments.format](kept), end="")
    return 0
