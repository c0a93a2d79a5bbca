"""Corner bases, the simple roots at a corner, and the rays that walking follows."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, cached_property

from certify.arithmetic.boxes import integers_in_box
from certify.arithmetic.field import Ratio
from certify.arithmetic.matrices import Matrix, Vector, apply, combine, integral_map, scale
from certify.arithmetic.ring import Element, Ring
from certify.lattice.form import Form
from certify.polytope.diagram import angle_between


@cache
def squared_cosines(ring: Ring) -> tuple[Element, ...]:
    """4cos²θ for each angle θ at which two mirrors can cross, from the sharpest to π/2."""
    return (*sorted(integers_in_box(ring, (0, 4), (0, 4)), reverse=True), ring.zero)


def mirrors_cross(form: Form, r: Vector, s: Vector) -> bool:
    return form.dot(r, s) ** 2 < form.norm(r) * form.norm(s)


def point_beside(form: Form, point: Vector, direction: Vector) -> Vector:
    """A step from a point p in a direction orthogonal to it, too short to reach a mirror.

    By the conjugate bound, a mirror that misses p is at a distance d with sinh²d ≥ 1/(16|N(p²)|)
    (docs/paper-algorithms.md, "The start").
    """
    size = -form.norm(point)
    needed = form.norm(direction) * (16 * abs(size.norm()) + 1)
    times = 1
    while size * times**2 <= needed:
        times *= 2
    return combine(times, point, 1, direction)


@dataclass(frozen=True)
class Ray:
    """Half of the mirror of `wall`: from `point`, along a `tangent` orthogonal to both."""

    form: Form
    wall: Vector
    point: Vector
    tangent: Vector

    def reach(self, point: Vector) -> Ratio:
        """sinh² of the distance to another point."""
        form = self.form
        return Ratio(form.dot(self.point, point) ** 2, form.norm(self.point) * form.norm(point)) - 1

    def crossing(self, root: Vector) -> Vector:
        """The point where another mirror crosses this one."""
        point = self.form.normalise(self.form.normal(self.wall, root))
        return scale(-self.form.dot(point, self.point).sign(), point)

    def corner_at(self, point: Vector) -> Corner | None:
        """The corner at which a walk along the ray turns, if a mirror crosses it at this point.

        With e the tangent there, a root at the angle θ to the wall s is a multiple of e − κs,
        where κ² = cot²θ·e²/s². The simple root is the one with the sharpest angle.
        """
        form, wall = self.form, self.wall
        tangent = form.normal(wall, point)
        tangent = form.normalise(scale(form.dot(tangent, self.tangent).sign(), tangent))
        along, across = form.norm(tangent), form.norm(wall)
        for gamma in squared_cosines(form.ring):
            bottom = (4 - gamma) * across
            top = (gamma * along * bottom).sqrt()
            if top is not None and form.has_mirror(root := combine(bottom, tangent, -top, wall)):
                return Corner(form, *map(form.normalise, (wall, root, point)))
        return None

    def corner_with(self, root: Vector) -> Corner:
        """The corner where the mirror of a root, simple or not, crosses the ray."""
        corner = self.corner_at(self.crossing(root))
        if corner is None:
            raise ArithmeticError("a root gave no corner")
        return corner


@dataclass(frozen=True)
class Corner:
    """A corner basis {r, s, p}, each vector scaled by `Form.normalise`.

    A walk arrives along the mirror of r, `before`, and leaves along that of s, `after`.
    """

    form: Form
    before: Vector
    after: Vector
    point: Vector

    @classmethod
    def between(cls, form: Form, r: Vector, s: Vector) -> Corner:
        """A corner where two mirrors cross. It has the walls r and s if they are simple roots."""
        r, point = form.normalise(r), form.normal(r, s)
        tangent = combine(form.norm(r), s, -form.dot(r, s), r)
        return Ray(form, r, point, tangent).corner_with(s)

    @property
    def basis(self) -> Matrix:
        return self.before, self.after, self.point

    @cached_property
    def gram(self) -> Matrix:
        return self.form.restrict(self.basis).gram

    @cached_property
    def angle(self) -> int:
        """The m of the angle π/m."""
        return angle_between(self.form, self.before, self.after)

    @property
    def is_even(self) -> bool:
        """Whether a root at this corner, simple or not, is orthogonal to each wall."""
        return self.angle % 2 == 0

    @cached_property
    def ray(self) -> Ray:
        """The way out. Its tangent is −q, for q twice the projection of r onto s⊥."""
        tangent = combine(-2, self.before, self.gram[0][1] * 2 / self.gram[1][1], self.after)
        return Ray(self.form, self.after, self.point, tangent)

    def reversed(self) -> Corner:
        return Corner(self.form, self.after, self.before, self.point)

    def image(self, automorphism: Matrix) -> Corner:
        return Corner(self.form, *(apply(automorphism, v) for v in self.basis))

    def map_to(self, other: Corner) -> Matrix | None:
        """The automorphism that takes this corner basis to the other, if there is one."""
        return integral_map(self.basis, other.basis) if self.gram == other.gram else None

    def rotation(self) -> Matrix:
        """ρ, which turns about an odd corner and takes r to s. At an A₂ corner it has order 3."""
        twice_cosine = self.gram[0][1] * -2 / self.gram[0][0]
        turned = combine(-1, self.before, -twice_cosine, self.after)
        rho = self.map_to(Corner(self.form, self.after, turned, self.point))
        if rho is None:
            raise ArithmeticError("no rotation takes one wall of an even corner to the other")
        return rho

    def inside(self) -> Vector:
        """A point strictly inside the chamber that has this corner."""
        inward = combine(1, self.ray.tangent, 1, self.reversed().ray.tangent)
        return point_beside(self.form, self.point, inward)
