"""The tables of a classification: `classes.csv` for one field, and `fields.csv` for several."""

from __future__ import annotations

import csv
from collections.abc import Collection, Iterable, Sequence
from hashlib import sha256
from io import StringIO
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Self

from certify.arithmetic.notation import Notation
from certify.files import write_atomically
from certify.lattice.form import Form
from certify.polytope.naming import Identity, identify, shape_of
from certify.polytope.polygon import Polygon

if TYPE_CHECKING:  # `decide` loads this module, and must start quickly.
    from certify.classifying.hereditary.fields import Field

CLASSES, FIELDS = "classes.csv", "fields.csv"
_HEADER = "name,field,gram,angles,symmetry,polygon,maximal,algebra,parent,digest"


class Member(NamedTuple):
    """A reflective class. Two have the same `shape` if their polygons are congruent."""

    level: int
    gram: str
    angles: str
    symmetry: int
    shape: str
    digest: str
    name: str = ""
    algebra: str = ""
    parent: str = ""


def spell_gram(form: Form) -> str:
    code = Notation.of(form.ring).code
    return "[" + ";".join(",".join(map(code, row)) for row in form.gram) + "]"


def member_of(polygon: Polygon, identity: Identity | None = None) -> Member:
    identity, gram = identity or identify(polygon), spell_gram(polygon.form)
    shape = sha256(" ".join(f"{n:x}" for n in shape_of(polygon)).encode()).hexdigest()[:32]
    angles = " ".join(map(str, polygon.angles))
    return Member(identity.level, gram, angles, identity.symmetry, shape, identity.digest)


def write_classes(
    folder: Path, field: Field, members: Sequence[Member], maximal: Collection[str]
) -> None:
    """A polygon is named by the first class that has it."""
    if len({(each.level, each.digest) for each in members}) < len(members):
        raise RuntimeError("two classes of one level have the same digest")
    first = {each.shape: each.name for each in reversed(members)}
    spelled = Notation.of(field.ring).field
    rows = (
        (
            *(m.name, spelled, m.gram, m.angles, m.symmetry, first[m.shape]),
            *("yes" if m.shape in maximal else "no", m.algebra, m.parent, m.digest),
        )
        for m in sorted(members, key=lambda each: each.level)
    )
    _write(folder / CLASSES, _HEADER.split(","), rows)


class FieldRow(NamedTuple):
    name: str
    kind: str
    field: str
    degree: int
    discriminant: int
    labels: int
    classes: int
    polygons: int
    maximal: int
    commensurability_classes: int
    most_sides: int

    @classmethod
    def of(
        cls, field: Field, kind: str, labels: int, members: Sequence[Member], maximal: int = 0
    ) -> Self:
        ring = field.ring
        return cls(
            *(field.name, kind, str(Notation.of(ring).field), ring.degree, ring.discriminant),
            *(labels, len(members), len({each.shape for each in members}), maximal),
            len({each.algebra for each in members}),
            max((len(each.angles.split()) for each in members), default=0),
        )


def read_fields(folder: Path) -> list[FieldRow]:
    """Lines that are no rows of this table are passed over."""
    path = folder / FIELDS
    text = path.read_text(encoding="utf-8-sig", errors="replace") if path.is_file() else ""
    rows = (row for row in csv.reader(StringIO(text)) if len(row) == len(FieldRow._fields))
    numbered = (row for row in rows if all(map(str.isdecimal, row[3:])))
    return [FieldRow._make([*row[:3], *map(int, row[3:])]) for row in numbered]


def update_fields(folder: Path, rows: Iterable[FieldRow]) -> None:
    merged = {(row.kind, row.name): row for row in (*read_fields(folder), *rows)}
    ordered = sorted(merged.values(), key=lambda r: (r.kind == "all", r.degree, r.discriminant, r))
    _write(folder / FIELDS, FieldRow._fields, ordered)


def _write(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    text = StringIO()
    csv.writer(text, lineterminator="\n").writerows([header, *rows])
    write_atomically(path, text.getvalue())
