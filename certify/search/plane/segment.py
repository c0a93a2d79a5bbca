"""In a compact plane: match views for a translation, and meanwhile walk round a chamber."""

from collections.abc import Generator
from functools import partial

from flint import fmpz_mat

from certify.arithmetic.matrices import (
    Matrix,
    Vector,
    apply,
    determinant,
    transpose,
)
from certify.arithmetic.ring import Element, Ring
from certify.arithmetic.rows import flat, from_rows, to_rows, to_vector
from certify.budget import Budget
from certify.lattice.form import Form
from certify.lattice.reduction import reduced_basis
from certify.polytope.chamber import Chamber
from certify.proof.narration import SILENT, Narrator
from certify.proof.witness import InfiniteSymmetry, Witness
from certify.search.mirrors import Mirrors
from certify.search.plane.points import base_points
from certify.search.plane.views import Isometry, ViewTable, isometry, keeping_cones, views
from certify.search.plane.walk import walk
from certify.search.reflections import Reflections
from certify.search.walls import PointOnMirror

STAGE = "searching for a closed chain or an automorphism"
# Matching views is cheaper than walking and gives shorter translations, so it gets a head start.
_PATIENCE = 40


def find_witness(form: Form, budget: Budget, narrate: Narrator = SILENT) -> Witness:
    form.unscaled_factorisation(budget)
    basis = reduced_basis(form)
    reduced = form.in_basis(basis)
    narrate(f"In a reduced basis the Gram matrix is {reduced.gram}.")
    mirrors = Mirrors(reduced, budget)
    points = base_points(reduced)
    while True:
        folder = _Folder(mirrors, next(points))
        walls: list[Vector] = []
        budget.progress.walls = partial(_in_basis, transpose(basis), walls)
        try:
            witness = _search(folder, walls, narrate)
        except PointOnMirror:
            continue
        if isinstance(witness, Chamber):
            witness = witness.copy_around(reduced.timelike_vector())
        return witness.image(transpose(basis), form)


def _in_basis(columns: Matrix, vectors: list[Vector]) -> list[Vector]:
    return [apply(columns, v) for v in vectors]


class _Folder:
    """Folds automorphisms back into the chamber of a point, and remembers the mirrors it meets."""

    def __init__(self, mirrors: Mirrors, point: Vector) -> None:
        self.mirrors, self.form, self.point = mirrors, mirrors.form, point
        self.roots: list[Vector] = []  # each points away from the point
        self._row, self._reflections = flat([point]), Reflections(self.form, self.roots)

    def translation_from(self, g: Isometry) -> Matrix | None:
        """The symmetry of the chamber that g folds to, unless the folding comes to finite order."""
        form, ring, x = self.form, self.form.ring, self.point
        rows, det = keeping_cones(form, x, g)
        while _trace(ring, rows) > 2 + det:  # The eigenvalues are det, λ and 1/λ.
            y = self._row * rows
            if (root := self._reflections.separating(y)) is None:
                found = self.mirrors.any_between(x, to_vector(ring, y.entries()))
                if found is None:
                    return transpose(from_rows(ring, rows))
                self._learn(found)
            else:
                rows, det = self._reflections.apply(root, rows), -det
        # A reflection's mirror comes for nothing, but is of no use behind a known one.
        if det == -1 and self._reflections.separating(y := self._row * rows) is None:
            moved = y - self._row
            if moved.is_zero():
                raise PointOnMirror
            self._learn(form.normalise(to_vector(ring, moved.entries())))
        return None

    def _learn(self, root: Vector) -> None:
        if not self.form.dot(root, self.point):
            raise PointOnMirror
        if root not in self.roots:
            self.roots.append(root)


def _trace(ring: Ring, rows: fmpz_mat) -> Element:
    a, b = (int(rows[0, k] + rows[2, 2 + k] + rows[4, 4 + k]) for k in (0, 1))
    return ring(a, b)


def _search(folder: _Folder, walls: list[Vector], narrate: Narrator) -> Witness:
    form, budget = folder.form, folder.mirrors.budget
    table = ViewTable()
    walker: Generator[None, None, Chamber | Matrix] | None = None
    misses = 0
    stream = enumerate(views(form, folder.point))
    while True:
        budget.check(STAGE)
        looked, view = next(stream)
        seen = table.get(view.key)
        table.add(view)
        if seen is None or seen == view:
            continue
        g = isometry(form, seen, form, view)
        psi = g and folder.translation_from(g)
        misses += 1
        # In a reflective lattice nearly every view matches in the end, all to no avail.
        stalled = misses > max(_PATIENCE, looked // 8)
        if not psi and folder.roots and stalled and misses % 3 == 0:
            walker = walker or walk(folder.mirrors, folder.roots[0], folder.point, walls)
            try:
                next(walker)
            except StopIteration as end:
                if isinstance(end.value, Chamber):
                    narrate(f"The walk along the boundary closes after {end.value.sides} walls.")
                    return end.value
                g = Isometry(to_rows(transpose(end.value)), determinant(end.value).a)
                psi, walker = folder.translation_from(g), None
        if psi:
            narrate(
                f"After {misses} matching views, and {len(folder.roots)} mirrors to fold across, "
                "an automorphism of infinite order keeps the chamber."
            )
            return InfiniteSymmetry(form, psi, folder.point)
