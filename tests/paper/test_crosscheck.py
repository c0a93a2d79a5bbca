import json
import shutil
from dataclasses import replace
from itertools import islice

import pytest

from certify.arithmetic.quadratic import ring_of
from certify.cli import main
from certify.lattice.label import label_of
from certify.paper import vinberg
from certify.paper.crosscheck import Case, polygon_of, run_case
from certify.paper.thin_parts import candidates, shapes
from certify.polytope.chamber import Chamber
from tests.paper.candidates import certificate_path, certified


def folder_with(paths, folder):
    for path in paths:
        shutil.copy(path, folder)
    return str(folder)


@pytest.mark.slow
def test_a_seeded_sample_agrees(tmp_path, capsys):
    # Classes from the first shapes only, so that the search for their thin parts ends early.
    first = islice(shapes(ring_of(2)), 150)
    labels = {str(label_of(each.form)) for shape in first for each in candidates(shape)}
    folder = folder_with(map(certificate_path, labels), tmp_path)
    assert (
        main(["crosscheck", folder, "--sample", "20", "--seed", "1", "--jobs", "2", "--json"]) == 0
    )
    methods = json.loads(capsys.readouterr().out)["methods"]
    for figures in methods.values():
        assert sum(group["agree"] for group in figures["groups"].values()) == 20
        assert not figures["disagreements"]
        assert not figures["undecided"]
    assert list(methods["vinberg"]["groups"]) == ["thin-part reflective"]
    assert "thin-part nonreflective" in methods["walking"]["groups"]


def test_undecided_is_reported_and_is_no_failure(tmp_path, capsys):
    folder = folder_with([certificate_path("1.t2")], tmp_path)
    assert main(["crosscheck", folder, "--timeout", "0", "--jobs", "1"]) == 0
    assert capsys.readouterr().out.count("0 agree, 0 disagree, 1 undecided") == 2


def test_a_false_witness_is_a_disagreement(tmp_path, capsys, monkeypatch):
    chamber = certified("50.t1.5+")
    monkeypatch.setattr(vinberg, "search", lambda *_: Chamber(chamber.form, chamber.roots[:3]))
    folder = folder_with([certificate_path("1.t2")], tmp_path)
    assert main(["crosscheck", folder, "--method", "vinberg", "--jobs", "1"]) == 1
    assert "DISAGREEMENT on 1.t2" in capsys.readouterr().out


def test_nothing_to_check_is_an_error(tmp_path, capsys):
    folder = folder_with([certificate_path("1.t2")], tmp_path)
    assert main(["crosscheck", folder, "--verdict", "nonreflective", "--jobs", "1"]) == 2
    assert "no certificate" in capsys.readouterr().err


@pytest.mark.parametrize("method", ["walking", "vinberg"])
def test_the_verdict_the_angles_and_the_norms_are_all_compared(method):
    chamber = certified("50.t1.5+")
    angles, norms = polygon_of(chamber)
    case = Case("example", chamber.form, (), (angles, norms))
    assert run_case(method, 600, 1000, case).status == "agree"
    for wrong in (None, (angles[::-1], norms), (angles, norms[::-1])):
        assert run_case(method, 600, 1000, replace(case, polygon=wrong)).status == "disagree"
