"""`check verify`: paths, exit codes, the report, and workers that die."""

import os
import signal
import subprocess
import sys
from itertools import pairwise

import pytest

from check.cli.outcome import examine
from tests.support.checking import check_verify, write
from tests.support.forgeries import NONREFLECTIVE, QUADRILATERAL, genuine, nudged
from tests.support.lattices import ROOT


@pytest.fixture
def folder(tmp_path):
    """Two true certificates, and a file that is not looked at."""
    write(tmp_path / "set" / "b.json", genuine(QUADRILATERAL))
    write(tmp_path / "set" / "deeper" / "y.json", genuine(NONREFLECTIVE))
    return write(tmp_path / "set" / "notes.txt", b"not a certificate").parent


def statuses(answer):
    return {file["path"].rsplit(os.sep)[-1]: file["status"] for file in answer.report["files"]}


def test_true_certificates_are_accepted_and_no_more_is_claimed(folder):
    assert check_verify(folder) == (
        0,
        "Accepted 2 certificates. Proven in exact arithmetic: 1 lattice reflective, "
        "1 not reflective.\nIt is not proven that the list is complete.\n",
        "",
    )


def test_the_json_report_has_each_file_with_its_rule(folder):
    forged = write(folder / "a.json", nudged(genuine(NONREFLECTIVE), ("automorphism", 0, 0, 0)))
    answer = check_verify(forged, folder / "b.json", "--json")
    rejected, accepted = answer.report.pop("files")
    assert (answer.code, answer.report["ok"], answer.report["theorem"]) == (1, False, None)
    assert (answer.report["reflective"], answer.report["nonreflective"]) == (1, 0)
    assert (rejected["path"], rejected["rule"], rejected["verdict"]) == (
        str(forged),
        "isometry",
        None,
    )
    assert (accepted["status"], accepted["label"]) == ("accepted", "50.t1.5+")


@pytest.mark.parametrize("jobs", [1, 3])
def test_bad_files_hide_no_other_result(folder, jobs):
    write(folder / "a.json", b"{")
    write(folder / "c.json", b" " * 1_000_001)
    (folder / "d.json").symlink_to("absent")
    write(folder / "z.json", nudged(genuine(QUADRILATERAL), ("gram", 2, 1, 1)))
    answer = check_verify(folder, "--json", "--jobs", jobs)
    assert answer.code == 1
    assert statuses(answer) == {
        "a.json": "rejected",
        "b.json": "accepted",
        "c.json": "too large",
        "d.json": "unreadable",
        "y.json": "accepted",
        "z.json": "rejected",
    }
    assert "NOT ACCEPTED: 1 unreadable, 2 rejected, 1 too large." in check_verify(folder).out


@pytest.mark.parametrize(
    "arguments", [[], [""], [".", "--jobs", "0"], [".", "--max-work", "1e9"], [".", "--comp"]]
)
def test_wrong_usage_is_exit_2(arguments):
    answer = check_verify(*arguments)
    assert (answer.code, answer.out) == (2, "")
    assert "error: " in answer.err


def test_nothing_to_check_is_never_a_success(folder):
    (folder / "empty").mkdir()
    for paths in ([folder / "empty"], [folder / "b.json", folder / "empty"]):
        answer = check_verify(*paths)
        assert answer.code == 2
        assert "empty: UNREADABLE: nothing to check" in answer.out
    assert check_verify(folder).code == 0


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda path: path.symlink_to(path), "a link that loops"),
        (lambda path: path.symlink_to(path.parent), "a link that loops"),
        (lambda path: path.symlink_to("absent"), "No such file"),
        (os.mkfifo, "not a regular file"),
    ],
    ids=["link to itself", "link to its folder", "broken link", "pipe"],
)
def test_an_obstacle_is_named_and_the_rest_is_checked(folder, make, cause):
    make(folder / "odd.json")
    answer = check_verify(folder)
    assert answer.code == 2
    assert f"odd.json: UNREADABLE: {cause}" in answer.out
    assert "Accepted 2 certificates" in answer.out


