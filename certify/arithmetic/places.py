"""The real places of a field, up to its automorphisms."""

from itertools import permutations

from certify.arithmetic.linear import solve_nearly
from certify.arithmetic.polynomials import scaled_roots
from certify.arithmetic.ring import Ring, ring_at

_BITS = 512


def inequivalent_places(ring: Ring) -> list[Ring]:
    """The ring at one place, the largest root, of each orbit of the field's automorphisms.

    Two places differ by an automorphism if and only if they embed the field onto the same reals.
    The automorphism then carries the lattices at one place to those at the other.
    """
    if ring.degree <= 2:
        return [ring]
    places, found = list(range(ring.degree)), []
    while places:
        found.append(ring_at(ring.order, places[-1], ring.variable, ring.stretch))
        places = [place for place in places if not _holds_root(found[-1], place)]
    return found


def _holds_root(ring: Ring, place: int) -> bool:
    """Whether the polynomial's root of this number lies in the ring at its own place."""
    polynomial = ring.order.polynomial
    roots = scaled_roots(polynomial, _BITS)
    for others in permutations(roots[:place] + roots[place + 1 :]):
        z = ring(*solve_nearly(ring.values(_BITS), [roots[place], *others]))
        is_root = not sum((z**k * c for k, c in enumerate(polynomial)), ring.zero)
        if is_root and abs(z.floor(_BITS) - roots[place]) < 4:
            return True
    return False
