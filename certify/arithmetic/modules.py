"""Submodules of O³, handled as subgroups of Z⁶ so that flint does the work.

The vector (a₀ + b₀ω, a₁ + b₁ω, a₂ + b₂ω) is the row (a₀, b₀, a₁, b₁, a₂, b₂).
"""

from collections.abc import Iterable, Sequence
from typing import SupportsInt

from flint import fmpq_mat, fmpz_mat

from certify.arithmetic.ideals import gcd
from certify.arithmetic.matrices import Matrix, Vector, combine, transpose
from certify.arithmetic.ring import Element, Ring


def to_vector(ring: Ring, row: Sequence[SupportsInt]) -> Vector:
    return tuple(Element(int(row[i]), int(row[i + 1]), ring) for i in range(0, len(row), 2))


def to_vectors(ring: Ring, rows: fmpz_mat) -> list[Vector]:
    return [to_vector(ring, row) for row in rows.tolist()]


def to_rows(vectors: Iterable[Vector]) -> fmpz_mat:
    """The rows of v and ωv for each v: they span over Z what the vectors span over the ring."""
    rows = []
    for v in vectors:
        trace, offset = v[0].ring.trace, v[0].ring.offset
        rows.append([c for z in v for c in (z.a, z.b)])
        rows.append([c for z in v for c in (offset * z.b, z.a + trace * z.b)])
    return fmpz_mat(rows)


def congruence_solutions(matrix: Sequence[Vector], modulus: Element) -> fmpz_mat:
    """A Z-basis, as rows in Hermite form, of the v for which modulus divides matrix·v."""
    factor, norm = modulus.conjugate(), abs(modulus.norm())
    images = to_rows(tuple(z * factor for z in column) for column in transpose(matrix))
    size = images.nrows()
    box = [[norm * (i == j) for j in range(size)] for i in range(size)]
    # The solutions are the lattice dual to these conditions.
    conditions = fmpz_mat(images.transpose().tolist() + box).hnf()
    dual, _ = fmpq_mat(conditions.tolist()[:size]).solve(fmpq_mat(box)).numer_denom()
    return dual.transpose().hnf()


def triangular_basis(vectors: Iterable[Vector]) -> Matrix:
    """A basis over the ring of the span of vectors of rank 3; the i-th begins with i zeros."""
    vectors = list(vectors)
    rows = to_vectors(vectors[0][0].ring, to_rows(vectors).hnf())
    basis = []
    for i in range(3):
        # The i-th coordinates of these two rows are a Z-basis (p + qω, rω) of an ideal.
        upper, lower = rows[2 * i], rows[2 * i + 1]
        pivot = gcd([upper[i], lower[i]])
        times = pivot.a // upper[i].a
        basis.append(combine(times, upper, (pivot.b - times * upper[i].b) // lower[i].b, lower))
    return tuple(basis)
