"""What a chamber of the plane has besides: corners in order, angles and an area."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, reduce
from math import inf

from certify.arithmetic.matrices import Vector, combine, scale
from certify.lattice.form import Form
from certify.polytope.diagram import PARALLEL, angle_between


@dataclass(frozen=True)
class Polygon:
    """The view `chamber.polygon`: outward roots of a form of rank 3, in cyclic order.

    Corner i lies between roots i and i + 1. It has the angle π/angles[i], or is a cusp: 0.

    >>> from certify import decide
    >>> polygon = decide("diag(-1, 1, 1)").chamber.polygon
    >>> polygon.angles, polygon.area
    ((0, 4, 2), Fraction(1, 4))
    """

    form: Form
    roots: tuple[Vector, ...]

    @classmethod
    def from_walls(cls, form: Form, walls: Sequence[Vector]) -> Polygon:
        """From outward normals in cyclic order, of any scale, start and direction."""
        return cls(form, tuple(map(form.normalise, walls))).turned()

    def turned(self) -> Polygon:
        """The chain with the greatest sequence of m, a cusp's being ∞, and then the least norms."""
        norms = [(n.norm(), *n.coordinates) for n in map(self.form.norm, self.roots)]

        def key(order: list[int]) -> tuple[list[float], list[tuple[int, ...]]]:
            return [-(m or inf) for m in self.angles_along(order)], [norms[i] for i in order]

        return Polygon(self.form, tuple(self.roots[i] for i in min(self.orders(), key=key)))

    def orders(self) -> list[list[int]]:
        """The indices of the roots under each rotation and reversal."""
        m = self.sides
        return [[(i + step * k) % m for k in range(m)] for step in (1, -1) for i in range(m)]

    def angles_along(self, order: list[int]) -> list[int]:
        """The m of the corner that follows each root of one of the `orders`."""
        forwards = (order[1] - order[0]) % self.sides == 1
        return [self.angles[i if forwards else i - 1] for i in order]

    def _adjacent(self) -> list[tuple[Vector, Vector]]:
        return list(zip(self.roots, (*self.roots[1:], self.roots[0]), strict=True))

    @property
    def sides(self) -> int:
        return len(self.roots)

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
    def point(self) -> Vector:
        """The sum of the corners. It is strictly inside, as no wall holds them all."""
        return reduce(lambda p, q: combine(1, p, 1, q), self.corners)

    @property
    def area(self) -> Fraction:
        return area_of(self.angles)


def area_of(angles: Sequence[int]) -> Fraction:
    """The area of a polygon with the angles π/m, in units of π, by Gauss–Bonnet."""
    return len(angles) - 2 - sum((Fraction(angles.count(m), m) for m in {*angles} if m), Fraction())


def spell_angle(m: int) -> str:
    return "0" if m == PARALLEL else f"π/{m}"
