"""The help, its examples, the version and completion, as a user of bash meets them."""

import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest

import certify
import check.cli
from certify.cli import main
from certify.cli.commands import COMMANDS, LISTED
from tests.support.lattices import ROOT

needs_bash = pytest.mark.skipif(not shutil.which("bash"), reason="the examples are for bash")


def bash(script, folder):
    python = shlex.quote(sys.executable)
    commands = "".join(f'{c}() {{ {python} -m {c} "$@"; }}\n' for c in ("certify", "check"))
    command, env = ["bash", "-c", commands + script], os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


def printed(capsys, entry, *words):
    with pytest.raises(SystemExit) as leaving:
        entry(words)
    assert leaving.value.code == 0
    return capsys.readouterr().out


@pytest.mark.slow
@needs_bash
@pytest.mark.parametrize("name", [*COMMANDS, "verify"])
def test_the_example_in_a_commands_help_runs_outside_a_clone(name, tmp_path, capsys):
    text = printed(capsys, check.cli.main if name == "verify" else main, name, "--help")
    (example,) = re.findall(r"^example:\n  (.*)", text, re.M)
    assert f" {name} " in example
    shown = "; complete -p certify" * (name == "completion")
    assert bash(f"set -eo pipefail; {example}{shown}", tmp_path) or any(tmp_path.iterdir())


def test_the_help_lists_each_command_once_and_the_main_ones_first(capsys):
    text = printed(capsys, main, "--help")
    assert re.findall(r"^ +([a-z][a-z-]+)  ", text, re.M) == list(LISTED)
    assert re.search(r"^\S.*:\n +(\S+)", text, re.M)[1] == "decide"


@pytest.mark.parametrize(("family", "count"), [("lattice", 9), ("paper", 3)])
def test_a_family_lists_its_commands_which_also_run_without_its_name(family, count, capsys):
    names = re.findall(r"^    ([a-z-]+)", printed(capsys, main, family, "--help"), re.M)
    assert len(names) == count
    for name in names:
        grouped, alone = (printed(capsys, main, *w, name, "--help") for w in ([family], []))
        assert (
            grouped.replace(f"usage: certify {family}", "usage: certify").split() == alone.split()
        )


def test_both_commands_give_the_one_version(capsys):
    assert re.fullmatch(r"\d+\.\d+\.\d+", certify.__version__)
    assert printed(capsys, main, "--version") == f"certify {certify.__version__}\n"
    assert printed(capsys, check.cli.main, "--version") == f"check {certify.__version__}\n"


@needs_bash
def test_bash_completes_both_commands(tmp_path):
    (tmp_path / "my file.json").touch()
    (tmp_path / "mine").mkdir()
    expected = {
        "certify d": {"decide", "draw"},
        "certify lattice du": {"dual", "duality-class"},
        "certify paper survey --max": {"--max-norm"},
        "certify decide --ti": {"--timeout"},
        "certify decide --method w": {"walking"},
        "certify decide m": {"mine", "my file.json"},
        "certify draw x -o my": {"my file.json"},
        "certify generate --out m": {"mine"},
        "certify table m": {"mine"},
        "certify table sqrt2-h": {"sqrt2-hereditary"},
        "check v": {"verify"},
        "check verify --com": {"--complete"},
        "check verify mine my": {"my file.json"},
    }
    script = """eval "$(certify completion bash)"
    tab() {
        COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
        $(complete -p "$1" | sed 's/.*-F \\([^ ]*\\).*/\\1/')
        (IFS=,; echo "${COMPREPLY[*]}")
    }
    """
    lines = bash(script + "\n".join(f"tab {line}" for line in expected), tmp_path).splitlines()
    assert dict(zip(expected, (set(line.split(",")) for line in lines), strict=True)) == expected


def test_deciding_loads_neither_completion_nor_the_other_commands():
    script = "import sys, certify.cli as c; c.main(['decide', '1,1,-1']); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT).split()
    assert b"certify.cli.decide" in loaded
    assert not {b"shtab", b"importlib.metadata", b"certify.cli.table"} & set(loaded)
