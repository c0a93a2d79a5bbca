"""Generators of ideals, without a Euclidean algorithm, and one choice among associates."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from math import gcd as integer_gcd

from flint import fmpz_mat

from certify.arithmetic.field import Ratio
from certify.arithmetic.ring import Element, continued_fraction


def height(z: Element) -> int:
    """z² + z′², a size that both embeddings agree on."""
    return z.trace() ** 2 - 2 * z.norm()


def balancing_power(z: Element, step: Element) -> int:
    """The k for which z·step^k has the least height, for a unit step > 1; the larger on a tie."""
    guess = round((z.conjugate().log() - z.log()) / (2 * step.log()))
    return min((guess + 1, guess, guess - 1), key=lambda k: height(z * step**k))


@lru_cache(maxsize=4096)
def balancing_unit(z: Element) -> Element:
    """The positive unit u for which u²z stands for the class of z modulo squares of units."""
    unit = z.ring.unit
    return unit ** balancing_power(z, unit * unit)


@lru_cache(maxsize=4096)
def canonical(z: Element) -> Element:
    """The chosen generator of the ideal (z): positive, small, and totally positive if any is."""
    if not z:
        return z
    z, unit = abs(z), z.ring.unit
    if unit.norm() > 0:
        return z * unit ** balancing_power(z, unit)
    z = z if z.norm() > 0 else z * unit
    return z * balancing_unit(z) ** 2


def _basis(elements: Iterable[Element]) -> tuple[Element, Element]:
    """The Z-basis (p + qω, rω) in Hermite form of a nonzero ideal."""
    multiples = [m for z in elements for m in (z, z * z.ring.omega)]
    form = fmpz_mat([[m.a, m.b] for m in multiples]).hnf()
    ring = multiples[0].ring
    return ring(int(form[0, 0]), int(form[0, 1])), ring(0, int(form[1, 1]))


def generator(elements: Iterable[Element]) -> Element | None:
    """The canonical generator of the nonzero ideal that the elements span, if it is principal."""
    first, second = _basis(elements)
    index = first.a * second.b
    if index == 1:
        return first.ring.one
    seen: set[Ratio] = set()
    steps = continued_fraction(first, second)
    while True:
        alpha, beta = next(steps)
        if abs(alpha.norm()) == index:
            return canonical(alpha)
        ratio = Ratio(beta, alpha)
        if ratio in seen:
            return None
        seen.add(ratio)


def gcd(elements: Iterable[Element]) -> Element:
    """The canonical greatest common divisor, in a ring of class number 1.

    >>> from certify.arithmetic.ring import ring_of
    >>> ring = ring_of(14)
    >>> gcd([ring(2), ring(0, 1)])
    4+w
    """
    elements = list(elements)
    ring = elements[0].ring
    common_norm = integer_gcd(*(z.norm() for z in elements))
    if common_norm <= 1:
        return ring(common_norm)
    result = generator(elements)
    if result is None:
        raise ArithmeticError(f"{ring} has an ideal that is not principal")
    return result


def residues(modulus: Element) -> Iterator[Element]:
    """One element of each class modulo a nonzero element."""
    first, second = _basis([modulus])
    return (modulus.ring(a, b) for a in range(first.a) for b in range(second.b))


def nearest(z: Ratio) -> Element:
    """An integer whose two coordinates are those of z, rounded."""
    top, bottom = z.numerator, z.denominator
    return top.ring((2 * top.a + bottom) // (2 * bottom), (2 * top.b + bottom) // (2 * bottom))