def test_a_missing_or_overlong_path_is_unreadable(folder):
    answer = check_verify(folder / "absent", folder / ("x" * 5000), folder / "b.json", "--json")
    assert answer.code == 2
    assert list(statuses(answer).values()) == ["unreadable", "unreadable", "accepted"]


def test_a_folder_reached_by_many_links_is_entered_once(folder):
    # There are 2³⁰ ways down.
    levels = [folder.parent / str(i) for i in range(30)] + [folder]
    for upper, lower in pairwise(levels):
        upper.mkdir()
        for name in "ab":
            (upper / name).symlink_to(lower)
    answer = check_verify(levels[0], "--json")
    assert (answer.code, len(answer.report["files"])) == (0, 2)


def test_folders_may_nest_deeper_than_pythons_recursion_limit(tmp_path):
    levels = [tmp_path]
    for _ in range(300):
        levels.append(levels[-1] / "a")
        levels[-1].mkdir()
    write(levels[-1] / "b.json", genuine(QUADRILATERAL))
    program = "import sys, check.cli; sys.setrecursionlimit(250); sys.exit(check.cli.main())"
    command = [sys.executable, "-c", program, "verify", tmp_path]
    assert subprocess.run(command, capture_output=True, cwd=ROOT, check=False).returncode == 0


def dies_on_poison(path, limits):
    if path.stem == "exits":
        os._exit(0)
    if path.stem == "killed" or (path.stem == "once" and not path.with_suffix(".seen").exists()):
        path.with_suffix(".seen").touch()
        os.kill(os.getpid(), signal.SIGKILL)
    return examine(path, limits)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_worker_that_dies_is_a_failure_of_that_file_alone(folder, monkeypatch, jobs):
    monkeypatch.setattr("check.cli.workers.examine", dies_on_poison)
    for name in ("exits", "killed"):
        write(folder / f"{name}.json", genuine(QUADRILATERAL))
    answer = check_verify(folder, "--json", "--jobs", jobs)
    assert (answer.code, answer.report["ok"]) == (3, False)
    assert statuses(answer) == {
        "b.json": "accepted",
        "y.json": "accepted",
        "exits.json": "failed",
        "killed.json": "failed",
    }


def test_a_death_that_does_not_happen_again_is_still_a_failure(folder, monkeypatch):
    monkeypatch.setattr("check.cli.workers.examine", dies_on_poison)
    write(folder / "once.json", genuine(QUADRILATERAL))
    answer = check_verify(folder)
    assert answer.code == 3
    assert "FAILED: a worker died" in answer.out


def raising(error):
    def fail(*_):
        raise error

    return fail


@pytest.mark.parametrize(
    ("target", "error", "code", "words"),
    [
        (
            "check.files.verification.prove",
            MemoryError(),
            3,
            "the checker itself failed: MemoryError",
        ),
        ("check.cli.run.find_files", RuntimeError("\x1b"), 3, "failed, and nothing is proven"),
        (
            "check.files.verification.prove",
            KeyboardInterrupt(),
            130,
            "interrupted; nothing is proven",
        ),
    ],
)
def test_a_crash_is_neither_a_pass_nor_a_rejection(folder, monkeypatch, target, error, code, words):
    monkeypatch.setattr(target, raising(error))
    answer = check_verify(folder / "b.json")
    assert answer.code == code
    assert words in answer.out + answer.err


def test_the_exit_code_survives_an_ascii_terminal_and_a_closed_pipe(folder):
    bad = write(folder / "√.json", b"[]")
    command = [sys.executable, "-m", "check", "verify", bad]
    options = {"cwd": ROOT, "env": os.environ | {"PYTHONIOENCODING": "ascii"}, "check": False}
    done = subprocess.run(command, capture_output=True, **options)
    assert (done.returncode, done.stderr) == (1, b"")
    assert b"\\u221a.json: REJECTED" in done.stdout
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, **options)
    os.close(writer)
    assert (done.returncode, done.stderr) == (1, b"")
