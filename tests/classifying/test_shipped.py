"""The tables in the package agree with each other, with their certificates and with the docs."""

import csv
from io import StringIO
from random import Random

import pytest

from benchmarks import controls
from certify import Lattice, decide
from certify.classifying.listing import read_fields
from certify.classifying.shipped import FOLDER, table_text
from tests.support.lattices import CERTIFICATES, ROOT

FIELDS = [row for row in read_fields(FOLDER) if row.classes]
EACH = pytest.mark.parametrize("field", FIELDS, ids=lambda row: f"{row.name}-{row.kind}")


def rows_of(name, kind):
    return list(csv.DictReader(StringIO(table_text(FOLDER / f"{name}-{kind}"))))


@EACH
def test_the_table_of_fields_counts_the_classes(field):
    rows = rows_of(field.name, field.kind)
    names, polygons = {row["name"] for row in rows}, {row["polygon"] for row in rows}
    assert (len(rows), len(names), len(polygons)) == (field.classes, field.classes, field.polygons)
    assert len({row["algebra"] for row in rows}) == field.commensurability_classes
    assert {row["parent"] for row in rows} <= {"", *names}
    hereditary = [row for row in rows if not row["parent"]]
    files = (FOLDER / f"{field.name}-hereditary" / "reflective").iterdir()
    assert {row["name"] for row in hereditary} == {file.stem for file in files}
    page = (ROOT / "docs" / "classifying.md").read_text(encoding="utf-8").splitlines()
    (line,) = (line for line in page if line.startswith(f"| `{field.name}` |"))
    assert f"| {field.labels:,} |" in line and f"| {field.classes:,} |" in line


@pytest.mark.slow
@EACH
def test_a_seeded_row_is_what_decide_finds(field):
    row = Random(field.name).choice(rows_of(field.name, field.kind))
    result = decide(row["name"])
    assert sorted(result.chamber.angles) == sorted(map(int, row["angles"].split()))
    assert result.chamber.symmetry == int(row["symmetry"])
    assert result.name == (row["name"] if field.degree < 3 else None)


@pytest.mark.slow
def test_39_classes_over_sqrt13_have_a_squarefree_determinant():
    lattices = (Lattice(row["gram"], field=13) for row in rows_of("sqrt13", "all"))
    assert sum(lattice._form.is_squarefree() for lattice in lattices) == 39


@pytest.mark.slow
def test_the_146_have_different_names_and_lie_under_hereditary_classes(capsys):
    assert controls.main(["under", str(CERTIFICATES / "sqrt2" / "reflective")]) == 0
    assert "they have 146 names" in capsys.readouterr().out
