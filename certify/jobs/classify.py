"""The reflective lattices of rank 3 over some fields: the hereditary ones, or all."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from certify.classifying.hereditary.ascent import labels_kept_by
from certify.classifying.hereditary.fields import Field
from certify.classifying.hereditary.labels import (
    Hereditary,
    hereditary_label,
    labels_within_area_bound,
)
from certify.classifying.hereditary.lattices import lattice_with
from certify.classifying.listing import FieldRow, Member, member_of, write_classes
from certify.errors import InputError
from certify.files import write_atomically
from certify.jobs.descent import descend
from certify.jobs.executor import Executor
from certify.jobs.pipeline import Class, Folder, fill
from certify.lattice.form import Form
from certify.proof.certificate import layout
from certify.proof.fields import encode_ring

HEREDITARY = "the reflective hereditary lattices of rank 3 are exactly these classes, up to scale"
EVERY_CLASS = "the reflective lattices of rank 3 are exactly the certified classes, up to scale"
# For each kind, the file and the text of the statement. One folder may hold both kinds.
EVERY_FIELD = {
    "hereditary": (
        "theorem.json",
        "the reflective hereditary lattices of rank 3 over the real quadratic fields of class "
        "number 1 are exactly the classes of these fields",
    ),
    "all": (
        "theorem-all.json",
        "the reflective lattices of rank 3 over the real quadratic fields of class number 1 are "
        "exactly the certified classes of these fields",
    ),
}


class Classified(NamedTuple):
    """There is a `row` unless a lattice is undecided, and a `folder` unless it was left out."""

    field: Field
    folder: Folder | None
    row: FieldRow | None


class _Hereditary(NamedTuple):
    label: Hereditary

    def lattice(self) -> Form:
        return lattice_with(self.label)

    def is_label_of(self, form: Form) -> bool:
        return hereditary_label(form) == self.label


def classify(
    fields: Sequence[Field], kind: str, out: Path, executor: Executor, timeout: float
) -> Iterator[Classified]:
    """Write each field's certificates, table and statement, and yield it when it is done.

    A reflective hereditary lattice has a label within the area bound, and each such label is
    decided (docs: hereditary). If `kind` is "all" and not "hereditary", the other classes descend
    from those (docs: descent). Both theorems are about the plane. Of several fields, those with
    no label get no folder, and a field with an undecided lattice gets no statement.
    """
    work, labels = [], {}
    for field in fields:
        named = {f"{field.name}.{each}": each for each in labels_within_area_bound(field.ring)}
        if named or len(fields) == 1 or field.ring.degree > 2:
            folder = folder_for(field, out / f"{field.name}-{kind}")
            classes = [Class(name, _Hereditary(each), timeout) for name, each in named.items()]
            work.append((folder, classes))
            labels[field] = named
        else:
            yield Classified(field, None, FieldRow.of(field, kind, 0, []))
    for folder, field in zip(fill(work, executor, "labels", 4), labels, strict=True):
        row = None if folder.undecided else _finish(field, kind, folder, labels[field], executor)
        yield Classified(field, folder, row)


def folder_for(field: Field, path: Path) -> Folder:
    """Two polynomials for one field would give one folder two sets of names."""
    sample = next(path.glob("*reflective/*.json"), None) if field.ring.degree > 2 else None
    try:
        ring = json.loads(sample.read_bytes())["ring"] if sample else None
    except (ValueError, KeyError, TypeError):
        ring = None
    if ring not in (None, encode_ring(field.ring)):
        raise InputError(f"{path} was made with another polynomial: choose another --out")
    return Folder(path)


def _finish(
    field: Field, kind: str, folder: Folder, labels: dict[str, Hereditary], executor: Executor
) -> FieldRow:
    polygons = {name: each.as_polygon() for name, each in folder.chambers(field.ring).items()}
    areas = {labels[name]: polygon.area for name, polygon in polygons.items()}
    members: list[Member] = []
    maximal = set()
    for name, polygon in polygons.items():
        members.append(member_of(polygon)._replace(name=name, algebra=labels[name].algebra))
        # A larger reflection group would keep a hereditary lattice, and have a smaller polygon.
        kept = labels_kept_by(polygon.form, polygon.roots)
        if all(areas[label] == polygon.area for label in kept):
            maximal.add(members[-1].shape)
    heading = {"version": 2, "theorem": HEREDITARY, "ring": encode_ring(field.ring)}
    lists = {"classes": [str(labels[name]) for name in polygons]}
    if kind == "all":
        members += descend(field, [(m, folder.text(m.name)) for m in members], folder, executor)
        heading, lists = heading | {"theorem": EVERY_CLASS}, {}
    write_classes(folder.path, field, members, maximal)
    folder.state(heading, lists)
    return FieldRow.of(field, kind, len(labels), members, len(maximal))


def state_every_field(out: Path, kind: str, classified: Sequence[Classified]) -> None:
    folders = {each.field.ring.quadratic.d: each.folder for each in classified if each.folder}
    total = sum(folder.verdicts["reflective"] for folder in folders.values())
    name, text = EVERY_FIELD[kind]
    statement = {"version": 2, "theorem": text, "reflective": total, "fields": sorted(folders)}
    write_atomically(out / name, layout(statement))
