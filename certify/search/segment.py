"""The default method: match views for a translation, and meanwhile walk round a chamber."""

from collections.abc import Generator

from certify.arithmetic.matrices import (
    Matrix,
    Vector,
    apply,
    identity,
    inner,
    product,
    scale,
    transpose,
)
from certify.budget import Budget
from certify.lattice.form import Form, has_finite_order
from certify.lattice.reduction import reduced_basis
from certify.proof.chamber import Chamber
from certify.proof.narration import SILENT, Narrator
from certify.proof.witness import Translation, Witness, transport
from certify.search.frames import ViewTable, isometries, views
from certify.search.mirrors import Mirrors
from certify.search.points import base_points
from certify.search.walk import walk

STAGE = "searching for a closed chain or an automorphism"
# Matching views is cheaper than walking and gives shorter translations, so it gets a head start.
_PATIENCE = 40


class _PointOnMirror(Exception):
    """The base point lies in no open chamber, so the search needs another."""


def find_witness(form: Form, budget: Budget, narrate: Narrator = SILENT) -> Witness:
    form.factorisation(budget)
    basis = reduced_basis(form)
    reduced = form.in_basis(basis)
    narrate(f"In a reduced basis the Gram matrix is {reduced.gram}.")
    mirrors = Mirrors(reduced, budget)
    points = base_points(reduced)
    while True:
        try:
            witness = _search(_Folder(mirrors, next(points)), narrate)
        except _PointOnMirror:
            continue
        if isinstance(witness, Chamber):
            witness = witness.copy_around(reduced.timelike_vector())
        return transport(witness, transpose(basis), form)


class _Folder:
    """Folds automorphisms back into the chamber of a point, and remembers the walls it meets."""

    def __init__(self, mirrors: Mirrors, point: Vector) -> None:
        self.mirrors, self.form, self.point = mirrors, mirrors.form, point
        self.walls: list[Vector] = []
        self.rotations = [identity(self.form.ring)]

    def translation_from(self, g: Matrix) -> Matrix | None:
        """A symmetry of infinite order of the chamber, if g or a product with g gives one."""
        g = self._fold(g)
        if g in self.rotations:
            return None
        products = (product(g, h) for h in self.rotations)
        found = next((each for each in products if not has_finite_order(each)), None)
        self.rotations.append(g)
        return found

    def _fold(self, g: Matrix) -> Matrix:
        form, x = self.form, self.point
        if form.dot(x, apply(g, x)) > 0:
            g = tuple(scale(-1, row) for row in g)
        while g not in self.rotations:
            y = apply(g, x)
            image = apply(form.gram, y)
            wall = next((r for r in self.walls if inner(r, image) > 0), None)
            if wall is None and y == x:  # A mirror or the centre of a rotation: neither will do.
                raise _PointOnMirror
            wall = wall or self._new_wall(y)
            if wall is None:
                break
            g = transpose(form.reflect(wall, column) for column in transpose(g))
        return g

    def _new_wall(self, y: Vector) -> Vector | None:
        root = self.mirrors.first_between(self.point, y)
        if root is not None:
            if not self.form.dot(root, self.point):
                raise _PointOnMirror
            self.walls.append(root)
        return root


def _search(folder: _Folder, narrate: Narrator) -> Witness:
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
        g = next(isometries(form, seen, form, view), None)
        psi = g and folder.translation_from(g)
        misses += 1
        # In a reflective lattice nearly every view matches in the end, all to no avail.
        stalled = misses > max(_PATIENCE, looked // 8)
        if not psi and folder.walls and stalled and misses % 3 == 0:
            walker = walker or walk(folder.mirrors, folder.walls[0], folder.point)
            try:
                next(walker)
            except StopIteration as end:
                if isinstance(end.value, Chamber):
                    narrate(f"The walk along the boundary closes after {end.value.sides} walls.")
                    return end.value
                psi, walker = folder.translation_from(end.value), None
        if psi:
            narrate(
                f"After {misses} matching views, and {len(folder.walls)} walls to fold across, "
                "an automorphism of infinite order keeps the chamber."
            )
            return Translation(form, psi, folder.point)
