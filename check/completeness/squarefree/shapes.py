"""The first route, part one: how the mirrors of r, t, r′ can lie in a thin part."""

from collections import defaultdict
from collections.abc import Iterator
from math import isqrt
from typing import NamedTuple

from check.completeness.squarefree.integers import FOUR, ZERO, Surd, factorise, less, square_root

_ONE = 1 << 24  # Bounds are whole multiples of 1/_ONE.


class Shape(NamedTuple):
    """z₁ = 4μ², z₂ = 4μ′², z₃ = 4λ² and y = 8μμ′λ."""

    z1: Surd
    z2: Surd
    z3: Surd
    y: Surd


def box(low: int, high: int) -> list[Surd]:
    """All z with low < z < high and 0 < z′ < 4, for low ≥ 0.

    Then −4 < z − z′ = 2b√2 < high, and a = z′ + b√2 is within 5 of ⌊b√2⌋.
    """
    near = (
        Surd(isqrt(2 * b * b) * (1 if b >= 0 else -1) + k, b)
        for b in range(-2, high // 2 + 1)
        for k in range(-1, 6)
    )
    return [
        z
        for z in near
        if less(Surd(low, 0), z)
        and less(z, Surd(high, 0))
        and less(ZERO, z.conjugate())
        and less(z.conjugate(), FOUR)
    ]


def z3_bound(z1: Surd, z2: Surd) -> Surd:
    """_ONE² times an upper bound for 4K², with K = 1 + μ + μ′ + 2√((1 + μ)(1 + μ′))."""

    def above_mu(z: Surd) -> int:
        surd = isqrt(2 * (z.b * _ONE**2) ** 2)
        return isqrt(z.a * _ONE**2 + (surd + 1 if z.b >= 0 else -surd)) // 2 + 1

    mu, mu_prime = above_mu(z1), above_mu(z2)
    k = _ONE + mu + mu_prime + 2 * (isqrt((_ONE + mu) * (_ONE + mu_prime)) + 1)
    return Surd(4 * k * k, 0)


def _odd_part(z: Surd) -> frozenset[Surd]:
    """The primes that divide z to an odd power."""
    return frozenset(prime for prime, exponent in factorise(z).items() if exponent % 2)


def shapes() -> Iterator[Shape]:
    """Every shape that a thin part of a chamber can have, and perhaps others.

    Allcock's theorem bounds each zᵢ, and Lemma 4 its conjugate. A shape is kept if z₁z₂z₃ = y², D <
    0 < D′ for D = 4 − z₁ − z₂ − z₃ − y, and Lemma 5 holds ("1. The shape").
    """
    meeting, apart = box(0, 4), box(4, 36)
    thirds = box(0, 901)  # K < 15, as μ and μ′ are below 3.
    by_odd_part = defaultdict(list)
    for z3 in thirds:
        by_odd_part[_odd_part(z3)].append(z3)
    edges = [(z1, z2) for z1 in meeting for z2 in [ZERO, *meeting]]
    pairs = [(z1, z2) for z1 in apart for z2 in [ZERO, *meeting, *apart]]
    for z1, z2 in edges + pairs:
        bound = z3_bound(z1, z2)
        gaps = [FOUR - z for z in (z1, z2) if less(FOUR, z)]
        for z3 in thirds if z2 == ZERO else by_odd_part[_odd_part(z1) ^ _odd_part(z2)]:
            if less(bound, _ONE**2 * z3) or (gaps and not less(FOUR, z3)):
                continue
            y = square_root(z1 * z2 * z3)
            if y is None:
                continue
            d = FOUR - z1 - z2 - z3 - y
            if d.sign() < 0 < d.conjugate().sign() and all(gap.divides(4 * d) for gap in gaps):
                yield Shape(z1, z2, z3, y)
