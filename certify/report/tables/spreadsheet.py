"""The table as CSV that a spreadsheet leaves alone.

A spreadsheet reads `-1-w` as a formula, `13/24` as a date and `(842)` as −842, and rounds long
numbers. So each cell is a short integer, a label, a word, a multiple of `pi`, or in brackets.
"""

import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

from certify.arithmetic.matrices import Vector
from certify.report.angles import rotation_order
from certify.report.classified.classes import NAME
from certify.report.entries import ANY_RANK, Entry, is_plane
from certify.report.text import spell_area

# Some spreadsheets show a longer integer in scientific notation, and save it so.
_MOST_DIGITS = 11
_LABEL = re.compile(rf"\d+\.t[12](\.\d+[ab]?[+-])*|{NAME.pattern}")


def listed(items: Iterable[object]) -> str:
    return f"[{', '.join(map(str, items))}]"


def _matrix(rows: Iterable[Vector]) -> str:
    return f"[{'; '.join(', '.join(map(str, row)) for row in rows)}]"


def integer(n: int) -> str:
    return str(n) if n < 10**_MOST_DIGITS else listed([n])


def area(multiple: Fraction) -> str:
    return re.sub(r"(?<=\d)pi", "*pi", spell_area(multiple).replace("π", "pi"))


_COLUMNS: dict[str, Callable[[Entry], object]] = {
    "label": lambda e: e.name if _LABEL.fullmatch(e.name) else listed([e.name]),
    "ring": lambda e: e.form.ring.name,
    "sides": lambda e: e.chamber.sides,
    "determinant": lambda e: listed([e.form.determinant]),
    "norm": lambda e: integer(e.norm),
    "angles": lambda e: e.chamber.angles and listed(e.chamber.angles),
    "rotation": lambda e: e.chamber.polygon and rotation_order(e.chamber),
    "symmetry": lambda e: e.chamber.symmetry,
    "area": lambda e: e.chamber.area and area(e.chamber.area),
    "duality_class": lambda e: listed(e.dual_norms),
    "gram": lambda e: _matrix(e.form.gram),
    "roots": lambda e: _matrix(e.chamber.roots),
    "norms": lambda e: listed(e.chamber.norms),
}


def as_csv(entries: Sequence[Entry]) -> str:
    """A cell that only a polygon fills is empty in another rank."""
    columns = _COLUMNS if is_plane(entries) else _COLUMNS | ANY_RANK
    return write(columns, ([cell(entry) for cell in columns.values()] for entry in entries))


def write(headings: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows([headings, *rows])
    return out.getvalue()
