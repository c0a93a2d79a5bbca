"""The integer points in an ellipsoid, by Fincke and Pohst's method with no division inexact."""

from collections.abc import Iterator
from math import isqrt

from flint import fmpz_mat

from check.kernel.rules import Meter


def is_positive_definite(form: fmpz_mat) -> bool:
    """With no rows swapped, the pivots of fraction-free elimination are the leading minors."""
    swaps, _, _, upper = form.fflu()
    return bool(swaps.is_one()) and all(upper[i, i] > 0 for i in range(form.nrows()))


def points_within(form: fmpz_mat, bound: int, meter: Meter) -> Iterator[list[int]]:
    """Of each pair ±c ≠ 0 with form(c) ≤ bound, the one whose last nonzero entry is positive.

    With the leading minors d₀ = 1, d₁, … and the rows ℓ₀, ℓ₁, … that elimination leaves, a
    positive definite form is the sum of ℓᵢ(c)²/(dᵢdᵢ₊₁), and ℓᵢ begins with dᵢ₊₁cᵢ.
    """
    size = form.nrows()
    rows = [[int(entry) for entry in row] for row in form.fflu()[3].tolist()]
    minors = [1] + [rows[i][i] for i in range(size)]

    def extend(tail: list[int], room: int) -> Iterator[list[int]]:
        """`room` is dᵢ₊₁ times what the chosen entries cᵢ₊₁, … have left of the bound."""
        i = size - 1 - len(tail)
        shift = sum(map(int.__mul__, rows[i][i + 1 :], tail))
        reach = isqrt(minors[i] * room)
        first = -((reach + shift) // minors[i + 1]) if any(tail) else int(i == 0)
        last = (reach - shift) // minors[i + 1]
        meter.spend(5 * (2 + last - first), minors[i + 1].bit_length())
        for c in range(first, last + 1):
            if i == 0:
                yield [c, *tail]
            else:
                used = (minors[i + 1] * c + shift) ** 2
                yield from extend([c, *tail], (minors[i] * room - used) // minors[i + 1])

    return extend([], minors[size] * bound)
