"""An integral quadratic form on O³: inner products, roots and reflections."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from certify.arithmetic import matrices
from certify.arithmetic.ideals import balancing_unit, gcd
from certify.arithmetic.matrices import Matrix, Vector, apply, combine, cross, inner, scale
from certify.arithmetic.primes import Factorisation, factor, multiply
from certify.arithmetic.ring import Element, Ring
from certify.budget import UNLIMITED, Budget


@dataclass(frozen=True)
class Form:
    """A symmetric Gram matrix. The searches need signature (2,1) and a definite conjugate."""

    gram: Matrix

    @property
    def ring(self) -> Ring:
        return self.gram[0][0].ring

    @cached_property
    def determinant(self) -> Element:
        return matrices.determinant(self.gram)

    @cached_property
    def content(self) -> Element:
        """The gcd of the entries, which the paper calls the scale."""
        return gcd(z for row in self.gram for z in row)

    def factorisation(self, budget: Budget = UNLIMITED) -> Factorisation:
        """The primes of the determinant. The answer is kept, as it can be dear."""
        known: Factorisation | None = self.__dict__.get("_factorisation")
        if known is None:
            rest = factor(self.determinant / self.content**3, budget)
            known = multiply([rest, *[factor(self.content, budget)] * 3])
            self.__dict__["_factorisation"] = known
        return known

    def is_squarefree(self) -> bool:
        return all(exponent == 1 for _, exponent in self.factorisation())

    def dot(self, u: Vector, v: Vector) -> Element:
        return inner(u, apply(self.gram, v))

    def norm(self, v: Vector) -> Element:
        return inner(v, apply(self.gram, v))

    def restrict(self, vectors: Sequence[Vector]) -> Form:
        """The form in the basis of three given vectors."""
        images = tuple(apply(self.gram, v) for v in vectors)
        return Form(tuple(apply(images, v) for v in vectors))

    def in_basis(self, basis: Sequence[Vector]) -> Form:
        """`restrict` for a basis of the whole lattice, which keeps the known factorisation."""
        result = self.restrict(basis)
        result.__dict__["_factorisation"] = self.__dict__.get("_factorisation")
        return result

    def is_image_of(self, other: Form, matrix: Matrix) -> bool:
        """Whether the matrix is an isometry from the other lattice onto this one."""
        columns = matrices.transpose(matrix)
        return self.restrict(columns) == other and matrices.determinant(matrix).is_unit()

    def has_mirror(self, v: Vector) -> bool:
        """Whether v is spacelike and its reflection keeps the lattice; it need not be primitive."""
        image = apply(self.gram, v)
        norm = inner(v, image)
        doubled = scale(2, image)
        return norm > 0 and all(norm.divides(x * y) for x in v for y in doubled)

    def reflect(self, root: Vector, v: Vector) -> Vector:
        image = apply(self.gram, root)
        return combine(1, v, inner(v, image) * -2 / inner(root, image), root)

    def reflection(self, root: Vector) -> Matrix:
        return matrices.transpose(self.reflect(root, e) for e in matrices.identity(self.ring))

    def normal(self, u: Vector, v: Vector) -> Vector:
        """A vector orthogonal to u and v, whose norm depends only on their Gram matrix."""
        return cross(apply(self.gram, u), apply(self.gram, v))

    def normalise(self, v: Vector) -> Vector:
        """The primitive positive multiple of v whose norm is the chosen one of its class."""
        v = matrices.primitive(v)
        return scale(balancing_unit(self.norm(v)), v)

    def timelike_vector(self) -> Vector:
        """Some vector of negative norm: one of an orthogonal basis must be."""
        first, second, _ = matrices.identity(self.ring)
        second = combine(self.gram[0][0], second, -self.gram[0][1], first)
        return next(v for v in (first, second, self.normal(first, second)) if self.norm(v) < 0)

    def orthogonal_frame(self, point: Vector, towards: Vector | None = None) -> Matrix:
        """A timelike vector, its tangent towards another vector, and a normal to both."""
        if towards is None:
            towards = next(e for e in matrices.identity(self.ring) if any(cross(point, e)))
        tangent = combine(-self.norm(point), towards, self.dot(point, towards), point)
        return point, tangent, self.normal(point, towards)


def has_finite_order(isometry: Matrix) -> bool:
    """For an automorphism that keeps the cones; its eigenvalues are its determinant, λ and 1/λ."""
    return matrices.trace(isometry) - matrices.determinant(isometry) <= 2
