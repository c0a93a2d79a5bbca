"""One step of walking: from a corner of the chamber to the next."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from certify.arithmetic.matrices import Matrix, Vector, apply
from certify.arithmetic.notation import spell
from certify.arithmetic.ring import Element
from certify.budget import Budget
from certify.paper.corners import Corner
from certify.paper.crossings import first_crossing
from certify.paper.glue import glue_lemmas_hold
from certify.paper.notation import spell_factor, spell_height
from certify.paper.restricted import (
    Finding,
    Sought,
    odd_corner_roots,
    orthogonal_roots,
    restricted_search,
)
from certify.paper.type_one import factorise
from certify.paper.units import next_even_corner, shortest_translation
from certify.proof.narration import SILENT, Narrator
from certify.report.text import spell_vector


class Event(Enum):
    """What a walk needed beyond translations and restricted batch searches."""

    TYPE_ONE = "type I"
    TURNED = "type I: ρ gives the root after an A₂ corner"
    FACTORISED = "type I: τ exists, and ψ = τρ gives an A₂ corner"
    EXCLUDED = "type I: no τ, so no A₂ corner on the edge"
    TYPE_TWO = "type II"
    SEVERAL_EDGES = "type II: more than one edge in I"
    STURM = "type II: τ has infinite order, and Sturm's theorem is applied"
    SIGNS_HOLD = "type II: an edge passes the printed sign test"
    SIGNS_HOLD_REVERSED = "type II: an edge passes it with ρ reversed"
    CLOSED_BY_TRACE = "type II: a trace of finite order gives an A₂ corner"
    NONE_BY_GLUE = "type II: the glue shows that the lattice has no A₂ corner"
    NONE_BY_EQUATION = "type II: the norm equation shows that the chain has no A₂ corner"
    FOUND_BY_EQUATION = "type II: the norm equation gives an A₂ corner"
    NORM_EQUATION = "norm equation outside types I and II"
    NO_CORNER = "translation along a mirror without corners"


@dataclass(frozen=True)
class Step:
    """The corner reached. If it is odd, `passed` is the next even corner on the wall just left.

    After a `doubtful` step the corner is even, and an A₂ corner may have been walked past.
    """

    corner: Corner
    passed: Corner | None = None
    doubtful: bool = False


class Stepper:
    """Finds next roots. A batch search that has used its `allowance` gives way to type I or II."""

    def __init__(
        self, norms: Sequence[Element], allowance: int, budget: Budget, narrate: Narrator
    ) -> None:
        self.norms, self.allowance, self.budget, self.narrate = norms, allowance, budget, narrate
        self.events: Counter[Event] = Counter()
        # The first A₂ corner of the chain, and the corner that follows it.
        self._known: tuple[Corner, Corner] | None = None

    def after(self, step: Step) -> Step:
        """The next corner along the wall by which the walk leaves this one.

        A translation gives the next even corner, and bounds the search for an odd one before it
        (docs/paper-algorithms.md, "Walking"). The step is doubtful if that search is left open.
        """
        corner = step.corner
        lemmas = glue_lemmas_hold(corner.form)
        far = self._far_from_even(corner) if corner.is_even else self._far_from_odd(step)
        if lemmas and not corner.is_even and far.is_even:
            # Were two A₂ corners adjacent, the wall would have no even corner at all.
            self._known = self._known or (corner, far)
            return Step(far)
        sought = odd_corner_roots(corner.gram[1][1])
        if not sought or (lemmas and sought[0].norm != 2):
            return Step(far)
        finding = self._search(corner, sought, far.point, "I, for an odd corner")
        root = finding.root
        if not finding.complete:
            if lemmas and corner.is_even:
                return self._type_one(*self._known, far) if self._known else self._postpone(far)
            root = self._solve(corner, sought, far.point)
        if root is None:
            return Step(far)
        return Step(corner.ray.corner_with(root), far if far.is_even else None)

    def _translate(self, corner: Corner) -> Matrix:
        found = shortest_translation(corner.ray, self.budget)
        if self.narrate is not SILENT:
            self.narrate(f"  D = −q²p² = {spell(found.radicand)}")
            self.narrate(f"  u = {spell_factor(found.a)} + {spell_factor(found.b)}·√D")
            power = "" if found.power == 1 else f"^{found.power}"
            self.narrate(f"  The shortest translation along the wall is φ = M_u{power}.")
        return found.matrix

    def _far_from_even(self, corner: Corner) -> Corner:
        far = next_even_corner(corner, self._translate(corner))
        if self.narrate is not SILENT:
            self.narrate(
                f"  The next even corner has t = {spell_vector(far.after)}, "
                f"of height {spell_height(corner, far.after)}."
            )
        return far

    def _far_from_odd(self, step: Step) -> Corner:
        """The next even corner along the wall, or the nearest translate if the wall has none."""
        corner, sought = step.corner, orthogonal_roots(self.norms)
        kind = "II, for an orthogonal root"
        if step.passed:
            # The rotation about the corner takes the wall just left to this one.
            turned = step.passed.image(corner.rotation())
            orthogonal = corner.form.normalise(turned.reversed().ray.tangent)
            beyond = corner.form.reflect(orthogonal, corner.point)
            finding = self._search(corner, sought, beyond, kind)
            if finding.root:
                return corner.ray.corner_with(finding.root)
            self.events.update([Event.TYPE_ONE, Event.TURNED])
            self.narrate("  Type I: the rotation ρ about this corner takes t to the next root.")
            return turned
        translation = self._translate(corner)
        end = apply(translation, corner.point)
        finding = self._search(corner, sought, end, kind)
        root = finding.root if finding.complete else self._solve(corner, sought, end)
        return corner.ray.corner_with(root or apply(translation, corner.before))

    def _search(self, corner: Corner, sought: Sequence[Sought], end: Vector, kind: str) -> Finding:
        ray = corner.ray
        finding = restricted_search(ray, sought, ray.reach(end), self.allowance, self.budget)
        if finding.root:
            outcome = f"finds a root of height {spell_height(corner, finding.root)}"
        else:
            outcome = (
                "finds none below the bound" if finding.complete else "stops short of the bound"
            )
        self.narrate(f"  A batch search of type {kind}, {outcome} (batches: {finding.batches}).")
        return finding

    def _solve(self, corner: Corner, sought: Sequence[Sought], end: Vector) -> Vector | None:
        self.events[Event.NORM_EQUATION] += 1
        root = first_crossing(corner.ray, sought, corner.ray.reach(end), self.budget)
        self.narrate(
            "  Neither type I nor type II applies here. The norm equation along the wall "
            + ("gives the root." if root else "shows that there is no such root.")
        )
        return root

    def _type_one(self, known: Corner, following: Corner, far: Corner) -> Step:
        factorisation = factorise(known, following, far)
        if factorisation is None:
            self.events.update([Event.TYPE_ONE, Event.EXCLUDED])
            self.narrate("  Type I: τ is no automorphism, so t is the next root.")
            return Step(far)
        self.events.update([Event.TYPE_ONE, Event.FACTORISED])
        self.narrate("  Type I: τ is an automorphism, and ψ = τρ gives the next corner, an A₂.")
        return Step(known.image(factorisation.psi), far)

    def _postpone(self, far: Corner) -> Step:
        self.narrate("  No A₂ corner is known, so this edge joins I, and the walk goes on from t.")
        return Step(far, doubtful=True)
