"""A verdict of version 2 is reported as just what it is."""

import json
import pickle
import re

import pytest

import check
from tests.support.chambers import Polytope, diagonal, field, lanner, odd_unimodular, triangle
from tests.support.checking import check_verify, write
from tests.support.lattices import CERTIFICATES, ROOT


def for_norms(chamber, norms):
    return chamber.nonreflective(chamber.reflections(*chamber.walls), norms)


def test_the_library_names_the_norms_only_if_there_are_any():
    plain = check.verify(odd_unimodular(4).reflective())
    chosen = check.verify(odd_unimodular(4).reflective([2, 1]))
    assert repr(plain) == "Proven(verdict='reflective', ring='Z', label=None)"
    assert repr(chosen) == "Proven(verdict='reflective', ring='Z', label=None, norms=('2', '1'))"
    assert plain != chosen == pickle.loads(pickle.dumps(chosen))


def test_norms_are_spelt_in_the_rings_own_variable():
    y = triangle(7).ring.y
    assert check.verify(for_norms(triangle(7), [3 * y**2 + 1, 5 - y])).norms == ("3*y^2+1", "-y+5")
    assert check.verify(for_norms(lanner("sqrt5"), [3 - lanner().ring.y])).norms == ("3-w",)
    ring = field("y^2-5")
    phi, gram = (1 + ring.y) / 2, diagonal(2, 2, 2)
    gram[0][1] = gram[1][0] = gram[1][2] = gram[2][1] = -phi
    chamber = Polytope(ring, gram, [3, 4, 3], diagonal(1, 1, 1))
    proven = check.verify(for_norms(chamber, [2 + phi]))
    assert (proven.ring, proven.norms) == ("y^2-5", ("(y+5)/2",))


@pytest.fixture
def folder(tmp_path):
    write(tmp_path / "a.json", odd_unimodular(4).reflective([1, 2]))
    write(tmp_path / "b.json", for_norms(odd_unimodular(4), [3]))
    return tmp_path


def test_the_report_keeps_chosen_norms_out_of_the_plain_counts(folder):
    lines = [
        "Proven counting only the roots of norm 1 or 2: 1 lattice reflective, 0 not reflective.",
        "Proven counting only the roots of norm 3: 0 lattices reflective, 1 not reflective.",
    ]
    assert check_verify(folder).out.splitlines()[:3] == ["Accepted 2 certificates.", *lines]
    write(folder / "c.json", odd_unimodular(4).reflective())
    plain = "Proven in exact arithmetic: 1 lattice reflective, 0 not reflective."
    assert check_verify(folder).out.splitlines()[:3] == [
        f"Accepted 3 certificates. {plain}",
        *lines,
    ]
    report = check_verify(folder, "--json").report
    assert (report["ok"], report["reflective"], report["nonreflective"]) == (True, 1, 0)
    assert [each["norms"] for each in report["files"]] == [["1", "2"], ["3"], None]


def test_version_2_has_no_label_and_cannot_serve_in_the_audit(tmp_path, monkeypatch):
    first = json.loads(min(CERTIFICATES.glob("sqrt2/nonreflective/*.json")).read_bytes())
    second = {key: value for key, value in first.items() if key != "sturm"} | {"version": 2}
    assert check.verify(first).label
    assert check.verify(second) == check.Proven("nonreflective", "sqrt2", None)
    write(tmp_path / "a.json", second)
    statement = json.loads(next(CERTIFICATES.rglob("theorem.json")).read_bytes())
    write(tmp_path / "theorem.json", statement)
    monkeypatch.setattr(
        "check.completeness.squarefree.theorem.enumerate_routes", lambda _: ({}, [])
    )
    assert "rule class-squarefree" in check_verify(tmp_path).out
    write(tmp_path / "theorem.json", statement | {"version": 3})
    assert "rule version" in check_verify(tmp_path).out


def test_the_examples_of_the_specification_are_true():
    page = (ROOT / "docs" / "specification.md").read_text(encoding="utf-8")
    certificate, ring = map(json.loads, re.findall(r"```json\n(.*?)```", page, re.S))
    assert check.verify(certificate).verdict == "reflective"
    one, zero = ["1", "0", "0"], ["0"] * 3
    gram = [[one, zero, zero], [zero, one, zero], [zero, zero, ["0", "-1", "0"]]]
    other = {"ring": ring, "gram": gram, "point": [zero, zero, one], "walls": []}
    with pytest.raises(check.Rejected, match="rule walk-start"):
        check.verify(certificate | other)
