"""Where both methods start: a reduced basis, the root norms and a first corner."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from certify.arithmetic.matrices import Matrix, Vector, apply, combine, inverse, transpose
from certify.arithmetic.notation import spell
from certify.arithmetic.ring import Element
from certify.budget import Budget
from certify.lattice.form import Form
from certify.lattice.reduction import reduced_basis
from certify.lattice.roots import root_norms
from certify.paper.batches import BatchSearch
from certify.paper.corners import Corner, Ray, point_beside
from certify.paper.crossings import first_crossing
from certify.paper.inapplicable import Inapplicable
from certify.paper.restricted import odd_corner_roots, orthogonal_roots
from certify.paper.units import shortest_translation
from certify.proof.narration import SILENT, Narrator
from certify.proof.witness import InfiniteSymmetry, Witness
from certify.report.text import matrix_lines


@dataclass(frozen=True)
class Start:
    """A corner in a reduced basis, or the translation along a mirror that has no corner."""

    found: Corner | InfiniteSymmetry
    norms: Sequence[Element]
    given: Form
    to_given: Matrix

    def restore(self, witness: Witness) -> Witness:
        """A witness in the basis that was given."""
        return witness.image(self.to_given, self.given)


def start_on(
    form: Form, budget: Budget, narrate: Narrator = SILENT, roots: Sequence[Vector] = ()
) -> Start:
    """Start where the mirrors of two `roots` cross. Without them, search for a corner."""
    form.factorisation(budget)
    basis = reduced_basis(form, form.normal(*roots) if roots else None)
    reduced, to_given = form.in_basis(basis), transpose(basis)
    norms = root_norms(reduced, budget)
    narrate("Vectors are written in a reduced basis, in which Q is")
    for line in matrix_lines(reduced.gram):
        narrate(f"  {line}")
    narrate(f"The possible norms of roots are: {', '.join(map(spell, norms)) or 'none'}.")
    found: Corner | InfiniteSymmetry
    if roots:
        found = Corner.between(reduced, *(apply(inverse(to_given), root) for root in roots))
    else:
        found = _first_corner(reduced, norms, budget)
        narrate("No corner was given, so the start is on the first mirror found.")
    return Start(found, norms, form, to_given)


def _some_roots(
    form: Form, frame: Matrix, norms: Sequence[Element], budget: Budget
) -> Iterator[Vector]:
    yield from filter(form.has_mirror, form.basis)
    batches = BatchSearch(form, frame, norms, budget, "looking for a first root")
    yield from batches.through_point()
    yield from batches


def _first_mirror(form: Form, norms: Sequence[Element], budget: Budget) -> Ray:
    """A ray on the mirror of a basis vector, or else on the first that a batch search finds."""
    frame = tuple(map(form.normalise, form.orthogonal_frame(form.timelike_vector())))
    root = next(_some_roots(form, frame, norms, budget), None)
    if root is None:
        raise Inapplicable("the lattice has no root, so the method has no corner to start from")
    wall = form.normalise(root)
    foot = form.normalise(combine(form.norm(wall), frame[0], -form.dot(wall, frame[0]), wall))
    return Ray(form, wall, foot, form.normalise(form.normal(wall, foot)))


def _first_corner(
    form: Form, norms: Sequence[Element], budget: Budget
) -> Corner | InfiniteSymmetry:
    """A corner on the first mirror. If it has none, the translation along it keeps a chamber."""
    ray = _first_mirror(form, norms, budget)
    corner = ray.corner_at(ray.point)
    if corner:
        return corner
    translation = shortest_translation(ray, budget).matrix
    reach = ray.reach(apply(translation, ray.point))
    for sought in (orthogonal_roots(norms), odd_corner_roots(form.norm(ray.wall))):
        root = first_crossing(ray, sought, reach, budget)
        if root:
            return ray.corner_with(root)
    return InfiniteSymmetry(form, translation, point_beside(form, ray.point, ray.wall))
