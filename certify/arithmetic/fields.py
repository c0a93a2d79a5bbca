"""The fields that are in scope: totally real, of class number 1, and not too large."""

from collections.abc import Sequence
from functools import cache, lru_cache
from math import isqrt

from flint import fmpq_poly, fmpz, fmpz_poly

from certify.arithmetic.factoring import prime_divisors
from certify.arithmetic.field import Ratio
from certify.arithmetic.ideals import generator
from certify.arithmetic.integers import INTEGERS
from certify.arithmetic.notation import Notation
from certify.arithmetic.polynomials import scaled_roots, spell_polynomial
from certify.arithmetic.primes import prime_ideals
from certify.arithmetic.quadratic import QuadraticRing, ring_of
from certify.arithmetic.ring import minkowski_bound, ring_at
from certify.budget import UNLIMITED, over_limit
from certify.errors import InputError

MOST_DEGREE = 10
# A certificate factors every prime up to Minkowski's bound, so that is what limits a discriminant.
MOST_MINKOWSKI = 1000
MOST_D = MOST_MINKOWSKI**2
MOST_DIGITS = 18
_ONLY_PRINCIPAL = "and only fields of class number 1 are in scope"


@cache
def principal_ring(d: int) -> QuadraticRing:
    """The integers of Q(√d), or an `InputError` if they are out of scope.

    The primes of norm up to Minkowski's bound generate the class group, so the class number is 1
    if and only if each of them is principal.
    """
    if d < 2 or isqrt(d) ** 2 == d:
        cure = "give a squarefree d above 1, or Q"
        raise InputError(f"Q(√{fmpz(d)}) is not a real quadratic field: {cure}")
    if d >= MOST_D:
        raise InputError(
            f"Q(√d) is out of scope: d is {fmpz(d)}, and must be squarefree and below {MOST_D:,}, "
            "a limit that no flag raises"
        )
    if squarefree_part(d) != d:
        raise InputError(f"{d} is not squarefree: the same field is Q(√{squarefree_part(d)})")
    ring = ring_of(d)
    for p in range(2, ring.minkowski_bound + 1):
        if fmpz(p).is_prime() and any(generator(each) is None for each in prime_ideals(ring, p)):
            raise InputError(
                f"Q(√{d}) has class number above 1 (a prime over {p} is not principal), "
                + _ONLY_PRINCIPAL
            )
    return ring


@lru_cache(maxsize=4096)
def squarefree_part(n: int) -> int:
    """The least d for which n/d is a square, given n > 0."""
    for p in prime_divisors(n, UNLIMITED):
        while n % (p * p) == 0:
            n //= p * p
    return n


def field_of_polynomial(coefficients: Sequence[int], variable: str, place: int = -1) -> Notation:
    """The field of a polynomial, written in its root. Coefficients and roots both run upward.

    >>> notation = field_of_polynomial([-1, -1, 1], "t", 0)
    >>> notation.ring, notation.generator, notation.code(notation.ring.basis[1])
    (Z[(1+√5)/2], 1-w, '-t+1')
    """
    f = _admitted(coefficients, variable)
    degree, stretch = len(f) - 1, f[-1]
    place %= degree
    if degree == 1:
        return Notation(INTEGERS, variable, Ratio(INTEGERS(-f[0]), stretch))
    if degree == 2:
        square = f[1] ** 2 - 4 * f[0] * f[2]
        ring = principal_ring(squarefree_part(square))
        surd = (ring.omega * (1 + ring.trace) - ring.trace) * isqrt(square // ring.d)
        return Notation(ring, variable, Ratio((surd if place else -surd) - f[1], 2 * stretch))
    from certify.arithmetic.pari import OutOfScope, maximal_order

    monic = (*(c * stretch ** (degree - 1 - k) for k, c in enumerate(f[:-1])), 1)
    try:
        order = maximal_order(monic, MOST_MINKOWSKI)
    except OutOfScope as error:
        name = f"the field of {spell_polynomial(f, variable)}"
        bound = minkowski_bound(degree, error.discriminant)
        raise InputError(
            f"{name} has class number {error.class_number}, {_ONLY_PRINCIPAL}"
            if error.class_number
            else f"{name} is too large: for its discriminant {error.discriminant}, "
            + over_limit("Minkowski's bound", bound, MOST_MINKOWSKI)
        ) from None
    return Notation.of(ring_at(order, place, variable, stretch))


def _admitted(coefficients: Sequence[int], variable: str) -> tuple[int, ...]:
    """The primitive polynomial with a positive leading term, if it defines a totally real field."""
    f = fmpz_poly(list(coefficients))
    if not 1 <= f.degree() <= MOST_DEGREE:
        raise InputError(
            f"the polynomial has degree {max(f.degree(), 0)}, "
            f"and fields of degree 1 to {MOST_DEGREE} are in scope; no flag raises that"
        )
    f = fmpz_poly(f / (f.content() * (1 if f.leading_coefficient() > 0 else -1)))
    result = tuple(map(int, f.coeffs()))
    if (digits := len(str(fmpz(max(map(abs, result)))))) > MOST_DIGITS:
        what = "the number of digits in a coefficient of the field's polynomial"
        raise InputError(over_limit(what, digits, MOST_DIGITS))
    name, (factor, _) = spell_polynomial(result, variable), f.factor()[1][0]
    if factor.degree() < f.degree():
        shown = spell_polynomial(fmpq_poly(factor), variable)
        raise InputError(f"{name} is reducible, so it defines no field: it has the factor {shown}")
    if len(scaled_roots(result, 0)) < f.degree():
        raise InputError(
            f"the field of {name} has a complex place, and only totally real fields are in scope"
        )
    return result
