"""The reflective tight lattices of some ranks: over one field, or over all with compact groups."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from certify.arithmetic.fields import field_of_polynomial, principal_ring
from certify.classifying.hereditary.fields import Field, fields_of
from certify.classifying.tight.density import fields_with_room, ranks_with_room
from certify.classifying.tight.labels import Tight, dense_labels, primes_for
from certify.classifying.tight.lattices import lattice_with, tight_label
from certify.files import write_atomically
from certify.jobs.classify import folder_for
from certify.jobs.executor import Executor
from certify.jobs.pipeline import Class, Folder, fill
from certify.lattice.form import Form
from certify.proof.certificate import layout
from certify.proof.fields import encode, encode_ring

ONE_RANK = (
    "the reflective tight lattices of this rank are exactly these classes, up to scale and duality"
)
RANKS = "the reflective tight lattices of these ranks are exactly the classes of each rank"
COMPACT = "the compact arithmetic reflection groups of this rank and above lie in these classes"
_CUBIC_49 = (-1, -2, 1, 1)  # the polynomial of 2cos(2π/7), from the constant term up


class Ranked(NamedTuple):
    """One rank over one field. Its folder has a statement unless a lattice is undecided."""

    field: Field
    rank: int
    folder: Folder


class _Tight(NamedTuple):
    label: Tight

    def lattice(self) -> Form:
        return lattice_with(self.label)

    def is_label_of(self, form: Form) -> bool:
        return tight_label(form) == self.label


def compact_fields(first: int) -> list[Field]:
    """The fields other than Q that the bound leaves, from a rank of at least 10 on."""
    rings = (
        principal_ring(D if D % 2 else D // 4)
        if degree == 2
        else field_of_polynomial(_CUBIC_49, "y").ring
        for degree, D in fields_with_room(first)
    )
    return [field for ring in rings for field in fields_of(ring)]


def classify_ranks(
    fields: Sequence[Field],
    ranks: tuple[int, int | None],
    out: Path,
    executor: Executor,
    timeout: float,
) -> Iterator[Ranked]:
    """Decide each label whose mirrors can be dense enough, and yield each rank when it is done.

    A reflective tight lattice has such a label, and a label fixes a class (docs/tight.md).
    """
    places = [(field, rank) for field in fields for rank in ranks_with_room(field.ring, *ranks)]
    work = []
    for field, rank in places:
        labels = dense_labels(field.ring, rank)
        classes = [Class(f"{field.name}.{label}", _Tight(label), timeout) for label in labels]
        work.append((folder_for(field, out / f"{field.name}-tight{rank}"), classes))
    for folder, (field, rank) in zip(fill(work, executor, "labels", 1), places, strict=True):
        if folder.undecided:
            folder.statement.unlink(missing_ok=True)
        else:
            heading = {"version": 2, "theorem": ONE_RANK, "ring": encode_ring(field.ring)}
            names = [name.removeprefix(f"{field.name}.") for name in folder.reflective]
            lists = {"classes": names, "primes": encode(primes_for(field.ring, rank))}
            folder.state(heading | {"rank": rank}, lists)
        yield Ranked(field, rank, folder)


def state_ranks(
    out: Path, field: Field, ranks: tuple[int, int | None], done: Sequence[Ranked]
) -> None:
    heading = {"version": 2, "theorem": RANKS, "ring": encode_ring(field.ring)}
    total = sum(len(each.folder.reflective) for each in done if each.field == field)
    statement = heading | {"first": ranks[0], "last": ranks[1], "reflective": total}
    write_atomically(out / f"theorem-{field.name}-tight.json", layout(statement))


def state_compact(out: Path, fields: Sequence[Field], first: int, done: Sequence[Ranked]) -> None:
    total = sum(len(each.folder.reflective) for each in done)
    statement = {"version": 2, "theorem": COMPACT, "first": first, "reflective": total}
    rings = {"rings": [encode_ring(field.ring) for field in fields]}
    write_atomically(out / "theorem-compact.json", layout(statement | rings))
