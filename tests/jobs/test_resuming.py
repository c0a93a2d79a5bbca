"""A batch goes on only from results for the same questions."""

import json
from dataclasses import fields
from pathlib import Path

import pytest

from certify.cli import main
from certify.jobs.batch import Options

OUT = Path("results.jsonl")
LINES = "diag(1, 1, -3)\ndiag(1, 1, 1)\nU + <12>\n"
# For each option, a use of it that leaves the lines readable.
CHANGES = {
    "norms": ["--norms", "2"],
    "field": ["--field", "Q"],
    "certificates": ["--certificates"],
    "method": ["--method", "walking"],
}
FIRST_KEYS = ("line", "input", "verdict", "angles", "norms", "symmetry", "label", "error")


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*flags, lines=LINES):
    Path("list").write_text(lines, encoding="utf-8")
    return main(["decide", "--batch", "list", "-o", str(OUT), "--jobs", "1", *flags])


def records():
    return list(map(json.loads, OUT.read_text().splitlines()))


def keep_keys(is_kept):
    kept = ({key: each[key] for key in each if is_kept(key)} for each in records())
    OUT.write_text("".join(json.dumps(each) + "\n" for each in kept))


def refusal(capsys, *flags, **lines):
    before = OUT.read_bytes()
    capsys.readouterr()
    assert run(*flags, **lines) == 2
    assert OUT.read_bytes() == before
    message = capsys.readouterr().err
    assert "left as it is" in message
    return message


def test_every_line_records_every_option_but_the_timeout():
    run("--norms", "2")
    for record in records():
        assert set(record["options"]) == {each.name for each in fields(Options)} - {"timeout"}
        assert record["options"]["norms"] == ["2"]


@pytest.mark.parametrize("name", CHANGES)
def test_an_option_can_be_neither_added_nor_dropped(name, capsys):
    run()
    assert f"{name} was" in refusal(capsys, *CHANGES[name])
    OUT.unlink()
    run(*CHANGES[name])
    assert f"{name} was" in refusal(capsys)
    run(*CHANGES[name], "--timeout", "100")
    assert "Going on after 3" in capsys.readouterr().err


def test_an_option_that_was_not_recorded_had_its_default(capsys):
    run()
    OUT.write_text(OUT.read_text().replace(', "method": "segment"', ""))
    assert 'method was "segment"' in refusal(capsys, *CHANGES["method"])
    run()
    assert "Going on after 3" in capsys.readouterr().err


def test_the_same_line_under_another_heading_is_another_question(capsys):
    assert run(lines="K.<w> = QuadraticField(2)\ndiag(1, 1, -w)\n") == 0
    assert "line 2" in refusal(capsys, lines="K.<w> = QuadraticField(3)\ndiag(1, 1, -w)\n")


@pytest.mark.parametrize("flags", [[], ["--norms", "2"], ["--certificates"]])
def test_results_without_options_go_on_if_their_keys_show_the_same_question(flags, capsys):
    run(*flags)
    keep_keys(lambda key: key != "options")
    for other in (["--norms", "1"], [] if flags else ["--certificates"], [*flags, "--field", "5"]):
        refusal(capsys, *other)
    run(*flags, lines=LINES + "diag(1, 1, -2)\n")
    assert ["options" in each for each in records()] == [False, False, False, True]


def test_results_that_do_not_show_their_lattice_are_decided_again(capsys):
    lines = "diag(1, 1, -1-w)\ndiag(1, 1, 1)\n"
    run(lines=lines)
    keep_keys(FIRST_KEYS.__contains__)
    assert "another question for line 1" in refusal(capsys, "--field", "13", lines=lines)
    run(lines=lines + "diag(1, 1, -w)\n")
    assert [each["verdict"] for each in records()] == ["reflective", "error", "reflective"]


def test_a_half_written_result_of_another_input_is_not_cut_off(capsys):
    run()
    OUT.write_bytes(OUT.read_bytes()[:60])
    refusal(capsys, lines="diag(1, 1, -2)\n")
