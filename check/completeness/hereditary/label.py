"""The label of a lattice that is hereditary up to scale, from its Gram matrix."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import prod

from check.completeness.hereditary.primes import Prime, primes_over
from check.kernel.field import ProvenRing
from check.kernel.ring import Integer
from check.kernel.verdict import Certificate


@dataclass(frozen=True)
class Label:
    """The primes of the half-determinant in order, each with its sign."""

    signs: tuple[tuple[Prime, int], ...]

    def __str__(self) -> str:
        parts = (f".{prime.name}{'+' if sign > 0 else '-'}" for prime, sign in self.signs)
        return f"{prod(prime.norm for prime, _ in self.signs)}.h{''.join(parts)}"


def primitive_form(certificate: Certificate, primes: Sequence[Integer]) -> list[Integer]:
    """The coefficients of x², y², z², yz, zx and xy in v², over their greatest common divisor."""
    ring, gram = primes[0].ring, certificate.gram
    form = [ring(gram[i][i]) for i in range(3)] + [2 * ring(gram[i - 2][i - 1]) for i in range(3)]
    for prime in primes:
        while prime.divides_each([c for z in form for c in z.coordinates]):
            form = [z.over(prime) for z in form]
    return form


def splits(b: Integer, c: Integer, prime: Prime) -> bool:
    """Whether x² + bx + c, with no double root, has its roots in O/p: then x^N(p) = x modulo it."""
    ring = b.ring
    u, v = ring.one, ring.zero  # u + vx
    for digit in f"{prime.norm:b}":
        u, v = u * u - c * v * v, 2 * u * v - b * v * v
        if digit == "1":
            u, v = ring.zero - c * v, u - b * v
        u, v = (ring(k % prime.p for k in z.coordinates) for z in (u, v))
    return prime.holds(u) and prime.holds(v - ring.one)


def label_of(certificate: Certificate, proven: ProvenRing) -> Label | None:
    """The label of a proven certificate of rank 3 with `factors`; None if it is not hereditary.

    It is hereditary if the half-determinant t of its primitive form is squarefree. At a prime of t,
    that form is then nonsingular on some coordinate plane, and the sign says whether it splits
    there (Lemma 1, and "How it is computed").
    """
    # The divisor that is taken out, and t, divide 4·det G: so these are all the primes of both.
    generators = [*proven.dyadic_primes, *map(proven.ring, dict.fromkeys(certificate.factors))]
    a, b, c, d, e, f = primitive_form(certificate, generators)
    t = 4 * a * b * c + d * e * f - a * d * d - b * e * e - c * f * f
    planes = [(d, b * c), (e, c * a), (f, a * b)]
    signs = {}
    for generator in generators:
        if (generator * generator).divides(t):
            return None
        if generator.divides(t):
            over = primes_over(proven.ring, int(generator.inverse()[1]))
            (prime,) = (each for each in over if each.holds(generator))
            plane = next((m, n) for m, n in planes if not prime.holds(m * m - 4 * n))
            signs[prime] = 1 if splits(*plane, prime) else -1
    return Label(tuple(sorted(signs.items())))
