"""The steps at one prime, and the children of the viable ones."""

from collections.abc import Iterator, Sequence
from functools import partial

from check.completeness.descent.form import Form, Triple, paired
from check.completeness.descent.polygon import Polygon
from check.completeness.descent.residues import Point, residues
from check.completeness.descent.walk import Corner, boundary, orbits
from check.completeness.hereditary.primes import Prime
from check.kernel.plane.chain import cross
from check.kernel.ring import Integer


class Steps:
    """The lattices N between pM and M whose Watson sublattice is pM (section 2).

    N/pM is a line, which is a point of the projective plane over O/p, or a plane, which is the
    point of its equation.
    """

    def __init__(self, polygon: Polygon, form: Form, prime: Prime, generator: Integer) -> None:
        self._polygon, self._form, self._prime, self._generator = polygon, form, prime, generator
        ring = generator.ring
        self._residues = residues(ring, prime)
        self._axes = [[ring.one if i == j else ring.zero for j in range(3)] for i in range(3)]
        # The reflection in wall i is v ↦ v + fᵢ(v)·rᵢ.
        self._coroots = [
            [-1 * polygon.pairing(wall, axis) for axis in self._axes]
            for wall in range(len(polygon.roots))
        ]

    def children(self) -> Iterator[Polygon]:
        """One for each orbit of viable steps under the parent's reflections."""
        field, polygon = self._residues, self._polygon
        coroots, roots = (
            [list(map(field.of, v)) for v in vectors] for vectors in (self._coroots, polygon.roots)
        )
        on_lines = [partial(field.moved, f, r) for f, r in zip(coroots, roots, strict=True)]
        on_planes = [partial(field.moved, r, f) for f, r in zip(coroots, roots, strict=True)]
        for action, basis_of in ((on_lines, self._of_line), (on_planes, self._of_plane)):
            for orbit in orbits(field.points(), action):
                found = boundary(polygon, action, orbit)
                if found and (basis := basis_of(found[0])):
                    yield self._child(basis, found[1])

    def _of_line(self, point: Point) -> Sequence[Triple] | None:
        """A basis of N, if the line of v is a step; else None.

        It is one if p does not divide Q(v), or if v is in the radical and p² does not.
        """
        v, i, holds = [self._residues.lifts[k] for k in point], point.index(1), self._prime.holds
        value = self._form.value(v)
        if holds(value):
            in_radical = all(map(holds, self._form.against(v)))
            if not in_radical or holds(value.over(self._generator)):
                return None
        return [v, *(self._times_prime(axis) for j, axis in enumerate(self._axes) if j != i)]

    def _of_plane(self, point: Point) -> Sequence[Triple] | None:
        """A basis of N, if the plane is a step, as Q is nonsingular on it; else None."""
        f, i, form = [self._residues.lifts[k] for k in point], point.index(1), self._form
        u, v = (cross(f, axis) for j, axis in enumerate(self._axes) if j != i)
        mixed = paired(form.against(u), v)
        if self._prime.holds(4 * form.value(u) * form.value(v) - mixed * mixed):
            return None
        return [u, v, self._times_prime(self._axes[i])]

    def _times_prime(self, v: Triple) -> Triple:
        return [self._generator * z for z in v]

    def _child(self, basis: Sequence[Triple], corners: Sequence[Corner]) -> Polygon:
        """The lattice with this basis, and the walls at which the walk round its chamber turns."""
        parent, roots, angles = self._polygon, [], []
        # These rows take a vector of the copy at hand to the child's coordinates of π times it.
        adjugate = [cross(basis[i - 2], basis[i - 1]) for i in range(3)]
        index = paired(adjugate[0], basis[0]).over(self._generator)
        rows = [[z.over(index) for z in row] for row in adjugate]
        for corner in corners:
            for wall in corner.crossed:
                rows = [self._after_reflection(row, wall) for row in rows]
            if corner.angle < 1:
                root = [paired(row, parent.roots[corner.wall]) for row in rows]
                if all(map(self._prime.holds, root)):
                    root = [z.over(self._generator) for z in root]
                roots.append(root)
                angles.append(corner.angle)
        images = [[paired(row, v) for row in parent.gram] for v in basis]
        return Polygon([[paired(u, v) for v in images] for u in basis], roots, angles)

    def _after_reflection(self, row: Triple, wall: int) -> list[Integer]:
        k = paired(row, self._polygon.roots[wall])
        return [z + k * c for z, c in zip(row, self._coroots[wall], strict=True)]
