"""A folder with certificates of ranks 3, 4 and 5, through every command that reads one."""

import csv
import json
import re
from dataclasses import replace
from typing import NamedTuple

import pytest

from certify import InputError, Lattice, decide
from certify.cli import main
from certify.jobs.executor import open_executor
from certify.jobs.pipeline import Class, Folder, fill
from certify.proof.archive import Stored
from certify.report.atlas.nonreflective import check_plausible
from check import verify

FORMS = {
    "three": "diag(-1,1,1)",
    "four": "diag(-1,1,1,1)",
    "compact": "diag(-7,1,1,1)",
    "five": "diag(-1,1,1,1,1)",
    "never": "diag(-7,1,1,1,1)",
}
REFLECTIVE = ["three", "four", "compact", "five"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("ranks")
    for name, form in FORMS.items():
        decide(form).save(path / f"{name}.json")
    return path


@pytest.fixture
def table(folder, capsys):
    def run(*more):
        assert main(["table", str(folder), *more]) == 0
        return capsys.readouterr().out

    return run


def test_json_and_csv_have_every_rank(table):
    rows = json.loads(table("--format", "json"))
    cells = list(csv.DictReader(table("--format", "csv").splitlines()))
    assert [row["label"] for row in rows] == REFLECTIVE
    assert [(r["rank"], r["cusps"]) for r in rows] == [(3, 1), (4, 1), (4, 0), (5, 1)]
    assert [row["area"] for row in rows] == [[1, 4], None, None, None]
    assert [row["area"] for row in cells] == ["pi/4", "", "", ""]
    for key in ("rank", "sides", "vertices", "cusps", "coxeter", "symmetry"):
        assert [json.loads(row[key]) for row in cells] == [row[key] for row in rows]
    assert rows[1]["coxeter"] == decide(FORMS["four"]).summary()["coxeter"]


@pytest.mark.parametrize("kind", ["text", "latex"])
def test_text_and_latex_have_a_section_for_each_rank_and_size(table, kind):
    text = table("--format", kind)
    sizes = ["3 sides", "Rank 4, 4 walls", "Rank 4, 5 walls", "Rank 5, 5 walls"]
    assert re.findall(r"([\w, ]+): 1 lattice", text) == sizes
    assert all(name in text for name in REFLECTIVE) and "None" not in text


@pytest.mark.parametrize(
    ("option", "kept"),
    [
        ("--sides=5", ["compact", "five"]),
        ("--angle=inf", ["three", "four", "five"]),
        ("--angle=3", ["four", "compact", "five"]),
        ("--level=16", ["four", "five"]),
    ],
)
def test_the_filters_apply_in_every_rank(table, option, kept):
    assert [row["label"] for row in json.loads(table("--format=json", option))] == kept


def test_the_atlas_has_every_rank_and_no_broken_link(folder, tmp_path, capsys):
    assert main(["atlas", str(folder), "--out", str(tmp_path), "--jobs", "1"]) == 0
    assert "4 reflective lattices and 1 non-reflective" in capsys.readouterr().out
    for name in REFLECTIVE:
        page = (tmp_path / "lattices" / f"{name}.html").read_text("utf-8")
        links = re.findall(r'(?:href|src)="\.\./([^"]+)', page)
        assert f"pictures/{name}.svg" in links and all((tmp_path / x).is_file() for x in links)
    assert "matrix(K, 5, 5, " in page and "4 finite, 1 cusp: ~B3" in page
    assert "in rank 5" in (tmp_path / "data" / "nonreflective.js").read_text()


@pytest.mark.parametrize("command", ["compare", "crosscheck"])
def test_what_is_about_the_plane_says_so(folder, command, capsys):
    assert main([command, str(folder)]) == 2
    assert re.search(r"has rank [45], but .* only in rank 3", capsys.readouterr().err)


class Named(NamedTuple):
    source: str

    def lattice(self):
        return Lattice(self.source)._form

    def is_label_of(self, form):
        return form.determinant == self.lattice().determinant


def test_the_pipeline_fills_and_resumes_a_folder_in_any_rank(tmp_path):
    classes = [Class(name, Named(form)) for name, form in FORMS.items()]
    for kept in (0, len(FORMS)):
        with open_executor(1) as executor:
            (folder,) = fill([(Folder(tmp_path), classes)], executor, "labels", 1)
        assert (folder.kept, folder.reflective) == (kept, REFLECTIVE)
    chambers = folder.chambers(Lattice(FORMS["four"])._form.ring)
    assert [each.form.rank for each in chambers.values()] == [3, 4, 4, 5]
    assert verify(folder.files["never"]).verdict == "nonreflective"


def test_the_atlas_takes_a_parabolic_symmetry_but_none_of_finite_order(tmp_path):
    witness = decide("diag(-1,1,1)", norms=[2])._witness
    assert witness.length == 0
    check_plausible(Stored(tmp_path, {}, witness))
    with pytest.raises(InputError, match="not a valid certificate"):
        check_plausible(Stored(tmp_path, {}, replace(witness, automorphism=witness.form.basis)))
