"""Single numbers of a lattice's field, such as a prime or the chosen root norms."""

from certify.arithmetic.field import Ratio
from certify.arithmetic.notation import Notation
from certify.arithmetic.ring import Element
from certify.errors import InputError
from certify.reading import limits
from certify.reading.core.cells import integers, spaced
from certify.reading.core.context import Context, attempt
from certify.reading.core.grammar import Grammar
from certify.reading.core.tokens import SPACE, split
from certify.reading.core.values import Value
from certify.reading.decoding import normalise
from certify.reading.dialects import dialect_named
from certify.reading.objects import claim_of_notation, value_of
from certify.reading.texts.script import formula


def read_element(source: object, notation: Notation, role: str) -> Element:
    """One integer of a ring, in any spelling that an entry may have."""
    (z,) = _read(source, notation, role, is_list=False)
    if z.denominator != 1:
        shown = limits.excerpt(notation.code(z))
        raise InputError(f"{role} must lie in {notation.ring}, and {shown} does not")
    return z.numerator


def read_numbers(source: object, notation: Notation, role: str) -> list[Ratio]:
    """One number of a field, or a text that lists several."""
    return _read(source, notation, role, is_list=isinstance(source, str))


def _read(source: object, notation: Notation, role: str, is_list: bool) -> list[Ratio]:
    def read(context: Context) -> list[Ratio]:
        claim = claim_of_notation(notation, "the lattice is over")
        generator = context.constant(context.state(claim), role)
        values = numbers_in(context, str(source)) if is_list else [value_of(context, source)]
        numbers = [context.entry(value, role) for value in values]
        polynomials = context.scalars.field.express(numbers, generator)
        if polynomials is None:
            raise InputError(f"{role} must lie in the lattice's field")
        return list(map(notation.value_of, polynomials))

    return attempt(read)


def numbers_in(context: Context, text: str) -> list[Value]:
    """With or without brackets. Whole numbers may have only spaces between them."""
    grammar = Grammar(context, dialect_named(None))
    tokens = formula(normalise(text), grammar.dialect)
    tokens = tokens[0].inside if len(tokens) == 1 and tokens[0].is_group("[{(") else tokens
    values = []
    for cell in split(tokens, ",", ";"):
        if not cell:
            raise InputError("a number is missing from the list")
        pieces = spaced(cell, SPACE, grammar.takes_argument)
        is_list = all(integers(piece) == 1 for piece in pieces)
        values += [grammar.expression(piece) for piece in (pieces if is_list else [cell])]
    return values
