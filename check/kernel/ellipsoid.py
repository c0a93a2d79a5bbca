"""The integer points in an ellipsoid, by Fincke and Pohst's method with no division inexact."""

from collections.abc import Iterable, Iterator
from math import isqrt
from operator import mul

from flint import fmpz_mat

from check.kernel.rules import Meter


def eliminate(form: fmpz_mat) -> fmpz_mat | None:
    """The rows that fraction-free elimination leaves; None unless the form is positive definite.

    With no rows swapped, their pivots are the leading minors.
    """
    swaps, _, _, upper = form.fflu()
    definite = swaps.is_one() and all(upper[i, i] > 0 for i in range(form.nrows()))
    return upper if definite else None


def lines_within(form: fmpz_mat, bound: int, meter: Meter) -> Iterator[tuple[range, list[int]]]:
    """Of each pair ±c ≠ 0 with form(c) ≤ bound, the one whose last nonzero entry is positive.

    They come as a range for c₀, and the other entries. With the leading minors d₀ = 1, d₁, … and
    the rows ℓ₀, ℓ₁, … of the elimination, the form is Σ ℓᵢ(c)²/(dᵢdᵢ₊₁), and ℓᵢ begins with dᵢ₊₁cᵢ.
    So the later entries confine cᵢ to an exact range (section 7, "Enumeration").

    >>> list(lines_within(fmpz_mat([[2, 1], [1, 2]]), 2, Meter(0, 100)))
    [(range(1, 2), [0]), (range(-1, 1), [1])]
    """
    size, upper = form.nrows(), eliminate(form)
    if upper is None:
        raise ArithmeticError("the form of an ellipsoid is not positive definite")
    rows = [list(map(int, row[i + 1 :])) for i, row in enumerate(upper.tolist())]
    minors = [1] + [int(upper[i, i]) for i in range(size)]

    def extend(i: int, tail: list[int], room: int) -> Iterator[tuple[range, list[int]]]:
        """`room` is dᵢ₊₁ times what the chosen entries cᵢ₊₁, … have left of the bound."""
        shift, pivot, room = sum(map(mul, rows[i], tail)), minors[i + 1], minors[i] * room
        reach = isqrt(room)
        first = -((reach + shift) // pivot) if any(tail) else int(i == 0)
        last = (reach - shift) // pivot
        if first > last:
            return
        if i == 0:
            yield range(first, last + 1), tail
            return
        meter.spend(4 * (1 + last - first), pivot.bit_length())
        for c in range(first, last + 1):
            yield from extend(i - 1, [c, *tail], (room - (pivot * c + shift) ** 2) // pivot)

    return extend(size - 1, [], minors[size] * bound)


def zeros(a: int, b: int, c: int, span: range) -> Iterable[int]:
    """The t in the span with at² + 2bt + c = 0. Near a cusp the span is too long to run through."""
    if a == b == 0:
        return () if c else span
    root = isqrt(max(0, b * b - a * c))
    near = {(root - b) // a, (-root - b) // a} if a else {-c // (2 * b)}
    return [t for t in sorted(near) if t in span and (a * t + 2 * b) * t + c == 0]


def points_on(
    quadric: fmpz_mat, value: int, form: fmpz_mat, bound: int, meter: Meter
) -> Iterator[fmpz_mat]:
    """Up to sign, the columns c ≠ 0 with quadric(c) = value and form(c) ≤ bound."""
    size, a = form.nrows(), int(quadric[0, 0])
    for span, tail in lines_within(form, bound, meter):
        meter.spend(5 + size // 2, bound.bit_length())
        row = fmpz_mat(1, size, [0, *tail])
        image = row * quadric
        for t in zeros(a, int(image[0, 0]), int((image * row.transpose())[0, 0]) - value, span):
            yield fmpz_mat(size, 1, [t, *tail])
