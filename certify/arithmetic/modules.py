"""Submodules of Oᴺ, handled as subgroups of Zᴺᵈ so that flint does the work."""

from collections.abc import Iterable, Sequence
from itertools import combinations

from flint import fmpz_mat

from certify.arithmetic.ideals import gcd
from certify.arithmetic.linear import scalar_matrix, solve
from certify.arithmetic.matrices import Matrix, Vector, transpose
from certify.arithmetic.ring import Element
from certify.arithmetic.rows import flat, to_rows, to_vector
from certify.arithmetic.units import canonical


def congruence_solutions(matrix: Sequence[Vector], modulus: Element) -> fmpz_mat:
    """A Z-basis, as rows in Hermite form, of the v for which modulus divides matrix·v."""
    factor, norm = modulus.cofactor(), abs(modulus.norm())
    images = to_rows(tuple(z * factor for z in column) for column in transpose(matrix))
    box = scalar_matrix(images.nrows(), norm)
    # The solutions are the lattice dual to these conditions.
    conditions = fmpz_mat(images.transpose().tolist() + box.tolist()).hnf()
    dual, _ = solve(fmpz_mat(conditions.tolist()[: box.nrows()]), box)
    return dual.transpose().hnf()


def triangular_basis(vectors: Iterable[Vector]) -> Matrix:
    """A basis over the ring of the span of vectors of full rank; the i-th begins with i zeros."""
    vectors = list(vectors)
    ring, rows = vectors[0][0].ring, to_rows(vectors).hnf().tolist()
    d, basis = ring.degree, []
    for start in range(0, len(rows[0]), d):
        # The leading coordinates of these d rows are a Z-basis of an ideal.
        block = rows[start : start + d]
        leading = [row[start : start + d] for row in block]
        pivot = gcd(to_vector(ring, row)[0] for row in leading)
        times, _ = solve(fmpz_mat(leading).transpose(), flat([(pivot,)]).transpose())
        basis.append(to_vector(ring, (times.transpose() * fmpz_mat(block)).entries()))
    return tuple(basis)


def smith_diagonal(matrix: Matrix) -> Vector:
    """The canonical invariant factors of a nonsingular matrix, each dividing the next.

    Rows and columns are made triangular in turn. The corner entry becomes a proper divisor of
    itself until it divides its row, so this ends. Then diag(a, b) is equivalent to diag(gcd, lcm).
    """
    diagonal = []
    while matrix:
        first, *others = triangular_basis(matrix)
        if all(map(first[0].divides, first)):
            diagonal.append(first[0])
            matrix = tuple(row[1:] for row in others)
        else:
            matrix = transpose([first, *others])
    for i, j in combinations(range(len(diagonal)), 2):
        common = gcd([diagonal[i], diagonal[j]])
        diagonal[i], diagonal[j] = common, canonical(diagonal[i] / common * diagonal[j])
    return tuple(diagonal)
