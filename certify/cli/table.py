"""`certify table`."""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence

from certify.classifying.shipped import FOLDER
from certify.cli.arguments import add_certificates, positive_integer
from certify.cli.terminal import escape, remark
from certify.errors import InputError
from certify.lattice.even import EvenForm
from certify.proof.archive import load_folder
from certify.report.classified.holdings import Holdings, holdings_of
from certify.report.entries import entries_of
from certify.report.tables import classes, fields
from certify.report.tables.latex import as_latex
from certify.report.tables.plain import as_text
from certify.report.tables.records import as_json
from certify.report.tables.spreadsheet import as_csv

FORMATS = {"text": as_text, "csv": as_csv, "json": as_json, "latex": as_latex}
_SPANS = {
    "sides": "keep this number of sides",
    "norm": "keep this norm of the determinant",
    "level": "keep this level, the norm of the half-determinant",
}


def _span(text: str) -> range:
    low, dash, high = text.strip().partition("-")
    if not (low.isdecimal() and (high.isdecimal() or not dash)) or int(low) > int(high or low):
        raise ArgumentTypeError(f"{text.strip()!r} is neither a number nor a range such as 4-6")
    return range(int(low), int(high or low) + 1)


def _angle(text: str) -> int:
    return 0 if text.strip().lower() in ("0", "∞", "inf") else positive_integer(text)


def add_table(parser: ArgumentParser) -> None:
    add_certificates(parser)
    parser.add_argument("--format", choices=FORMATS, default="text", help="(default: text)")
    for name, meaning in _SPANS.items():
        parser.add_argument(f"--{name}", type=_span, metavar="N[-M]", help=meaning)
    parser.add_argument(
        "--angle",
        type=_angle,
        metavar="M",
        help="keep the chambers with an angle π/M; inf or 0 is a cusp",
    )
    parser.add_argument(
        "--fields",
        action="store_true",
        help="one row for each field: of DIR, or with no DIR of the package",
    )
    parser.set_defaults(run=_run, default_folder=parser.get_default("folder"))


def _run(arguments: Namespace) -> int:
    if arguments.fields:
        text = _of_fields(arguments)
    elif (holdings := holdings_of(arguments.folder)).has_tables:
        text = _of_classes(holdings, arguments)
    else:
        text = _of_certificates(arguments)
    print(text, end="")
    return 0


def _is_kept(
    arguments: Namespace, sides: int, angles: Sequence[int], norm: int, level: int
) -> bool:
    values = {"sides": sides, "norm": norm, "level": level}
    spans = ((getattr(arguments, name), value) for name, value in values.items())
    within = all(span is None or value in span for span, value in spans)
    return within and (arguments.angle is None or arguments.angle in angles)


def _of_fields(arguments: Namespace) -> str:
    if given := [name for name in (*_SPANS, "angle") if getattr(arguments, name) is not None]:
        raise InputError(f"--{given[0]} chooses classes, so it does not go with --fields")
    folder = FOLDER if arguments.folder is arguments.default_folder else arguments.folder
    if not (rows := holdings_of(folder).fields()):
        raise InputError(f"{folder} holds no table of a field: `certify classify` writes them")
    return fields.FORMATS[arguments.format](rows)


def _of_classes(holdings: Holdings, arguments: Namespace) -> str:
    if holdings.loose:
        place = escape(str(holdings.loose[-1].parent))
        remark(f"note: the files in no classification are left out, as in {place}", sys.stderr)
    if not holdings.classifications and arguments.format == "text":
        return "0 reflective lattices\n"
    selection = [
        (
            source,
            [c for c in source.classes if _is_kept(arguments, c.sides, c.angles, c.norm, c.level)],
        )
        for source in holdings.classifications
    ]
    return classes.FORMATS[arguments.format]([each for each in selection if each[1]] or selection)


def _of_certificates(arguments: Namespace) -> str:
    entries = entries_of(load_folder(arguments.folder, nonreflective=False))
    if not entries:
        raise InputError(
            f"{arguments.folder} holds no reflective certificate: `certify generate` writes them"
        )
    kept = [
        entry
        for entry in entries
        if _is_kept(
            arguments, entry.chamber.sides, entry.angles, entry.norm, EvenForm(entry.form).level
        )
    ]
    return FORMATS[arguments.format](kept)
