"""The complete invariant of a hereditary lattice, and the labels within the area bound."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from math import prod

from certify.arithmetic.residues import has_root, prime_name, primes_up_to
from certify.arithmetic.ring import Element, Ring
from certify.arithmetic.zeta import zeta_size
from certify.classifying.area import AREA_BOUND, signed_sets, weight
from certify.lattice.even import EvenForm
from certify.lattice.form import Form


@dataclass(frozen=True)
class Hereditary:
    """Each prime of the half-determinant, with +1 if the form splits modulo it, and −1 if not.

    It prints as the norm of the half-determinant, `h` and the signed primes: `63.h.3+.7a-`.
    """

    ring: Ring
    signs: frozenset[tuple[Element, int]]

    @property
    def level(self) -> int:
        return prod(abs(prime.norm()) for prime, _ in self.signs)

    @property
    def algebra(self) -> str:
        """The primes where the quaternion algebra ramifies. It is the commensurability class."""
        names = sorted(prime_name(prime) for prime, sign in self.signs if sign < 0)
        return " ".join(f"{p}{letter}" for p, letter in names)

    @property
    def occurs(self) -> bool:
        """Whether a lattice has it: by reciprocity, the anisotropic places are even in number."""
        return (sum(sign < 0 for _, sign in self.signs) + self.ring.degree) % 2 == 1

    @property
    def coarea(self) -> Fraction:
        """The area of the plane modulo the automorphism group, in units of π."""
        return prod((weight(*each) for each in self.signs), start=_least_factor(self.ring))

    def sort_key(self) -> tuple[int, str]:
        return self.level, str(self)

    def __str__(self) -> str:
        primes = sorted((*prime_name(p), "+" if sign > 0 else "-") for p, sign in self.signs)
        return ".".join([str(self.level), "h", *(f"{p}{c}{sign}" for p, c, sign in primes)])


def _least_factor(ring: Ring) -> Fraction:
    return Fraction(4, 2**ring.degree) * zeta_size(ring)


def hereditary_label(form: Form) -> Hereditary | None:
    """The label, or None unless some multiple of the form is even with a squarefree det/2.

    It fixes the lattice up to scale, over a ring that `has_enough_units` (docs/hereditary.md,
    Lemmas 1 and 3).
    """
    even = EvenForm(form)
    if even.repeated_primes:
        return None
    return Hereditary(form.ring, frozenset((p, _sign_at(even, p)) for p, _ in even.primes))


def _sign_at(even: EvenForm, prime: Element) -> int:
    """Modulo the prime the form has rank 2, which it keeps on one of the coordinate planes."""
    gram = even.bilinear.gram
    planes = ((gram[i][j], gram[i][i] * gram[j][j] / 4) for i, j in combinations(range(3), 2))
    b, c = next((b, c) for b, c in planes if not prime.divides(b * b - c * 4))
    return 1 if has_root(b, c, prime) else -1


def labels_within_area_bound(ring: Ring) -> list[Hereditary]:
    """The labels that occur with a coarea of at most 64π/3, in order of level.

    Every reflective hereditary lattice has one of them (docs/hereditary.md, Lemmas 5 and 6).

    >>> from certify.arithmetic.quadratic import ring_of
    >>> first = labels_within_area_bound(ring_of(2))[0]
    >>> str(first), first.coarea
    ('2.h.2-', Fraction(1, 24))
    """
    room = AREA_BOUND / _least_factor(ring)
    # The primes of norm 2 come first, and are the only ones that can make more room.
    primes = primes_up_to(ring, int(2 * room * 2 ** len(primes_up_to(ring, 2))) + 1)
    labels = (Hereditary(ring, frozenset(signs)) for signs in signed_sets(primes, room))
    return sorted((label for label in labels if label.occurs), key=Hereditary.sort_key)
