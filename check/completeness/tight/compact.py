"""From the theorems for a few fields to the one for compact polytopes over all fields."""

from collections.abc import Iterator
from itertools import count
from math import comb, factorial, isqrt, prod

from flint import fmpq, fmpz

from check.completeness.evidence import Evidence, Statement, Theorem
from check.completeness.hereditary.quadratic import fundamental_discriminants
from check.completeness.hereditary.theorem import proven_ring
from check.completeness.hereditary.zeta import discriminant
from check.completeness.statements import listing
from check.completeness.tight.assumptions import ASSUMPTIONS, OF_EVERY_FIELD
from check.completeness.tight.density import half_sphere, real_factor, root_above
from check.completeness.tight.ranks import account_for_ranks, summed
from check.files.decoding import decode_ring
from check.kernel.rules import require

TEXT = "the compact arithmetic reflection groups of this rank and above lie in these classes"
LEAST_DISCRIMINANTS = {2: 5, 3: 49, 4: 725, 5: 14_641, 6: 300_125}
ZETA_4, ZETA_5 = fmpq(10824, 10000), fmpq(10370, 10000)  # Both are rounded up.


def minkowski(degree: int) -> fmpq:
    """The least that the discriminant of a totally real field can be. Its bound is √(D/this)."""
    return fmpq(degree**degree, factorial(degree)) ** 2


def ideals_up_to(norm: int, degree: int) -> int:
    """At most so many have a norm up to this: that of norm m give ways to write m as d factors."""
    powers = (fmpz(m).factor() for m in range(1, norm + 1))
    return sum(prod(comb(k + degree - 1, k) for _, k in each) for each in powers)


def most_density(rank: int, degree: int, D: int | fmpq, class_number: int | fmpq) -> fmpq:
    """At least R, for any tight lattice of rank 10 or more over such a field (Lemma 8)."""
    return real_factor(rank, degree, D) * class_number * (2 * ZETA_5) ** degree / 2


def _crude(rank: int, degree: int, D: int | fmpq) -> fmpq:
    """With M⁴·ζ(4)ᵈ for the class number, where M is Minkowski's bound. It falls as D grows."""
    return most_density(rank, degree, D, (D / minkowski(degree)) ** 2 * ZETA_4**degree)


def fields_left(rank: int) -> Iterator[tuple[int, int]]:
    """Each degree from 2 to 6 and discriminant for which R < 1 is not proven in this rank.

    >>> list(fields_left(10))
    [(2, 5), (2, 8), (3, 49)]
    """
    for degree, least in LEAST_DISCRIMINANTS.items():
        for D in count(least):
            if _crude(rank, degree, D) < 1:
                break
            classes = ideals_up_to(isqrt(int((D / minkowski(degree)).floor())), degree)
            is_field = degree > 2 or D in fundamental_discriminants(D)
            if is_field and most_density(rank, degree, D, classes) >= 1:
                yield degree, D


def dismisses_higher_degrees(rank: int) -> bool:
    """Whether `_crude` is below 1 in degree 7 at Minkowski's discriminant, and falls from there.

    From degree d to d + 1 it is multiplied by 2·B·ζ(4)·ζ(5)/(1 + 1/d)^(dn), which falls with d.
    """
    d, B = max(LEAST_DISCRIMINANTS) + 1, half_sphere(rank) * root_above(fmpq(2**rank))
    step = 2 * B * ZETA_4 * ZETA_5 / fmpq(d + 1, d) ** (d * (rank - 1))
    return bool(_crude(rank, d, minkowski(d)) < 1 and step < 1)


def prove(statement: Statement, evidence: Evidence) -> Theorem:
    """The bounds fall as the rank grows (Lemma 7), so those of the first rank serve for all."""
    rank, rings = statement["first"], list(map(decode_ring, statement["rings"]))
    proven = [proven_ring(given, evidence.meter).ring for given in rings]
    fields, left = [(ring.degree, discriminant(ring)) for ring in proven], list(fields_left(rank))
    shown = listing(f"{D} in degree {degree}" for degree, D in left) or "none"
    is_complete = fields == left and dismisses_higher_degrees(rank)
    require(is_complete, "field-listed", f"rings must have the discriminants {shown}, in order")
    parts = [part for given in rings for part in account_for_ranks(given, rank, None, evidence)]
    total, candidates, words = summed(statement, parts)
    checked = [
        f"over all fields but Q, the discriminants that leave room for dense mirrors are: {shown}",
        "each of those fields has narrow class number 1, and a statement for each rank with room",
        words,
    ]
    conclusion = (
        f"a compact arithmetic Coxeter polytope has dimension at most {rank - 2}, over any field."
        if not total
        else f"over all fields, each compact arithmetic Coxeter polytope of dimension {rank - 1} "
        f"or more is tiled by the chamber of one of {total} tight lattices."
    )
    assumes = (*ASSUMPTIONS, *OF_EVERY_FIELD)
    return Theorem(statement, total, candidates, checked, assumes, conclusion, parts)
