"""The second route: the area formula, and the labels whose coarea is at most 64π/3.

Areas are in units of π.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product
from math import prod

from flint import fmpz

from check.completeness.squarefree.integers import FOUR, exact_quotient
from check.completeness.squarefree.label import Label, Prime, odd_primes_over
from check.completeness.squarefree.vectors import Matrix, Vector, balanced, determinant, dot, inner
from check.kernel.plane.chain import cross

AREA_BOUND = Fraction(64, 3)

# A case is (√2 divides the determinant, type, product of the signs). No lattice has (False, 1, 1).
Case = tuple[bool, int, int]
CONSTANTS: dict[Case, Fraction] = {
    (False, 1, -1): Fraction(1, 12),
    (False, 2, 1): Fraction(1, 8),
    (False, 2, -1): Fraction(1, 8),
    (True, 1, 1): Fraction(1, 24),
    (True, 1, -1): Fraction(1, 8),
    (True, 2, 1): Fraction(1, 4),
    (True, 2, -1): Fraction(1, 4),
}

# 4cos²(π/m) as (a, b), for each m that puts it in Z[√2].
_ANGLES = {(0, 0): 2, (1, 0): 3, (2, 0): 4, (3, 0): 6, (2, 1): 8}


def case_of(label: Label) -> Case:
    return label.even, label.type, prod(sign for _, sign in label.signs)


def odd_factor(signs: Sequence[tuple[Prime, int]]) -> int:
    return prod((prime.norm + sign) // 2 for prime, sign in signs)


def labels_within_bound() -> Iterator[Label]:
    """Each label whose coarea is within the bound, as a reflective one's is ("The route by area").

    Every prime multiplies the odd factor by at least 3, so a set too large stays too large.
    """
    largest = AREA_BOUND // min(CONSTANTS.values())
    odd = (p for p in range(3, 2 * largest + 2) if fmpz(p).is_prime())
    sets: dict[tuple[tuple[Prime, int], ...], int] = {(): 1}  # each with its odd factor
    for prime in (prime for p in odd for prime in odd_primes_over(p)):
        factors = {(prime, sign): odd_factor([(prime, sign)]) for sign in (1, -1)}
        longer = product(sets.items(), factors.items())
        sets |= {(*signs, new): m * k for (signs, m), (new, k) in longer if m * k <= largest}
    for signs, even, type_ in product(sets, (False, True), (1, 2)):
        label = Label(even, type_, signs)
        constant = CONSTANTS.get(case_of(label))
        if constant is not None and constant * sets[signs] <= AREA_BOUND:
            yield label


def measured_coarea(gram: Matrix, roots: Sequence[Vector]) -> Fraction:
    """The area of a proven chamber, by Gauss–Bonnet, over the order of its symmetry group."""
    area = Fraction(len(roots) - 2)
    for r, s in zip(roots, [*roots[1:], roots[0]], strict=True):
        rs = dot(gram, r, s)
        z = exact_quotient(FOUR * rs * rs, dot(gram, r, r) * dot(gram, s, s))
        area -= Fraction(1, _ANGLES[z.a, z.b])
    return area / symmetry_order(gram, roots)


def symmetry_order(gram: Matrix, roots: Sequence[Vector]) -> int:
    """The number of automorphisms that keep a proven chamber, whose roots are in cyclic order.

    Each takes the first three walls to three consecutive ones, which fixes it. Conversely, an
    integral isometry that does so keeps the chamber.
    """
    roots = [balanced(gram, r) for r in roots]
    m, first = len(roots), roots[:3]
    det = determinant(first)
    dual = [cross(first[1], first[2]), cross(first[2], first[0]), cross(first[0], first[1])]
    order = 0
    for start, step in product(range(m), (1, -1)):
        images = [roots[(start + step * k) % m] for k in range(3)]
        pairs = product(range(3), repeat=2)
        if all(dot(gram, images[i], images[j]) == dot(gram, first[i], first[j]) for i, j in pairs):
            entries = product(zip(*images, strict=True), zip(*dual, strict=True))
            order += all(det.divides(inner(row, column)) for row, column in entries)
    return order
