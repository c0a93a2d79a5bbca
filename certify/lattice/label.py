"""The complete invariant of a lattice over Z[√2] with squarefree determinant."""

from dataclasses import dataclass
from fractions import Fraction
from math import prod

from certify.arithmetic.primes import primes_over, residue_symbol
from certify.arithmetic.quadratic import ring_of
from certify.arithmetic.ring import Element
from certify.lattice.form import Form

# The factor of the coarea that √2 gives, by (√2 divides det, type, product of the signs).
DYADIC_FACTOR = {
    (False, 1, -1): Fraction(1, 12),
    (False, 2, 1): Fraction(1, 8),
    (False, 2, -1): Fraction(1, 8),
    (True, 1, 1): Fraction(1, 24),
    (True, 1, -1): Fraction(1, 8),
    (True, 2, 1): Fraction(1, 4),
    (True, 2, -1): Fraction(1, 4),
}


@dataclass(frozen=True)
class Label:
    """Whether √2 divides the determinant, the type, and each odd prime with its sign.

    It prints as the norm of the determinant, the type and the signed primes: `50.t1.5+`.
    """

    even: bool
    type: int
    signs: frozenset[tuple[Element, int]]

    @property
    def determinant_norm(self) -> int:
        return (2 if self.even else 1) * prod(prime.norm() for prime, _ in self.signs)

    @property
    def dyadic_case(self) -> tuple[bool, int, int]:
        return self.even, self.type, prod(sign for _, sign in self.signs)

    @property
    def coarea(self) -> Fraction:
        """The area of the plane modulo the automorphism group, in units of π."""
        odd = prod((prime.norm() + sign) // 2 for prime, sign in self.signs)
        return DYADIC_FACTOR[self.dyadic_case] * odd

    def sort_key(self) -> tuple[int, str]:
        return self.determinant_norm, str(self)

    def __str__(self) -> str:
        primes = sorted((*_name(prime), "+" if sign > 0 else "-") for prime, sign in self.signs)
        parts = (f"{p}{letter}{sign}" for p, letter, sign in primes)
        return ".".join([str(self.determinant_norm), f"t{self.type}", *parts])


def _name(prime: Element) -> tuple[int, str]:
    """The rational prime below; if it splits, `a` marks the prime where √2 is less than p/2."""
    if not prime.b:
        return prime.a, ""
    p = prime.norm()
    return p, "ab"[primes_over(prime.ring, p).index(prime)]


def type_of(form: Form) -> int:
    """The dimension over F₂ of the span of the diagonal modulo 2."""
    diagonal = {(form.gram[i][i].a % 2, form.gram[i][i].b % 2) for i in range(3)}
    return min(len(diagonal - {(0, 0)}), 2)


def label_of(form: Form) -> Label | None:
    """The label, or None for another ring or rank, or a determinant that is not squarefree.

    Two lattices with a label are isometric just if their labels are equal (docs/completeness.md,
    "The label" and "The label is complete").
    """
    if form.ring is not ring_of(2) or form.rank != 3 or not form.is_squarefree():
        return None
    minors = form.principal_minors
    signs = frozenset(
        (prime, next(sign for m in minors if (sign := residue_symbol(-m, prime))))
        for prime, _ in form.factorisation()
        if prime.norm() != 2
    )
    return Label(form.determinant.norm() % 2 == 0, type_of(form), signs)
