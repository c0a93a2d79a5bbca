"""The search in any rank: close the chamber's holes, and meanwhile fold automorphisms into it."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import replace

from flint import fmpz_mat

from certify.arithmetic.matrices import Vector, transpose
from certify.arithmetic.ring import Element
from certify.arithmetic.rows import from_rows
from certify.budget import Budget
from certify.lattice.form import Form
from certify.polytope.chamber import Chamber
from certify.proof.narration import SILENT, Narrator
from certify.proof.witness import InfiniteSymmetry, Witness
from certify.search.frames import Frames
from certify.search.group import Group
from certify.search.holes import Holes
from certify.search.mirrors import Mirrors
from certify.search.plane.views import matching_views
from certify.search.points import Viewpoint
from certify.search.translations import Plane, automorphisms
from certify.search.walls import PointOnMirror, Steps, Walls

STAGE = "searching for the last walls or for an automorphism"
# Most small lattices close before a symmetry would pay. This is in units of `Mirrors.work`.
_HEAD_START = 20_000
# In a plane it is the other way round: the first few automorphisms decide most lattices.
_PLANE_START = 3_000
# While the walk finds vertices, it gets so many times the work of each of the two other searches.
# From rank 10 on, where walks are long, that and the head start grow with the rank.
_WALKING = 4
# In a plane, matching views gives the shortest translations, and gets this share against Pell's.
_VIEWING = 6


def find_witness(
    form: Form, budget: Budget, narrate: Narrator = SILENT, norms: Sequence[Element] | None = None
) -> Witness:
    """With `norms`, only the roots of those norms count."""
    if form.rank == 3 and form.ring.degree == 2 and norms is None:
        from certify.search.plane import segment

        return segment.find_witness(form, budget, narrate)
    view = Viewpoint(form)
    mirrors = Mirrors(form, budget, norms)
    narrate(f"The norms that a root may have: {', '.join(map(str, mirrors.norms)) or 'none'}.")
    chosen = None if norms is None else tuple(norms)
    while True:
        walls = Walls(mirrors, view.point_nearby())
        search = _Search(walls, view)
        try:
            psi = search.run()
        except PointOnMirror:
            continue
        if psi is not None:
            narrate(f"With {len(walls.roots)} walls known, a symmetry of infinite order appears.")
            return InfiniteSymmetry(form, transpose(from_rows(form.ring, psi)), walls.point, chosen)
        narrate(f"After {len(walls.roots)} walls every edge has two ends, so the volume is finite.")
        chamber = replace(search.chamber(), chosen_norms=chosen)
        return chamber.ordered()


class _Search:
    """Three searches take turns: the one that has had the least of its share goes next."""

    def __init__(self, walls: Walls, view: Viewpoint) -> None:
        self._walls, self._view, self._mirrors = walls, view, walls.mirrors
        self._holes = Holes(walls, view.short, self._note_cusp)
        self._cusps: deque[Plane] = deque(maxlen=4)
        self._group = Group(walls.form)

    def run(self) -> fmpz_mat | None:
        """A symmetry of infinite order, or None once the chamber is closed."""
        mirrors, edges = self._mirrors, self._holes.edges
        closing, folding, matching = self._holes.close(), self._fold_all(), self._match_all()
        rank = mirrors.form.rank
        share = max(_WALKING, rank // 2)
        head_start = _HEAD_START * share // _WALKING
        spent: dict[Steps[fmpz_mat | None], int] = {
            folding: (-_PLANE_START if rank == 3 else head_start) * share,
            matching: head_start * share,
        }
        spent |= {closing: 0} if mirrors.norms else {}
        last_edge = 0
        while True:
            mirrors.budget.check(STAGE)
            before = mirrors.work
            last_edge = before if edges else last_edge
            search = min((s for s in spent if edges or s is not matching), key=spent.__getitem__)
            try:
                next(search)
            except StopIteration as end:
                psi: fmpz_mat | None = end.value
                return psi
            is_stalled = 2 * last_edge < before
            is_favoured = search is (folding if is_stalled else closing)
            spent[search] += (mirrors.work - before + 1) * (1 if is_favoured else share)

    def chamber(self) -> Chamber:
        """Once it is closed, with the nearest walls first."""
        walls, orbits = self._walls, self._holes.symmetries.orbits
        order = sorted(range(len(walls.roots)), key=lambda i: walls.distance(walls.roots[i]))
        generators = orbits.generators if orbits else ()
        return Chamber(
            walls.form,
            tuple(walls.roots[i] for i in order),
            walls.point,
            known_ends=self._holes.skeleton.ends(),
            permutations=tuple(tuple(order.index(g[i]) for i in order) for g in generators),
        )

    def _match_all(self) -> Steps[fmpz_mat | None]:
        frames = Frames(self._holes.diagram, self._mirrors)
        while True:
            symmetry = frames.match(self._holes.edges.pop())
            if symmetry and (psi := self._add(symmetry)):
                return psi
            yield

    def _add(self, symmetry: fmpz_mat) -> fmpz_mat | None:
        self._holes.symmetries.note(symmetry)
        return self._group.add(symmetry)

    def _note_cusp(self, cusp: Vector, direction: Vector) -> None:
        self._cusps.append(Plane(self._walls.form, cusp, direction))

    def _automorphisms(self) -> Iterator[fmpz_mat | None]:
        mirrors, walls = self._mirrors, self._walls
        planes = automorphisms(mirrors, self._view)
        coincidences = matching_views(mirrors, walls.point)
        credit = 0
        while True:
            if self._cusps:
                yield self._cusps.pop().transvection()
            is_viewing, before = walls.form.rank == 3 and credit <= 0, mirrors.work
            g = next(coincidences if is_viewing else planes)
            credit += (mirrors.work - before) * (1 if is_viewing else -_VIEWING)
            yield g

    def _fold_all(self) -> Steps[fmpz_mat | None]:
        supply = self._automorphisms()
        while True:
            g = next(supply)
            symmetry = g and (yield from self._walls.fold(g))
            if symmetry and (psi := self._add(symmetry)):
                return psi
            yield
