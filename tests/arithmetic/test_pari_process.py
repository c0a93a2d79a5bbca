"""PARI's process is kept, replaced when it must be, and never left behind."""

import os
import select
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from certify.arithmetic import pari, pari_process
from certify.arithmetic.pari_process import ask
from certify.errors import InputError

FOR_EVER = "() -> while(1,)"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's process descriptors")


def answering():
    """The process that answers a question now."""
    assert ask("gp", "n -> n^2", 12, seconds=60) == "144"
    return pari_process._idle[-1].process


def test_one_process_answers_and_no_answer_depends_on_those_before():
    first = answering()
    assert len({ask("gp", "() -> random(10^20)", seconds=60) for _ in range(2)}) == 1
    assert sorted(ask("primes", "91", seconds=None)) == ["13", "7"]
    assert answering() is first


def test_a_hang_ends_the_process_and_another_takes_over(monkeypatch):
    first = answering()
    monkeypatch.setattr(pari, "SECONDS", 0.05)
    with pytest.raises(InputError, match="PARI did not find"):
        pari._call(FOR_EVER)
    assert first.returncode is not None and answering() is not first


@on_linux
def test_a_crash_is_reported_and_another_takes_over():
    first = answering()
    with pytest.raises(RuntimeError, match="ended with status -9"):
        ask("gp", f'() -> system("kill -9 {first.pid}")', seconds=60)
    assert answering() is not first


def test_a_death_between_questions_costs_no_answer_and_an_error_is_named():
    first = answering()
    first.kill()
    first.wait()
    with pytest.raises(RuntimeError, match="impossible inverse"):
        ask("gp", "n -> 1/n", 0, seconds=60)


def test_threads_get_their_own_answers():
    with ThreadPoolExecutor(2) as pool:
        answers = pool.map(lambda n: ask("gp", "n -> -n", n, seconds=60), range(20))
        assert list(map(int, answers)) == [-n for n in range(20)]


# The child of the fork asks for itself and then stays, while its parent's PARI is busy for ever.
PARENT = """
import os, sys
from certify.arithmetic.pari_process import _idle, ask
def show():
    ask("gp", "n -> n", 1, seconds=60)
    print(_idle[-1].process.pid, flush=True)
show()
if not os.fork():
    show()
    sys.stdin.read()
    os._exit(0)
ask("gp", f'() -> write("{sys.argv[1]}", 1); while(1,)', seconds=None)
"""


@on_linux
def test_a_fork_has_its_own_process_and_each_ends_with_its_parent(tmp_path):
    os.mkfifo(is_busy := tmp_path / "busy")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", PARENT, is_busy], **pipes) as parent:
        busy, idle = (os.pidfd_open(int(parent.stdout.readline())) for _ in range(2))
        assert Path(is_busy).read_text() == "1\n"
        parent.kill()
        if not (has_ended := select.select([busy], [], [], 30)[0]):
            signal.pidfd_send_signal(busy, signal.SIGKILL)
        assert has_ended and not select.select([idle], [], [], 0)[0]
    assert select.select([idle], [], [], 30)[0]
