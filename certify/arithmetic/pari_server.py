"""The program that PARI's process runs: a line of JSON in, a line out, until its input ends.

It imports nothing of `certify`, so that it starts quickly. `pari_process` is the other side.
"""

import json
import os
import signal
import sys
from functools import cache
from importlib import import_module
from select import select
from typing import Any


@cache
def _pari() -> tuple[Any, Any]:
    """PARI, and the state in which its random numbers start."""
    alarm = getattr(signal, "SIGALRM", None)
    try:
        pari = import_module("cypari").pari
    except ImportError:
        pari = import_module("cypari2").Pari()
    if alarm:  # PARI has taken this signal over.
        signal.signal(alarm, signal.SIG_DFL)
    return pari, pari.getrand()


def _fresh_pari() -> Any:
    """PARI as it starts. Units and generators depend on its random numbers, and are certified."""
    pari, seed = _pari()
    pari.allocatemem(10**7, 10**9, silent=True)
    pari.setrand(seed)
    return pari


def gp(function: str, *arguments: object) -> str:
    """The value of a function written in GP, as PARI prints it."""
    return str(_fresh_pari()(function)(*arguments))


def primes(digits: str) -> list[str]:
    """The primes that divide a number above 1."""
    parts, bits, found = [import_module("flint").fmpz(digits)], 32, []
    while parts:
        n = parts.pop()
        try:
            found += [n] if n.is_probable_prime() else list(_fresh_pari()(str(n)).factor()[0])
        except ImportError:  # Elliptic curves alone are slower, but they get there.
            parts += [p for p, _ in n.factor_smooth(min(bits, n.bit_length() // 2 + 2), 0)]
            bits += 4
    return list(map(str, found))


def _end_with_parent(lifeline: int) -> None:
    """Have Linux end this process when the parent's end of an unused pipe closes.

    A thread could not watch for that, since none runs while PARI computes.
    """
    fcntl = import_module("fcntl")
    signal.signal(signal.SIGIO, signal.SIG_DFL)
    fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)
    if select([lifeline], [], [], 0)[0]:
        sys.exit()


def _serve() -> None:
    # Where there is no lifeline, an alarm ends an orphan soon after its deadline.
    alarm = getattr(signal, "alarm", int)
    for line in sys.stdin:
        seconds, task, *arguments = json.loads(line)
        alarm(0 if seconds is None else int(seconds) + 5)
        try:
            answer = ["done", globals()[task](*arguments)]
        except Exception as error:
            answer = ["missing" if isinstance(error, ImportError) else "failed", str(error)]
        alarm(0)
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    if sys.argv[1:]:
        _end_with_parent(int(sys.argv[1]))
    _serve()
