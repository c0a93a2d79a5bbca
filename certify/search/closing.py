"""Closing: walk along the edges of the cone of the known walls, and shoot a ray through each hole.

The known walls bound a cone that holds the chamber. By Vinberg's criterion it has finite volume if
it has an edge, and every edge has two ends, each a vertex or a cusp. It is then the chamber itself
(Specification: Theorem 2). Where an end is missing there is a *hole*: the cone holds a spacelike
vector there. A chamber of finite volume holds none, so if the lattice is reflective, the ray from
the base point towards that vector meets a new wall, unless it runs exactly into a cusp.

A set of walls, such as a face or an end, is a bit mask of their indices.
"""

from collections.abc import Sequence
from math import log
from random import Random

from flint import fmpz_mat

from certify.arithmetic.field import Ratio
from certify.arithmetic.linear import solve
from certify.arithmetic.matrices import Vector, apply, combine, scale
from certify.arithmetic.rows import flat, to_rows, to_vector
from certify.polytope.chamber import Chamber
from certify.polytope.diagram import AFFINE, members
from certify.polytope.skeleton import Skeleton
from certify.proof.witness import Witness
from certify.search.centre import weighted
from certify.search.driver import Steps
from certify.search.findings import EDGES_KEPT, Findings
from certify.search.walls import Walls

# Symmetries are put to use after every so many edges.
_LONG_WALK = 256
# A ray misses the point at infinity that it is aimed at by about one part in 2 to this power.
_AIM = 5


def close_holes(found: Findings) -> Steps[Witness]:
    """The search: it returns the chamber, nearest walls first, if that has finite volume.

    With known symmetries the walk visits one end of each orbit, which is enough, as they permute
    the ends and edges. When the orbits change, it starts again.
    """
    walls, holes = found.walls, _Holes(found)
    while not (yield from _walk(found, holes)):
        _catch_up(found)
        found.skeleton = Skeleton(found.diagram, found.symmetries.orbits)
        found.edges.clear()
    order = sorted(range(len(walls.roots)), key=lambda i: walls.distance(walls.roots[i]))
    generators = found.symmetries.orbits.generators if found.symmetries.orbits else ()
    return Chamber(
        walls.form,
        tuple(walls.roots[i] for i in order),
        walls.point,
        known_ends=found.skeleton.ends(),
        permutations=tuple(tuple(order.index(g[i]) for i in order) for g in generators),
    )


def _walk(found: Findings, holes: "_Holes") -> Steps[bool]:
    """True once every edge has two ends; False if the walk must start again, by new orbits."""
    walls, diagram, symmetries = found.walls, found.diagram, found.symmetries
    for visits, edge in enumerate(found.skeleton.walk(), start=1):
        task = "follow an orbit of edges" if symmetries.orbits else "follow an edge"
        walls.mirrors.effort.did(task, len(diagram))
        if edge.end:
            found.edges.append(edge)
            if not visits % _LONG_WALK and walls.form.rank > 3 and symmetries.update():
                return False
            if not visits % EDGES_KEPT:
                yield
            continue
        # A wall that the diagram does not have yet may close this hole for nothing.
        if len(diagram) == len(walls.roots) and (target := holes.outside(*edge[:2])):
            yield from _shoot(walls, target)
        if symmetries.orbits and symmetries.update():
            return False
        _catch_up(found)
        yield
    return True


def _catch_up(found: Findings) -> None:
    for root in found.walls.roots[len(found.diagram) :]:
        found.diagram.add(root)
        found.walls.mirrors.effort.did("extend the diagram", len(found.diagram))


def _shoot(walls: Walls, target: Vector) -> Steps[None]:
    """Learn the wall that the ray towards a spacelike vector meets. With none, this never ends."""
    known = len(walls.roots)
    ray = walls.mirrors.along((walls.point, walls.form.tangent(walls.point, target)))
    while not (roots := ray.advance() + ray.at_origin):
        yield
        if any(walls.form.dot(root, target) > 0 for root in walls.roots[known:]):
            return  # Another search has found a wall in the way.
        known = len(walls.roots)
    walls.learn(roots)


class _Holes:
    """Where to aim. A bad aim costs only time: the first mirror on any ray is a wall."""

    def __init__(self, found: Findings) -> None:
        self._found, self._diagram, self._point = found, found.diagram, found.walls.point
        self._form, self._over_z = found.walls.form, found.walls.form.over_z()
        self._random = Random(0)

    def outside(self, face: int, end: int) -> Vector | None:
        """A spacelike vector of the cone, given a face that is open; None by bad luck.

        `end` is the face's one known end, or 0. The base point's projection to the face is inside
        the cone (Specification: Lemma 1). From there, go along the face and away from that end, as
        far as the cone allows. That leaves hyperbolic space, or stops at an incomplete cusp.
        """
        form, diagram = self._form, self._diagram
        self._found.walls.mirrors.effort.did("aim a ray")
        normals = [diagram.roots[i] for i in members(face)]
        inside = self._project(self._point, normals)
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
        images = self._diagram.images
        pairs = zip(apply(images, direction), apply(images, inside), strict=True)
        leaving = ((out, -within) for out, within in pairs if out > 0)
        out, within = max(leaving, key=lambda pair: Ratio(*pair), default=(0, 1))
        return combine(within, direction, out, inside)

    def _beside_cusp(self, cusp: Vector) -> Vector | None:
        """A spacelike vector of the cone near a null vector whose walls are no complete cusp.

        They cut an unbounded set out of a horosphere (Specification: Lemma 2). If some components
        are elliptic, it is open towards the vector that has the product −1 with all their roots.
        If all are affine, their rank is too small, and it is open in any direction orthogonal to
        them. Folding is told of that direction, as a translation along it may be a symmetry.
        """
        form, diagram, point = self._form, self._diagram, self._point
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
            direction = self._project(self._any_vector(), [*affine, cusp, point])
            if not any(direction):
                return None
            self._found.cusps.append((cusp, direction))
        log_lengths = (form.norm(direction).log() + form.norm(point).log()) / 2
        log_ratio = log_lengths - form.dot(point, cusp).log() + _AIM * log(2) / 2
        return self._as_far_as(weighted(direction, log_ratio, cusp), cusp)

    def _any_vector(self) -> Vector:
        weights = [self._random.randint(-9, 9) for _ in range(self._over_z.nrows())]
        return self._found.centre.vector(weights)

    def _project(self, v: Vector, normals: Sequence[Vector]) -> Vector:
        """A positive multiple of the part of v that is orthogonal to some independent vectors."""
        if not normals:
            return v
        rows, row = to_rows(normals), flat([v])
        images = rows * self._over_z
        top, bottom = solve(images * rows.transpose(), images * row.transpose())
        return to_vector(self._form.ring, (row * bottom - top.transpose() * rows).entries())
