"""The walk along the edges of a polyhedron with no obtuse angle, on its Coxeter diagram alone.

A set of walls is an integer, whose bit i stands for wall i. Section 4 defines the words: an edge is
an elliptic set of n − 1 walls, and its ends are vertices or cusps.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from math import prod
from operator import itemgetter
from typing import NamedTuple

from flint import fmpz_mat

from check.kernel.orbits import Orbits
from check.kernel.ring import Integer, over_z
from check.kernel.rules import Meter, require


def members(walls: int) -> list[int]:
    return [i for i, digit in enumerate(reversed(f"{walls:b}")) if digit == "1"]


class End(NamedTuple):
    walls: int
    is_cusp: bool


class Diagram:
    """From the Gram matrix of the walls. Two are joined if their product is not zero."""

    def __init__(self, products: Sequence[Sequence[Integer]], meter: Meter) -> None:
        self.count, self._meter = len(products), meter
        self._degree = products[0][0].ring.degree if products else 1
        self._bits = max((z.bits() for row in products for z in row), default=0)
        meter.spend(2 * self.count**2 * self._degree**2, self._bits)
        self._rows = over_z(products).tolist()
        self._near = [sum(any(z.coordinates) << j for j, z in enumerate(row)) for row in products]
        self._signs = {1 << i: 1 for i in range(self.count)}  # Every wall is spacelike.

    def sign(self, walls: int) -> int:
        """The sign of their Gram determinant, read off its norm: no conjugate is negative."""
        if walls not in self._signs:
            d = self._degree
            lines = [i * d + k for i in members(walls) for k in range(d)]
            self._meter.spend(20 + len(lines) ** 2 // 5, len(lines) * self._bits // 4)
            pick = itemgetter(*lines)
            det = fmpz_mat(list(map(pick, pick(self._rows)))).det()
            self._signs[walls] = (det > 0) - (det < 0)
        return self._signs[walls]

    def components(self, walls: int) -> list[int]:
        found = []
        while walls:
            component = pending = walls & -walls
            while pending:
                last = pending.bit_length() - 1
                new = self._near[last] & walls & ~component
                component, pending = component | new, pending ^ (1 << last) | new
            found.append(component)
            walls ^= component
        return found

    def extensions(self, elliptic: int, candidates: int) -> Iterator[int]:
        """For each candidate that leaves the set semidefinite, its component in the larger set.

        That component is elliptic without the candidate, so its determinant tells its kind.
        """
        self._meter.spend(10 + self.count)
        components = self.components(elliptic)
        for r in members(candidates):
            near, component = self._near[r], 1 << r
            if self.sign(near & elliptic | component) >= 0:  # Most fail with their neighbours.
                component |= sum(each for each in components if each & near)
                if self.sign(component) >= 0:
                    yield component

    def end_of(self, edge: int, known: int) -> End | None:
        """An end of the edge with a wall outside `known`, a set that holds the edge; or None."""
        component = next(self.extensions(edge, (1 << self.count) - 1 - known), None)
        if component is None:
            return None
        if self.sign(component) > 0:
            return End(edge | component, is_cusp=False)
        orthogonal = sum(1 << r for r, near in enumerate(self._near) if not near & component)
        return End(component | orthogonal, is_cusp=True)

    def edges_of(self, end: End) -> Iterator[int]:
        """Leave out one wall of a vertex, or one of each component of a cusp."""
        groups = [end.walls]
        if end.is_cusp:
            groups = self.components(end.walls)
            place = f"the cusp of walls {members(end.walls)} has a component that is not affine"
            require(all(self.sign(each) == 0 for each in groups), "cusp-complete", place)
        choices = [[1 << r for r in members(each)] for each in groups]
        self._meter.spend((10 if end.is_cusp else 2) * prod(map(len, choices)))
        return (end.walls - sum(left_out) for left_out in product(*choices))


def first_edge(diagram: Diagram, n: int) -> int | None:
    """The first n − 1 walls, taken greedily, that are an elliptic set; or None."""
    edge = 0
    for r in range(diagram.count):
        if any(diagram.sign(component) > 0 for component in diagram.extensions(edge, 1 << r)):
            edge |= 1 << r
            if edge.bit_count() == n - 1:
                return edge
    return None


def check_finite_volume(diagram: Diagram, n: int, orbits: Orbits | None = None) -> None:
    """Prove that the walls enclose a finite volume in hyperbolic n-space.

    They must have no positive product, and a timelike vector strictly inside them all. The walk
    shows that each edge of each end that it reaches has a second end. The graph of a polyhedral
    cone is connected, so all its extreme rays are reached, and none is spacelike (Lemmas 1 and 2,
    Theorem 2). With `orbits`, of symmetries of the diagram, an end may stand for its images.
    """
    edge = first_edge(diagram, n)
    start = None if edge is None else diagram.end_of(edge, edge)
    require(start is not None, "walk-start", "the walls have no vertex or cusp to start from")
    pending = [start] if start else []
    reached = {end.walls for end in pending}
    # Edges whose two ends were found from one of them. The other need not look again.
    done: set[int] = set()
    while pending:
        end = pending.pop()
        for edge in diagram.edges_of(end):
            if edge in done:
                done.remove(edge)
                continue
            other = diagram.end_of(edge, end.walls)
            place = "" if other else f"the edge of walls {members(edge)} has only one end"
            require(other is not None, "edge-ends", place)
            if other and orbits:
                image = orbits.least({bytes(members(other.walls))})
                other = End(sum(1 << r for r in image), other.is_cusp)
            else:
                done.add(edge)
            if other and other.walls not in reached:
                reached.add(other.walls)
                pending.append(other)
