import os
import shutil
import signal

import pytest

from certify.cli import main
from check.cli import main as check
from tests.support.commands import contents, start, wait_until
from tests.support.lattices import CERTIFICATES

pytestmark = pytest.mark.slow

NORM = 34


def generate(out, *more):
    return main(["generate", "--out", str(out), "--max-norm", str(NORM), *more])


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    out = tmp_path_factory.mktemp("slice")
    assert generate(out, "--jobs", "1") == 0
    return out


def test_a_slice_is_what_is_committed_and_claims_no_theorem(finished):
    committed = {
        name: data
        for name, data in contents(CERTIFICATES).items()
        if "theorem" not in name and int(name.split("/")[-1].split(".")[0]) <= NORM
    }
    assert contents(finished) == committed
    assert check(["verify", str(finished)]) == 0
    assert check(["verify", str(finished), "--complete"]) == 1


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_run_goes_on_to_the_same_bytes(finished, tmp_path, stop, capsys):
    process = start("generate", "--out", tmp_path, "--max-norm", NORM, "--jobs", 2)
    wait_until(lambda: any(tmp_path.rglob("*.json")))
    os.kill(process.pid, stop)
    _, errors = process.communicate(timeout=60)  # This returns only when the workers have gone too.
    assert "Traceback" not in errors
    there = len(list(tmp_path.rglob("*.json")))
    assert generate(tmp_path, "--jobs", "3") == 0
    assert f"kept {there}." in capsys.readouterr().out
    assert contents(tmp_path) == contents(finished)


def test_a_damaged_certificate_is_replaced_and_other_files_are_left(finished, tmp_path, capsys):
    shutil.copytree(finished, tmp_path, dirs_exist_ok=True)
    first, second, third = sorted(tmp_path.glob("sqrt2/reflective/*.json"))[:3]
    first.write_bytes(first.read_bytes()[:50])
    shutil.copy(third, second)
    mine = {"sqrt2/reflective/notes.json": b"{}", "sqrt2/a.tmp": b"", ".certify-x.partial": b"x"}
    for name, data in {**mine, "sqrt2/reflective/.certify-99.partial": b"{"}.items():
        (tmp_path / name).write_bytes(data)
    assert generate(tmp_path) == 0
    assert capsys.readouterr().out.count("Replaced") == 2
    assert contents(tmp_path) == contents(finished) | mine


def test_a_file_in_the_way_is_an_error_and_is_kept(tmp_path, capsys):
    (tmp_path / "out").write_text("mine")
    assert generate(tmp_path / "out") == 2
    assert "out" in capsys.readouterr().err
    assert (tmp_path / "out").read_text() == "mine"


@pytest.mark.parametrize("flag", ["--jobs", "--max-norm"])
@pytest.mark.parametrize("value", ["0", "-1", "two", "1.5"])
def test_a_bad_number(flag, value, capsys):
    with pytest.raises(SystemExit) as stop:
        main(["generate", flag, value])
    assert stop.value.code == 2
    assert "not a positive whole number" in capsys.readouterr().err
