"""Vectors, matrices and the form; and the same objects over Z, where flint can work on them."""

from collections.abc import Sequence
from functools import cache

from flint import fmpq_mat, fmpz_mat

from check.kernel.ring import Integer
from check.kernel.rules import require

Vector = Sequence[Integer]
Matrix = Sequence[Vector]


def inner(u: Vector, v: Vector) -> Integer:
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]


def apply(matrix: Matrix, v: Vector) -> Vector:
    return [inner(row, v) for row in matrix]


def dot(gram: Matrix, u: Vector, v: Vector) -> Integer:
    return inner(u, apply(gram, v))


def cross(u: Vector, v: Vector) -> Vector:
    return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]]


def determinant(matrix: Matrix) -> Integer:
    return inner(matrix[0], cross(matrix[1], matrix[2]))


def bits(vectors: Matrix) -> int:
    return max(z.bits() for v in vectors for z in v)


def over_z(matrix: Matrix) -> fmpz_mat:
    """The same linear map on the columns (a₀, b₀, a₁, b₁, …): each entry becomes a 2×2 block."""
    rows = []
    for row in matrix:
        rows.append([c for z in row for c in (z.a, z.D // 4 * z.b)])
        rows.append([c for z in row for c in (z.b, z.a + z.D % 2 * z.b)])
    return fmpz_mat(rows)


def from_z(column: fmpz_mat, D: int) -> Vector:
    c = [int(entry) for entry in column.entries()]
    return [Integer(c[i], c[i + 1], D) for i in range(0, len(c), 2)]


@cache
def _multiplication(D: int, size: int) -> list[fmpz_mat]:
    blocks = [[1, 0], [0, D // 4]], [[0, 1], [1, D % 2]]
    cells = [(i % 2, j % 2, i // 2 == j // 2) for i in range(size) for j in range(size)]
    return [fmpz_mat(size, size, [m[i][j] * same for i, j, same in cells]) for m in blocks]


def inners(left: fmpz_mat, right: fmpz_mat, D: int) -> list[fmpz_mat]:
    """A and B such that `inner` of column i on the left and j on the right is Aᵢⱼ + Bᵢⱼω."""
    return [left.transpose() * part * right for part in _multiplication(D, left.nrows())]


def is_primitive(v: Vector) -> bool:
    """The columns of `over_z` span the ideal of the coordinates, as a subgroup of Z²."""
    ideal = over_z([v]).transpose().hnf()
    return bool(ideal[0, 0] * ideal[1, 1] == 1)


def kernel_modulo(matrix: fmpz_mat, modulus: int) -> fmpz_mat:
    """Columns that are a Z-basis of {c : matrix·c ≡ 0}: the dual of the span of the conditions."""
    size = matrix.ncols()
    scalar = [[modulus * (i == j) for j in range(size)] for i in range(size)]
    conditions = fmpz_mat(matrix.tolist() + scalar).hnf().tolist()[:size]
    return fmpq_mat(conditions).solve(fmpq_mat(scalar)).numer_denom()[0]


def check_form(gram: Matrix) -> None:
    """The form is symmetric, with a definite conjugate (Sylvester) and signature (2,1) (Jacobi)."""
    for i, j in ((0, 1), (0, 2), (1, 2)):
        require(gram[i][j] == gram[j][i], "symmetric", f"gram[{i}][{j}] is not gram[{j}][{i}]")
    minors = [gram[0][0], cross(gram[0], gram[1])[2], determinant(gram)]
    for size, minor in enumerate(minors, start=1):
        place = f"the conjugate of the leading minor of size {size} is not positive"
        require(minor.conjugate().sign() > 0, "conjugate-definite", place)
    signs = [1] + [minor.sign() for minor in minors]
    negatives = sum(signs[i] != signs[i + 1] for i in range(3))
    require(negatives == 1, "signature", f"gram has signature ({3 - negatives},{negatives})")
