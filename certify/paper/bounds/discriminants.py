"""How large d can be while a box still holds an irrational integer of Q(√d)."""

from dataclasses import dataclass

from flint import fmpz

from certify.arithmetic.quadratic import ring_of
from certify.arithmetic.ring import Element
from certify.paper.bounds.boxes import CONJUGATE_RANGE, Box


@dataclass(frozen=True)
class Bound:
    """For d ≡ 1 mod 4, or else for d ≡ 2, 3: no irrational integer is in the box past `by_width`.

    The last squarefree d with one is `last`, and `witness` is one such integer.
    """

    by_width: int
    last: int
    witness: Element


def is_squarefree(d: int) -> bool:
    return fmpz(d).moebius_mu() != 0


def bound_for(box: Box, *, one_mod_four: bool) -> Bound:
    """An irrational z has |z − z′| ≥ √D, for the discriminant D = d or 4d. So D < high²."""
    assert box.high >= CONJUGATE_RANGE[1], "z′ − z must not be the larger difference"
    by_width = (box.high**2).floor() // (1 if one_mod_four else 4)
    return next(
        Bound(by_width, d, z)
        for d in range(by_width, 1, -1)
        if (d % 4 == 1) == one_mod_four and is_squarefree(d)
        for z in box.integers(ring_of(d))
        if z.b
    )
