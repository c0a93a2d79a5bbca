"""The labels over Z[√2] whose coarea is small enough for a group of genus 0."""

from collections.abc import Iterator
from math import prod

from flint import fmpz

from certify.arithmetic.primes import primes_over
from certify.arithmetic.quadratic import ring_of
from certify.arithmetic.ring import Element
from certify.classifying.area import AREA_BOUND
from certify.lattice.label import DYADIC_FACTOR, Label

Signs = tuple[tuple[Element, int], ...]


def labels_within_area_bound() -> Iterator[Label]:
    room = int(AREA_BOUND / min(DYADIC_FACTOR.values()))
    rational = (p for p in range(3, 2 * room + 2) if fmpz(p).is_prime())
    primes = sorted((q for p in rational for q in primes_over(ring_of(2), p)), key=Element.norm)
    for signs in _signed_sets(primes, room):
        product = prod(sign for _, sign in signs)
        for even, type_, required in DYADIC_FACTOR:
            label = Label(even, type_, frozenset(signs))
            if product == required and label.coarea <= AREA_BOUND:
                yield label


def _signed_sets(primes: list[Element], room: int) -> Iterator[Signs]:
    """The signed sets of primes for which the product of (N(p) + sign)/2 is at most `room`."""
    yield ()
    for i, prime in enumerate(primes):
        for sign in (-1, 1):
            weight = (prime.norm() + sign) // 2
            if weight <= room:
                for rest in _signed_sets(primes[i + 1 :], room // weight):
                    yield (prime, sign), *rest
