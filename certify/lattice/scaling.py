"""Rescaling a form so that it keeps signature (2,1) and a positive definite conjugate."""

from functools import cache

from certify.arithmetic.ideals import canonical, height
from certify.arithmetic.ring import Element, Ring, continued_fraction


@cache
def conjugate_sign_changer(ring: Ring) -> Element:
    """A positive element with a negative conjugate, of small norm: a unit if there is one.

    >>> from certify.arithmetic.ring import ring_of
    >>> conjugate_sign_changer(ring_of(2)), conjugate_sign_changer(ring_of(3))
    (1+w, 1+w)
    """
    if ring.unit.norm() < 0:
        return ring.unit
    found = []
    for z, _ in continued_fraction(ring.one, ring.omega):
        if z.is_unit() and z != 1:
            break
        found += [canonical(z)] if z.norm() < 0 else []
    return min(found, key=lambda z: (-z.norm(), height(z)))
