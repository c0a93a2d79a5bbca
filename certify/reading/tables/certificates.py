"""The ring of a certificate above degree 2. Its proof is for `check` to judge."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly, fmpz

from certify.arithmetic.algebraic import Root, primitive
from certify.errors import InputError
from certify.reading import limits
from certify.reading.core.context import Context
from certify.reading.core.values import ZERO, Value
from certify.reading.fields.scalars import Claim, notation_of


class Coordinates(NamedTuple):
    """Nested lists of numbers, in the basis that a certificate gives for its ring."""

    claim: Claim
    basis: list[fmpq_poly]
    data: object = None

    def value(self, context: Context, depth: int) -> Value:
        if depth:
            limits.require_rank(len(items := _items(self.data)), least=0)
            return [self._replace(data=item).value(context, depth - 1) for item in items]
        terms = zip(self.basis, _decimals(self.data, len(self.basis)), strict=True)
        polynomial, root = sum((b * c for b, c in terms), ZERO), context.scalars.state(self.claim)
        return context.number(context.scalars.field.substitute(polynomial, root))


def coordinates_in(ring: Mapping[Any, Any], origin: str) -> Coordinates:
    coefficients = _decimals(ring.get("polynomial"))[::-1]
    low, high, bottom = _decimals(ring.get("interval"), 3)
    (denominator,) = _decimals([ring.get("denominator")])
    if len(coefficients) < 3 or not (coefficients[-1] and bottom and denominator):
        raise _malformed()
    f = primitive(fmpq_poly(coefficients))
    degree = notation_of(f, "y", -1).ring.degree
    basis = [_decimals(row, degree)[::-1] for row in _items(ring.get("basis"), degree)]
    ends = sorted((fmpq(low, bottom), fmpq(high, bottom)))
    place, *more = [k for k in range(degree) if Root(f, k).is_between(*ends)] or [-1, -1]
    if more:
        raise InputError("the certificate's interval does not hold exactly one root")
    claim = Claim(f, place, "y" if degree > 2 else None, origin)
    return Coordinates(claim, [fmpq_poly(row) / denominator for row in basis])


def _malformed() -> InputError:
    return InputError("the certificate's ring or Gram matrix is malformed: see `check verify`")


def _items(value: object, length: int | None = None) -> list[object]:
    if not isinstance(value, list | tuple) or length not in (None, len(value)):
        raise _malformed()
    return list(value)


def _decimals(value: object, length: int | None = None) -> list[fmpz]:
    items = _items(value, length)
    pattern = re.compile(rf"-?[0-9]{{1,{limits.DIGITS}}}")
    if not all(isinstance(item, str) and pattern.fullmatch(item) for item in items):
        raise _malformed()
    return [fmpz(str(item)) for item in items]
