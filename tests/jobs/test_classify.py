import json
import os
import shutil
import signal

import pytest

from certify.classifying.hereditary.fields import fields_of
from certify.classifying.listing import read_fields
from certify.classifying.shipped import FOLDER, table_text
from certify.cli import main
from certify.jobs import descent
from certify.reading import ring_of_field
from check.cli import main as check
from tests.support.commands import contents, start, wait_until

pytestmark = pytest.mark.slow

FIELD = "22"


def classify(out, kind, *more, field=FIELD):
    return main(["classify", "--field", field, f"--{kind}", "--out", str(out), *more])


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    out = tmp_path_factory.mktemp("classified")
    assert classify(out, "hereditary", "--jobs", "1") == classify(out, "all", "--jobs", "1") == 0
    return out


@pytest.mark.parametrize("kind", ["hereditary", "all"])
def test_a_small_field_is_proven_and_is_what_the_package_holds(finished, kind, capsys):
    folder = finished / f"sqrt{FIELD}-{kind}"
    assert check(["verify", str(folder), "--complete", "--json"]) == 0
    (row,) = (row for row in read_fields(finished) if row.kind == kind)
    assert json.loads(capsys.readouterr().out)["theorem"]["classes"] == row.classes > 0
    assert row in read_fields(FOLDER) and table_text(folder) == table_text(FOLDER / folder.name)


def test_every_field_has_a_statement_of_each_kind(finished, tmp_path, monkeypatch, capsys):
    """In a world with two quadratic fields, of which Q(√997) has no label."""
    fields = [field for d in (22, 997) for field in fields_of(ring_of_field(d))]
    monkeypatch.setattr("certify.cli.classify.quadratic_fields", lambda: fields)
    listed = "check.completeness.hereditary.quadratic.fundamental_discriminants"
    monkeypatch.setattr(listed, lambda bound: [88, 997])
    shutil.copytree(finished, tmp_path, dirs_exist_ok=True)
    for kind in ("hereditary", "all"):
        assert classify(tmp_path, kind, "--jobs", "1", field="quadratic") == 0
    capsys.readouterr()
    assert check(["verify", str(tmp_path), "--complete", "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    proven = {each["path"]: each["classes"] for each in report["theorems"]}
    assert [proven[str(tmp_path / f"theorem{end}.json")] for end in ("", "-all")] == [2, 44]
    assert [each["rows_passed_over"] for each in report["tables"]] == [[]] * 3


def test_a_killed_run_goes_on_to_the_same_bytes(finished, tmp_path, capsys):
    process = start("classify", "--field", FIELD, "--hereditary", "--out", tmp_path, "--jobs", 2)
    wait_until(lambda: any(tmp_path.rglob("*.json")))
    os.kill(process.pid, signal.SIGKILL)
    process.communicate(timeout=60)
    there = len(list(tmp_path.glob("*/*reflective/*.json")))
    assert classify(tmp_path, "hereditary") == 0
    assert f"kept {there}." in capsys.readouterr().out
    name = f"sqrt{FIELD}-hereditary"
    assert contents(tmp_path / name) == contents(finished / name)


def test_an_interrupted_descent_does_not_repeat_its_steps(finished, tmp_path, monkeypatch):
    name, children, parents = f"sqrt{FIELD}-all", descent.children, []

    def counted(parent):
        if len(parents) == 5 and not (tmp_path / "stopped").exists():
            (tmp_path / "stopped").touch()
            raise KeyboardInterrupt
        parents.append(parent)
        return children(parent)

    monkeypatch.setattr(descent, "children", counted)
    assert classify(tmp_path, "all", "--jobs", "1") == 130
    assert not (tmp_path / name / "theorem.json").exists()
    with (tmp_path / name / descent.JOURNAL).open("a") as journal:
        journal.write("a line that was cut sh")
    assert classify(tmp_path, "all", "--jobs", "1") == 0
    assert contents(tmp_path / name) == contents(finished / name)
    assert len(parents) == len(list((tmp_path / name / "reflective").iterdir()))


def test_a_certificate_of_another_class_is_replaced(finished, tmp_path, capsys):
    shutil.copytree(finished, tmp_path, dirs_exist_ok=True)
    first, second, *_ = sorted(tmp_path.glob("*-hereditary/nonreflective/*.json"))
    shutil.copy(first, second)
    assert classify(tmp_path, "hereditary") == 0
    assert capsys.readouterr().out.count("Replaced") == 1
    assert contents(tmp_path) == contents(finished)


def test_an_undecided_lattice_is_named_and_leaves_no_statement(tmp_path, capsys):
    assert classify(tmp_path, "all", "--timeout", "0") == 4
    assert f"undecided: sqrt{FIELD}.2.h.2-" in capsys.readouterr().out
    assert not list(tmp_path.rglob("theorem.json"))


def test_a_field_with_no_label_has_no_reflection_group(tmp_path, capsys):
    assert classify(tmp_path, "hereditary", field="997") == 0
    assert (
        "No arithmetic reflection group of the plane over Q(√d) for d = 997."
        in capsys.readouterr().out
    )
    assert check(["verify", str(tmp_path), "--complete"]) == 0


@pytest.mark.parametrize(("field", "cause"), [("10", "class number"), ("y^3-2", "complex place")])
def test_a_field_out_of_scope(tmp_path, capsys, field, cause):
    assert classify(tmp_path / "out", "hereditary", field=field) == 2
    assert cause in capsys.readouterr().err and not (tmp_path / "out").exists()
