"""From a form as people type it, or hold it in Python, to a `Form` that is in scope.

One rule holds throughout: every token, cell and column is used, or is one of the harmless things
that docs/input.md lists, or the input is refused with the place and the cure.

    core/       the one grammar, from tokens to values
    dialects/   each system's spellings, as phrases of tokens and as functions
    texts/      lines: prompts, comments, titles, statements
    tables/     the margins of one matrix; the columns of a list, and the keys of JSON
    batches/    a file of any length, cut into sources
    fields/     the working field of the numbers, and the ring that they settle on

`forms` puts these together for one source, and `scope` admits or refuses the matrix.
"""

from certify.arithmetic.ring import Ring
from certify.reading.elements import read_element, read_numbers
from certify.reading.fields.scalars import notation_of
from certify.reading.single import read_source
from certify.reading.source import Source
from certify.reading.sources import source_of_argument
from certify.reading.texts.claims import claim_of_field

__all__ = [
    "Source",
    "check_field",
    "read_element",
    "read_numbers",
    "read_source",
    "ring_of_field",
    "source_of_argument",
]


def check_field(field: object) -> None:
    """Raise `InputError` unless `field` is None or names a field in scope."""
    if field is not None:
        claim_of_field(field)


def ring_of_field(field: object) -> Ring:
    """The integers of a field, at its largest root if it does not say."""
    claim = claim_of_field(field)
    return notation_of(claim.polynomial, "y", -1 if claim.place is None else claim.place).ring
