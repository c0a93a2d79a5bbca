"""Python data as a value: nested lists, numbers, and the objects of other systems."""

import operator
import re
from fractions import Fraction
from numbers import Number
from typing import Any

from flint import fmpq, fmpz

from certify.arithmetic.field import Ratio
from certify.arithmetic.notation import Notation
from certify.arithmetic.ring import Element
from certify.errors import InputError
from certify.reading import limits
from certify.reading.core.context import Context
from certify.reading.core.decimals import digits_of, is_marked_number
from certify.reading.core.grammar import Grammar
from certify.reading.core.tokens import Token
from certify.reading.core.values import Value
from certify.reading.decoding import normalise
from certify.reading.dialects import dialect_named
from certify.reading.fields.scalars import Claim, rational
from certify.reading.texts.script import formula

_INTEGER = re.compile("-?[0-9]+")


def value_of(context: Context, source: Any, depth: int = 0) -> Value:
    if depth > limits.NESTING:
        raise limits.too_deep()
    if isinstance(source, str):
        if _INTEGER.fullmatch(source):
            return context.integer(source)
        return _of_text(context, normalise(source).strip())
    if isinstance(source, list | tuple):
        if len(source) > limits.RANK**2:
            raise limits.exceeded("a list is too long", limits.RANK**2, "items", len(source))
        context.spend(1)
        return [value_of(context, item, depth + 1) for item in source]
    if isinstance(source, Element | Ratio):
        return _of_element(context, Ratio(source) if isinstance(source, Element) else source)
    if isinstance(source, int | fmpz | fmpq) and not isinstance(source, bool):
        return context.number(source)
    if isinstance(source, Fraction):
        return context.number(fmpq(source.numerator, source.denominator))
    from certify.reading.foreign import foreign_value

    value = foreign_value(context, source, lambda part: value_of(context, part, depth + 1))
    if value is not None:
        return value
    if hasattr(type(source), "__index__") and not isinstance(source, bool):
        return context.number(operator.index(source))
    if isinstance(source, Number) and not isinstance(source, bool):
        return context.integer(digits_of(source))
    raise InputError(
        f"cannot read a form or an entry from a {type(source).__name__}: "
        "give text, nested lists of exact numbers, a matrix or a certificate"
    )


def _of_text(context: Context, text: str) -> Value:
    """A string that stands inside a list."""
    if not text:
        raise InputError("an entry is blank")
    if is_marked_number(text):
        return context.integer(digits_of(text))
    dialect = dialect_named(None)
    return Grammar(context, dialect).group(Token("group", '"', inside=formula(text, dialect)))


def claim_of_notation(notation: Notation, origin: str) -> Claim:
    ring, generator = notation.ring, notation.generator
    if ring.degree == 1:
        return rational(origin)
    is_lesser = ring.degree == 2 and generator is not None and generator < generator.conjugate()
    return Claim(notation.polynomial, 0 if is_lesser else ring.place, notation.variable, origin)


def _of_element(context: Context, z: Ratio) -> Value:
    notation, scalars = Notation.of(z.numerator.ring), context.scalars
    if notation.ring.degree == 1:
        return context.number(fmpq(z.numerator.a, z.denominator))
    generator = scalars.state(claim_of_notation(notation, "an entry is over"))
    return context.number(scalars.field.substitute(notation.polynomial_of(z), generator))
