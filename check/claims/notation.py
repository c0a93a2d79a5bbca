"""The ways in which a result or a table may write the numbers of a certificate's ring.

A claim is never parsed, but for its ring. What is proven is written out, and the texts must agree.
"""

import re
from collections.abc import Iterator
from math import isqrt

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz, fmpz_mat, fmpz_poly

from check.completeness.hereditary.theorem import radicand
from check.completeness.hereditary.zeta import discriminant
from check.files.spelling import spell_polynomial, spell_with_omega
from check.kernel.field import Field
from check.kernel.ring import Coordinates, Integer, Ring

# A variable is as its user wrote it, such as t, \alpha or a_{1}.
_LEADING_TERM = re.compile(r"(?:[0-9]+\*)?(\\?[^\W\d][^-+*/^\s]*)\^")
_LONGEST_POLYNOMIAL = 10_000


class Notation:
    """Numbers as polynomials in top/bottom, which generates the field and is called `variable`.

    With no variable the ring is Z, or the generator is the ω of a quadratic ring.
    """

    def __init__(self, top: Integer, bottom: int = 1, variable: str | None = None) -> None:
        self._top, self._bottom, self.variable = top, bottom, variable
        rows, power = [], top.ring.one
        for k in range(top.ring.degree):
            rows.append([fmpq(c, bottom**k) for c in power.coordinates])
            power = power * top
        self._to_powers = fmpq_mat(rows).inv()

    def _coefficients(self, z: Coordinates) -> list[fmpq]:
        return list((fmpq_mat([list(z)]) * self._to_powers).entries())

    def text(self, z: Coordinates) -> str:
        coefficients = self._coefficients(z)
        if self.variable is None:
            return spell_with_omega([c.p for c in coefficients])
        return spell_polynomial(fmpq_poly(coefficients), self.variable)

    def data(self, z: Coordinates) -> str | list[str]:
        """As a result has it: a pair for a + bω, and else a text."""
        is_pair = self.variable is None and len(z) == 2
        return list(map(str, self._coefficients(z))) if is_pair else self.text(z)

    def is_near(self, value: fmpq) -> bool:
        """Whether the generator, at the place, is the value to nine digits."""
        error, one = abs(value) / 10**9, self._top.ring.one
        ends = (end * self._bottom for end in (value - error, value + error))
        return [(int(end.q) * self._top - int(end.p) * one).sign() for end in ends] == [1, -1]


def name_of(ring: Ring) -> str | None:
    """`Z` or `sqrtD`. A ring of higher degree has none."""
    if ring.degree > 2:
        return None
    return "Z" if ring.degree == 1 else f"sqrt{radicand(discriminant(ring))}"


def named_notation(ring: Ring) -> Notation:
    """Of Z or a quadratic ring, in any basis. Its ω is the larger root at the place."""
    if ring.degree == 1:
        return Notation(ring.one)
    D = discriminant(ring)
    roots = _quadratic_roots(ring, -(D % 2), -(D // 4))
    return Notation(next(z for z in roots if z.sign() > 0))


def notations_in(text: object, given: str | Field, ring: Ring) -> Iterator[Notation]:
    """One for each root of a polynomial that is found in the ring's field, and generates it.

    In degree 2 both roots are found. Above, the only one that is tried is the certificate's y
    over the leading coefficient.
    """
    variable, f = _polynomial_in(text, ring.degree)
    if f.degree() != ring.degree or ring.degree == 1 or [g for g, _ in f.factor()[1]] != [f]:
        return
    # The leading coefficient times a root of f is a root of this monic polynomial.
    d, leading = ring.degree, int(f[ring.degree])
    monic = (1, *(int(f[d - k]) * leading ** (k - 1) for k in range(1, d + 1)))
    if d == 2:
        yield from (Notation(z, leading, variable) for z in _quadratic_roots(ring, *monic[1:]))
    elif isinstance(given, Field) and monic == given.polynomial:
        y = fmpz_mat([[given.denominator * (k == d - 2) for k in range(d)]])
        coordinates = fmpz_mat(given.basis).transpose().solve(y.transpose()).entries()
        yield Notation(ring(c.p for c in coordinates), leading, variable)


def _quadratic_roots(ring: Ring, b: int, c: int) -> list[Integer]:
    """Of an irreducible x² + bx + c, in the integers of a quadratic field."""
    D, square = discriminant(ring), b * b - 4 * c
    k = isqrt(abs(square) // D)
    if k * k * D != square:
        return []
    surd = 2 * ring.basis[1] - ring.traces[1] * ring.one  # ±√D
    return [(sign * k * surd - b * ring.one).over(2 * ring.one) for sign in (1, -1)]


def _polynomial_in(text: object, degree: int) -> tuple[str, fmpz_poly]:
    """The variable and the polynomial, which is 0 unless the text is its one spelling."""
    if not isinstance(text, str) or len(text) > _LONGEST_POLYNOMIAL:
        return "", fmpz_poly()
    variable = match[1] if (match := _LEADING_TERM.match(text)) else "y"
    powers = {"": 0, variable: 1} | {f"{variable}^{k}": k for k in range(2, degree + 1)}
    coefficients = [fmpz()] * (degree + 1)
    for sign, digits, power in re.findall(r"(?=.)([-+]?)([0-9]*)\*?([^-+]*)", text):
        coefficients[powers.get(power, 0)] = fmpz(sign.strip("+") + (digits or "1"))
    is_spelling = spell_polynomial(fmpq_poly(coefficients), variable) == text
    return variable, fmpz_poly(coefficients if is_spelling else [])
