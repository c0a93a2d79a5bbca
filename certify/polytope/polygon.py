"""A chamber of the plane, as a closed chain of roots."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, reduce
from math import inf

from certify.arithmetic.matrices import Vector, combine, scale
from certify.lattice.form import Form
from certify.polytope.chamber import Chamber
from certify.polytope.diagram import PARALLEL, ULTRAPARALLEL, angle_between


class Polygon(Chamber):
    """Corner i lies between roots i and i + 1. It has the angle π/angles[i], or is a cusp: 0."""

    @classmethod
    def of(cls, chamber: Chamber) -> Polygon:
        """From walls in any order. Those that are not adjacent are ultraparallel."""
        rest = chamber.inside, chamber.chosen_norms, chamber.known_ends
        as_given = cls(chamber.form, chamber.roots, *rest)
        if ULTRAPARALLEL not in as_given.angles:
            return as_given._turned()
        order, walls = [0], range(chamber.sides)
        while len(order) < chamber.sides:
            labels = chamber.coxeter[order[-1]]
            order.append(next(j for j in walls if labels[j] != ULTRAPARALLEL and j not in order))
        roots = tuple(chamber.roots[i] for i in order)
        return cls(chamber.form, roots, *rest)._turned()

    @classmethod
    def from_walls(cls, form: Form, walls: Sequence[Vector]) -> Polygon:
        """From outward normals in cyclic order, of any scale, start and direction."""
        return cls(form, tuple(map(form.normalise, walls)))._turned()

    def _turned(self) -> Polygon:
        """The chain with the greatest sequence of m, a cusp's being ∞, and then the least norms."""
        norms = [(n.norm(), *n.coordinates) for n in self.norms]

        def key(order: list[int]) -> tuple[list[float], list[tuple[int, ...]]]:
            return [-(m or inf) for m in self.angles_along(order)], [norms[i] for i in order]

        return replace(self, roots=tuple(self.roots[i] for i in min(self.orders(), key=key)))

    def orders(self) -> list[list[int]]:
        """The indices of the roots under each rotation and reversal."""
        m = self.sides
        return [[(i + step * k) % m for k in range(m)] for step in (1, -1) for i in range(m)]

    def angles_along(self, order: list[int]) -> list[int]:
        forwards = (order[1] - order[0]) % self.sides == 1
        return [self.angles[i if forwards else i - 1] for i in order]

    def _adjacent(self) -> list[tuple[Vector, Vector]]:
        return list(zip(self.roots, (*self.roots[1:], self.roots[0]), strict=True))

    @property
    def point(self) -> Vector:
        return self.inside or reduce(lambda p, q: combine(1, p, 1, q), self.corners)

    @cached_property
    def angles(self) -> tuple[int, ...]:
        return tuple(angle_between(self.form, r, s) for r, s in self._adjacent())

    @cached_property
    def coroots(self) -> tuple[Vector, ...]:
        return tuple(map(self.form.coroot, self.roots))

    @cached_property
    def corners(self) -> tuple[Vector, ...]:
        """Primitive timelike or null vectors, all in the cone where the roots point outward."""
        corners = [self.form.normalise(self.form.normal(r, s)) for r, s in self._adjacent()]
        return tuple(
            scale(-self.form.dot(p, self.roots[i - 1]).sign(), p) for i, p in enumerate(corners)
        )

    @property
    def area(self) -> Fraction:
        """The area in units of π, by Gauss–Bonnet."""
        return self.sides - 2 - sum((Fraction(1, m) for m in self.angles if m), Fraction())

    def copy_around(self, point: Vector) -> Polygon:
        """A reflected copy that holds a timelike point; near it, the roots have small entries."""
        form, roots = self.form, self.roots
        point = scale(-form.dot(point, self.corners[0]).sign(), point)
        while wall := next((r for r in roots if form.dot(r, point) > 0), None):
            roots = tuple(form.reflect(wall, r) for r in roots)
        return Polygon(form, roots)

    def __repr__(self) -> str:
        return f"<Chamber with angles {' '.join(map(spell_angle, self.angles))}>"


def spell_angle(m: int) -> str:
    return "0" if m == PARALLEL else f"π/{m}"
