"""The thin-part candidates over any ring, each decided, with repeats removed by isometries."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from pathlib import Path
from typing import NamedTuple

from certify.api.lattice import Lattice
from certify.arithmetic.ring import Ring
from certify.arithmetic.units import balancing_unit, canonical
from certify.budget import UNLIMITED, Budget
from certify.errors import Undecided
from certify.jobs.executor import Executor
from certify.jobs.pipeline import Existing, Folder, Outcome, fill, new_outcome, proven_witnesses
from certify.jobs.progress import with_progress
from certify.lattice.form import Form
from certify.lattice.invariants import invariants
from certify.lattice.reduction import readable_basis, size
from certify.paper.thin_parts import Shape, candidates, shapes
from certify.polytope.chamber import Chamber
from certify.proof.witness import Witness
from certify.search.deciding import find_witness
from certify.search.plane.isometry import find_isometry


class Survey(NamedTuple):
    produced: int
    folder: Folder


def survey(
    ring: Ring, out: Path, executor: Executor, max_norm: int | None, timeout: float
) -> Survey:
    folder = Folder(out / f"{ring.name}-survey")
    tasks = [(shape, max_norm) for shape in shapes(ring)]
    by_norm: dict[int, set[Form]] = defaultdict(set)
    produced = 0
    for forms in with_progress(executor.map(_forms, tasks, 16), "thin parts", len(tasks)):
        produced += len(forms)
        for form in forms:
            by_norm[abs(form.determinant.norm())].add(form)
    groups = [
        _OneNorm(norm, sorted(forms, key=lambda f: (size(f), repr(f))), timeout)
        for norm, forms in sorted(by_norm.items())
    ]
    (folder,) = fill([(folder, groups)], executor, "determinants", 1)
    return Survey(produced, folder)


def _forms(task: tuple[Shape, int | None]) -> list[Form]:
    forms = (_with_chosen_scale(each.form) for each in candidates(*task))
    return [form.restrict(readable_basis(form)) for form in forms]


def _with_chosen_scale(form: Form) -> Form:
    """Where ε is totally positive, G and εG are one lattice up to scale: choose by the det."""
    det, unit = -form.determinant, form.ring.quadratic.unit
    if unit.norm() < 0 or det * balancing_unit(det) ** 2 == canonical(det):
        return form
    return form.scaled(unit)


class _OneNorm(NamedTuple):
    """The lattices whose determinants have one norm. Their classes are numbered as they come."""

    norm: int
    forms: list[Form]
    timeout: float

    @property
    def names(self) -> Iterable[str]:
        return (f"{self.norm}.{number + 1}" for number in range(len(self.forms)))

    def certify(self, existing: Existing) -> list[Outcome]:
        earlier = list(proven_witnesses(existing, self.forms[0]))
        stored = {each[1].form: each for each in earlier}
        settled: set[Form] = set()
        known: dict[Hashable, list[Witness]] = defaultdict(list)
        decided: list[Outcome] = []
        undecided: list[Outcome] = []
        for form in self.forms:
            alike, budget = known[tuple(invariants(form, UNLIMITED))], Budget(self.timeout)
            name, (outcome, old) = f"{self.norm}.{len(decided) + 1}", stored.get(form, (None, None))
            try:
                if witness := _witness_if_new(form, old, alike, budget):
                    is_kept = outcome is not None and outcome.name == name
                    decided += [
                        outcome if outcome and is_kept else new_outcome(name, witness, budget)
                    ]
                    alike.append(witness)
                settled.add(form)
            except Undecided:
                undecided.append(Outcome(repr(Lattice(form)), "undecided"))
        # A run with another timeout numbers the classes otherwise, and its files would be repeats.
        files = {(each.name, each.verdict) for each in decided}
        superseded = [
            each._replace(is_superseded=True)
            for each, witness in earlier
            if witness.form in settled and (each.name, each.verdict) not in files
        ]
        return decided + undecided + superseded


def _witness_if_new(
    form: Form, stored: Witness | None, alike: list[Witness], budget: Budget
) -> Witness | None:
    """Chambers tell reflective lattices apart for certain. Other repeats may go unnoticed."""
    if not stored and any(find_isometry(form, other.form, budget, effort=20) for other in alike):
        return None
    witness = stored or find_witness(form, budget)
    chambers = (other for other in alike if isinstance(other, Chamber))
    if isinstance(witness, Chamber) and any(any(witness.isometries_to(c)) for c in chambers):
        return None
    return witness
