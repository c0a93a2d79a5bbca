"""Vectors and 3×3 matrices over the ring. A matrix is a tuple of rows and acts on columns."""

from collections.abc import Iterable, Sequence

from certify.arithmetic.ideals import gcd
from certify.arithmetic.ring import Element, Ring

Vector = tuple[Element, ...]
Matrix = tuple[Vector, ...]


def identity(ring: Ring) -> Matrix:
    return tuple(tuple(ring(int(i == j)) for j in range(3)) for i in range(3))


def transpose(matrix: Iterable[Vector]) -> Matrix:
    return tuple(zip(*matrix, strict=True))


def inner(u: Vector, v: Vector) -> Element:
    """The sum of the products of the coordinates, on plain integers because it is so frequent."""
    (p, q, r), (x, y, z) = u, v
    ring = p.ring
    top = p.b * x.b + q.b * y.b + r.b * z.b
    return Element(
        p.a * x.a + q.a * y.a + r.a * z.a + ring.offset * top,
        p.a * x.b + p.b * x.a + q.a * y.b + q.b * y.a + r.a * z.b + r.b * z.a + ring.trace * top,
        ring,
    )


def apply(matrix: Matrix, v: Vector) -> Vector:
    return inner(matrix[0], v), inner(matrix[1], v), inner(matrix[2], v)


def product(left: Matrix, right: Matrix) -> Matrix:
    columns = transpose(right)
    return tuple(apply(columns, row) for row in left)


def scale(factor: Element | int, v: Vector) -> Vector:
    return tuple(z * factor for z in v)


def combine(a: Element | int, u: Vector, b: Element | int, v: Vector) -> Vector:
    """a·u + b·v."""
    return tuple(x * a + y * b for x, y in zip(u, v, strict=True))


def cross(u: Vector, v: Vector) -> Vector:
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]


def determinant(matrix: Sequence[Vector]) -> Element:
    return inner(matrix[0], cross(matrix[1], matrix[2]))


def trace(matrix: Matrix) -> Element:
    return matrix[0][0] + matrix[1][1] + matrix[2][2]


def adjugate(matrix: Matrix) -> Matrix:
    first, second, third = transpose(matrix)
    return cross(second, third), cross(third, first), cross(first, second)


def divide(matrix: Iterable[Vector], divisor: Element | int) -> Matrix | None:
    """The matrix over a scalar, or None if an entry leaves the ring."""
    rows = []
    for row in matrix:
        quotients = tuple(q for z in row if (q := z.quotient(divisor)) is not None)
        if len(quotients) < len(row):
            return None
        rows.append(quotients)
    return tuple(rows)


def inverse(matrix: Matrix) -> Matrix:
    """The inverse of a matrix whose determinant is a unit."""
    factor = determinant(matrix) ** -1
    return tuple(scale(factor, row) for row in adjugate(matrix))


def integral_map(sources: Sequence[Vector], targets: Sequence[Vector]) -> Matrix | None:
    """The matrix that takes three independent vectors to three others, if it is integral."""
    columns = transpose(sources)
    return divide(product(transpose(targets), adjugate(columns)), determinant(columns))


def primitive(v: Vector) -> Vector:
    """A nonzero vector divided by the positive gcd of its coordinates."""
    content = gcd(v)
    return v if content == 1 else tuple(z / content for z in v)


def bit_length(vectors: Iterable[Vector]) -> int:
    return max(z.bit_length() for v in vectors for z in v)
