"""A field by its name, as `--field`, a JSON key or a line such as `k = Q[sqrt 5]` gives it."""

import re
from functools import lru_cache
from typing import Any

from flint import fmpz_poly

from certify.errors import InputError
from certify.reading import limits
from certify.reading.core.context import Context, attempt
from certify.reading.core.grammar import Grammar
from certify.reading.core.tokens import Tokens, spelled, split
from certify.reading.core.values import OMEGA_NAMES, is_number
from certify.reading.decoding import normalise
from certify.reading.dialects import dialect_named
from certify.reading.fields.rings import settle
from certify.reading.fields.scalars import (
    Claim,
    FieldError,
    nearest_place,
    notation_of,
    quadratic,
    rational,
    twice_cos,
)
from certify.reading.texts.script import formula

GIVEN = "the field was given as"
_RATIONALS = (
    r"(?i)Q|QQ|Z|ZZ|(?:the )?(?:rationals?|integers|rational ?field|integer ?ring)(?:\(\))?"
)
_CURE = "give Q, the whole number d of Q(√d), or a polynomial such as y^3-3*y-1"


def claim_of_field(field: Any, origin: str = GIVEN) -> Claim:
    """From text, a whole number, or another system's polynomial, field or ring of integers."""
    if hasattr(field, "is_maximal") and hasattr(field, "number_field") and field.is_maximal():
        field = field.number_field()
    if hasattr(field, "defining_polynomial") and field.degree() > 1:
        text = re.sub(r"[^\W\d]\w*", str(field.gen()), str(field.defining_polynomial()))
        root = field.gen_embedding() if hasattr(field, "gen_embedding") else None
        return placed(_of_text(text, origin), None if root is None else complex(root).real)
    if isinstance(field, bool | float | list | tuple):
        raise FieldError(f"{limits.excerpt(repr(field))} is no field: {_CURE}")
    if isinstance(field, int):
        return quadratic(field, origin)
    return _of_text(str(field.as_expr() if hasattr(field, "as_expr") else field), origin)


def placed(claim: Claim, near: float | None) -> Claim:
    """With the root that is nearest to a number, if one is given."""
    return claim if near is None else claim._replace(place=nearest_place(claim.polynomial, near))


@lru_cache(maxsize=64)
def _of_text(text: str, origin: str) -> Claim:
    if len(text) > limits.TITLE:
        raise limits.exceeded("the field's name is too long", limits.TITLE, "characters", len(text))
    try:
        tokens = formula(normalise(text).strip(" \t\n\"'"), dialect_named(None))
        if re.fullmatch(_RATIONALS, name := spelled(tokens)):
            return rational(origin)
        if name.upper() == "RC7":  # AlVin's
            return Claim(*twice_cos(7), "y", origin)
        if number := re.fullmatch(r"(?:d ?= ?)?([-+]?[0-9]+)", name):
            return quadratic(int(number[1]), origin)
        is_adjoined = len(tokens) == 2 and tokens[0].text.upper() in ("Q", "QQ", "Z", "ZZ")
        inside = tokens[1].inside if is_adjoined else tokens
        return attempt(lambda context: _of_formula(context, inside, origin, name[:1] == "Z"))
    except FieldError:
        raise
    except InputError:
        raise FieldError(f"'{limits.excerpt(text)}' is no field: {_CURE}") from None


def _of_formula(context: Context, tokens: Tokens, origin: str, is_ring: bool) -> Claim:
    """A polynomial, an equation, or a number that generates the field."""
    grammar = Grammar(context, dialect_named(None))
    with context.as_variables(OMEGA_NAMES):
        left, *right = map(grammar.expression, split(tokens, "="))
        value = context.add(left, *map(context.negate, right))
    if max(map(len, value), default=0) > 1 and len(right) < 2 and not spelled(tokens).isalpha():
        claim = context.claim_of(value, origin)
        notation_of(claim.polynomial, str(claim.variable), -1)
        return claim
    if right or not is_number(value) or (z := context.constant(value, "")).degree() < 1:
        raise InputError("no field")
    notation, *_ = settle(context.scalars, [z])
    f = fmpz_poly(list(context.scalars.field.as_root(z).polynomial))
    if is_ring and abs(f.resultant(f.derivative())) != notation.ring.discriminant:
        raise FieldError(
            f"Z[{limits.excerpt(spelled(tokens))}] is not the whole ring of integers of its field, "
            f"and only that ring, {notation.ring}, is in scope"
        )
    if notation.ring.degree == 2:
        return quadratic(notation.ring.quadratic.d, origin)
    return Claim(notation.polynomial, notation.ring.place, "y", origin)
