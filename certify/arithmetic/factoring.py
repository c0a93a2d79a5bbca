"""Factoring a rational integer, within a time limit.

Past one machine word, FLINT's `factor` may run its quadratic sieve. That writes to /tmp whatever
TMPDIR says, aborts the process if it cannot, and leaves its file behind if it is killed. So longer
numbers go to FLINT's elliptic curves, and then to PARI, whose sieve works in memory.
"""

from functools import lru_cache
from math import gcd

from flint import fmpz

from certify.budget import Budget
from certify.errors import Undecided

_STAGE = "factoring the determinant"
_WORD_BITS = 64
# flint cannot be interrupted, so anything longer is factored in a process that can be killed.
_QUICK_BITS = 128

# A form and its multiples ask for the same number. Each entry has been hard, so they are few.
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
    """The primes that divide n > 0. It raises `Undecided` if the budget runs out first.

    Those above a machine word are only probable primes here: the checker proves them.

    >>> sorted(prime_divisors(360, Budget()))
    [2, 3, 5]
    """
    primes, hard = _quick_divisors(n)
    for part in hard:
        if part not in _factored:
            _factored[part] = _in_a_process(part, budget)
    return {*primes, *(p for part in hard for p in _factored[part])}


def _in_a_process(n: int, budget: Budget) -> list[int]:
    from certify.arithmetic.pari_process import ask

    try:
        return [int(fmpz(p)) for p in ask("primes", str(fmpz(n)), seconds=budget.remaining())]
    except TimeoutError:
        raise Undecided(_STAGE) from None


def _split_off_small_primes(n: int) -> tuple[list[int], int]:
    common = gcd(n, int(fmpz.primorial_ui(fmpz(10_000))))
    small = [p for p in range(2, min(common + 1, 10_000)) if not common % p and fmpz(p).is_prime()]
    for p in small:
        while n % p == 0:
            n //= p
    return small, n
