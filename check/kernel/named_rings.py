"""Z and the quadratic rings: a search finds their data, which is then proven like any field's."""

from functools import cache
from math import isqrt

from flint import fmpz

from check.kernel.field import Field, ProvenRing, prove_field
from check.kernel.ring import Coordinates
from check.kernel.rules import Meter, require

PRIME_TRIES, UNIT_TRIES = 1000, 10**6
RATIONALS = Field((1, 0), (-1, 1, 1), ((1,),), 1, (((2,),),), ((-1,),))


def is_inert(p: int, D: int) -> bool:
    """Whether a rational prime stays prime in the quadratic ring of discriminant D."""
    return D % 8 == 5 if p == 2 else fmpz(D).jacobi(p) == -1


def least_of_norm(size: int, D: int, tries: int) -> Coordinates | None:
    """The least (x + b√D)/2 of norm ±size with x ≥ 0 and 0 < b < tries, by b and then x."""
    for b in range(1, tries):
        for square in (D * b * b - 4 * size, D * b * b + 4 * size):
            if square >= 0 and isqrt(square) ** 2 == square:
                return (isqrt(square) - D % 2 * b) // 2, b
    return None


def factors_of(p: int, D: int) -> tuple[Coordinates, ...]:
    """Itself, or an element and its conjugate; or nothing, if none is found."""
    if is_inert(p, D):
        return ((p, 0),)
    z = least_of_norm(p, D, PRIME_TRIES)
    return (z, (z[0] + D % 2 * z[1], -z[1])) if z else ()


def quadratic_field(d: int) -> Field:
    """y is ω = (D mod 2 + √D)/2, the one root above 1."""
    require(1 < d < 100, "ring", f"d = {d} is not between 2 and 99")
    require(all(d % (k * k) for k in range(2, d)), "ring", f"d = {d} is not squarefree")
    D = d if d % 4 == 1 else 4 * d
    small = [p for p in range(2, max(2, isqrt(D) // 2) + 1) if fmpz(p).is_prime()]
    primes = tuple(factors_of(p, D) for p in small)
    require(all(primes), "ring", f"Q(√{d}) is not shown to have class number 1")
    unit = least_of_norm(1, D, UNIT_TRIES)
    if unit is None:
        raise ArithmeticError(f"the search for the unit of Q(√{d}) ran out")
    return Field((1, -(D % 2), -(D // 4)), (1, D, 1), ((0, 1), (1, 0)), 1, primes, ((-1, 0), unit))


@cache
def prove_ring(name: str) -> ProvenRing:
    """The name is Z, or sqrt and a number. There are few, so no certificate pays for this."""
    field = RATIONALS if name == "Z" else quadratic_field(int(name.removeprefix("sqrt")))
    return prove_field(field, Meter(0, 10**6))
