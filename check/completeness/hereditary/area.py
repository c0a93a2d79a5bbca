"""The formula for the coarea, and the labels whose coarea is at most 64π/3.

Areas are in units of π.
"""

from collections.abc import Iterator
from itertools import takewhile
from math import prod

from flint import fmpq

from check.completeness.hereditary.label import Label
from check.completeness.hereditary.primes import Prime, primes_over
from check.completeness.hereditary.zeta import (
    PI_ABOVE,
    discriminant,
    squared_value,
    zeta_at_minus_one,
)
from check.kernel.primes import rational_primes
from check.kernel.ring import Ring
from check.kernel.rules import Meter

AREA_BOUND = fmpq(64, 3)


def may_have_label(d: int, D: int) -> bool:
    """False only if no field of degree d and discriminant D has a label within the bound.

    In Lemma 5, ζ_K(2) > 1. Only a prime of norm 2 has a factor below 1, so the product is ≥ 2⁻ᵈ.

    >>> may_have_label(2, 1033), may_have_label(2, 1034)
    (True, False)
    """
    return bool(fmpq(4, 4**d) ** 2 * squared_value(d, D, fmpq(1), PI_ABOVE) <= AREA_BOUND**2)


def labels_within_bound(ring: Ring, meter: Meter) -> dict[Label, fmpq]:
    """Each label that a lattice has and whose coarea is at most 64π/3, with that coarea.

    The ring must be all the integers of its field. A label occurs just if the product of its signs
    is (−1)ᵈ⁻¹ (Lemma 3). Its coarea is 2²⁻ᵈ·|ζ_K(−1)|·∏ (N(p) + sign)/2 (Lemma 5), and that of a
    reflective lattice is within the bound (Lemma 6).
    """
    d = ring.degree
    if not may_have_label(d, discriminant(ring)):
        return {}
    constant = fmpq(4, 2**d) * zeta_at_minus_one(ring, meter)
    # More primes can halve a coarea, but only once for each prime of norm 2.
    reach = AREA_BOUND * 2 ** sum(prime.norm == 2 for prime in primes_over(ring, 2))
    below = takewhile(lambda p: constant * (p - 1) / 2 <= reach, rational_primes())
    primes = sorted((each for p in below for each in primes_over(ring, p)), key=lambda p: p.norm)

    def extend(
        signs: list[tuple[Prime, int]], coarea: fmpq, start: int
    ) -> Iterator[tuple[Label, fmpq]]:
        meter.spend(30)
        if coarea <= AREA_BOUND and prod(sign for _, sign in signs) == (-1) ** (d - 1):
            yield Label(tuple(sorted(signs))), coarea
        for i, prime in enumerate(primes[start:], start):
            if coarea * (prime.norm - 1) / 2 > reach:
                return
            for sign in (1, -1):
                yield from extend([*signs, (prime, sign)], coarea * (prime.norm + sign) / 2, i + 1)

    return dict(extend([], constant, 0))
