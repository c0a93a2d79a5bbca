"""Generators of ideals, without a Euclidean algorithm."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count, product
from math import gcd as integer_gcd
from math import prod

from flint import fmpz_mat

from certify.arithmetic.field import Ratio
from certify.arithmetic.linear import reduce_form
from certify.arithmetic.quadratic import continued_fraction
from certify.arithmetic.ring import Element, Ring
from certify.arithmetic.units import canonical


def _basis(elements: Iterable[Element]) -> list[Element]:
    """The Z-basis in Hermite form of a nonzero ideal."""
    elements = list(elements)
    ring = elements[0].ring
    form = fmpz_mat([row for z in elements for row in ring.multiples([z])]).hnf()
    return [ring(*(int(form[i, k]) for k in range(ring.degree))) for i in range(ring.degree)]


def generator(elements: Iterable[Element]) -> Element | None:
    """The canonical generator of the nonzero ideal that the elements span, if it is principal.

    An element of an ideal generates it if and only if its norm is, up to sign, the ideal's index.
    None is an answer only in degree 2: above that, the ring must have class number 1.
    """
    basis = _basis(elements := list(elements))
    ring = basis[0].ring
    index = prod(z.coordinates[i] for i, z in enumerate(basis))
    if index == 1 or ring.degree == 1:
        return ring(index)
    if own := next((z for z in elements if abs(z.norm()) == index), None):
        return canonical(own)
    found = (
        _by_continued_fraction(basis, index) if ring.degree == 2 else _by_reduction(basis, index)
    )
    return found and canonical(found)


def _by_continued_fraction(basis: list[Element], index: int) -> Element | None:
    """A generator of the ideal of a quadratic ring with this Z-basis and index, or None.

    Some associate of a generator is a first member of the continued fraction. That is periodic
    (Lagrange), so once a ratio repeats, every norm has been seen.
    """
    seen: set[Ratio] = set()
    steps = continued_fraction(*basis)
    while True:
        alpha, beta = next(steps)
        if abs(alpha.norm()) == index:
            return alpha
        ratio = Ratio(beta, alpha)
        if ratio in seen:
            return None
        seen.add(ratio)


def _by_reduction(basis: list[Element], index: int) -> Element:
    """A generator of the ideal with this Z-basis and index, in a ring of class number 1.

    By Minkowski's theorem the ideal has an element of norm at most the index times his bound. It
    is a generator times primes of norm below that bound, which the ring lists, and divides out.
    """
    ring, rows = basis[0].ring, fmpz_mat([list(z.coordinates) for z in basis])
    _, change = reduce_form(rows * ring.trace_form * rows.transpose())
    reduced = change * rows
    combinations = _small_combinations(ring)
    while True:
        alpha = ring(*map(int, (fmpz_mat([next(combinations)]) * reduced).entries()))
        excess = abs(alpha.norm()) // index
        for p, primes in ring.order.primes:
            for prime in (ring(*each) for each in primes if excess % p == 0):
                while (rest := alpha.quotient(prime)) and _basis([rest, *basis]) == basis:
                    alpha = rest
        if abs(alpha.norm()) == index:
            return alpha


def _small_combinations(ring: Ring) -> Iterator[list[int]]:
    yield from (list(z.coordinates) for z in ring.basis)
    for size in count(1):
        box = product(sorted(range(-size, size + 1), key=abs), repeat=ring.degree)
        yield from (list(c[::-1]) for c in box if size in c)


def gcd(elements: Iterable[Element]) -> Element:
    """The canonical greatest common divisor, in a ring of class number 1.

    >>> from certify.arithmetic.quadratic import ring_of
    >>> ring = ring_of(14)
    >>> gcd([ring(2), ring(0, 1)])
    4+w
    """
    elements = list(elements)
    ring, common_norm = elements[0].ring, 0
    for z in elements:
        if (common_norm := integer_gcd(common_norm, z.norm())) == 1:
            break
    if common_norm <= 1 or ring.degree == 1:
        return ring(common_norm)
    result = generator(elements)
    if result is None:
        raise ArithmeticError(f"{ring} has an ideal that is not principal")
    return result


def are_coprime(elements: Sequence[Element]) -> bool:
    """Whether elements, not all zero, span the ring. Unlike `gcd`, it needs no generator."""
    if integer_gcd(*(z.norm() for z in elements)) == 1:
        return True
    return all(z.coordinates[i] == 1 for i, z in enumerate(_basis(elements)))


def residues(modulus: Element) -> Iterator[Element]:
    """One element of each class modulo a nonzero element."""
    ranges = (range(z.coordinates[i]) for i, z in enumerate(_basis([modulus])))
    return (modulus.ring(*c) for c in product(*ranges))


def nearest(z: Ratio) -> Element:
    """An integer whose coordinates are those of z, rounded."""
    top, bottom = z.numerator, z.denominator
    return top.ring(*((2 * c + bottom) // (2 * bottom) for c in top.coordinates))
