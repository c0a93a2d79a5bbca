"""The labels over Z[√2] whose coarea is small enough for a group of genus 0."""

from collections.abc import Iterator
from math import prod

from certify.arithmetic.quadratic import ring_of
from certify.arithmetic.residues import primes_up_to
from certify.classifying.area import AREA_BOUND, signed_sets
from certify.lattice.label import DYADIC_FACTOR, Label


def labels_within_area_bound() -> Iterator[Label]:
    """Each label with a coarea of at most 64π/3, as that of a reflective lattice must be.

    See docs/completeness.md, "The route by area", for the formula and the bound.
    """
    room = AREA_BOUND / min(DYADIC_FACTOR.values())
    _, *odd_primes = primes_up_to(ring_of(2), int(2 * room) + 1)
    for signs in signed_sets(odd_primes, room):
        product = prod(sign for _, sign in signs)
        for even, type_, required in DYADIC_FACTOR:
            label = Label(even, type_, frozenset(signs))
            if product == required and label.coarea <= AREA_BOUND:
                yield label
