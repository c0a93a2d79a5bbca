import json
from collections import Counter

import pytest
import sympy

from certify import decide
from certify.arithmetic.quadratic import ring_of
from certify.cli import main
from certify.paper import comparison as compare
from certify.paper.configurations import configurations
from certify.paper.thin_parts import Candidate, Kind, candidates, shapes, spans
from tests.support.lattices import CERTIFICATES


@pytest.fixture
def few_shapes(monkeypatch):
    every = compare.shapes
    monkeypatch.setattr(compare, "shapes", lambda ring: list(every(ring))[::60])


def matrix(rows):
    return sympy.Matrix([[int(a) + int(b) * sympy.sqrt(2) for a, b in row] for row in rows])


@pytest.mark.slow
def test_each_isometry_holds_in_sympy(few_shapes, tmp_path, capsys):
    out = tmp_path / "isometries.jsonl"
    assert main(["compare", str(CERTIFICATES), "--out", str(out), "--json"]) == 0
    figures = json.loads(capsys.readouterr().out)
    records = [json.loads(line) for line in out.read_text().splitlines()]
    assert (
        len(records) == figures["isometries"] == figures["conventions"]["lattices as produced"] > 9
    )
    for record in records:
        u, stored = matrix(record["isometry"]), CERTIFICATES / "sqrt2" / "reflective"
        representative = json.loads((stored / f"{record['label']}.json").read_bytes())["gram"]
        assert (u.T * matrix(representative) * u).expand() == matrix(record["gram"])


def test_the_walls_of_a_chamber_are_locally_simple():
    chamber = decide("diag(1, 1, -1-w)").chamber
    assert compare._is_locally_simple(Candidate(Kind.SHORT_EDGE, chamber.form, chamber.roots))


@pytest.mark.slow
def test_an_angle_of_three_eighths_is_not_locally_simple():
    ring = ring_of(2)
    found = [c for shape in shapes(ring) if shape.z1 == ring(2, -1) for c in candidates(shape)]
    assert found
    assert not any(map(compare._is_locally_simple, found))


@pytest.mark.slow
def test_the_configurations_are_as_many_as_the_papers_table_says():
    counts = Counter()
    for shape in shapes(ring_of(2)):
        counts[shape.kind] += sum(configurations(shape, span) for span in spans(shape))
    assert [counts[kind] for kind in Kind] == [282, 1736, 5777, 88836, 97526]


def test_a_slice_is_refused(tmp_path, capsys):
    decide("diag(1, 1, -w)").save(tmp_path / "one.json")
    assert main(["compare", str(tmp_path)]) == 2
    assert "theorem.json" in capsys.readouterr().err
