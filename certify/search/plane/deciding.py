"""The shorter route, for all the roots of a lattice of rank 3 over a real quadratic ring.

There is no cusp then, and a trace tells whether an automorphism has infinite order. So two simpler
searches take turns: one folds the automorphisms that fingerprints give, and one follows the
boundary of a chamber. Manual: "How the segment method works".
"""

from functools import partial

from certify.arithmetic.matrices import Matrix, Vector, apply, determinant, transpose
from certify.arithmetic.rows import flat, to_rows, to_vector
from certify.budget import Budget
from certify.lattice.form import Form
from certify.lattice.reduction import reduced_basis
from certify.polytope.chamber import Chamber
from certify.proof.narration import SILENT, Narrator
from certify.proof.witness import InfiniteSymmetry, Witness
from certify.search.driver import Steps, run, shares_in_plane
from certify.search.mirrors import Mirrors
from certify.search.plane.boundary import follow_boundary
from certify.search.plane.fingerprints import Isometry, coincidences
from certify.search.plane.points import base_points
from certify.search.walls import PointOnMirror, Walls

STAGE = "searching for a closed chain or an automorphism"


def find_witness(form: Form, budget: Budget, narrate: Narrator = SILENT) -> Witness:
    """As `search.deciding.find_witness`. It searches in a reduced basis, and answers in yours."""
    form.unscaled_factorisation(budget)
    basis = reduced_basis(form)
    reduced = form.in_basis(basis)
    narrate(f"In a reduced basis the Gram matrix is {reduced.gram}.")
    mirrors, points = Mirrors(reduced, budget), base_points(reduced)
    while True:
        route = _Route(Walls(mirrors, next(points)))
        budget.progress.walls = partial(route.boundary_in, transpose(basis))
        try:
            witness = run(mirrors.effort, shares_in_plane(route.fold(), route.follow()), STAGE)
        except PointOnMirror:
            continue
        if isinstance(witness, Chamber):
            narrate(f"The walk along the boundary closes after {witness.sides} walls.")
            witness = witness.copy_around(reduced.timelike_vector())
        else:
            narrate(
                f"After {route.matches} matching views, and {len(route.known.roots)} mirrors to "
                "fold across, an automorphism of infinite order keeps the chamber."
            )
        return witness.image(transpose(basis), form)


class _Route:
    """The two searches from one base point. `known` has the mirrors that folding has met."""

    def __init__(self, known: Walls) -> None:
        self.known, self.matches = known, 0
        self._row = flat([known.point])
        self._boundary: list[Vector] = []

    def boundary_in(self, columns: Matrix) -> list[Vector]:
        """The walls followed so far, in another basis."""
        return [apply(columns, root) for root in self._boundary]

    def fold(self) -> Steps[Witness]:
        """Fold what each coincidence gives. Failures count once there is a mirror to follow."""
        matches = coincidences(self.known.mirrors, self.known.point)
        while True:
            is_match, g = next(matches)
            self.matches += is_match
            if g and (witness := self._symmetry_from(g)):
                return witness
            yield self.matches if is_match and self.known.roots else 0

    def follow(self) -> Steps[Witness]:
        """Follow the first known mirror. Its chamber closes, or gives an automorphism to fold."""
        while True:
            g = yield from follow_boundary(self.known, self._boundary)
            if isinstance(g, Chamber):
                return g
            if witness := self._symmetry_from(Isometry(to_rows(transpose(g)), determinant(g).a)):
                return witness
            yield

    def _symmetry_from(self, g: Isometry) -> InfiniteSymmetry | None:
        """The symmetry that an automorphism folds to, unless the folding comes to finite order.

        This is `folding.fold`, but any separating mirror will do, and it gives up early. The
        eigenvalues are det, λ and 1/λ, so the order is infinite just if the trace is above 2 + det.
        """
        known, ring, (rows, det) = self.known, self.known.form.ring, g
        while ring(*(int(sum(rows[i, i + k] for i in (0, 2, 4))) for k in (0, 1))) > 2 + det:
            y = self._row * rows
            if (wall := known.separating(y)) is not None:
                rows, det = known.reflect(wall, rows), -det
            elif root := known.mirrors.any_between(known.point, to_vector(ring, y.entries())):
                known.learn([root])
            else:
                return known.witness(rows)
        # A reflection's mirror comes for nothing, but is of no use behind a known one.
        if det == -1 and known.separating(y := self._row * rows) is None:
            if (moved := y - self._row).is_zero():
                raise PointOnMirror
            known.learn([known.form.normalise(to_vector(ring, moved.entries()))])
        return None
