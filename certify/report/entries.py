"""What the tables and the atlas say of each reflective lattice."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from certify.arithmetic.ring import Element, Ring
from certify.lattice.form import Form
from certify.lattice.label import label_of
from certify.lattice.operations import duality_class
from certify.polytope.chamber import Chamber
from certify.proof.archive import Archive, Stored
from certify.report.classified.classes import NAME


def determinant_norm(form: Form) -> int:
    """The norm of the determinant ideal."""
    return abs(form.determinant.norm())


def name_of(stored: Stored) -> str:
    """The name that `classify` gave the file; or the label; or the file's name, made printable."""
    label = None if NAME.fullmatch(stored.path.stem) else label_of(stored.witness.form)
    return str(label) if label else "".join(c if c.isprintable() else "?" for c in stored.path.stem)


@dataclass(frozen=True)
class Entry:
    name: str
    chamber: Chamber
    stored: Stored

    @property
    def form(self) -> Form:
        return self.chamber.form

    @property
    def norm(self) -> int:
        return determinant_norm(self.form)

    @cached_property
    def duals(self) -> list[tuple[tuple[Element, ...], Form]]:
        """The duality class: each set of primes with the rescaled dual there, by norm."""
        members = [(primes, dual.form) for primes, dual in duality_class(self.form)]
        return sorted(members, key=lambda member: determinant_norm(member[1]))

    @property
    def dual_norms(self) -> list[int]:
        return [determinant_norm(form) for _, form in self.duals]


def rings_of(entries: Iterable[Entry]) -> list[Ring]:
    def order(ring: Ring) -> tuple[int, int, int]:
        return ring.degree, ring.quadratic.d if ring.degree == 2 else ring.discriminant, ring.place

    return sorted(dict.fromkeys(entry.form.ring for entry in entries), key=order)


def entries_of(archive: Archive) -> list[Entry]:
    """In the paper's order: by the number of sides, then by the norm of the determinant."""
    entries = [
        Entry(name_of(stored), Chamber.from_cycle(witness.form, witness.roots), stored)
        for stored in archive.certificates
        if isinstance(witness := stored.witness, Chamber)
    ]
    return sorted(entries, key=lambda entry: (entry.chamber.sides, entry.norm, entry.name))
