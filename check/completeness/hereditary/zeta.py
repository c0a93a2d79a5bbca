"""|ζ_K(−1)| exactly, from the Euler product for ζ_K(2) and a known denominator."""

from itertools import takewhile
from math import isqrt, prod

from flint import fmpq

from check.completeness.hereditary.primes import primes_over
from check.kernel.matrices import combination
from check.kernel.primes import rational_primes
from check.kernel.ring import Ring
from check.kernel.rules import Meter

PI_BELOW, PI_ABOVE = fmpq(314159265358979, 10**14), fmpq(314159265358980, 10**14)


def discriminant(ring: Ring) -> int:
    return int(combination(ring.traces, ring.products).det())


def denominator(d: int, D: int) -> int:
    """A multiple of w₂(K), which has a factor p for each power q of p with cos(2π/q) in K."""
    w = 2
    for p in takewhile(lambda p: p <= 2 * d + 1, rational_primes()):
        totient = p - 1
        while 2 * d % totient == 0 and (totient <= 2 or D % p == 0):
            w, totient = w * p, totient * p
    return w


def squared_value(d: int, D: int, at_two: fmpq, pi: fmpq) -> fmpq:
    """ζ_K(−1)² from ζ_K(2), by the functional equation."""
    return D**3 * (at_two / (2 * pi**2) ** d) ** 2


def zeta_at_minus_one(ring: Ring, meter: Meter) -> fmpq:
    """|ζ_K(−1)|, for the ring of all the integers of K ("The value of ζ_K(−1)").

    What is left of the Euler product for ζ_K(2) is between 1 and the d-th power of that for Q.
    Primes are added until these bounds leave one multiple of 1/`denominator`.

    >>> from check.kernel.named_rings import prove_ring
    >>> zeta_at_minus_one(prove_ring("sqrt5").ring, Meter(0, 10**6))
    1/30
    """
    d, D = ring.degree, discriminant(ring)
    w, primes = denominator(d, D), rational_primes()
    product, rest = fmpq(1), PI_ABOVE**2 / 6
    while True:
        for _, p in zip(range(16), primes, strict=False):
            meter.spend(d * d * ring.cost(30), ring.weight.bit_length())
            product /= prod(1 - fmpq(1, prime.norm**2) for prime in primes_over(ring, p))
            rest *= 1 - fmpq(1, p * p)
        meter.spend(20, d * rest.height_bits())
        low = w * w * squared_value(d, D, product, PI_ABOVE)
        high = w * w * squared_value(d, D, product * rest**d, PI_BELOW)
        n = isqrt(int(high.floor()))
        if n * n < low:
            raise ArithmeticError(f"{w}·ζ(−1) is no integer for the field of discriminant {D}")
        if (n - 1) ** 2 < low:
            return fmpq(n, w)
