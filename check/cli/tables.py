"""The tables that lie among the certificates, each against the theorems that it repeats."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from check.claims import classes, fields
from check.claims.rows import rows_in
from check.cli.outcome import Outcome, outcome_of
from check.completeness.evidence import Spread
from check.completeness.hereditary.theorem import Classification, proven_ring
from check.files.limits import Limits
from check.files.reading import read_bytes
from check.kernel.ring import Ring
from check.kernel.rules import Meter

CLASSES, FIELDS = "classes.csv", "fields.csv"
# A table is as long as its classification, so each proven class adds this to the limit on bytes.
_BYTES_FOR_A_ROW = 10_000


class Tables:
    """`theorems` has the proven classification of each folder, by its real path."""

    def __init__(self, theorems: Mapping[str, Classification], limits: Limits, spread: Spread):
        self._theorems, self._limits, self._spread = theorems, limits, spread
        self._measured: dict[int, list[classes.Class]] = {}

    def examine(self, path: Path) -> Outcome:
        try:
            return self._of_classes(path) if path.name == CLASSES else self._of_fields(path)
        except Exception as error:
            return outcome_of(error, path)

    def _of_classes(self, path: Path) -> Outcome:
        theorem = self._theorems.get(os.path.realpath(path.parent))
        if theorem is None:
            return Outcome(path, "passed over", "no classification is proven beside it")
        most = self._limits.bytes + _BYTES_FOR_A_ROW * theorem.classes
        data = read_bytes(path, replace(self._limits, bytes=most))
        rows = rows_in(data, (*classes.PROVEN, *classes.NOT_LOOKED_AT))
        classes.check_classes(rows, theorem, *self._facts(theorem))
        return Outcome(path, "accepted", columns=classes.PROVEN, unseen=classes.NOT_LOOKED_AT)

    def _of_fields(self, path: Path) -> Outcome:
        rows = rows_in(read_bytes(path, self._limits), (*fields.PROVEN, *fields.NOT_LOOKED_AT))
        real = os.path.realpath(path.parent)
        below = {Path(at).name: each for at, each in self._theorems.items() if _is_in(at, real)}
        others = []
        for row in rows:
            folder = f"{row['name']}-{row['kind']}"
            if folder in below:
                fields.check_field(row, below[folder], *self._facts(below[folder]))
            elif not fields.check_field_without_label(row, self._meter()):
                others.append(folder[:80])
        if len(others) == len(rows):
            return Outcome(path, "passed over", "no classification is proven beside it")
        unseen = fields.NOT_LOOKED_AT
        return Outcome(path, "accepted", columns=fields.PROVEN, unseen=unseen, rows=tuple(others))

    def _meter(self) -> Meter:
        return Meter(0, self._limits.work)

    def _facts(self, theorem: Classification) -> tuple[list[classes.Class], Ring]:
        if id(theorem) not in self._measured:
            found = classes.classes_of(theorem, self._spread, self._limits.work)
            self._measured[id(theorem)] = found
        return self._measured[id(theorem)], proven_ring(theorem.given, self._meter()).ring


def _is_in(path: str, folder: str) -> bool:
    return Path(path).parent == Path(folder)
