"""Complete invariants from a polygon: of its lattice up to scale, and of the polygon itself.

The names in `certify/classified` are numbered in the order of these, so they must never change.
"""

from hashlib import sha256
from itertools import cycle
from typing import NamedTuple

from certify.arithmetic.matrices import Vector, cross, determinant, inner, scale
from certify.arithmetic.rows import to_rows
from certify.lattice.even import EvenForm
from certify.polytope.polygon import Polygon

Numbers = tuple[int, ...]


class Identity(NamedTuple):
    """Equal just for lattices that are isometric up to scale. `level` is the norm of t."""

    level: int
    sides: int
    boundary: Numbers
    frame: Numbers
    symmetry: int
    is_hereditary: bool

    @property
    def digest(self) -> str:
        """Short, and so only good for looking a class up in a complete list."""
        return sha256(
            " ".join(f"{n:x}" for n in (*self.boundary, *self.frame)).encode()
        ).hexdigest()[:8]


def identify(polygon: Polygon) -> Identity:
    """The invariant of a reflective lattice up to scale, from the polygon of all its roots.

    The reflections permute the chambers transitively, so two lattices are alike just if an
    isometry matches their polygons, from some start and in some direction. Each such choice gives
    a frame that fixes the lattice; the least is the invariant, and the ties are the symmetries.

    >>> from certify import decide
    >>> forms = "diag(-1, 1, 1)", "[0, 5, 0; 5, 0, 0; 0, 0, 5]"
    >>> [identify(decide(form).chamber.polygon).digest for form in forms]
    ['7b0918fc', '7b0918fc']
    """
    even = EvenForm(polygon.form)
    sizes = [abs(even.value(root).norm()) for root in polygon.roots]
    boundaries = [
        ((*polygon.angles_along(order), *(sizes[i] for i in order)), order)
        for order in polygon.orders()
    ]
    boundary = min(boundaries)[0]
    frames = [_frame(polygon, order) for each, order in boundaries if each == boundary]
    frame, is_hereditary = min(frames), not even.repeated_primes
    return Identity(even.level, polygon.sides, boundary, frame, frames.count(frame), is_hereditary)


def _frame(polygon: Polygon, order: list[int]) -> Numbers:
    """A basis that the walls fix up to one unit; its Gram matrix, and the lattice in it."""
    basis: list[Vector] = [polygon.roots[order[0]]]
    walls = cycle(order)
    while len(basis) < 3:
        wall = next(walls)
        root, coroot = polygon.roots[wall], polygon.coroots[wall]
        is_new = any(cross(basis[0], root)) if len(basis) == 1 else determinant([*basis, root])
        if is_new and (times := next(filter(None, (inner(coroot, v) for v in basis)), None)):
            basis.append(scale(times, root))
    gram = polygon.form.restrict(basis).gram
    products = (z * 2 / gram[0][0] for i, row in enumerate(gram) for z in row[i:])
    hermite = to_rows(basis).transpose().hnf().entries()
    return *(c for z in products for c in z.coordinates), *map(int, hermite)


def shape_of(polygon: Polygon) -> Numbers:
    """Equal just for congruent polygons: 4cosh² of each wall with the next two fixes the sides."""
    coroots, roots, sides = polygon.coroots, polygon.roots, polygon.sides
    pairs = ((i, (i + 2) % sides) for i in range(sides))
    gaps = [inner(coroots[i], roots[j]) * inner(coroots[j], roots[i]) for i, j in pairs]
    return min(
        (*polygon.angles_along(order), *(c for i in order for c in gaps[i - 1].coordinates))
        for order in polygon.orders()
    )
