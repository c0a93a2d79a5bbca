"""Vinberg's algorithm: take roots by height above a corner, and keep those obtuse to the rest."""

from collections import defaultdict
from math import atan2, exp, pi, sin

from certify.arithmetic.field import Ratio
from certify.arithmetic.matrices import Matrix, Vector, apply, inner, scale
from certify.budget import Budget
from certify.lattice.form import Form
from certify.lattice.plane.motions import has_finite_order
from certify.paper.batches import BatchSearch, Interval
from certify.paper.corners import Corner, mirrors_cross
from certify.paper.heights import MARGIN, log_of
from certify.paper.inapplicable import Inapplicable
from certify.paper.notation import indexed, spell_height, spell_root
from certify.paper.start import Start, start_on
from certify.polytope.chamber import Chamber
from certify.proof.narration import SILENT, Narrator
from certify.proof.witness import InfiniteSymmetry, Witness
from certify.report.text import spell_vector

_STAGE = "searching Vinberg's batches for simple roots"


def find_witness(form: Form, budget: Budget, narrate: Narrator = SILENT) -> Witness:
    return search(start_on(form, budget, narrate), budget, narrate)


def search(start: Start, budget: Budget, narrate: Narrator = SILENT) -> Witness:
    """The chamber at the start's corner, or a symmetry of it of infinite order.

    By Vinberg's theorem a root, taken in order of height, is simple just if it is obtuse to the
    simple ones before it. The chain is closed when each wall crosses two others. An automorphism
    from one corner basis to another keeps the chamber, so one of infinite order ends the search too
    (docs/paper-algorithms.md, "Vinberg's algorithm").
    """
    corner = start.found
    if isinstance(corner, InfiniteSymmetry):
        raise Inapplicable(
            "the first mirror found crosses no other, so Vinberg's algorithm has no corner to "
            "start from"
        )
    form, system = corner.form, _SimpleSystem(corner, budget, narrate)
    batches = BatchSearch(form, system.frame, start.norms, budget, _STAGE)
    batches.sines = system.open_sines()
    for root in batches:
        if system.admits(root):
            root = form.normalise(root)
            witness = system.adjoin(root, f"and height {spell_height(corner, root)}")
            if witness:
                return start.restore(witness)
            batches.sines = system.open_sines()
    raise ArithmeticError("a lattice with a corner has no root norms")


class _SimpleSystem:
    """The simple roots found so far, the corners where they meet, and the chamber's symmetries."""

    def __init__(self, first: Corner, budget: Budget, narrate: Narrator) -> None:
        self.form, self.first, self.budget, self.narrate = first.form, first, budget, narrate
        # Into the chamber from the wall r₁, and along that wall.
        along = self.form.normalise(first.reversed().ray.tangent)
        self.frame = (first.point, scale(-1, first.before), along)
        self._neighbours: dict[Vector, list[Vector]] = {}
        self._images: list[Vector] = []
        self._corners: defaultdict[Matrix, list[Corner]] = defaultdict(list)
        self._symmetries: list[Matrix] = []
        self._shadows: list[Interval] = []
        narrate(f"Heights are measured from the corner p₁ = {spell_vector(first.point)}.")
        for root in (first.before, first.after):
            self.adjoin(root, "and height 0")

    def admits(self, root: Vector) -> bool:
        return all(inner(root, image) <= 0 for image in self._images)

    def adjoin(self, root: Vector, remark: str) -> Witness | None:
        """Add a simple root and its images under the known symmetries. Perhaps that decides."""
        waiting = [(root, remark)]
        while waiting:
            self.budget.check(_STAGE)
            root, remark = waiting.pop(0)
            if root in self._neighbours:
                continue
            name = indexed("r", len(self._neighbours) + 1)
            self.narrate(f"{spell_root(self.form, name, root)} {remark}")
            known = len(self._symmetries)
            for corner in self._place(root):
                translation = self._compare(corner)
                if translation:
                    self.narrate("A symmetry of infinite order takes one corner to another.")
                    return InfiniteSymmetry(self.form, translation, self.first.inside())
            if all(len(others) == 2 for others in self._neighbours.values()):
                self.narrate("Each mirror now meets two others, so the chain is closed.")
                return Chamber.from_cycle(self.form, self._cycle())
            images = [apply(g, root) for g in self._symmetries[:known]]
            images += [apply(g, r) for g in self._symmetries[known:] for r in self._neighbours]
            waiting += [(image, "by a symmetry of the chamber") for image in images]
        return None

    def _place(self, root: Vector) -> list[Corner]:
        """Record a wall, and return its corners: two simple roots that cross are adjacent."""
        form = self.form
        met = [other for other in self._neighbours if mirrors_cross(form, root, other)]
        self._neighbours[root] = met
        self._images.append(apply(form.gram, root))
        if form.dot(root, self.first.point):
            self._shadows.append(self._shadow(root))
        corners = []
        for other in met:
            self._neighbours[other].append(root)
            point = form.normalise(form.normal(other, root))
            point = scale(-form.dot(point, self.first.point).sign(), point)
            corners.append(Corner(form, other, root, point))
        return corners

    def _compare(self, corner: Corner) -> Matrix | None:
        """Keep the symmetries of finite order that reach a corner; return one of infinite order."""
        for other in self._corners[corner.gram]:
            symmetry = other.map_to(corner)
            if symmetry and not has_finite_order(symmetry):
                return symmetry
            if symmetry and symmetry not in self._symmetries:
                self._symmetries.append(symmetry)
        for basis in (corner, corner.reversed()):
            self._corners[basis.gram].append(basis)
        return None

    def _cycle(self) -> list[Vector]:
        chain = [self.first.before, self.first.after]
        while len(chain) < len(self._neighbours):
            chain += [root for root in self._neighbours[chain[-1]] if root != chain[-2]]
        return chain

    def _shadow(self, root: Vector) -> Interval:
        """The directions from p₁, as angles to the wall r₁, in which a mirror hides the horizon.

        A later root that lies in such a direction is acute to this one.
        """
        form, parts = self.form, []
        for axis in self.frame:
            product = form.dot(root, axis)
            square = Ratio(product * product, abs(form.norm(axis)) * form.norm(root))
            parts.append(product.sign() * exp(log_of(square) / 2) if product else 0.0)
        direction, half = atan2(parts[1], parts[2]), atan2(1, -parts[0])
        return direction - half + MARGIN, direction + half - MARGIN

    def open_sines(self) -> list[Interval]:
        """The directions in which a simple root can still lie, as `BatchSearch` takes them."""
        gaps, covered, end = [], 0.0, pi / self.first.angle
        for low, high in [*sorted(self._shadows), (end, end)]:
            if covered <= min(low, end):
                gaps.append((sin(covered), sin(min(low, end))))
            covered = max(covered, high)
        return gaps
