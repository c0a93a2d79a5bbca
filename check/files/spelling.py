"""A certificate's ring, place and numbers, as text."""

from collections.abc import Iterable, Sequence

from flint import fmpq, fmpq_poly, fmpz

from check.kernel.field import Field
from check.kernel.polynomials import polynomial
from check.kernel.ring import Coordinates


def _sum(terms: Iterable[tuple[fmpz, str]]) -> str:
    text = ""
    for c, name in terms:
        if c:
            factors = [str(abs(c))] * (abs(c) != 1 or not name) + [name] * bool(name)
            text += ("-" if c < 0 else "+") + "*".join(factors)
    return text.removeprefix("+") or "0"


def spell_polynomial(value: fmpq_poly, variable: str) -> str:
    """From the highest degree down, over one denominator.

    >>> spell_polynomial(fmpq_poly([0, 1, -1], 2), "t"), spell_polynomial(fmpq_poly([0, 3], 2), "t")
    ('(-t^2+t)/2', '3*t/2')
    """
    coefficients = value.numer().coeffs()
    names = ["", variable, *(f"{variable}^{k}" for k in range(2, len(coefficients)))]
    top = _sum(reversed(list(zip(coefficients, names, strict=False))))
    if value.denom() == 1:
        return top
    is_sum = sum(map(bool, coefficients)) > 1
    return (f"({top})" if is_sum else top) + f"/{value.denom()}"


def spell_with_omega(coordinates: Sequence[int | fmpz]) -> str:
    return _sum(zip(map(fmpz, coordinates), ("", "w"), strict=False))


def spell_ring(ring: str | Field) -> str:
    if isinstance(ring, str):
        return ring
    return spell_polynomial(fmpq_poly(polynomial(ring.polynomial)), "y")


def spell_place(ring: str | Field) -> tuple[str, str] | None:
    """Two rationals with just one root between them, which is y. In a named ring √d is positive."""
    if isinstance(ring, str):
        return None
    low, high, q = ring.interval
    return str(fmpq(low, q)), str(fmpq(high, q))


def spell_element(z: Coordinates, ring: str | Field) -> str:
    """In w for a named ring, and in y for a field.

    >>> spell_element((2,), "Z"), spell_element((2, -1), "sqrt2")
    ('2', '2-w')
    """
    if isinstance(ring, str):
        return spell_with_omega(z)
    terms = (fmpq_poly(polynomial(w) * c) for c, w in zip(z, ring.basis, strict=True))
    return spell_polynomial(sum(terms, fmpq_poly()) / ring.denominator, "y")
