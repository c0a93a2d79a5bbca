"""Factoring a rational integer, within a time limit.

Past one machine word, FLINT's `factor` may run its quadratic sieve. That writes to /tmp whatever
TMPDIR says, aborts the process if it cannot, and leaves its file behind if it is killed. So longer
numbers go to FLINT's elliptic curves, and then to PARI, whose sieve works in memory.
"""

import subprocess
import sys
from functools import lru_cache
from math import gcd

from flint import fmpz

from certify.budget import Budget
from certify.errors import Undecided

_STAGE = "factoring the determinant"
_WORD_BITS = 64
# flint cannot be interrupted, so anything longer is factored in a process that can be killed.
_QUICK_BITS = 128
_LONGEST_WAIT = 2_000_000  # seconds, near the most that the system call takes
_FACTOR_PROGRAM = """
import signal, sys, flint
n = flint.fmpz(sys.stdin.read())

def begin():
    if hasattr(signal, "alarm"):  # End soon after the deadline, even if the parent has been killed.
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(int(sys.argv[1]))

begin()
parts, bits = [n], 32
while parts:
    m = parts.pop()
    if m.is_probable_prime():
        print(m)
        continue
    try:
        from cypari import pari
    except ImportError:  # Elliptic curves alone are slower, but they get there.
        parts += [p for p, _ in m.factor_smooth(min(bits, m.bit_length() // 2 + 2), 0)]
        bits += 4
        continue
    begin()
    pari.allocatemem(10**7, 10**9, silent=True)
    print(*pari(str(m)).factor()[0])
"""

# A form and its multiples ask for the same number. Each entry has cost a process, so they are few.
_factored: dict[int, list[int]] = {}


@lru_cache(maxsize=4096)
def _quick_divisors(n: int) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """The primes that are found at once, and the parts that are left."""
    if n.bit_length() <= _WORD_BITS:
        return tuple(int(p) for p, _ in fmpz(n).factor()), ()
    primes, rest = _split_off_small_primes(n)
    hard = [rest] if rest.bit_length() > _QUICK_BITS else []
    for part, _ in () if hard else fmpz(rest).factor_smooth(40):
        if part.bit_length() <= _WORD_BITS:
            primes += _quick_divisors(int(part))[0]
        else:
            (primes if part.is_probable_prime() else hard).append(int(part))
    return tuple(primes), tuple(hard)


def prime_divisors(n: int, budget: Budget) -> set[int]:
    primes, hard = _quick_divisors(n)
    for part in hard:
        if part not in _factored:
            _factored[part] = _in_a_process(part, budget)
    return {*primes, *(p for part in hard for p in _factored[part])}


def _in_a_process(n: int, budget: Budget) -> list[int]:
    seconds = budget.remaining()
    seconds = None if seconds is None or seconds > _LONGEST_WAIT else seconds
    alarm = 0 if seconds is None else int(seconds) + 5
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-c", _FACTOR_PROGRAM, str(alarm)],
            input=str(fmpz(n)),
            capture_output=True,
            text=True,
            timeout=seconds,
            check=True,
        )
    except subprocess.TimeoutExpired:
        raise Undecided(_STAGE) from None
    return [int(fmpz(word)) for word in done.stdout.split()]


def _split_off_small_primes(n: int) -> tuple[list[int], int]:
    common = gcd(n, int(fmpz.primorial_ui(fmpz(10_000))))
    small = [p for p in range(2, min(common + 1, 10_000)) if not common % p and fmpz(p).is_prime()]
    for p in small:
        while n % p == 0:
            n //= p
    return small, n
