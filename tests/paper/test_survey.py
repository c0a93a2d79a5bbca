import json
from itertools import combinations

import pytest

from certify.cli import main
from certify.lattice.label import label_of
from certify.proof.archive import load_folder
from check.cli import main as check
from tests.support.commands import contents
from tests.support.lattices import CERTIFICATES

pytestmark = pytest.mark.slow


def survey(out, d, norm):
    assert main(["survey", "--field", str(d), "--max-norm", str(norm), "--out", str(out)]) == 0
    assert check(["verify", str(out / f"sqrt{d}-survey")]) == 0
    return [each.witness for each in load_folder(out, nonreflective=False).certificates]


def test_over_sqrt2_the_chambers_tell_the_same_classes_apart_as_the_labels(tmp_path):
    classes = json.loads((CERTIFICATES / "sqrt2" / "theorem.json").read_bytes())["classes"]
    found = [str(label_of(chamber.form)) for chamber in survey(tmp_path, 2, 2)]
    assert sorted(found) == sorted(name for name in classes if int(name.split(".")[0]) <= 2)


@pytest.mark.parametrize(("d", "norm", "triangle"), [(5, 1, (5, 4, 2)), (3, 16, (12, 3, 2))])
def test_other_fields(tmp_path, capsys, d, norm, triangle):
    chambers = survey(tmp_path, d, norm)
    assert triangle in [chamber.angles for chamber in chambers]
    assert not any(any(a.isometries_to(b)) for a, b in combinations(chambers, 2))
    assert max(abs(chamber.form.determinant.norm()) for chamber in chambers) <= norm
    assert "This is a survey" in capsys.readouterr().out


def test_a_field_out_of_scope(tmp_path, capsys):
    assert main(["survey", "--field", "10", "--out", str(tmp_path)]) == 2
    assert "class number" in capsys.readouterr().err


def test_a_survey_goes_on_where_it_stopped(tmp_path, capsys):
    survey(tmp_path, 13, 4)
    whole, files = contents(tmp_path), sorted(tmp_path.rglob("*.json"))
    last = files[-1].read_bytes()
    files[1].unlink()
    files[-1].write_text("{")
    # A run with another timeout may have given a class another number.
    norm, number = files[-1].stem.split(".")
    files[-1].with_name(f"{norm}.{int(number) + 1}.json").write_bytes(last)
    survey(tmp_path, 13, 4)
    assert f"Wrote 2 certificates, and kept {len(files) - 2}." in capsys.readouterr().out
    assert contents(tmp_path) == whole
