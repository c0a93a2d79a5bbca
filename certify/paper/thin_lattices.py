"""The thin-part lattices over Z[√2], and an isometry from each to the certified one."""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

from certify.arithmetic.matrices import apply
from certify.arithmetic.quadratic import ring_of
from certify.budget import UNLIMITED
from certify.jobs.executor import Executor
from certify.jobs.progress import with_progress
from certify.lattice.label import Label, label_of
from certify.paper.thin_parts import Candidate, Shape, candidates, shapes
from certify.proof.archive import witness_of
from certify.search.plane.isometry import IsometrySearch

ThinParts = Mapping[Label, Sequence[Candidate]]


def thin_parts(executor: Executor, max_norm: int | None = None) -> ThinParts:
    tasks = [(shape, max_norm) for shape in shapes(ring_of(2))]
    by_label = defaultdict(list)
    for found in with_progress(executor.map(_with_shape, tasks, 16), "thin parts", len(tasks)):
        for label, candidate in found:
            by_label[label].append(candidate)
    return dict(by_label)


def _with_shape(task: tuple[Shape, int | None]) -> list[tuple[Label, Candidate]]:
    return [(label, each) for each in candidates(*task) if (label := label_of(each.form))]


def isometries(thin: ThinParts, files: Mapping[Label, Path], executor: Executor) -> list[str]:
    """The statement's lines. They lead to the files as they are, as one kept may have any basis."""
    labels = sorted(thin, key=Label.sort_key)
    tasks = ((label, files[label].read_bytes(), thin[label]) for label in labels)
    found = with_progress(executor.map(_lines, tasks, 8), "isometries", len(labels))
    return [line for lines in found for line in lines]


def _lines(task: tuple[Label, bytes, Sequence[Candidate]]) -> list[str]:
    """For a label, its certificate and its candidates: where each one's r, t, r′ go."""
    label, certificate, found = task
    certified = witness_of(json.loads(certificate)).form
    search, lines = IsometrySearch(certified), []
    for candidate in found:
        isometry = search.from_lattice(candidate.form, UNLIMITED)
        if isometry is None:
            raise RuntimeError(f"found no isometry from {candidate.form} to the class {label}")
        images = (certified.normalise(apply(isometry, root)) for root in candidate.roots)
        vectors = (" ".join(str(c) for z in image for c in z.coordinates) for image in images)
        lines.append(f"{label}: {', '.join(vectors)}")
    return lines
