"""Running the paper's methods on certified classes, and comparing the answers."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from time import process_time
from typing import Literal

from certify.arithmetic.matrices import Vector
from certify.arithmetic.quadratic import ring_of
from certify.arithmetic.ring import Element
from certify.budget import Budget
from certify.errors import Undecided
from certify.jobs.executor import Executor
from certify.jobs.progress import with_progress
from certify.lattice.form import Form
from certify.lattice.label import Label, label_of
from certify.paper import vinberg, walking
from certify.paper.corners import mirrors_cross
from certify.paper.start import start_on
from certify.paper.steps import Event
from certify.paper.thin_parts import Shape, candidates, shapes
from certify.polytope.chamber import Chamber
from certify.proof.archive import Stored
from certify.proof.certificate import certificate_for
from certify.proof.witness import Witness

Outline = tuple[tuple[int, ...], tuple[Element, ...]]
Status = Literal["agree", "disagree", "undecided"]
ThinStart = tuple[Form, tuple[Vector, Vector]]


@dataclass(frozen=True)
class Case:
    """A lattice of a certified class. For a thin-part class, `roots` give the first corner."""

    name: str
    form: Form
    roots: tuple[Vector, ...]
    polygon: Outline | None

    @property
    def group(self) -> str:
        route = "thin-part" if self.roots else "other"
        return f"{route} {'reflective' if self.polygon else 'nonreflective'}"


@dataclass(frozen=True)
class Outcome:
    name: str
    group: str
    status: Status
    reason: str
    events: Counter[Event]
    seconds: float


def polygon_of(witness: Witness) -> Outline | None:
    """The angles and norms in a standard order, or None for a non-reflective lattice."""
    if not isinstance(witness, Chamber):
        return None
    chamber = Chamber.from_cycle(witness.form, witness.roots)
    return chamber.as_polygon().angles, chamber.norms


def _starts_with_shape(max_norm: int, shape: Shape) -> list[tuple[Label | None, ThinStart]]:
    starts = []
    for candidate in candidates(shape, max_norm):
        form, (r, t, _) = candidate.form, candidate.roots
        following = t if mirrors_cross(form, r, t) else form.normal(r, t)
        starts.append((label_of(form), (form, (r, following))))
    return starts


def _thin_starts(wanted: set[Label], executor: Executor) -> dict[Label, ThinStart]:
    """The first thin-part lattice of each class that has one."""
    starts: dict[Label, ThinStart] = {}
    if not wanted:
        return starts
    search = partial(_starts_with_shape, max(label.determinant_norm for label in wanted))
    for found in with_progress(executor.map(search, shapes(ring_of(2)), 16), "thin parts"):
        for label, start in found:
            if label in wanted:
                starts.setdefault(label, start)
        if len(starts) == len(wanted):
            break
    return starts


def cases_for(certificates: Sequence[Stored], executor: Executor) -> list[Case]:
    """Each class as its first thin-part lattice, or else as the lattice in its certificate."""
    labels = [label_of(each.witness.form) for each in certificates]
    starts = _thin_starts({label for label in labels if label}, executor)
    cases = []
    for stored, label in zip(certificates, labels, strict=True):
        form, roots = (label and starts.get(label)) or (stored.witness.form, ())
        cases.append(Case(str(label or stored.path.stem), form, roots, polygon_of(stored.witness)))
    return cases


def _describe(polygon: Outline | None) -> str:
    return f"angles {polygon[0]} and norms {polygon[1]}" if polygon else "nonreflective"


def run_case(method: str, seconds: float, allowance: int, case: Case) -> Outcome:
    """A witness that the checker's kernel rejects counts as a disagreement, as does a crash."""
    begun, budget = process_time(), Budget(seconds)
    events: Counter[Event] = Counter()
    status: Status
    try:
        start = start_on(case.form, budget, roots=case.roots)
        if method == "walking":
            walk = walking.walk(start, budget, allowance=allowance)
            witness, events = walk.witness, walk.events
        else:
            witness = vinberg.search(start, budget)
        certificate_for(witness, budget)
    except Undecided as error:
        status, reason, events = "undecided", str(error).removeprefix("undecided: "), Counter()
    except (ArithmeticError, RuntimeError) as error:
        status, reason = "disagree", f"the method failed: {error}"
    else:
        found = polygon_of(witness)
        status = "agree" if found == case.polygon else "disagree"
        reason = f"certified {_describe(case.polygon)}, but found {_describe(found)}"
    reason = "" if status == "agree" else reason
    return Outcome(case.name, case.group, status, reason, events, process_time() - begun)


def crosscheck(
    cases: Sequence[Case], method: str, seconds: float, allowance: int, executor: Executor
) -> Iterator[Outcome]:
    outcomes = executor.map(partial(run_case, method, seconds, allowance), cases, 4)
    return with_progress(outcomes, method, len(cases))
