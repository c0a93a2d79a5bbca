"""The reflective lattices whose parent is a given one, each with its chamber."""

from collections.abc import Iterator

from certify.arithmetic.matrices import Matrix, Vector, adjugate, apply, inverse, transpose
from certify.classifying.descent.gluing import glued_chambers
from certify.classifying.descent.steps import Steps, step_primes
from certify.lattice.even import EvenForm, least_multiple
from certify.lattice.reduction import reduced_basis, size
from certify.polytope.naming import Identity, identify
from certify.polytope.polygon import Polygon

_CORNERS_TRIED = 3


def children(polygon: Polygon) -> dict[Identity, Polygon]:
    """Each class of reflective lattices whose parent is this polygon's, once, by its invariant.

    No search is needed. A child's reflections are among its parent's, so its chamber is glued from
    copies of this polygon (docs/descent.md, Lemmas 2 and 4).
    """
    found: dict[Identity, Polygon] = {}
    for basis, walls in _viable_steps(polygon):
        coordinates = adjugate(transpose(basis))
        form = least_multiple(polygon.form.restrict(basis))
        child = Polygon.from_walls(form, [apply(coordinates, wall) for wall in walls])
        if (identity := identify(child)) not in found:
            found[identity] = _in_small_basis(child)
    return found


def _viable_steps(polygon: Polygon) -> Iterator[tuple[Matrix, list[Vector]]]:
    even = EvenForm(polygon.form)
    for prime in step_primes(even, polygon.area / identify(polygon).symmetry):
        for planes in (False, True):
            yield from reflective_steps(polygon, Steps(even, prime, planes))


def reflective_steps(polygon: Polygon, steps: Steps) -> Iterator[tuple[Matrix, list[Vector]]]:
    """A basis and the walls of one step in each reflective orbit, in the polygon's coordinates."""
    points = list(steps)
    number = {point: i for i, point in enumerate(points)}
    moves = [
        [number[image] for image in steps.permutation(root, coroot, points)]
        for root, coroot in zip(polygon.roots, polygon.coroots, strict=True)
    ]
    for state, walls in glued_chambers(polygon, moves):
        yield steps.basis(points[state]), walls


def _in_small_basis(polygon: Polygon) -> Polygon:
    form, corners = polygon.form, polygon.corners
    points = [corner for corner in corners if form.norm(corner)] or [polygon.point]
    points.sort(key=lambda point: abs(form.norm(point).norm()))
    bases = (reduced_basis(form, point) for point in points[:_CORNERS_TRIED])
    basis = min(bases, key=lambda each: size(form.restrict(each)))
    coordinates = inverse(transpose(basis))
    return Polygon(form.restrict(basis), tuple(apply(coordinates, r) for r in polygon.roots))
