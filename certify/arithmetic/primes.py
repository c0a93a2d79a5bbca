"""Primes and factorisation in the rings of class number 1."""

import subprocess
import sys
from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache
from math import gcd, isqrt

from flint import fmpz

from certify.arithmetic.ideals import canonical, generator
from certify.arithmetic.ring import Element, Ring, ring_of
from certify.budget import UNLIMITED, Budget
from certify.errors import InputError, Undecided

Factorisation = list[tuple[Element, int]]

FIELD_LIMIT = 100
_STAGE = "factoring the determinant"
# flint cannot be interrupted, so anything longer is factored in a process that can be killed.
_QUICK_BITS = 128
_LONGEST_WAIT = 2_000_000  # seconds, near the most that the system call takes
_FACTOR_PROGRAM = """
import signal, sys, flint
if hasattr(signal, "alarm"):  # End soon after the deadline, even if the parent has been killed.
    signal.alarm(int(sys.argv[1]))
for prime, _ in flint.fmpz(sys.stdin.read()).factor():
    print(prime)
"""


def omega_roots(ring: Ring, p: int) -> list[int]:
    """The values that ω can take modulo a rational prime, in order: none if p is inert."""
    if p == 2:
        return [r for r in (0, 1) if (r * r - ring.trace * r - ring.offset) % 2 == 0]
    if fmpz(ring.discriminant).jacobi(p) < 0:
        return []
    surd = int(fmpz(ring.discriminant % p).sqrtmod(p))
    return sorted({(ring.trace + s) * (p + 1) // 2 % p for s in (surd, -surd)})


@cache
def principal_ring(d: int) -> Ring:
    """The integers of Q(√d), or an `InputError` if they are out of scope."""
    if d < 2 or isqrt(d) ** 2 == d:
        raise InputError(f"Q(√{d}) is not a real quadratic field: give a squarefree d above 1")
    if d >= FIELD_LIMIT:
        raise InputError(f"Q(√{d}) is out of scope: d must be squarefree and below {FIELD_LIMIT}")
    square = max(k * k for k in range(1, isqrt(d) + 1) if d % (k * k) == 0)
    if square > 1:
        raise InputError(f"{d} is not squarefree: the same field is Q(√{d // square})")
    ring = ring_of(d)
    for p in range(2, isqrt(ring.discriminant) // 2 + 1):  # Minkowski's bound
        roots = omega_roots(ring, p) if fmpz(p).is_prime() else []
        if any(generator([ring(p), ring(-r, 1)]) is None for r in roots):
            raise InputError(
                f"Q(√{d}) has class number above 1 (a prime over {p} is not principal), "
                "and only fields of class number 1 are in scope"
            )
    return ring


@lru_cache(maxsize=4096)
def primes_over(ring: Ring, p: int) -> tuple[Element, ...]:
    """The canonical primes that divide a rational prime, in the order of `omega_roots`."""
    found = (generator([ring(p), ring(-r, 1)]) for r in omega_roots(ring, p))
    return tuple(prime for prime in found if prime is not None) or (ring(p),)


@lru_cache(maxsize=4096)
def _quick_prime_divisors(n: int) -> tuple[int, ...]:
    return tuple(int(p) for p, _ in fmpz(n).factor())


def _prime_divisors(n: int, budget: Budget) -> set[int]:
    if n.bit_length() <= _QUICK_BITS:
        return set(_quick_prime_divisors(n))
    found: set[int] = set()
    for part in _split_off_small_primes(n):
        if part.bit_length() <= _QUICK_BITS:
            found.update(_quick_prime_divisors(part))
            continue
        seconds = budget.remaining()
        seconds = None if seconds is None or seconds > _LONGEST_WAIT else seconds
        alarm = 0 if seconds is None else int(seconds) + 5
        try:
            done = subprocess.run(
                [sys.executable, "-P", "-c", _FACTOR_PROGRAM, str(alarm)],
                input=str(fmpz(part)),
                capture_output=True,
                text=True,
                timeout=seconds,
                check=True,
            )
        except subprocess.TimeoutExpired:
            raise Undecided(_STAGE) from None
        found.update(int(fmpz(line)) for line in done.stdout.split())
    return found


def _split_off_small_primes(n: int) -> list[int]:
    small = [int(p) for p, _ in fmpz(gcd(n, int(fmpz.primorial_ui(fmpz(10_000))))).factor()]
    for p in small:
        while n % p == 0:
            n //= p
    return [*small, n]


def valuation(z: Element, prime: Element) -> int:
    """How often a prime divides a nonzero element."""
    count, rest = 0, z.quotient(prime)
    while rest is not None:
        count, rest = count + 1, rest.quotient(prime)
    return count


def factor(z: Element, budget: Budget = UNLIMITED) -> Factorisation:
    """The canonical primes of a nonzero element, in a fixed order, with their exponents.

    >>> factor(ring_of(2)(20, -15))
    [(2+w, 1), (5, 1)]
    """
    content = gcd(z.a, z.b)
    rational = _prime_divisors(content, budget)
    rational |= _prime_divisors(abs(z.norm()) // content**2, budget)
    primes = (prime for p in sorted(rational) for prime in primes_over(z.ring, p))
    return [(prime, exponent) for prime in primes if (exponent := valuation(z, prime))]


def multiply(factorisations: Iterable[Factorisation]) -> Factorisation:
    """The factorisation of a product, sorted by norm."""
    total: Counter[Element] = Counter()
    for factorisation in factorisations:
        total.update(dict(factorisation))
    return sorted(total.items(), key=lambda item: (abs(item[0].norm()), item[0].a, item[0].b))


@lru_cache(maxsize=4096)
def divisors(z: Element) -> tuple[Element, ...]:
    """The canonical generator of each ideal that divides a small nonzero element."""
    found = [z.ring.one]
    for prime, exponent in factor(z):
        found = [m * prime**k for m in found for k in range(exponent + 1)]
    return tuple(map(canonical, found))


def residue_symbol(z: Element, prime: Element) -> int:
    """+1 if z is a nonzero square modulo an odd prime, −1 if it is no square, 0 if it is 0."""
    if not prime.b:  # inert: the norm map to the prime field keeps squares and non-squares apart
        return int(fmpz(z.norm()).jacobi(abs(prime.a)))
    p = abs(prime.norm())
    return int(fmpz(z.a - z.b * prime.a * pow(prime.b, -1, p)).jacobi(p))
