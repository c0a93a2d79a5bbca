"""Walking: extend a chain of roots, corner by corner, until it closes or repeats."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from certify.arithmetic.matrices import Matrix, Vector, apply, product
from certify.budget import Budget
from certify.lattice.form import Form
from certify.lattice.plane.motions import has_finite_order
from certify.paper.corners import Corner, mirrors_cross
from certify.paper.crossings import first_crossing
from certify.paper.glue import can_have_a2_corner, glue_lemmas_hold, glue_sign
from certify.paper.notation import indexed, spell_root
from certify.paper.restricted import odd_corner_roots
from certify.paper.start import Start, start_on
from certify.paper.steps import Event, Step, Stepper
from certify.polytope.chamber import Chamber
from certify.proof.narration import SILENT, Narrator
from certify.proof.witness import InfiniteSymmetry, Witness

DEFAULT_ALLOWANCE = 1000
_STAGE = "walking round the chamber"


@dataclass(frozen=True)
class Walk:
    witness: Witness
    events: Counter[Event]


def find_witness(form: Form, budget: Budget, narrate: Narrator = SILENT) -> Witness:
    return walk(start_on(form, budget, narrate), budget, narrate).witness


def walk(
    start: Start, budget: Budget, narrate: Narrator = SILENT, allowance: int = DEFAULT_ALLOWANCE
) -> Walk:
    """The chamber at the start's corner, or a symmetry of it of infinite order.

    The chain grows until it meets its first wall, or an automorphism takes its first corner basis
    to its last. That keeps the chamber, and closes the chain if its order is finite. A restricted
    search gets `allowance` batches before type I or II (docs/paper-algorithms.md, "Walking").

    >>> from certify.arithmetic.quadratic import ring_of
    >>> zero, one, w = ring_of(2)(0), ring_of(2)(1), ring_of(2).omega
    >>> form = Form(((one, zero, zero), (zero, one, zero), (zero, zero, -one - w)))
    >>> walk(start_on(form, Budget()), Budget()).witness.angles
    (8, 4, 2)
    """
    if isinstance(start.found, InfiniteSymmetry):
        narrate("No other mirror crosses it, so the translation along it keeps a chamber.")
        return Walk(start.restore(start.found), Counter([Event.NO_CORNER]))
    stepper = Stepper(start.norms, allowance, budget, narrate)
    witness = _Chain(Step(start.found), stepper).complete()
    return Walk(start.restore(witness), +stepper.events)


class _Chain:
    """Corners c₁, c₂, … in order. The paper's list I holds the edges of the doubtful steps."""

    def __init__(self, first: Step, stepper: Stepper) -> None:
        self.form, self.stepper, self.narrate = first.corner.form, stepper, stepper.narrate
        self.steps: list[Step] = []
        self._tell_root(1, first.corner.before)
        self._adjoin(first)

    def _tell_root(self, index: int, root: Vector, remark: str = "") -> None:
        if self.narrate is not SILENT:
            self.narrate(spell_root(self.form, indexed("r", index), root) + remark)

    def _adjoin(self, step: Step) -> None:
        self.steps.append(step)
        corner, count = step.corner, len(self.steps)
        remark = f"; the corner {indexed('c', count)} has angle π/{corner.angle}"
        if corner.angle == 3 and glue_lemmas_hold(self.form):
            remark += f" and {'positive' if glue_sign(corner) > 0 else 'negative'} glue"
        self._tell_root(count + 1, corner.after, remark)

    def _doubtful(self) -> list[int]:
        return [i for i, step in enumerate(self.steps) if step.doubtful]

    def complete(self) -> Witness:
        first = self.steps[0].corner
        while True:
            self.stepper.budget.check(_STAGE)
            step = self.stepper.after(self.steps[-1])
            if not step.corner.is_even and self._doubtful():
                self.narrate("An A₂ corner is now known, so the chain starts again from it.")
                return _Chain(step, self.stepper).complete()
            self._adjoin(step)
            symmetry = first.map_to(step.corner)
            if symmetry and self._doubtful():
                return self._type_two(symmetry)
            if symmetry:
                return self._conclude([each.corner for each in self.steps[:-1]], symmetry, "ψ")
            if not self._doubtful() and mirrors_cross(self.form, first.before, step.corner.after):
                self.narrate("Its mirror meets that of r₁, so the chain is closed.")
                walls = [first.before, *(each.corner.after for each in self.steps)]
                return Chamber.from_cycle(self.form, walls)

    def _conclude(self, period: Sequence[Corner], symmetry: Matrix, name: str) -> Witness:
        """From the corners of one period of the chamber's boundary, and the map to the next."""
        if not has_finite_order(symmetry):
            self.narrate(
                f"{name} takes c₁ to a later corner of the chamber, and has infinite order."
            )
            return InfiniteSymmetry(self.form, symmetry, period[0].inside())
        self.narrate(f"{name} takes c₁ to a corner of the chamber, and its powers close the chain.")
        walls = [corner.after for corner in period]
        while (image := apply(symmetry, walls[-len(period)])) != walls[0]:
            self.stepper.budget.check(_STAGE)
            walls.append(image)
        return Chamber.from_cycle(self.form, walls)

    def _type_two(self, tau: Matrix) -> Witness:
        """Settle a period with doubtful edges. At most one of them has an A₂ corner."""
        self.stepper.events[Event.TYPE_TWO] += 1
        self.stepper.events[Event.SEVERAL_EDGES] += len(self._doubtful()) > 1
        order = "finite" if has_finite_order(tau) else "infinite"
        self.narrate(f"Type II: τ takes c₁ to this corner, and has {order} order.")
        corners = [step.corner for step in self.steps]
        closing = None if has_finite_order(tau) else self._closing_corner(corners, tau)
        hidden = closing or self._hidden_corner(corners)
        if hidden is None:
            return self._conclude(corners[:-1], tau, "τ")
        index, corner = hidden
        rho = corner.rotation()
        turned = [each.image(rho) for each in corners[index:]]
        psi = product(rho, tau)
        if not closing and has_finite_order(psi) and not has_finite_order(tau):
            raise ArithmeticError("the traces of type II missed a corner that closes the chamber")
        return self._conclude([*corners[:index], corner, *turned[:-1]], psi, "ψ = ρτ")

    def _closing_corner(self, corners: Sequence[Corner], tau: Matrix) -> tuple[int, Corner] | None:
        """The argument of type II: an A₂ corner that gives ψ finite order, or proof of none."""
        from certify.paper.type_two import TypeTwoEdge  # SymPy is slow to load.

        events = self.stepper.events
        for index in self._doubtful():
            self.stepper.budget.check("applying Sturm's theorem to an edge of type II")
            edge = TypeTwoEdge(corners[index - 1], corners[index], tau)
            if self.narrate is not SILENT:
                self.narrate(f"On the edge of {indexed('r', index + 1)}:")
                for line in edge.lines():
                    self.narrate(f"  {line}")
            events[Event.STURM] += 1
            events[Event.SIGNS_HOLD_REVERSED] += edge.signs_show_infinite_order(-1)
            if edge.signs_show_infinite_order():
                events[Event.SIGNS_HOLD] += 1
                self.narrate("  f₅, f₄, f₂ and h are positive, so tr ψ(x) > 3 on the whole edge.")
                continue
            self.narrate("  These signs do not show that tr ψ(x) > 3 on the whole edge.")
            root = edge.root_of_finite_order()
            if root:
                events[Event.CLOSED_BY_TRACE] += 1
                self.narrate("  One of the points where ψ(x) has finite order is an A₂ corner.")
                return index, edge.near.ray.corner_with(root)
            self.narrate("  But no point where ψ(x) has finite order is an A₂ corner.")
        self.narrate("So the chamber has a symmetry of infinite order, τ or some ψ(x).")
        return None

    def _hidden_corner(self, corners: Sequence[Corner]) -> tuple[int, Corner] | None:
        """Which edge has an A₂ corner, if any: a certificate must name the symmetry."""
        events = self.stepper.events
        if not can_have_a2_corner(self.form):
            events[Event.NONE_BY_GLUE] += 1
            self.narrate("The lattice is not isometric to ⟨r, s, g₊⟩, so it has no A₂ corner.")
            return None
        for index in self._doubtful():
            ray, sought = corners[index - 1].ray, odd_corner_roots(self.form.ring(2))
            root = first_crossing(ray, sought, ray.reach(corners[index].point), self.stepper.budget)
            if root:
                events[Event.FOUND_BY_EQUATION] += 1
                edge = indexed("r", index + 1)
                self.narrate(f"The norm equation y² = 6 gives an A₂ corner on the edge of {edge}.")
                return index, ray.corner_with(root)
        events[Event.NONE_BY_EQUATION] += 1
        self.narrate("The norm equation y² = 6 shows that no edge in I has an A₂ corner.")
        return None
