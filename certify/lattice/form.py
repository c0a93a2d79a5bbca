"""An integral quadratic form on Oᴺ: inner products, roots and reflections."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from flint import fmpz_mat

from certify.arithmetic import matrices
from certify.arithmetic.ideals import gcd
from certify.arithmetic.linear import repeated
from certify.arithmetic.matrices import Matrix, Vector, apply, combine, cross, inner, scale
from certify.arithmetic.primes import Factorisation, factor, multiply
from certify.arithmetic.ring import Element, Ring
from certify.arithmetic.rows import to_rows
from certify.arithmetic.units import balancing_unit, shrinking_unit
from certify.budget import UNLIMITED, Budget


@dataclass(frozen=True)
class Form:
    """A symmetric Gram matrix. The searches need signature (n,1) and definite conjugates.

    >>> from certify.arithmetic.integers import INTEGERS
    >>> gram = [(2, -1, 0), (-1, 2, 0), (0, 0, -1)]
    >>> form = Form(tuple(tuple(map(INTEGERS, row)) for row in gram))
    >>> r, s, p = form.basis
    >>> form.has_mirror(r), form.has_mirror(p), form.reflect(r, s)
    (True, False, (1, 1, 0))
    """

    gram: Matrix

    @property
    def ring(self) -> Ring:
        return self.gram[0][0].ring

    @property
    def rank(self) -> int:
        return len(self.gram)

    @property
    def basis(self) -> Matrix:
        return matrices.identity(self.ring, self.rank)

    @cached_property
    def determinant(self) -> Element:
        return matrices.determinant(self.gram)

    @cached_property
    def principal_minors(self) -> Vector:
        """Those that leave out one row."""
        return tuple(row[i] for i, row in enumerate(matrices.adjugate(self.gram)))

    @cached_property
    def content(self) -> Element:
        """The gcd of the entries, which the paper calls the scale."""
        return gcd(z for row in self.gram for z in row)

    @cached_property
    def scale(self) -> Element:
        """The content, times any huge unit that the entries share. It is positive at the place."""
        entries = tuple(z for row in self.gram for z in row)
        return self.content / shrinking_unit(inner(entries, entries) / self.content**2)

    def over_scale(self) -> Form:
        """Its entries are coprime. A conjugate of it may be negative definite."""
        if self.scale == 1:
            return self
        return Form(tuple(tuple(z / self.scale for z in row) for row in self.gram))

    def unscaled_factorisation(self, budget: Budget = UNLIMITED) -> Factorisation:
        """The primes of the determinant of `over_scale`. The answer is kept, as it can be dear."""
        known: Factorisation | None = self.__dict__.get("_factorisation")
        if known is None:
            known = multiply([factor(self.over_scale().determinant, budget)])
            self.__dict__["_factorisation"] = known
        return known

    def factorisation(self, budget: Budget = UNLIMITED) -> Factorisation:
        """The primes of the determinant. This alone factors the content."""
        of_content = [factor(self.content, budget)] * self.rank
        return multiply([self.unscaled_factorisation(budget), *of_content])

    def is_squarefree(self) -> bool:
        return self.content == 1 and all(k == 1 for _, k in self.unscaled_factorisation())

    def dot(self, u: Vector, v: Vector) -> Element:
        return inner(u, apply(self.gram, v))

    def norm(self, v: Vector) -> Element:
        return inner(v, apply(self.gram, v))

    def scaled(self, factor: Element | int) -> Form:
        return Form(tuple(scale(factor, row) for row in self.gram))

    def restrict(self, vectors: Sequence[Vector]) -> Form:
        """The Gram matrix of some vectors."""
        images = matrices.product(tuple(vectors), self.gram)
        return Form(matrices.product(images, matrices.transpose(vectors)))

    def in_basis(self, basis: Sequence[Vector]) -> Form:
        """`restrict` for a basis of the whole lattice, which keeps the known factorisation."""
        result = self.restrict(basis)
        result.__dict__["_factorisation"] = self.__dict__.get("_factorisation")
        return result

    def over_z(self) -> fmpz_mat:
        """The form Tr(u·v) on rows of integers. A vector that it makes negative is timelike."""
        return to_rows(self.gram) * repeated(self.ring.trace_form, self.rank)

    def parts_over_z(self) -> list[fmpz_mat]:
        """For each k, the matrix that gives coordinate k of the inner product of two rows."""
        d, rows = self.ring.degree, to_rows(self.gram)
        blocks = (fmpz_mat(d, d, list(products)) for products in self.ring.table)
        return [rows * repeated(block, self.rank) for block in blocks]

    def is_image_of(self, other: Form, matrix: Matrix) -> bool:
        """Whether the matrix is an isometry from the other lattice onto this one."""
        columns = matrices.transpose(matrix)
        return self.restrict(columns) == other and matrices.determinant(matrix).is_unit()

    def has_mirror(self, v: Vector) -> bool:
        """Whether v is spacelike and its reflection keeps the lattice; it need not be primitive.

        The reflection is 1 − v·(2Gv)ᵀ/v², so the test is that this matrix is integral.
        """
        image = apply(self.gram, v)
        norm = inner(v, image)
        doubled = scale(2, image)
        return norm > 0 and all(norm.divides(x * y) for x in v for y in doubled)

    def coroot(self, root: Vector) -> Vector:
        """The row that takes v to 2 r·v / r²."""
        image = apply(self.gram, root)
        norm = inner(root, image)
        return tuple(z * 2 / norm for z in image)

    def reflect(self, root: Vector, v: Vector) -> Vector:
        image = apply(self.gram, root)
        return combine(1, v, inner(v, image) * -2 / inner(root, image), root)

    def reflection(self, root: Vector) -> Matrix:
        return matrices.transpose(self.reflect(root, e) for e in self.basis)

    def normalise(self, v: Vector) -> Vector:
        """The primitive positive multiple of v whose norm is the chosen one of its class."""
        v = matrices.primitive(v)
        return v if self.ring.degree == 1 else scale(balancing_unit(self.norm(v)), v)

    def tangent(self, point: Vector, towards: Vector) -> Vector:
        """The direction, at a timelike point, towards another vector."""
        return combine(-self.norm(point), towards, self.dot(point, towards), point)

    def timelike_vector(self) -> Vector:
        """Some vector of negative norm: an orthogonal basis has one, or ends at a null vector."""
        vectors, images = list(self.basis), list(self.gram)
        minors = [self.ring.one] * 2
        for k in range(self.rank):  # Bareiss' elimination, with the operations on the basis too
            if images[k][k] < 0:
                return vectors[k]
            if not images[k][k]:  # Only over Z is there a null vector.
                j, product = next((j, z) for j, z in enumerate(images[k]) if z)
                times = abs(self.gram[j][j].a) // abs(2 * product.a) + 1
                return combine(times, vectors[k], -product.sign(), self.basis[j])
            for rows in (vectors, images):
                rows[k:] = [tuple(z / minors[-2] for z in row) for row in rows[k:]]
            minors.append(images[k][k])
            for rows in (vectors, images):
                pairs = zip(rows[k + 1 :], images[k + 1 :], strict=True)
                rows[k + 1 :] = [combine(minors[-1], v, -image[k], rows[k]) for v, image in pairs]
        raise ArithmeticError("the form is positive definite")

    def normal(self, u: Vector, v: Vector) -> Vector:
        """In rank 3, a vector orthogonal to u and v, whose norm their Gram matrix fixes."""
        return cross(apply(self.gram, u), apply(self.gram, v))

    def orthogonal_frame(self, point: Vector, towards: Vector | None = None) -> Matrix:
        """In rank 3: a timelike vector, its tangent towards another, and a normal to both."""
        if towards is None:
            towards = next(e for e in self.basis if any(cross(point, e)))
        return point, self.tangent(point, towards), self.normal(point, towards)
