"""What an expression can stand for."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from flint import fmpq_poly

from certify.arithmetic.algebraic import Number
from certify.errors import InputError
from certify.reading import limits

# Nonzero coefficients by monomial, a sorted tuple of variables. A number has the one key ().
Polynomial = dict[tuple[str, ...], Number]
ZERO, ONE = fmpq_poly([0]), fmpq_poly([1])
OMEGA_NAMES = ("w", "ω", "omega", "T")
GOLDEN_NAMES = ("phi", "varphi", "φ", "goldenratio", "golden_ratio")
GREEK = re.compile(r"alpha|[bz]?eta|theta|gamma|delta|(?:var)?epsilon|lambda|rho|sigma|tau")
LATTICE = re.compile(r"[UHZ]|[ADEI]_?[0-9]{1,9}|(?:II|[IZ])_[0-9]{1,9}_[0-9]{1,9}")


class Field(NamedTuple):
    """A field, as another system's constructor returns it. A ring or a space has no generator."""

    generator: Polynomial | None = None


# None is a blank cell.
Value: TypeAlias = "Polynomial | Field | list[Value] | None"


class Square(list[Value]):
    """The rows of what is known to be a square matrix, so that no other layout is considered."""


class Summand(Square):
    """A lattice by name, or in angle brackets. Between these, + is the direct sum."""


def is_root(name: str) -> bool:
    return name.lower() in ("√", "sqrt", "squareroot", "surd")


def is_constant(name: str) -> bool:
    """Whether a name has to do with numbers, and so is no word and no variable."""
    name = name.lstrip("\\")
    return name in OMEGA_NAMES or name.lower() in GOLDEN_NAMES or is_root(name)


def is_number(value: Value | InputError) -> bool:
    return isinstance(value, dict) and not any(value)


def is_quadratic(value: Value | InputError) -> bool:
    return isinstance(value, dict) and set(map(len, value)) == {2}


def as_integer(value: Value | InputError) -> int | None:
    if not isinstance(value, dict) or any(value):
        return None
    z = value.get((), ZERO)
    return int(z.numer()[0]) if z.degree() < 1 and z.denom() == 1 else None


def is_entry(value: Value) -> bool:
    """A number, or a pair for a + bω."""
    return not isinstance(value, list) or (
        len(value) == 2 and all(isinstance(part, dict) for part in value)
    )


def listed(value: Value) -> list[Value]:
    return value if isinstance(value, list) else [value]


def square_rows(value: Value | InputError) -> list[list[Value]] | None:
    if not isinstance(value, list) or not value:
        return None
    rows = [row for row in value if isinstance(row, list) and len(row) == len(value)]
    return rows if len(rows) == len(value) else None


def direct_sum(blocks: Sequence[Value]) -> Summand:
    """Each block is an entry or a square matrix."""
    squares = [[[block]] if is_entry(block) else square_rows(block) for block in blocks]
    rank = sum(len(rows or ()) for rows in squares)
    limits.require_rank(rank, least=0)
    result = Summand()
    for rows in squares:
        if rows is None:
            raise InputError("a block on the diagonal is neither a number nor a square matrix")
        before: list[Value] = [{}] * len(result)
        after: list[Value] = [{}] * (rank - len(result) - len(rows))
        result += [before + row + after for row in rows]
    return result
