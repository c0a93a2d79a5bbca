"""The witness for a reflective lattice: its chamber, as a closed chain of roots."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from certify.arithmetic.matrices import Matrix, Vector, determinant, integral_map, scale
from certify.arithmetic.ring import Element
from certify.lattice.form import Form

# Each m for which 4cos²(π/m) has degree at most 2, with the trace and norm of that number.
_ANGLE_BY_TRACE_AND_NORM = {
    (0, 0): 2,
    (2, 1): 3,
    (4, 4): 4,
    (3, 1): 5,
    (6, 9): 6,
    (4, 2): 8,
    (5, 5): 10,
    (4, 1): 12,
}


def angle_between(form: Form, r: Vector, s: Vector) -> int:
    """The m for which two adjacent walls meet at the angle π/m."""
    product = form.dot(r, s)
    z = product * product * 4 / (form.norm(r) * form.norm(s))
    return _ANGLE_BY_TRACE_AND_NORM[z.trace(), z.norm()]


@dataclass(frozen=True)
class Chamber:
    """A compact polygon. Corner i lies between roots i and i + 1, and has angle π/angles[i]."""

    form: Form
    roots: tuple[Vector, ...]

    @classmethod
    def from_walls(cls, form: Form, walls: Sequence[Vector]) -> Chamber:
        """From outward normals in cyclic order, of any scale, start and direction.

        The chain kept is the one with the greatest sequence of angles, then the least norms.
        """
        chamber = cls(form, tuple(map(form.normalise, walls)))
        norms = [(n.norm(), n.a, n.b) for n in chamber.norms]

        def key(order: list[int]) -> tuple[list[int], list[tuple[int, int, int]]]:
            return [-m for m in chamber._angles_along(order)], [norms[i] for i in order]

        return cls(form, tuple(chamber.roots[i] for i in min(chamber._orders(), key=key)))

    def _orders(self) -> list[list[int]]:
        """The indices of the roots under each rotation and reversal."""
        m = self.sides
        return [[(i + step * k) % m for k in range(m)] for step in (1, -1) for i in range(m)]

    def _angles_along(self, order: list[int]) -> list[int]:
        forwards = (order[1] - order[0]) % self.sides == 1
        return [self.angles[i if forwards else i - 1] for i in order]

    def _adjacent(self) -> list[tuple[Vector, Vector]]:
        return list(zip(self.roots, (*self.roots[1:], self.roots[0]), strict=True))

    @property
    def sides(self) -> int:
        return len(self.roots)

    @cached_property
    def norms(self) -> tuple[Element, ...]:
        return tuple(map(self.form.norm, self.roots))

    @cached_property
    def angles(self) -> tuple[int, ...]:
        return tuple(angle_between(self.form, r, s) for r, s in self._adjacent())

    @cached_property
    def corners(self) -> tuple[Vector, ...]:
        """Primitive timelike vectors, all in the cone where the roots point outward."""
        corners = [self.form.normalise(self.form.normal(r, s)) for r, s in self._adjacent()]
        return tuple(
            scale(-self.form.dot(p, self.roots[i - 1]).sign(), p) for i, p in enumerate(corners)
        )

    @property
    def area(self) -> Fraction:
        """The area in units of π, by Gauss–Bonnet."""
        return self.sides - 2 - sum((Fraction(1, m) for m in self.angles), Fraction())

    def isometries_to(self, other: Chamber) -> Iterator[Matrix]:
        """Every isometry between the two lattices that takes this chamber to the other."""
        if self.sides != other.sides:
            return
        # Three walls fix the map, and it then takes the one chamber on their inner side along.
        sources = [self.form.normalise(r) for r in self.roots[:3]]
        walls = [other.form.normalise(r) for r in other.roots]
        gram = self.form.restrict(sources)
        for order in other._orders():
            targets = [walls[i] for i in order[:3]]
            if (
                tuple(other._angles_along(order)) == self.angles
                and other.form.restrict(targets) == gram
            ):
                g = integral_map(sources, targets)
                if g and determinant(g).is_unit():
                    yield g

    @cached_property
    def symmetries(self) -> tuple[Matrix, ...]:
        """The group H of automorphisms of the lattice that keep the chamber."""
        return tuple(self.isometries_to(self))

    @property
    def symmetry(self) -> int:
        """The order of H."""
        return len(self.symmetries)

    def copy_around(self, point: Vector) -> Chamber:
        """A reflected copy that holds a timelike point; near it, the roots have small entries."""
        form, roots = self.form, self.roots
        point = scale(-form.dot(point, self.corners[0]).sign(), point)
        while wall := next((r for r in roots if form.dot(r, point) > 0), None):
            roots = tuple(form.reflect(wall, r) for r in roots)
        return Chamber(form, roots)

    def __repr__(self) -> str:
        return f"<Chamber with angles {' '.join(f'π/{m}' for m in self.angles)}>"
