"""Restricted batch searches: the roots that have a given inner product with one wall."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from heapq import merge
from itertools import islice

from certify.arithmetic.field import Ratio
from certify.arithmetic.ideals import gcd
from certify.arithmetic.matrices import Vector, apply, inner
from certify.arithmetic.ring import Element
from certify.arithmetic.rows import to_vectors
from certify.budget import Budget
from certify.lattice.roots import root_lattice
from certify.paper.batches import Coordinates
from certify.paper.corners import Ray
from certify.paper.heights import MARGIN, inner_products, log_of

_STAGE = "doing a restricted batch search"


@dataclass(frozen=True)
class Sought:
    """Roots v of one norm, with v·s = −twice_cosine·v²/2 for the wall s."""

    norm: Element
    twice_cosine: Element

    @property
    def product(self) -> Element:
        return -self.twice_cosine * self.norm / 2

    @property
    def tangent_norm(self) -> Element:
        """The norm of 2v + twice_cosine·s, which is tangent to the wall at the corner."""
        return (4 - self.twice_cosine**2) * self.norm


def orthogonal_roots(norms: Sequence[Element]) -> list[Sought]:
    """What the paper's batch search of type II looks for."""
    return [Sought(norm, norm.ring.zero) for norm in norms]


def odd_corner_roots(wall_norm: Element) -> list[Sought]:
    """What its type I looks for: the other wall of a corner π/3, or π/5 over Q(√5)."""
    ring = wall_norm.ring
    twice_cosines = [ring.one, ring.quadratic.omega] if ring.quadratic.d == 5 else [ring.one]
    return [Sought(wall_norm, c) for c in twice_cosines if ring(2).divides(wall_norm)]


@dataclass(frozen=True)
class Finding:
    """The nearest root, if any. A search that is not `complete` ran out of batches."""

    root: Vector | None
    batches: int
    complete: bool


def restricted_search(
    ray: Ray, sought: Sequence[Sought], reach: Ratio, allowance: int, budget: Budget
) -> Finding:
    """Look for the first mirror of the kinds sought that crosses the ray short of `reach`.

    A batch is one value of v·p, for the ray's point p. The norm and v·s are known, so it leaves
    only a square root to take. At most `allowance` batches are tried, nearest first.
    """
    form = ray.form
    coordinates = Coordinates(form, (ray.point, ray.wall, ray.tangent))
    slope, image = coordinates.slopes()[0], apply(form.gram, ray.point)

    def values(index: int) -> Iterator[tuple[float, int, Element, Element]]:
        kind = sought[index]
        step = gcd(inner(v, image) for v in to_vectors(form.ring, root_lattice(form, kind.norm)))
        square = coordinates.square_from(kind.norm, form.ring.zero, kind.product)
        # The conjugate bound is sharpest for the tangent, whose product with p is 2v·p.
        for log_sinh, doubled in inner_products(
            2 * step, kind.tangent_norm * inner(ray.point, image)
        ):
            yield log_sinh, index, doubled / 2, square

    last, batches = log_of(reach) / 2 + MARGIN, 0
    for log_sinh, index, k, square in islice(merge(*map(values, range(len(sought)))), allowance):
        budget.check(_STAGE)
        if log_sinh > last:
            return Finding(None, batches, True)
        batches += 1
        y = (square - k * k * slope).sqrt()
        # The factor p²s² of y is negative, and the root must point ahead.
        root = None if y is None else coordinates.vector(-k, sought[index].product, -y)
        if root and form.has_mirror(root):
            return Finding(root if ray.reach(ray.crossing(root)) < reach else None, batches, True)
    return Finding(None, batches, not sought)
