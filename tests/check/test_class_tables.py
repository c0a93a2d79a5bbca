"""`classes.csv` and `fields.csv`, against the classification that is proven beside them."""

import csv
import shutil
from dataclasses import replace
from functools import cache

import pytest
from flint import fmpq

from certify.classifying.shipped import FOLDER
from check import Limits
from check.claims import classes, fields
from check.cli.run import Run
from check.cli.tables import Tables
from check.completeness.evidence import Certified
from check.completeness.hereditary import area
from check.completeness.hereditary.label import label_of
from check.completeness.hereditary.theorem import proven_ring
from check.completeness.hereditary.zeta import discriminant
from check.files.decoding import decode
from check.files.verification import load
from check.kernel.rules import Meter
from tests.support.checking import check_verify, write
from tests.support.rule_names import rule_of_test

pytestmark = pytest.mark.slow


def read(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def save(path, rows, **dialect):
    with path.open("w", newline="") as file:
        table = csv.DictWriter(file, list(rows[0]), **dialect)
        table.writeheader()
        table.writerows(rows)
    return path


def tables_of(folder, theorem):
    return Tables({str(folder.resolve()): theorem}, Limits(), lambda f, items: list(map(f, items)))


@cache  # `python -m tests.guards` makes every fixture again for each test.
def _run(folder):
    return Run([folder], Limits(), 1)


@pytest.fixture(scope="module")
def run(all_over_sqrt22):
    return _run(all_over_sqrt22.parent)


@pytest.fixture(scope="module")
def examine(run, tmp_path_factory):
    """A table in the place of the true one, without a second proof of the theorem."""
    (folder := tmp_path_factory.mktemp("tables") / "sqrt22-all").mkdir()
    tables = tables_of(folder, run.statements[0].theorem)

    def examine_table(content, name="classes.csv", **dialect):
        path = (folder if name == "classes.csv" else folder.parent) / name
        is_raw = isinstance(content, bytes)
        return tables.examine(write(path, content) if is_raw else save(path, content, **dialect))

    return examine_table


@pytest.fixture
def refused(request, examine):
    def assert_refused(content, phrase, name="classes.csv"):
        outcome = examine(content, name)
        assert (outcome.rule, phrase in outcome.message) == (
            rule_of_test(request.node.originalname),
            True,
        ), outcome.message

    return assert_refused


@pytest.fixture
def rows(all_over_sqrt22):
    return read(all_over_sqrt22 / "classes.csv")


@pytest.fixture
def summary(all_over_sqrt22):
    return read(all_over_sqrt22.parent / "fields.csv")[0]


def changed(rows, i, **cells):
    return [*rows[:i], rows[i] | cells, *rows[i + 1 :]]


def test_the_generators_tables_are_proven(run):
    assert [(each.path.name, each.status, each.unseen, each.rows) for each in run.tables] == [
        ("fields.csv", "accepted", ("maximal",), ()),
        ("classes.csv", "accepted", ("maximal", "digest"), ()),
    ]


@pytest.mark.parametrize("name", ["sqrt57", "cubic229b"])
def test_a_shipped_table_is_that_of_the_shipped_certificates(run, name):
    folder, meter = FOLDER / f"{name}-hereditary", Meter(0, 10**8)
    files = folder.glob("reflective/*.json")
    every = [Certified(str(f), "reflective", decode(load(f, Limits()))) for f in files]
    proven = proven_ring(given := every[0].certificate.ring, meter)
    labelled = {label_of(each.certificate, proven): each for each in every}
    facts = {"given": given, "discriminant": discriminant(proven.ring), "reflective": labelled}
    theorem = replace(run.statements[0].theorem, parents={}, **facts)
    assert tables_of(folder, theorem).examine(folder / "classes.csv").status == "accepted"


def test_a_table_may_be_sorted_and_saved_by_a_spreadsheet(examine, rows):
    turned = [dict(reversed(row.items())) for row in reversed(rows)]
    assert examine(turned, quoting=csv.QUOTE_ALL).status == "accepted"


def test_table_cell_rejects_a_cell_of_another_row(refused, rows):
    for column in ("angles", "symmetry", "polygon", "algebra", "parent"):
        for i in (0, 1, len(rows) - 1):
            others = {row[column] for row in rows[::9]} | {"", "2 2 2 2 2", "3"}
            for other in sorted(others - {rows[i][column]}):
                refused(changed(rows, i, **{column: other}), f"`{column}`")


def test_table_cell_rejects_two_polygons_under_one_name(refused, rows):
    refused([row | {"polygon": rows[0]["name"]} for row in rows], "`polygon`")


def test_table_cell_rejects_one_polygon_under_two_names(refused, rows):
    refused([row | {"polygon": row["name"]} for row in rows], "`polygon`")


def test_table_cell_rejects_a_name_with_another_field_level_or_label(refused, rows):
    for i, name in [(0, "sqrt22.2.h.2+"), (0, "sqrt2.2.h.2-"), (len(rows) - 1, "sqrt22.5.1")]:
        refused(changed(rows, i, name=name), "`name`")
    refused(changed(rows, 5, field="2"), "`field`")


def test_table_cell_rejects_the_name_of_another_certificate(refused, rows):
    i = next(i for i, row in enumerate(rows) if row["name"].endswith(".2"))
    a, b = rows[i - 1]["name"], rows[i]["name"]
    swap = {a: b, b: a}
    refused([{key: swap.get(cell, cell) for key, cell in row.items()} for row in rows], "`name`")


def test_table_gram_rejects_another_matrix(refused, rows):
    for gram in ("[1,0,0;0,1,0;0,0,-w]", rows[0]["gram"]):
        refused(changed(rows, len(rows) - 1, gram=gram), rows[-1]["name"])


def test_table_field_rejects_another_field(refused, rows):
    refused([row | {"field": "2"} for row in rows], "the field 2 ")


def test_table_rows_rejects_a_missing_row_and_a_repeated_name(refused, rows):
    refused(rows[:-1], "43 rows")
    refused(changed(rows, 3, name=rows[2]["name"]), "two rows")


def test_table_shape_rejects_what_is_not_the_table(refused, rows):
    header = ",".join(rows[0]).encode()
    refused([row | {"compact": "yes"} for row in rows], "columns")
    refused(b"", "columns")
    refused(header + b"\na,b\n", "2 cells")
    refused(header + b"\n\xff", "UTF-8")


@pytest.mark.parametrize("column", [c for c in fields.PROVEN if c not in ("name", "kind")])
def test_table_cell_rejects_a_wrong_summary(refused, examine, summary, column):
    empty = dict.fromkeys(summary, "0") | {"name": "sqrt997", "kind": "all", "field": "997"}
    empty |= {"degree": "2", "discriminant": "997"}
    assert examine([summary, empty], "fields.csv").rows == ()
    for i in (0, 1):
        refused(changed([summary, empty], i, **{column: "7"}), f"`{column}`", "fields.csv")


def test_a_summary_with_no_proof_is_named(examine, summary):
    others = [summary | {"name": "sqrt19"}, summary | {"kind": "hereditary"}]
    assert examine([summary, *others], "fields.csv").rows == ("sqrt19-all", "sqrt22-hereditary")


def test_a_false_table_fails_and_one_with_no_proof_is_named(tmp_path, rows, monkeypatch):
    monkeypatch.setattr(area, "AREA_BOUND", fmpq(1, 6))  # The field then has no label.
    statement = {"version": 2, "ring": "sqrt77", "reflective": 0, "nonreflective": 0}
    text = "the reflective lattices of rank 3 are exactly the certified classes, up to scale"
    file = write(tmp_path / "a" / "theorem.json", statement | {"theorem": text})
    table = write(tmp_path / "a" / "classes.csv", ",".join(rows[0]).encode())
    shutil.copy(table, tmp_path)
    out = check_verify(tmp_path).out
    assert f"Proven in {table}: the columns {', '.join(classes.PROVEN)}.\n" in out
    assert "  Not looked at: maximal, digest.\n" in out
    assert f"as no classification is proven beside it: {tmp_path / 'classes.csv'}.\n" in out
    save(table, rows)
    answer = check_verify(file, "--complete", "--json")
    assert (answer.code, answer.report["tables"][0]["rule"]) == (1, "table-rows")
    assert f"{table}: REJECTED" in check_verify(file).out
