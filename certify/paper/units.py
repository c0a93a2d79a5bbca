"""The shortest translation along a mirror, from the units of K = F(√D)."""

from dataclasses import dataclass
from itertools import combinations

from certify.arithmetic.field import Ratio
from certify.arithmetic.ideals import gcd
from certify.arithmetic.matrices import (
    Matrix,
    adjugate,
    apply,
    combine,
    cross,
    identity,
    inner,
    integral_map,
    primitive,
    scale,
)
from certify.arithmetic.ring import Element
from certify.arithmetic.rows import to_rows
from certify.arithmetic.units import balancing_unit
from certify.budget import Budget
from certify.lattice.form import Form
from certify.paper.corners import Corner, Ray
from certify.paper.norm_equation import vectors_of_norm

_STAGE = "finding the unit of a quartic field"


def least_pell_solution(delta: Element, budget: Budget) -> tuple[Element, Element]:
    """The least t > 2 and s > 0 in the ring with t² − Δs² = 4, for Δ > 0 > Δ′.

    >>> from certify.arithmetic.quadratic import ring_of
    >>> least_pell_solution(ring_of(2)(-1, 2), Budget())
    (1+w, 1)
    """
    ring, unit = delta.ring, balancing_unit(delta)
    first, second, third = identity(ring, 3)
    form = Form((first, scale(-delta * unit * unit, second), third))
    ray, rows = Ray(form, third, second, first), to_rows([first, second])
    t, s, _ = next(vectors_of_norm(ray, rows, ring(4), None, budget, _STAGE))
    return t, s * unit


def plane_discriminant(ray: Ray) -> Element:
    """The discriminant Δ of the primitive binary form on the lattice orthogonal to the wall.

    The rotations of that lattice are the units (t + s√Δ)/2 of relative norm 1.
    """
    form = ray.form
    normal = primitive(apply(form.gram, ray.wall))
    spanning = [cross(normal, e) for e in form.basis]
    doubled = [form.dot(u, v) * 2 for u, v in combinations(spanning, 2)]
    content = gcd([*map(form.norm, spanning), *doubled])
    return inner(normal, apply(adjugate(form.gram), normal)) * -4 / content**2


@dataclass(frozen=True)
class ShortestTranslation:
    """φ = (M_u)^power for the unit u = a + b√D, where D = −q²p² and q is minus the tangent."""

    radicand: Element
    a: Ratio
    b: Ratio
    power: int
    matrix: Matrix


def shortest_translation(ray: Ray, budget: Budget) -> ShortestTranslation:
    """The generator of the translations along a mirror that moves the ray into itself.

    Those of the plane lattice orthogonal to the wall are the powers of the least unit from
    `least_pell_solution`. The answer is the first that keeps the whole lattice; some power does, as
    that plane and the wall span a finite index (docs/paper-algorithms.md, "The unit").
    """
    form, p, q = ray.form, ray.point, scale(-1, ray.tangent)
    pp, qq = form.norm(p), form.norm(q)
    radicand, delta = -qq * pp, plane_discriminant(ray)
    t, s = least_pell_solution(delta, budget)
    surd = (delta * radicand).sqrt()
    if surd is None:
        raise ArithmeticError("two discriminants of one plane give different fields")
    # As q points backwards, the unit below 1 moves p forwards.
    unit = Ratio(t, 2), Ratio(-s * surd, radicand * 2)
    (a, b), power = unit, 1
    while True:
        budget.check(_STAGE)
        common = a.denominator * b.denominator
        x, y = (a * common).numerator, (b * common).numerator
        images = combine(x, p, -y * pp, q), combine(x, q, y * qq, p), ray.wall
        matrix = integral_map((scale(common, p), scale(common, q), ray.wall), images)
        if matrix:
            return ShortestTranslation(radicand, *unit, power, matrix)
        a, b = a * unit[0] + b * unit[1] * radicand, a * unit[1] + b * unit[0]
        power += 1


def next_even_corner(corner: Corner, translation: Matrix) -> Corner:
    """From an even corner, the next one along its wall: halfway to its nearest translate.

    Two reflections orthogonal to the wall make a translation by twice their distance.
    """
    return corner.ray.corner_with(combine(1, apply(translation, corner.point), -1, corner.point))
