"""The classifications that come with the package."""

import csv
import dataclasses
import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from certify.api.lattice import Lattice
from certify.classifying import shipped
from certify.classifying.listing import FieldRow, read_fields, spell_gram
from certify.errors import InputError
from certify.proof.archive import chamber_of
from certify.reading import limits

_SQUAREFREE = shipped.CERTIFICATES / "sqrt2"


@dataclass(frozen=True)
class ReflectiveClass:
    """A class of reflective lattices of rank 3, as the package lists it. `decide` proves it."""

    name: str
    field: int | str
    angles: tuple[int, ...]
    symmetry: int
    _gram: str = dataclasses.field(repr=False)

    @property
    def lattice(self) -> Lattice:
        return Lattice(self._gram, field=self.field)


@dataclass(frozen=True)
class Classification:
    """The reflective classes of one kind over one field. There may be none."""

    name: str
    field: int | str
    kind: str
    count: int

    @property
    def folder(self) -> Path | None:
        """Where the package keeps its files, if it has a class."""
        return shipped.folders().get(self.name)

    @property
    def classes(self) -> tuple[ReflectiveClass, ...]:
        return _classes(self.name)


def classifications() -> dict[str, Classification]:
    """Every classification in the package, by a name such as "Z-all"."""
    squarefree = Classification(shipped.SQUAREFREE, 2, "squarefree", len(_labels()))
    others = map(_classification, read_fields(shipped.FOLDER))
    return {each.name: each for each in (squarefree, *others)}


def lookup(name: str) -> ReflectiveClass:
    """The class with a name such as "Z.24.3", or with a label such as "50.t1.5+"."""
    if not isinstance(name, str):
        raise InputError("lookup takes a class's name: that of a lattice is `decide(lattice).name`")
    name = name.strip()
    if name in _labels():
        return _certified(name)
    if name.count(".") >= 2 and name.partition(".")[0].isalnum():
        row = shipped.row_named(name) if len(name) <= 200 else None
        if row and row["name"] == name:
            return _listed(row)
    raise InputError(f"no reflective class in the package has the name {limits.excerpt(name)!r}")


def _field(text: str) -> int | str:
    return int(text) if text.isdecimal() else text


def _classification(row: FieldRow) -> Classification:
    return Classification(f"{row.name}-{row.kind}", _field(row.field), row.kind, row.classes)


@cache
def _labels() -> tuple[str, ...]:
    return tuple(json.loads((_SQUAREFREE / "theorem.json").read_bytes())["classes"])


@cache
def _classes(name: str) -> tuple[ReflectiveClass, ...]:
    if name == shipped.SQUAREFREE:
        return tuple(map(_certified, _labels()))
    rows = csv.DictReader(shipped.table_text(shipped.FOLDER / name).splitlines())
    return tuple(map(_listed, rows))


def _listed(row: shipped.Row) -> ReflectiveClass:
    angles, symmetry = tuple(map(int, row["angles"].split())), int(row["symmetry"])
    return ReflectiveClass(row["name"], _field(row["field"]), angles, symmetry, row["gram"])


def _certified(label: str) -> ReflectiveClass:
    chamber = chamber_of(json.loads((_SQUAREFREE / "reflective" / f"{label}.json").read_bytes()))
    angles = chamber.as_polygon().turned().angles
    return ReflectiveClass(label, 2, angles, chamber.symmetry, spell_gram(chamber.form))
