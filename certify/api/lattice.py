"""The lattice as users meet it."""

from __future__ import annotations

from certify.arithmetic.matrices import Matrix
from certify.arithmetic.ring import Element
from certify.lattice.form import Form
from certify.lattice.label import label_of
from certify.report.text import matrix_lines, spell


class Lattice:
    """An arithmetic lattice of signature (2,1) over the integers of Q(√d).

    The source is text, a `pathlib.Path`, nested lists, a SymPy matrix or a certificate.
    `field` gives d where the source does not. Bad input raises `InputError`.
    """

    def __init__(self, source: object, *, field: int | None = None) -> None:
        self._form: Form
        self._notes: tuple[str, ...] = ()
        if isinstance(source, Form):
            self._form = source
            return
        from certify.reading import read_source

        if isinstance(source, Lattice):
            self._notes = source.notes
            source = source.gram
        self._form, notes = read_source(source, field)
        self._notes += notes

    @property
    def gram(self) -> Matrix:
        """The Gram matrix, as a tuple of rows of `Element`s."""
        return self._form.gram

    @property
    def field(self) -> int:
        """The d of Q(√d)."""
        return self._form.ring.d

    @property
    def determinant(self) -> Element:
        return self._form.determinant

    @property
    def label(self) -> str | None:
        """The name of the isometry class, for a squarefree determinant over Z[√2]."""
        label = label_of(self._form)
        return None if label is None else str(label)

    @property
    def notes(self) -> tuple[str, ...]:
        """What was done to the source to make it a lattice, such as clearing fractions."""
        return self._notes

    def __eq__(self, other: object) -> bool:
        return self._form == other._form if isinstance(other, Lattice) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._form)

    def __repr__(self) -> str:
        rows = "; ".join(", ".join(z.spell() for z in row) for row in self.gram)
        return f"Lattice('[{rows}]', field={self.field})"

    def __str__(self) -> str:
        heading = f"Lattice over {self._form.ring} of determinant {spell(self.determinant)}"
        return "\n".join([heading, *matrix_lines(self.gram)])


def as_lattice(source: object) -> Lattice:
    return source if isinstance(source, Lattice) else Lattice(source)
