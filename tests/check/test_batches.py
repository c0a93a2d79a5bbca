"""`check verify` on standard input, and on the results of a batch."""

import io
import json
from contextlib import nullcontext
from importlib import import_module
from types import SimpleNamespace

import pytest

from certify import decide
from certify.cli import main as certify
from check.cli import main
from tests.support.lattices import CERTIFICATES

FORMS = ["1,1,-1-w", "1,1,1", "U + A2", "diag(1,1,-16-16w)", "-2cos(2pi/7),1,1", "U + <46>"]


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("batch")
    (folder / "in").write_text("\n".join(FORMS))
    arguments = ["--batch", folder / "in", "--out", folder / "out", "--certificates", "--jobs", 1]
    certify(["decide", *map(str, arguments)])
    return (folder / "out").read_text()


@pytest.fixture(params=["-", "file"])
def verify(request, tmp_path, monkeypatch, capsys):
    def run(text, *options, encoding="utf-8"):
        data, path = text.encode(encoding), tmp_path / "results.jsonl"
        path.write_bytes(data)
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(data)))
        capsys.readouterr()
        code = main(["verify", "-" if request.param == "-" else str(path), "--json", *options])
        return code, json.loads(capsys.readouterr().out)["files"]

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_each_certificate_is_proven(results, verify, encoding):
    code, files = verify(results.replace("\n", "\r\n\r\n"), encoding=encoding)
    claims = [json.loads(line)["verdict"] for line in results.splitlines()]
    assert code == 0
    assert [each["verdict"] for each in files] == [each for each in claims if each != "error"]
    assert files[1]["path"].endswith(":5")


@pytest.mark.parametrize(
    ("forge", "code", "cause"),
    [
        (lambda result: result["certificate"]["walls"].pop(), 1, "rule"),
        (lambda result: result["certificate"].update(version=2.0), 1, "float"),
        (lambda result: result.update(verdict="nonreflective"), 1, "verdict"),
        (lambda result: result.update(chosen_norms=["2"]), 1, "norms"),
        (lambda result: result["gram"].reverse(), 1, "Gram matrix"),
        (lambda result: result.update(certificate=None), 1, "no certificate"),
        (lambda result: result.pop("certificate"), 2, "--certificates"),
    ],
)
def test_one_bad_line_is_named(results, verify, forge, code, cause):
    lines = list(map(json.loads, results.splitlines()))
    forge(lines[2])
    found, files = verify("\n".join(map(json.dumps, lines)))
    (bad,) = (each for each in files if each["status"] != "accepted")
    assert (found, bad["path"][-2:]) == (code, ":3")
    assert cause in bad["message"]


def test_a_batch_that_was_cut_off(results, verify):
    assert verify(results[:-20])[0] == 1


def test_a_batch_with_no_verdict_proves_nothing(results, verify):
    assert verify(results.splitlines()[1])[0] == 2


def test_the_limits_hold(results, verify):
    code, files = verify(results, "--max-bytes", "100")
    assert (code, [each["status"] for each in files]) == (1, ["too large"])


def test_one_certificate(verify):
    text = json.dumps(decide("1,1,-3").certificate)
    assert verify(text)[0] == 0
    assert verify("")[0] == verify(text + text)[0] == 1


def test_a_statement_on_standard_input_is_not_proven(monkeypatch, capsys):
    statement = next(CERTIFICATES.rglob("theorem.json")).read_bytes()
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(statement)))
    assert main(["verify", "-"]) == 2
    assert "give its folder" in capsys.readouterr().out


@pytest.mark.parametrize("name", ["check.cli.pool", "certify.jobs.pool"])
@pytest.mark.parametrize(("platform", "size"), [("win32", 61), ("linux", 128)])
def test_windows_takes_only_61_workers(name, platform, size, monkeypatch):
    module = import_module(name)
    monkeypatch.setattr(module, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(module, "ProcessPoolExecutor", lambda jobs, **_: nullcontext(jobs))
    with module.process_pool(128) as jobs:
        assert jobs == size
