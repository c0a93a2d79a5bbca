"""Closing the cone of the known walls: walk its edges, and shoot a ray through each hole."""

from collections import deque
from collections.abc import Callable, Sequence
from math import log
from random import Random

from flint import fmpz_mat

from certify.arithmetic.field import Ratio
from certify.arithmetic.linear import solve
from certify.arithmetic.matrices import Vector, apply, combine, scale
from certify.arithmetic.rows import flat, to_rows, to_vector
from certify.polytope.diagram import AFFINE, Diagram, members
from certify.polytope.skeleton import Edge, Skeleton
from certify.search.points import weighted
from certify.search.symmetric import Symmetries
from certify.search.walls import Steps, Walls

_KEPT = 32
# Symmetries are put to use after every so many edges.
_LONG_WALK = 256
# A ray misses the point at infinity that it is aimed at by about one part in 2 to this power.
_AIM = 5


class Holes:
    """`at_cusp` is told of each incomplete cusp, and of a direction in which it is open."""

    def __init__(
        self, walls: Walls, short: fmpz_mat, at_cusp: Callable[[Vector, Vector], None]
    ) -> None:
        self._walls, self._short, self._at_cusp = walls, short, at_cusp
        self._form, self._over_z = walls.form, walls.form.over_z()
        self.diagram = Diagram(walls.form)
        self.skeleton, self.symmetries = Skeleton(self.diagram), Symmetries(walls)
        # Some of the last edges that were found to have two ends.
        self.edges: deque[Edge] = deque(maxlen=_KEPT)
        self._random = Random(0)

    def close(self) -> Steps[None]:
        """This ends only if the walls come to enclose a finite volume."""
        self._walls.mirrors.budget.progress.vertices = lambda: self.skeleton.vertices
        while not (yield from self._walk()):
            self._catch_up()
            self.skeleton = Skeleton(self.diagram, self.symmetries.orbits)
            self.edges.clear()

    def _walk(self) -> Steps[bool]:
        """Whether every edge has two ends. If not, the walk must start again, by new orbits."""
        walls, diagram, symmetries = self._walls, self.diagram, self.symmetries
        for visits, edge in enumerate(self.skeleton.walk(), start=1):
            walls.mirrors.work += (20 + len(diagram)) * (3 if symmetries.orbits else 1)
            if edge.end:
                self.edges.append(edge)
                if not visits % _LONG_WALK and self._form.rank > 3 and symmetries.update():
                    return False
                if not visits % _KEPT:
                    yield
                continue
            if len(diagram) == len(walls.roots) and (target := self._outside(*edge[:2])):
                yield from walls.shoot(target)
            if symmetries.orbits and symmetries.update():
                return False
            self._catch_up()
            yield
        return True

    def _catch_up(self) -> None:
        for root in self._walls.roots[len(self.diagram) :]:
            self.diagram.add(root)
            self._walls.mirrors.work += len(self.diagram) * (10 + self._over_z.nrows()) // 4

    def _outside(self, face: int, end: int) -> Vector | None:
        """A spacelike vector of the cone, on a face and away from its end; None by bad luck."""
        form, diagram = self._form, self.diagram
        self._walls.mirrors.work += 200 + 6 * self._over_z.nrows() ** 2
        normals = [diagram.roots[i] for i in members(face)]
        inside = self._project(self._walls.point, normals)
        direction = self._project(self._any_vector(), [*normals, inside])
        if not any(direction):
            return None
        if end and form.dot(diagram.roots[next(members(end & ~face))], direction) > 0:
            direction = scale(-1, direction)
        target = self._as_far_as(direction, inside)
        if not form.norm(target):
            return self._beside_cusp(form.normalise(target))
        # A wall that hides the face's own point at infinity is sure to meet the face.
        log_ratio = (form.norm(direction).log() - form.norm(inside).log()) / 2
        near = weighted(direction, log_ratio + log(1 - 2**-_AIM), inside)
        return self._as_far_as(near, inside)

    def _as_far_as(self, direction: Vector, inside: Vector) -> Vector:
        """The direction, plus the least multiple of a vector of the cone that brings it inside."""
        images = self.diagram.images
        pairs = zip(apply(images, direction), apply(images, inside), strict=True)
        leaving = ((out, -within) for out, within in pairs if out > 0)
        out, within = max(leaving, key=lambda pair: Ratio(*pair), default=(0, 1))
        return combine(within, direction, out, inside)

    def _beside_cusp(self, cusp: Vector) -> Vector | None:
        """At an incomplete cusp the walls leave a direction of the horosphere open."""
        form, diagram = self._form, self.diagram
        through = sum(1 << i for i, z in enumerate(apply(diagram.images, cusp)) if not z)
        affine, spherical = [], []
        for part in diagram.components(through):
            roots = [diagram.roots[i] for i in members(part)]
            if diagram.kind(part) == AFFINE:
                affine += roots[1:]
            else:
                spherical += roots
        if spherical:  # Over Z, as only there are cusps.
            rows = flat(spherical)
            ones = fmpz_mat(len(spherical), 1, [-1] * len(spherical))
            weights, _ = solve(rows * self._over_z * rows.transpose(), ones)
            direction = to_vector(form.ring, (weights.transpose() * rows).entries())
        else:
            direction = self._project(self._any_vector(), [*affine, cusp, self._walls.point])
            if not any(direction):
                return None
            self._at_cusp(cusp, direction)
        point = self._walls.point
        log_lengths = (form.norm(direction).log() + form.norm(point).log()) / 2
        log_ratio = log_lengths - form.dot(point, cusp).log() + _AIM * log(2) / 2
        return self._as_far_as(weighted(direction, log_ratio, cusp), cusp)

    def _any_vector(self) -> Vector:
        weights = [self._random.randint(-9, 9) for _ in range(self._short.nrows())]
        return to_vector(self._form.ring, (fmpz_mat([weights]) * self._short).entries())

    def _project(self, v: Vector, normals: Sequence[Vector]) -> Vector:
        """A positive multiple of the part of v that is orthogonal to some independent vectors."""
        if not normals:
            return v
        rows, row = to_rows(normals), flat([v])
        images = rows * self._over_z
        top, bottom = solve(images * rows.transpose(), images * row.transpose())
        return to_vector(self._form.ring, (row * bottom - top.transpose() * rows).entries())
