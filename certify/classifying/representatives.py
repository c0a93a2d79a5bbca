"""A lattice for each label over Z[√2]. It depends on the label alone."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import count, product
from math import prod

from certify.arithmetic.boxes import integers_in_box
from certify.arithmetic.field import Ratio
from certify.arithmetic.ideals import nearest, residues
from certify.arithmetic.primes import divisors, residue_symbol
from certify.arithmetic.quadratic import ring_of
from certify.arithmetic.ring import Element
from certify.arithmetic.units import canonical, height
from certify.lattice.form import Form
from certify.lattice.label import DYADIC_FACTOR, Label, type_of

_RING = ring_of(2)


def lattice_with(label: Label) -> Form:
    """The first [[a, b, 0], [b, c, u], [0, u, e]] that has the label, with a small definite corner.

    The corner's determinant m fixes the signs, and det = m·e − a·u² is a congruence on u. By
    reciprocity, no lattice has a label outside `DYADIC_FACTOR` (docs/completeness.md, Lemma 8).
    """
    if label.dyadic_case not in DYADIC_FACTOR:
        raise ValueError(f"no lattice has the label {label}")
    zero, root = _RING.zero, _RING.omega
    ideal = prod((prime for prime, _ in label.signs), start=root if label.even else _RING.one)
    det = canonical(ideal) * (1 - root)
    forms = (
        Form(((a, b, zero), (b, c, u), (zero, u, (det + a * u * u) / m)))
        for size in count(1)
        for m in _of_norm(size)
        if all(residue_symbol(-m, prime) == sign for prime, sign in label.signs)
        for a, u in _solutions(m).get(_modulo(-det * m.conjugate(), m.norm()), [])
        for b, c in _corners(m)[a]
    )
    return next(form for form in forms if type_of(form) == label.type)


def _modulo(z: Element, n: int) -> tuple[int, int]:
    return z.a % n, z.b % n


def _least_residue(z: Element, m: Element) -> Element:
    return z - m * nearest(Ratio(z, m))


def _smallest_first(real: tuple[int, int], conjugate: tuple[int, int]) -> Iterator[Element]:
    return iter(sorted(integers_in_box(_RING, real, conjugate), key=lambda z: (height(z), -z.b)))


@cache
def _of_norm(size: int) -> list[Element]:
    found = (m for m in divisors(_RING(size)) if m.norm() == size)
    return sorted(found, key=lambda z: (height(z), -z.b))


@cache
def _corners(m: Element) -> dict[Element, list[tuple[Element, Element]]]:
    """For each small a, the small b and the c with ac − b² = m."""
    offsets = [b for b in _smallest_first((-1, 3), (-3, 3)) if b >= 0]
    corners = defaultdict(list)
    for a, b in product((a for size in range(1, 8) for a in _of_norm(size)), offsets):
        if c := (m + b * b).quotient(a):
            corners[a].append((b, c))
    return corners


@cache
def _solutions(m: Element) -> dict[tuple[int, int], list[tuple[Element, Element]]]:
    """The small (a, u), by the residue of a·u² modulo m."""
    table, norm = defaultdict(list), m.norm()
    scaled = [(a, a * m.conjugate()) for a in _corners(m)]
    for u in sorted((_least_residue(u, m) for u in residues(m)), key=height):
        square = u * u
        for a, factor in scaled:
            table[_modulo(factor * square, norm)].append((a, u))
    return table
