"""From the hereditary lattices down to all reflective ones, in waves of growing level."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from certify.arithmetic.ring import Ring
from certify.classifying.descent.children import children
from certify.classifying.hereditary.fields import Field
from certify.classifying.listing import Member, member_of
from certify.jobs.executor import Executor
from certify.jobs.journal import Journal
from certify.jobs.pipeline import Folder, Outcome
from certify.jobs.progress import with_progress
from certify.polytope.chamber import Chamber
from certify.polytope.naming import Identity
from certify.proof.archive import chamber_of
from certify.proof.certificate import document_for, layout

Certified = tuple[Member, str]
# What orders the classes of one level, and the class.
Found = tuple[list[int], Certified]
JOURNAL = Path(".descent")


def descend(
    field: Field, hereditary: Sequence[Certified], folder: Folder, executor: Executor
) -> list[Member]:
    """The other classes, each named by its level and its place among those of that level.

    A child has at least twice its parent's level, so each wave is whole before it is named.
    """
    members: list[Member] = []
    waiting: dict[int, list[Found]] = defaultdict(list)
    with Journal(folder.path / JOURNAL) as journal:
        wave = list(hereditary)
        while wave:
            tasks = [(field.ring, text) for _, text in wave]
            outcomes = journal.map(executor, _children, tasks, [text for _, text in wave])
            title = f"{len(hereditary) + len(members)} classes; steps from level {wave[0][0].level}"
            for found, (parent, _) in zip(
                with_progress(outcomes, title, len(wave)), wave, strict=True
            ):
                for order, (cells, text) in found:
                    member = Member(*cells)._replace(parent=parent.name, algebra=parent.algebra)
                    waiting[member.level].append((order, (member, text)))
            levels = [level for level in sorted(waiting) if level < 2 * min(waiting)]
            wave = [each for n in levels for each in _named(f"{field.name}.{n}", waiting.pop(n))]
            for member, text in wave:
                is_there = folder.existing([member.name]).get((member.name, "reflective"))
                is_kept = is_there == text.encode()
                folder.add(Outcome(member.name, "reflective", None if is_kept else text))
                members.append(member)
    return members


def _named(prefix: str, found: list[Found]) -> Iterator[Certified]:
    for number, (_, (member, text)) in enumerate(sorted(found), start=1):
        yield member._replace(name=f"{prefix}.{number}"), text


def _children(task: tuple[Ring, str]) -> list[Found]:
    """No float enters a child's chamber, so the kernel is left to `check`."""
    ring, text = task
    parent = chamber_of(json.loads(text), ring).as_polygon()
    return [
        (
            _order(identity),
            (member_of(child, identity), layout(document_for(Chamber(child.form, child.roots)))),
        )
        for identity, child in children(parent).items()
    ]


def _order(identity: Identity) -> list[int]:
    return [identity.sides, *identity.boundary, *identity.frame]
