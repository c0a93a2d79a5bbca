"""The process in which PARI runs: one for each worker, kept from one question to the next.

PARI takes over signals, is tied to one thread, and cannot be given a time limit in any other way.
"""

import atexit
import json
import os
import sys
from contextlib import suppress
from pathlib import Path
from subprocess import DEVNULL, Popen
from threading import Timer
from typing import Any

_LONGEST_WAIT = 2_000_000  # seconds, near the most that the system call takes


def ask(task: str, *arguments: object, seconds: float | None) -> Any:
    """The value of a function of `pari_server`, within so many seconds, or None for no limit.

    It raises `TimeoutError` past the limit, `ImportError` if PARI is not installed, and
    `RuntimeError` if PARI fails or crashes. Whatever is raised, the process is ended and the next
    question starts another, so no question can get the answer to an earlier one.
    """
    seconds = None if seconds is None or seconds > _LONGEST_WAIT else seconds
    server = _take()
    try:
        status, answer = server.exchange([seconds, task, *arguments], seconds)
        if status != "done":
            kind = ImportError if status == "missing" else RuntimeError
            raise kind(f"PARI failed: {answer[-200:]}")
    except BaseException:
        server.end()
        raise
    _idle.append(server)
    return answer


class _Server:
    """Its pipes have no buffers, so that the child of a fork can close them at any moment."""

    def __init__(self) -> None:
        (theirs, self._questions), (self._answers, output) = os.pipe(), os.pipe()
        line = os.pipe() if sys.platform == "linux" else ()
        self._pipes = [self._questions, self._answers, *line[1:]]
        program = [sys.executable, "-P", str(Path(__file__).with_name("pari_server.py"))]
        try:
            self.process = Popen(
                [*program, *map(str, line[:1])],
                stdin=theirs,
                stdout=output,
                stderr=DEVNULL,
                pass_fds=line[:1],
            )
        finally:
            for pipe in (theirs, output, *line[:1]):
                os.close(pipe)
        _running.add(self)

    def exchange(self, question: object, seconds: float | None) -> Any:
        unsent, answer = json.dumps(question).encode() + b"\n", b""
        timer = Timer(seconds or 0, self._give_up)
        timer.daemon, self._is_late = True, False
        if seconds is not None:
            timer.start()
        try:
            with suppress(BrokenPipeError):
                while unsent:
                    unsent = unsent[os.write(self._questions, unsent) :]
            while not answer.endswith(b"\n") and (more := os.read(self._answers, 1 << 16)):
                answer += more
        finally:
            timer.cancel()
            if seconds is not None:
                timer.join()
        if self._is_late:
            raise TimeoutError
        if not answer.endswith(b"\n"):
            return "failed", f"its process ended with status {self.process.wait()}"
        return json.loads(answer)

    def _give_up(self) -> None:
        self._is_late = True
        self.process.kill()

    def end(self) -> None:
        self.process.kill()
        self.process.wait()
        self.let_go()

    def let_go(self) -> None:
        _running.discard(self)
        while self._pipes:
            os.close(self._pipes.pop())


# There is more than one only if several threads ask at once: none waits out another's time.
_running: set[_Server] = set()
_idle: list[_Server] = []


def _take() -> _Server:
    with suppress(IndexError):
        while (server := _idle.pop()).process.poll() is not None:
            server.let_go()
        return server
    return _Server()


@atexit.register
def _end_all() -> None:
    for server in list(_running):
        server.end()


def _leave_to_parent() -> None:
    """After a fork, the child neither uses its parent's processes nor keeps them alive."""
    _idle.clear()
    for server in list(_running):
        server.let_go()
        server.process.poll()  # It finds no such child, and so will not warn of one left running.


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_to_parent)
