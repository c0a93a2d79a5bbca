"""Locks, outputs that are inputs, and closed streams."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from certify import InputError
from certify.cli import main
from certify.jobs import locks
from tests.support.commands import contents, wait_until
from tests.support.lattices import ROOT

FORM = "diag(1, 1, -3)\n"
CERTIFY = [sys.executable, "-m", "certify"]
HOLDER = """
from pathlib import Path
from certify.jobs.locks import locked
with locked(Path("file"), is_folder=False), locked(Path("folder"), is_folder=True):
    input("\\n")
"""


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    Path("list").write_text(FORM)


@pytest.mark.slow
def test_a_second_run_is_refused_until_the_first_is_killed(capsys):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    Path("link").symlink_to("file")
    with subprocess.Popen([sys.executable, "-c", HOLDER], **pipes) as holder:
        holder.stdout.readline()
        for words in (
            "decide list -o file",
            "decide --batch list -o link",
            "draw list -o file",
            "export list --to gp -o file",
            "bounds -o file",
            "compare Z-all --against list -o file",
            "generate -o folder",
            "survey --field 5 -o folder",
            "classify --field 5 --all -o folder",
            "atlas -o folder",
        ):
            assert main(words.split()) == 2
            assert "another run is writing" in capsys.readouterr().err
        assert main(["decide", "list", "-o", "other"]) == 0
        holder.kill()
    assert main(["decide", "list", "-o", "file"]) == 0
    assert main(["generate", "--max-norm", "1", "--jobs", "1", "-o", "folder"]) == 0
    assert not list(Path().rglob(".*"))


def test_a_batch_holds_its_results_under_any_name(capsys):
    words = ["decide", "--batch", "-", "--jobs", "1", "-o", "results"]
    with subprocess.Popen([*CERTIFY, *words], stdin=subprocess.PIPE, text=True) as first:
        print(FORM, file=first.stdin, flush=True)
        wait_until(lambda: Path("results").exists() and Path("results").stat().st_size)
        os.link("results", "twin")
        assert main(["decide", "--batch", "list", "-o", "twin"]) == 2
        assert "another run is writing" in capsys.readouterr().err


def test_the_lock_on_windows(monkeypatch):
    held = []

    def locking(descriptor, mode, size):
        if held:
            raise PermissionError(13, "Permission denied")
        held.append(descriptor)

    monkeypatch.setattr(locks, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=locking, LK_NBLCK=2))
    with locks.locked(Path("out"), is_folder=True):
        assert os.lseek(held[0], 0, os.SEEK_CUR) == 0
        with pytest.raises(InputError, match="another run"):
            locks.locked(Path("out"), is_folder=True).__enter__()
    assert not Path("out").exists()


def test_a_run_that_fails_leaves_no_folder_and_a_long_name_is_locked():
    assert main(["decide", "1,1,1", "-o", "new/deep/file"]) == 2
    assert main(["decide", "list", "-o", "n" * 255]) == 0
    assert sorted(map(str, Path().iterdir())) == ["list", "n" * 255]


@pytest.mark.parametrize("out", ["list", "soft", "hard", "standard output"])
@pytest.mark.parametrize("source", ["list", "-"])
@pytest.mark.parametrize(
    "words", ["decide", "decide --batch", "draw", "export --to gp", "compare Z-all --against"]
)
def test_an_input_is_no_output(words, source, out, monkeypatch, capsys):
    Path("soft").symlink_to("list")
    os.link("list", "hard")
    with Path("list").open() as reading, Path("list").open("a") as appending:
        with monkeypatch.context() as patch:
            patch.setattr(sys, "stdin", reading)
            if out == "standard output":
                patch.setattr(sys, "stdout", appending)
            assert main([*words.split(), source, "-o", "-" if " " in out else out]) == 2
        assert "would overwrite the input" in capsys.readouterr().err
    assert Path("list").read_text() == FORM


@pytest.mark.parametrize(("piped", "code"), [(FORM, 2), ("diag(1, 1, -2)\n", 0)])
def test_a_file_is_known_through_a_pipe(piped, code, monkeypatch):
    reading, writing = os.pipe()
    with os.fdopen(writing, "w") as pipe:
        pipe.write(piped)
    with os.fdopen(reading) as pipe:
        monkeypatch.setattr(sys, "stdin", pipe)
        assert main(["decide", "-", "-o", "list"]) == code
    assert (Path("list").read_text() == FORM) == bool(code)


def test_a_classification_is_no_output(capsys):
    shutil.copytree(ROOT / "certify" / "classified" / "sqrt11-hereditary", "mine")
    before = contents(Path("mine"))
    for out in (Path("mine/classes.csv"), next(Path("mine").rglob("*.json"))):
        assert main(["compare", "mine", "--against", "list", "-o", str(out)]) == 2
        assert "would overwrite the input" in capsys.readouterr().err
    assert contents(Path("mine")) == before


def test_an_atlas_is_not_built_from_its_own_copies(capsys):
    assert main(["decide", "1,1,-1-w", "-o", "mine/a.json"]) == 0
    assert main(["atlas", "mine", "-o", "site", "--jobs", "1"]) == 0
    copies = next(Path("site").rglob("*.json")).parent
    assert main(["atlas", str(copies), "-o", "site"]) == 2
    assert "would overwrite the input" in capsys.readouterr().err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("decide --batch list --jobs 2 -o results <&- >&- 2>&-", 0),
        ("decide list --json -o results >&-", 0),
        ("decide - <&- 2>&-", 2),
        ("decide list 1<list 2<list", 2),
    ],
)
def test_closed_streams(line, code):
    done = subprocess.run(["sh", "-c", f'"$@" {line}', "sh", *CERTIFY], capture_output=True)
    assert (done.returncode, done.stdout) == (code, b"")
    if "results" in line:
        assert json.loads(Path("results").read_bytes())["verdict"] == "reflective"
