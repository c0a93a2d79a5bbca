"""Primes and factorisation in the rings of class number 1."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from math import gcd

from flint import fmpq_poly, fmpz, fmpz_mod_poly_ctx

from certify.arithmetic.factoring import prime_divisors
from certify.arithmetic.ideals import generator
from certify.arithmetic.quadratic import QuadraticRing, ring_of
from certify.arithmetic.ring import Element, Ring
from certify.arithmetic.units import canonical
from certify.budget import UNLIMITED, Budget

Factorisation = list[tuple[Element, int]]


def omega_roots(ring: QuadraticRing, p: int) -> list[int]:
    """The values that ω can take modulo a rational prime, in order: none if p is inert."""
    if p == 2:
        return [r for r in (0, 1) if (r * r - ring.trace * r - ring.offset) % 2 == 0]
    if fmpz(ring.discriminant).jacobi(p) < 0:
        return []
    surd = int(fmpz(ring.discriminant % p).sqrtmod(p))
    return sorted({(ring.trace + s) * (p + 1) // 2 % p for s in (surd, -surd)})


def prime_ideals(ring: Ring, p: int) -> list[list[Element]]:
    """Generators of each prime ideal over p; in degree 2, in the order of `omega_roots`.

    If p does not divide the index of Z[θ], they are the (p, g(θ)) for the irreducible factors g of
    θ's polynomial modulo p (Dedekind–Kummer). The ring lists the primes over every other p.
    """
    if known := dict(ring.order.primes).get(p):
        return [[ring(*prime)] for prime in known]
    if ring.degree == 1:
        return [[ring(p)]]
    if ring.degree == 2:
        roots = omega_roots(ring_of(ring.quadratic.d), p)
        return [[ring(p), ring(-r, 1)] for r in roots] or [[ring(p)]]
    _, factors = fmpz_mod_poly_ctx(p)(list(ring.order.polynomial)).factor()
    lifts = sorted([int(c) for c in g.coeffs()] for g, _ in factors)
    return [[ring(p), ring.evaluate(fmpq_poly(g))] for g in lifts]


@lru_cache(maxsize=4096)
def primes_over(ring: Ring, p: int) -> tuple[Element, ...]:
    """The canonical primes that divide a rational prime."""
    return tuple(filter(None, map(generator, prime_ideals(ring, p))))


def valuation(z: Element, prime: Element) -> int:
    """How often a prime divides a nonzero element."""
    count, rest = 0, z.quotient(prime)
    while rest is not None:
        count, rest = count + 1, rest.quotient(prime)
    return count


def factor(z: Element, budget: Budget = UNLIMITED) -> Factorisation:
    """The canonical primes of a nonzero element, in a fixed order, with their exponents.

    >>> factor(ring_of(2)(20, -15))
    [(2+w, 1), (5, 1)]
    """
    content = gcd(*z.coordinates)
    rational = prime_divisors(content, budget)
    rational |= prime_divisors(abs(z.norm()) // content**z.ring.degree, budget)
    primes = (prime for p in sorted(rational) for prime in primes_over(z.ring, p))
    return [(prime, exponent) for prime in primes if (exponent := valuation(z, prime))]


def multiply(factorisations: Iterable[Factorisation]) -> Factorisation:
    """The factorisation of a product, sorted by norm."""
    total: Counter[Element] = Counter()
    for factorisation in factorisations:
        total.update(dict(factorisation))
    return sorted(total.items(), key=lambda item: (abs(item[0].norm()), item[0].coordinates))


@lru_cache(maxsize=4096)
def divisors(z: Element) -> tuple[Element, ...]:
    """The canonical generator of each ideal that divides a small nonzero element."""
    found = [z.ring.one]
    for prime, exponent in factor(z):
        found = [m * prime**k for m in found for k in range(exponent + 1)]
    return tuple(map(canonical, found))


def residue_symbol(z: Element, prime: Element) -> int:
    """+1 if z is a nonzero square modulo an odd prime, −1 if it is no square, 0 if it is 0."""
    size = abs(prime.norm())
    if prime.is_rational():  # inert: the norm to the prime field keeps squares and others apart
        return int(fmpz(z.norm()).jacobi(abs(prime.a)))
    if z.ring.degree == 2:
        return int(fmpz(z.a - z.b * prime.a * pow(prime.b, -1, size)).jacobi(size))
    power = z.ring.one  # Euler's criterion
    for bit in f"{size // 2:b}":
        power = power * power * z if bit == "1" else power * power
        power = z.ring(*(c % size for c in power.coordinates))
    return next(symbol for symbol in (0, 1, -1) if prime.divides(power - symbol))
