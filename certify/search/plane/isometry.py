"""An explicit isometry between two lattices, from a fingerprint that they share.

If they are isometric, their fingerprints are drawn from one set, so two lists of about √coarea of
them meet. Manual: "Are two lattices isometric?".
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from math import isqrt

from certify.arithmetic.matrices import Matrix, inverse, product, scale, transpose
from certify.arithmetic.rows import from_rows
from certify.budget import Budget
from certify.lattice.form import Form
from certify.lattice.reduction import reduced_basis
from certify.search.plane.fingerprints import Fingerprint, FingerprintTable, fingerprints, isometry
from certify.search.plane.points import base_points

STAGE = "searching for an isometry"


class IsometrySearch:
    """Searches for isometries to one lattice. What it has seen of that serves each later search."""

    def __init__(self, target: Form) -> None:
        self._target, self._basis = target, reduced_basis(target)
        self._reduced = target.restrict(self._basis)
        self._seen = FingerprintTable()

    @cached_property
    def _fingerprints(self) -> Iterator[Fingerprint]:
        return fingerprints(self._reduced, next(base_points(self._reduced)))

    def from_lattice(self, source: Form, budget: Budget, effort: float = 200) -> Matrix | None:
        """A matrix U with Uᵀ·target·U = source. None proves nothing: the search only gave up.

        It looks at `effort` times as many fingerprints as a match usually takes.
        """
        basis, b = reduced_basis(source), self._reduced
        # Scale a basis vector, so that the determinants are equal and not only associates.
        ratio = b.determinant.quotient(source.restrict(basis).determinant)
        unit = ratio and ratio.sqrt()
        if not unit or not unit.is_unit():
            return None
        basis = (scale(unit, basis[0]), *basis[1:])
        a = source.restrict(basis)
        size = abs((a.determinant / a.content**3).norm())
        usual = isqrt(size * isqrt(a.ring.discriminant**3)) // 8
        for in_a, in_b in self._coincidences(a, int(effort * min(usual + 5, 1 << 50)) + 1, budget):
            if found := isometry(a, in_a, b, in_b):
                g = transpose(from_rows(a.ring, found.rows))
                g = product(product(transpose(self._basis), g), inverse(transpose(basis)))
                if not self._target.is_image_of(source, g):
                    raise RuntimeError("the search gave a matrix that is no isometry")
                return g
        return None

    def _coincidences(self, a: Form, count: int, budget: Budget) -> Iterator[tuple[bytes, bytes]]:
        seen_in_a = FingerprintTable()
        for key, in_a in islice(fingerprints(a, next(base_points(a))), count):
            budget.check(STAGE)
            seen_in_a.add(key, in_a)
            if earlier := self._seen.get(key):
                yield in_a, earlier
            key, in_b = next(self._fingerprints)
            self._seen.add(key, in_b)
            if earlier := seen_in_a.get(key):
                yield earlier, in_b


def find_isometry(source: Form, target: Form, budget: Budget, effort: float = 200) -> Matrix | None:
    return IsometrySearch(target).from_lattice(source, budget, effort)
