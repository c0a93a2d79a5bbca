"""The thin-part lattices counted in each way that the paper might have counted them.

Every reflective one gets an explicit isometry to the certified lattice with its label.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from certify.arithmetic.matrices import Matrix, Vector, cross, inner
from certify.arithmetic.quadratic import ring_of
from certify.budget import UNLIMITED
from certify.errors import InputError
from certify.jobs.executor import Executor
from certify.jobs.progress import with_progress
from certify.lattice.form import Form
from certify.lattice.label import label_of
from certify.paper.configurations import configurations, has_coxeter_angles
from certify.paper.thin_parts import Candidate, Kind, Shape, candidates, shapes, spans
from certify.polytope.chamber import Chamber
from certify.polytope.naming import shape_of
from certify.proof.archive import Archive
from certify.search.mirrors import Mirrors
from certify.search.plane.isometry import find_isometry


@dataclass(frozen=True)
class Produced:
    """A candidate. If it is reflective, U = `isometry` has Uᵀ·(certified Gram)·U = its own Gram."""

    candidate: Candidate
    label: str
    coxeter_angles: bool
    locally_simple: bool
    isometry: Matrix | None


@dataclass(frozen=True)
class Census:
    chambers: dict[str, Chamber]
    shapes: Counter[Kind]
    spans: Counter[Kind]
    configurations: Counter[Kind]
    produced: list[Produced]

    def reflective(self) -> list[Produced]:
        return [each for each in self.produced if each.isometry]

    def by_kind(self) -> dict[str, dict[str, int]]:
        rows = {}
        for kind in Kind:
            own = [each for each in self.produced if each.candidate.kind is kind]
            rows[kind.value] = {
                "shapes": self.shapes[kind],
                "root spans": self.spans[kind],
                "configurations": self.configurations[kind],
                "squarefree lattices": len(own),
                "Coxeter angles": sum(each.coxeter_angles for each in own),
                "locally simple": sum(each.locally_simple for each in own),
                "classes": len({each.label for each in own}),
                "reflective classes": len({each.label for each in own if each.isometry}),
            }
        return rows

    def conventions(self) -> dict[str, int]:
        """The number of reflective lattices, under each convention."""
        every, chambers = self.reflective(), self.chambers.values()
        counts = {"isometry classes": len(self.chambers)}
        for suffix, chosen in (
            ("", every),
            (", locally simple", [e for e in every if e.locally_simple]),
        ):
            counts[f"lattices as produced{suffix}"] = len(chosen)
            counts[f"Gram matrices as produced{suffix}"] = len({e.candidate.form for e in chosen})
            pairs = {(e.candidate.kind, e.label) for e in chosen}
            counts[f"classes in each configuration, added up{suffix}"] = len(pairs)
        # A rescaled p-dual has p² in its determinant, so each duality class has one of ours.
        counts["classes up to p-duality"] = len(self.chambers)
        counts["classes with all their p-duals"] = sum(
            2 ** len(c.form.factorisation()) for c in chambers
        )
        counts["polygons up to congruence"] = len({shape_of(c.as_polygon()) for c in chambers})
        counts["sequences of angles"] = len({c.angles for c in chambers})
        return counts


def take_census(archive: Archive, executor: Executor) -> Census:
    labelled = {str(label_of(each.witness.form)): each.witness for each in archive.certificates}
    chambers = {label: w for label, w in labelled.items() if isinstance(w, Chamber)}
    every_shape = list(shapes(ring_of(2)))
    census = Census(
        chambers, Counter(shape.kind for shape in every_shape), Counter(), Counter(), []
    )
    task = partial(_examine, forms={label: chamber.form for label, chamber in chambers.items()})
    outcomes = with_progress(executor.map(task, every_shape, 32), "shapes", len(every_shape))
    for shape, (counts, produced) in zip(every_shape, outcomes, strict=True):
        census.spans[shape.kind] += len(counts)
        census.configurations[shape.kind] += sum(counts)
        census.produced.extend(produced)
        if missing := next((each.label for each in produced if each.label not in labelled), None):
            raise InputError(f"no certificate for {missing}: this needs a full `certify generate`")
    return census


def _examine(shape: Shape, forms: dict[str, Form]) -> tuple[list[int], list[Produced]]:
    """The number of configurations on each span, and the lattices."""
    produced, is_coxeter = [], has_coxeter_angles(shape)
    for candidate in candidates(shape):
        label, isometry = str(label_of(candidate.form)), None
        if label in forms:
            isometry = find_isometry(candidate.form, forms[label], UNLIMITED)
            if isometry is None:
                raise RuntimeError(f"found no isometry from {candidate.form} to the class {label}")
        produced.append(
            Produced(candidate, label, is_coxeter, _is_locally_simple(candidate), isometry)
        )
    return [configurations(shape, span) for span in spans(shape)], produced


def _chain(candidate: Candidate) -> Iterator[Vector]:
    """r, t, r′, with the wall s or s′ between two of them that do not meet."""
    form = candidate.form
    yield candidate.roots[0]
    for u, v in pairwise(candidate.roots):
        if form.norm(between := form.normal(u, v)) > 0:
            yield between
        yield v


def _is_locally_simple(candidate: Candidate) -> bool:
    """Whether no third mirror divides an angle of the chain. The paper drops the other chains."""
    form, mirrors = candidate.form, Mirrors(candidate.form, UNLIMITED)
    for u, v in pairwise(_chain(candidate)):
        corner = form.normal(u, v)
        ray = mirrors.along((corner, u, form.normal(corner, u)))
        ray.advance()
        for root in ray.at_origin:
            # The root is a·u + b·v, and its mirror divides the angle when a and b differ in sign.
            # Then its cross products with u and with v point the same way.
            if inner(cross(root, u), cross(root, v)) > 0:
                return False
    return True
