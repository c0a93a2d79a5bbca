"""Pell's equation over a ring of any degree, by reduction along a geodesic."""

from collections.abc import Iterator
from math import isqrt
from operator import mul

from flint import fmpz_mat

from certify.arithmetic.linear import scalar_matrix
from certify.arithmetic.ring import Element
from certify.arithmetic.rows import to_vector

Solutions = Iterator[list[tuple[Element, Element]]]


def pell_steps(delta: Element) -> Solutions:
    """For each step, the short (s, t) for which (s + t√Δ)/(s − t√Δ) is a unit other than ±1.

    Δ is positive and no square, and its other conjugates are negative. So the units of norm 1 in
    the extension by √Δ have rank 1, by Dirichlet's theorem. Each step stretches s − t√Δ against
    s + t√Δ a little more, and reduces the lattice of the (s, t), as a continued fraction does over
    Z. It may pass a solution by, but each that it gives is tested exactly.

    >>> from certify.arithmetic.integers import INTEGERS
    >>> s, t = next(filter(None, pell_steps(INTEGERS(61))))[0]
    >>> (s * s - t * t * 61).divides(s * s * 4)
    True
    """
    ring, basis = delta.ring, scalar_matrix(2 * delta.ring.degree)
    guard = 128 + 2 * ring.degree * (delta.bit_length() + 16)
    # The sparser the lattice of the (s, t), the longer a unit stays its shortest vector.
    step = min(24, max(2, (delta * 4).norm().bit_length() // 2 - 3))
    stretch = bits = 0
    while True:
        stretch += step
        if bits < 2 * stretch + guard:
            bits = 4 * stretch + guard
            embedding = _embedding(delta, bits)
        weights = scalar_matrix(basis.nrows()) * (1 << stretch)
        weights[0, 0], weights[1, 1] = 1, 1 << 2 * stretch
        rows = basis * embedding * weights
        drop = bits + stretch - guard // 2
        rounded = fmpz_mat(rows.nrows(), rows.ncols(), [z >> drop for z in rows.entries()])
        basis = rounded.lll(True)[1] * basis
        pairs = (to_vector(ring, row) for row in basis.tolist()[:2])
        yield [(s, t) for s, t in pairs if s and t and _is_unit(s * s, t * t * delta)]


def _is_unit(first: Element, second: Element) -> bool:
    """The quotient has norm 1, so it is a unit if its trace is integral."""
    return (first - second).divides(first * 4)


def _embedding(delta: Element, bits: int) -> fmpz_mat:
    """The row of (s, t) goes to 2^bits times s ± t√Δ, and s and t√|Δ| at each other place."""
    columns = []
    for place, values in enumerate(delta.ring.values(bits)):
        root = isqrt(abs(sum(map(mul, delta.coordinates, values))) << bits)
        surds, zeros = [value * root >> bits for value in values], [0] * len(values)
        if place:
            columns += [values + zeros, zeros + surds]
        else:
            columns += [values + surds, values + [-z for z in surds]]
    return fmpz_mat(columns).transpose()
