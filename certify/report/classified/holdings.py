"""What a folder holds: classifications, a table of fields, and certificates outside them."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from certify.classifying.hereditary.labels import labels_within_area_bound
from certify.classifying.listing import FieldRow, read_fields
from certify.classifying.shipped import CLASSES
from certify.errors import InputError
from certify.report.classified.classes import Classification, read_classification

STATEMENT = "theorem.json"


def is_statement(path: Path) -> bool:
    """By the names that `certify` gives them. A user's `theorem-2.json` may be a certificate."""
    return bool(re.fullmatch(r"theorem(-all|-compact|-.+-tight)?\.json", path.name))


@dataclass
class Holdings:
    """`stated` has the rows of each `fields.csv`. `loose` has the JSON files that are in no
    classification, unless they are only statements."""

    classifications: list[Classification] = field(default_factory=list)
    stated: list[FieldRow] = field(default_factory=list)
    loose: list[Path] = field(default_factory=list)
    has_tables: bool = False

    def fields(self) -> list[FieldRow]:
        """A classification that no table of fields has is counted here."""
        rows = {(row.name, row.kind): row for row in self.stated}
        for each in self.classifications:
            if (each.field, each.kind) not in rows:
                rows[each.field, each.kind] = _count(each)
        return sorted(rows.values(), key=lambda r: (r.kind == "all", r.degree, r.discriminant, r))


def holdings_of(top: Path) -> Holdings:
    result, entered = Holdings(), set()
    by_name: dict[str, Classification] = {}
    for path, folders, files in os.walk(top, followlinks=True):
        folder = Path(path)
        folders.sort()
        if folder.resolve() in entered:
            folders.clear()
        elif CLASSES in files:
            folders.clear()
            result.has_tables = True
            found = read_classification(folder)
            if found and (first := by_name.setdefault(found.name, found)) is not found:
                raise InputError(f"{first.folder} and {folder} both hold {found.name}: choose one")
        else:
            result.stated += read_fields(folder)
            result.loose += (folder / f for f in sorted(files) if f.lower().endswith(".json"))
        entered.add(folder.resolve())
    result.has_tables |= bool(result.stated)
    if all(map(is_statement, result.loose)):
        result.loose = []
    result.classifications = sorted(
        by_name.values(),
        key=lambda c: (c.ring.degree, c.ring.discriminant, c.field, c.kind == "all"),
    )
    return result


def _count(classification: Classification) -> FieldRow:
    ring, rows = classification.ring, classification.rows
    return FieldRow(
        classification.field,
        classification.kind,
        rows[0]["field"],
        ring.degree,
        ring.discriminant,
        labels=len(labels_within_area_bound(ring)),
        classes=len(rows),
        polygons=len({row["polygon"] for row in rows}),
        maximal=len({row["polygon"] for row in rows if row["maximal"] == "yes"}),
        commensurability_classes=len({row["algebra"] for row in rows}),
        most_sides=max(len(row["angles"].split()) for row in rows),
    )
