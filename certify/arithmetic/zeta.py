"""The value of a field's zeta function at −1."""

from fractions import Fraction
from functools import cache
from math import isqrt

from flint import fmpz

from certify.arithmetic.ring import Ring


@cache
def zeta_size(ring: Ring) -> Fraction:
    """|ζ(−1)| for the ring's field, which is rational (Siegel–Klingen).

    In degree 2 it is the sum of σ₁((D − b²)/4)/60 over b² < D with b ≡ D mod 2 (Siegel).
    Above that it is recognised from PARI's rounded value, and the checker proves it again.
    """
    if ring.degree == 1:
        return Fraction(1, 12)
    if ring.degree == 2:
        D = ring.discriminant
        rests = (D - b * b for b in range(-isqrt(D), isqrt(D) + 1))
        return Fraction(sum(int(fmpz(n // 4).divisor_sigma(1)) for n in rests if n % 4 == 0), 60)
    from certify.arithmetic.pari import zeta_at_minus_one

    return abs(zeta_at_minus_one(ring.order.polynomial))
