"""The classifications that come with the package, in `certify/classified`."""

import csv
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from certify.classifying.listing import CLASSES as CLASSES
from certify.classifying.listing import read_fields
from certify.polytope.chamber import Chamber
from certify.polytope.naming import identify

FOLDER = Path(__file__).resolve().parent.parent / "classified"
# A wheel has the certificates inside the package; a checkout has them beside it.
_IN_WHEEL = FOLDER.with_name("certificates")
CERTIFICATES = _IN_WHEEL if _IN_WHEEL.is_dir() else FOLDER.parent.with_name("certificates")
SQUAREFREE = "sqrt2-squarefree"  # the name of the classification in them
Row = dict[str, str]


def folders() -> dict[str, Path]:
    """By name, each classification that has a class."""
    tables = sorted(FOLDER.glob(f"*/{CLASSES}"))
    return {SQUAREFREE: CERTIFICATES} | {table.parent.name: table.parent for table in tables}


def why_not_shipped(name: str) -> str:
    field = name.rpartition("-")[0]
    if any(row.name == field and not row.classes for row in read_fields(FOLDER)):
        return f"no lattice of rank 3 over {field} is reflective"
    others = " and ".join(each for each in folders() if each.startswith(f"{field}-"))
    held = f"over {field} the package has only {others}" if others else "the package lacks it"
    return f"{held}: `certify classify` makes others"


def table_text(folder: Path) -> str:
    """The `classes.csv` of a classification, or nothing."""
    return (folder / CLASSES).read_text("utf-8-sig") if (folder / CLASSES).is_file() else ""


@lru_cache(maxsize=4)
def _table(field: str, kind: str) -> str:
    return table_text(FOLDER / f"{field}-{kind}")


def _rows_with(table: str, part: str) -> Iterator[Row]:
    """Only the lines that hold the text are parsed, as `decide` must start quickly."""
    header, found = table[: table.find("\n")], table.find(part)
    while found >= 0:
        start, end = table.rfind("\n", 0, found + 1) + 1, table.find("\n", found + 1)
        yield from csv.DictReader([header, table[start:end]])
        found = table.find(part, end)


def row_named(name: str) -> Row | None:
    field, _, number, *_ = name.split(".")
    table = _table(field, "hereditary" if number == "h" else "all")
    return next(_rows_with(table, f"\n{name},"), None)


def name_of(chamber: Chamber) -> str | None:
    """The class of a reflective lattice over Z or a quadratic ring, if it has been classified."""
    ring, polygon = chamber.form.ring, chamber.polygon
    if not polygon or ring.degree > 2 or chamber.chosen_norms is not None:
        return None
    identity = identify(polygon)
    table = _table(ring.name, "hereditary" if identity.is_hereditary else "all")
    names = (row["name"] for row in _rows_with(table, f",{identity.digest}\n"))
    return next((name for name in names if name.startswith(f"{ring.name}.{identity.level}.")), None)
