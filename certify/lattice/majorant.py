"""Reducing a lattice under a trace form and a few real terms. This only guides searches.

At a timelike p, the majorant v² + 2(v·p)²/|p²| is positive definite. With the conjugates of v²
added, it makes Oᴺ a Euclidean lattice over Z, whose short vectors are those near p.
"""

from collections.abc import Sequence
from functools import lru_cache
from math import isqrt
from operator import mul

from flint import fmpz_mat

from certify.arithmetic.linear import entry_bits, reduce_form, scalar_matrix
from certify.arithmetic.matrices import Vector, apply, bit_length, inner
from certify.arithmetic.ring import Element
from certify.lattice.form import Form

_PLACES = 40


class Directions:
    """A few vectors u, and the real functions v ↦ v·u/√|u²| to any precision."""

    def __init__(self, form: Form, vectors: Sequence[Vector]) -> None:
        self.images = [apply(form.gram, u) for u in vectors]
        self.norms = tuple(map(inner, vectors, self.images))
        self._bits, self._columns = 0, fmpz_mat(0, 0)

    def columns(self, bits: int) -> tuple[fmpz_mat, int]:
        """A matrix that takes a row to 2ᵏ times those values, to within 2; and k ≥ `bits`."""
        if bits > self._bits:
            ring, self._bits = self.norms[0].ring, bits + bits // 2 + 32
            # A real value can be as small as its conjugates are large, so guard against both.
            guard = (ring.degree + 1) * (bit_length([*self.images, self.norms]) + 32)
            values, columns = ring.values(self._bits + guard)[0], []
            for image, norm in zip(self.images, self.norms, strict=True):
                length = isqrt(abs(sum(map(mul, norm.coordinates, values))) << (self._bits + guard))
                reals = [sum(map(mul, z.coordinates, values)) for z in image]
                columns.append([(x * y >> guard) // length for x in reals for y in values])
            self._columns = fmpz_mat(columns).transpose()
        return self._columns, self._bits


@lru_cache(maxsize=1024)
def _inverse_root(norm: Element, bits: int) -> tuple[int, int]:
    """m and k such that m/2ᵏ is 1/√norm, to a relative error of 2^−bits."""
    k = bits + norm.ring.degree * (norm.bit_length() + 32)
    return isqrt((1 << 4 * k) // norm.floor(2 * k)), k


class Majorant:
    """A Z-`basis` of a lattice, and the integer form Tr(2v²/norm) in it, which is `exact`."""

    def __init__(self, norm: Element, basis: fmpz_mat, exact: fmpz_mat) -> None:
        self._norm, self.basis, self.exact = norm, basis, exact

    def copy(self) -> "Majorant":
        return Majorant(self._norm, self.basis, self.exact)

    def reduce(
        self, directions: Directions, mixing: fmpz_mat, shift: int, weight: int, terms: fmpz_mat
    ) -> tuple[fmpz_mat, fmpz_mat, int]:
        """Reduce under weight·exact + terms(f), with f = directions·mixing/(2^shift·√norm).

        Return 4ᵏ times that form and 2ᵏ times f, both in the new basis, and k.
        """
        size, term_bits = self.basis.nrows(), entry_bits(terms)
        places = _PLACES + 2 * term_bits
        while True:
            real = self._values(directions, mixing, shift - places)
            # With the rounding errors added to the diagonal, the form is sure to be definite.
            error = size << (term_bits + entry_bits(real) + 7)
            gram = self.exact * (weight << 2 * places) + real * terms * real.transpose()
            gram, change = reduce_form(gram + scalar_matrix(size) * error)
            self.basis, real = change * self.basis, change * real
            self.exact = change * self.exact * change.transpose()
            if gram[0, 0] > error << (2 * entry_bits(change) + 16):
                return gram, real, places
            places *= 2

    def _values(self, directions: Directions, mixing: fmpz_mat, shift: int) -> fmpz_mat:
        """The basis times directions·mixing/(2^shift·√norm), to within 3."""
        factor, scale = _inverse_root(self._norm, 0)
        small = max(0, factor.bit_length() - scale)
        columns, bits = directions.columns(
            entry_bits(self.basis) + entry_bits(mixing) - shift + small + 12
        )
        values = self.basis * columns * mixing
        precision = max(0, entry_bits(values) - bits - shift + small + 72)
        factor, scale = _inverse_root(self._norm, precision & ~63)
        drop = bits + scale + shift
        return fmpz_mat(
            values.nrows(), mixing.ncols(), [z >> drop for z in (values * factor).entries()]
        )


def reduce_at(lattice: Majorant, point: Directions) -> fmpz_mat:
    """Reduce as seen from a timelike vector, and return a multiple of the form there."""
    return lattice.reduce(point, fmpz_mat([[1]]), 0, 1, fmpz_mat([[4]]))[0]


def reduced_at(form: Form, point: Vector) -> tuple[fmpz_mat, fmpz_mat]:
    """A Z-basis of the whole lattice that is reduced as seen from a point, and the form there."""
    lattice = Majorant(
        form.ring.one, scalar_matrix(form.rank * form.ring.degree), form.over_z() * 2
    )
    gram = reduce_at(lattice, Directions(form, [point]))
    return lattice.basis, gram
