"""What `--out` and DIR may be."""

import json
import shutil
from pathlib import Path

import pytest

from certify import decide
from certify.cli import main
from certify.cli.parsing import parse
from tests.support.lattices import CERTIFICATES, ROOT

FORM = "-1-w,1,1"


@pytest.fixture(autouse=True)
def outside_the_clone(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    "words",
    [
        ["decide", FORM],
        ["decide", FORM, "--json", "--explain"],
        ["decide", "--batch", "list", "--jobs", "1"],
        ["draw", FORM],
        ["export", FORM, "--to", "gp"],
        ["bounds"],
        ["compare", "sqrt11-hereditary", "--against", "list", "--jobs", "1"],
    ],
    ids=" ".join,
)
def test_standard_output_gets_just_what_the_file_would(words, capsys):
    Path("list").write_text("diag(1, 1, -1-w)\n")
    assert main([*words, "-o", "file"]) == 0
    report = capsys.readouterr().out
    assert main([*words, "--out", "-"]) == 0
    out, err = capsys.readouterr()
    assert out == Path("file").read_text(encoding="utf-8")
    assert report in err
    assert not Path("-").exists()


def test_an_undecided_lattice_puts_nothing_in_place_of_its_certificate(capsys):
    assert main(["decide", "diag(1,1,5-18w)", "--timeout", "0", "-o", "-"]) == 4
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    "words", ["generate", "survey --field 5", "classify --field 5 --all", "atlas"]
)
def test_a_folder_cannot_go_to_standard_output(words, capsys):
    assert parse([*words.split(), "-o", "here"]).out == Path("here")
    with pytest.raises(SystemExit, match="2"):
        main([*words.split(), "-o", "-"])
    assert "writes a folder" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "file"), [("-o ./-", "-"), ("-o -a.json", "-a.json"), ("-o=b", "b"), ("--out=c", "c")]
)
def test_forms_and_files_may_begin_with_a_dash(words, file):
    assert main(["decide", "-omega,1,1", *words.split()]) == 0
    assert json.loads(Path(file).read_bytes())["gram"][0][0] == ["0", "-1"]


def test_the_default_folder_is_the_one_here_or_else_the_packages():
    assert parse(["compare"]).folder == CERTIFICATES
    Path("certificates").mkdir()
    assert parse(["compare"]).folder == Path("certificates")


def test_a_path_comes_before_a_shipped_name():
    shipped = ROOT / "certify" / "classified" / "sqrt11-hereditary"
    assert parse(["compare", "sqrt2-squarefree"]).folder == CERTIFICATES
    assert parse(["compare", "sqrt11-hereditary/"]).folder == shipped
    shutil.copytree(shipped, "sqrt11-hereditary")
    assert parse(["compare", "sqrt11-hereditary"]).folder == Path("sqrt11-hereditary")


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("sqrt53-hereditary", "no lattice of rank 3 over sqrt53 is reflective"),
        ("sqrt5-squarefree", "only sqrt5-"),
        ("sqrt10-all", "lacks it"),
    ],
)
def test_a_name_that_is_not_shipped(name, cause, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["compare", name])
    assert cause in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("compare Z-all", "give --against FILE"),
        ("compare sqrt5-hereditary", "give --against FILE"),
        ("crosscheck Z-all", "a table but no certificates"),
        ("crosscheck rational", "need a quadratic ring"),
    ],
)
def test_a_classification_that_a_command_cannot_take(words, cause, capsys):
    decide("1, 1, -1").save("rational/one.json")
    assert main(words.split()) == 2
    assert cause in capsys.readouterr().err
