"""The bound that makes each classification in rank 3 finite, and the labels that fit under it."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from certify.arithmetic.ring import Element

# The most coarea, in units of π, that a reflective lattice can have (docs/hereditary.md, Lemma 6).
AREA_BOUND = Fraction(64, 3)
Signs = tuple[tuple[Element, int], ...]


def weight(prime: Element, sign: int) -> Fraction:
    """The factor by which a signed prime of a label multiplies the coarea."""
    return Fraction(abs(prime.norm()) + sign, 2)


def signed_sets(primes: Sequence[Element], room: Fraction) -> Iterator[Signs]:
    """The signed sets of these primes whose weights have a product of at most `room`.

    The primes must be in order of their norms. Only those of norm 2 have a weight below 1, so
    once another prime does not fit, no later one does.
    """
    if room >= 1:
        yield ()
    for i, prime in enumerate(primes):
        if abs(prime.norm()) > 2 and weight(prime, -1) > room:
            break
        for sign in (-1, 1):
            for rest in signed_sets(primes[i + 1 :], room / weight(prime, sign)):
                yield (prime, sign), *rest
