"""Division and factorisation in Z[√2], for the small numbers of the enumerations."""

from functools import cache
from math import isqrt

from flint import fmpz

from check.kernel.ring import Integer, is_inert, least_of_norm

D = 8
ZERO, ONE, TWO, FOUR = (Integer(k, 0, D) for k in (0, 1, 2, 4))
UNIT = Integer(1, 1, D)


def exact_quotient(top: Integer, bottom: Integer) -> Integer:
    product, norm = top * bottom.conjugate(), bottom.norm()
    if product.a % norm or product.b % norm:
        raise ArithmeticError(f"{bottom} does not divide {top}")
    return Integer(product.a // norm, product.b // norm, D)


def less(low: Integer, high: Integer) -> bool:
    return (high - low).sign() > 0


def square_root(z: Integer) -> Integer | None:
    """The root a + b√2 ≥ 0, if there is one: z.a = a² + 2b², and its norm is a² − 2b²."""
    size = isqrt(abs(z.norm()))
    for norm in (size, -size):
        a, b = isqrt(max(0, z.a + norm) // 2), isqrt(max(0, z.a - norm) // 4)
        for root in (Integer(a, b, D), Integer(a, -b, D)):
            if root * root == z:
                return root.sign() * root
    return None


def rational_primes(n: int) -> list[int]:
    return sorted(int(p) for p, _ in fmpz(n).factor())


@cache
def primes_over(p: int) -> tuple[Integer, ...]:
    """One totally positive generator for each prime ideal over a rational prime."""
    if is_inert(p, D):
        return (Integer(p, 0, D),)
    prime = least_of_norm(p, D, p + 1)
    if prime is None:
        raise ArithmeticError(f"no element has norm ±{p}")
    prime = prime if prime.norm() > 0 else prime * UNIT
    return (prime,) if p == 2 else (prime, prime.conjugate())


@cache
def factorise(z: Integer) -> dict[Integer, int]:
    """The exponent of each prime in a nonzero z."""
    exponents: dict[Integer, int] = {}
    for p in rational_primes(z.norm()):
        for prime in primes_over(p):
            while prime.divides(z):
                z, exponents[prime] = exact_quotient(z, prime), exponents.get(prime, 0) + 1
    return exponents


@cache
def power(z: Integer, exponent: int) -> Integer:
    return z * power(z, exponent - 1) if exponent else ONE


@cache
def divisors(z: Integer) -> tuple[Integer, ...]:
    """One totally positive generator for each ideal that divides a nonzero z."""
    found = [ONE]
    for prime, exponent in factorise(z).items():
        found = [m * power(prime, k) for m in found for k in range(exponent + 1)]
    return tuple(found)
