"""The sublattices whose parent is a given lattice, as points of a finite projective plane.

The parent of a lattice is Watson's sublattice at the first prime whose square divides the
half-determinant. So a lattice has one parent, which all its automorphisms keep.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain, product
from math import isqrt

from certify.arithmetic.matrices import Matrix, Vector, adjugate, combine, scale
from certify.arithmetic.primes import factor
from certify.arithmetic.residues import prime_order, primes_up_to, residue_field
from certify.arithmetic.ring import Element
from certify.classifying.area import AREA_BOUND
from certify.lattice.even import EvenForm

Point = tuple[int, int, int]


def step_primes(even: EvenForm, coarea: Fraction) -> list[Element]:
    """The primes at which a lattice of this coarea, in units of π, can have a reflective child.

    Beyond the primes of 2t, a step at a prime of norm q multiplies the coarea by q(q − 1)/2 or
    more, and that must stay within the bound (docs/descent.md, Lemma 3). The list ends at the first
    prime whose square divides t, as a sublattice at a later one has another parent.
    """
    ring, room = even.bilinear.ring, int(2 * AREA_BOUND / coarea)
    primes = {prime for prime, _ in [*even.primes, *factor(ring(2))]}
    primes.update(primes_up_to(ring, (1 + isqrt(1 + 4 * room)) // 2))
    ordered = sorted(primes, key=prime_order)
    last = min(map(ordered.index, even.repeated_primes), default=len(ordered))
    return ordered[: last + 1]


class Steps:
    """The steps at a prime p (docs/descent.md, section 2), which are lines in L/pL.

    With `planes` they are planes instead, each given by its linear form.
    """

    def __init__(self, even: EvenForm, prime: Element, planes: bool) -> None:
        self._even, self._field, self._planes = even, residue_field(prime), planes

    def __iter__(self) -> Iterator[Point]:
        """Each plane on which Q is nonsingular, or each line on which Q is not 0 modulo p.

        A line in the radical is a step too, if Q is not 0 on it modulo p².
        """
        field, gram = self._field, self._even.bilinear.gram
        if self._planes:  # The adjugate gives the determinant of the form on a plane.
            rows = adjugate(gram)
            terms = [[rows[i][j] * (1 if i == j else 2) for j in range(3)] for i in range(3)]
        else:
            terms = [[gram[i][j] / (2 if i == j else 1) for j in range(3)] for i in range(3)]
        upper = [self._reduce((*[field.lifts[0]] * i, *row[i:])) for i, row in enumerate(terms)]
        bilinear, numbers = list(map(self._reduce, gram)), range(field.size)
        affine = ((1, y, z) for y, z in product(numbers, numbers))
        for point in chain([(0, 0, 1)], ((0, 1, z) for z in numbers), affine):
            a, b, c = (self._inner(row, point) for row in upper)
            if self._inner((a, b, c), point) or self._is_simple_zero(point, bilinear):
                yield point

    def _is_simple_zero(self, point: Point, bilinear: list[Point]) -> bool:
        if self._planes or any(self._inner(row, point) for row in bilinear):
            return False
        return not (self._field.prime**2).divides(self._even.value(self._lift(point)))

    def _reduce(self, v: Vector) -> Point:
        x, y, z = map(self._field.number, v)
        return x, y, z

    def _lift(self, point: Point) -> Vector:
        return tuple(self._field.lifts[c] for c in point)

    def _inner(self, u: Point, v: Point) -> int:
        sums, products = self._field.sums, self._field.products
        return sums[sums[products[u[0]][v[0]]][products[u[1]][v[1]]]][products[u[2]][v[2]]]

    def permutation(self, root: Vector, coroot: Vector, points: list[Point]) -> list[Point]:
        """The images of some points under a reflection."""
        row, shift = (root, coroot) if self._planes else (coroot, root)
        reduced, (a, b, c) = self._reduce(row), self._reduce(scale(-1, shift))
        sums, products, quotients = self._field.sums, self._field.products, self._field.quotients
        images = []
        for point in points:
            times = products[self._inner(reduced, point)]
            x, y, z = sums[point[0]][times[a]], sums[point[1]][times[b]], sums[point[2]][times[c]]
            divided = quotients[x or y or z]
            images.append((divided[x], divided[y], divided[z]))
        return images

    def basis(self, point: Point) -> Matrix:
        """Of the sublattice that a step is."""
        prime, v, pivot = self._field.prime, self._lift(point), point.index(1)
        units = self._even.bilinear.basis
        if self._planes:
            return tuple(
                scale(prime, e) if i == pivot else combine(1, e, -v[i], units[pivot])
                for i, e in enumerate(units)
            )
        return tuple(v if i == pivot else scale(prime, e) for i, e in enumerate(units))
