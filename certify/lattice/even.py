"""A lattice up to scale: its primitive quadratic form Q."""

from functools import cached_property

from certify.arithmetic.ideals import gcd
from certify.arithmetic.matrices import Vector
from certify.arithmetic.primes import Factorisation, factor
from certify.arithmetic.ring import Element
from certify.arithmetic.units import with_signs
from certify.lattice.form import Form


class EvenForm:
    """Q(v) is v² over a generator of the ideal of all v², so it may have any signs.

    `bilinear` is the even form Q(u + v) − Q(u) − Q(v). In odd rank its determinant is even, and
    `discriminant` is the half-determinant; in even rank it is the whole.
    """

    def __init__(self, form: Form) -> None:
        rows = form.gram
        scale = gcd(
            rows[i][j] * (1 if i == j else 2) for i in range(form.rank) for j in range(i + 1)
        )
        self.bilinear = Form(tuple(tuple(z * 2 / scale for z in row) for row in rows))
        self.discriminant = self.bilinear.determinant / (2 if form.rank % 2 else 1)

    def value(self, v: Vector) -> Element:
        return self.bilinear.norm(v) / 2

    @property
    def level(self) -> int:
        """The norm of the discriminant."""
        return abs(self.discriminant.norm())

    @cached_property
    def primes(self) -> Factorisation:
        """Those of the discriminant."""
        return factor(self.discriminant)

    @property
    def repeated_primes(self) -> list[Element]:
        """A lattice of rank 3 is hereditary if there are none."""
        return [prime for prime, exponent in self.primes if exponent > 1]


def least_multiple(form: Form) -> Form:
    """The form over the gcd of its entries, times a small number with that gcd's signs.

    That is a totally positive multiple, so it has the same signature at every place.
    """
    content = form.content
    primitive = Form(tuple(tuple(z / content for z in row) for row in form.gram))
    signs = content.signs()
    return primitive.scaled(with_signs(form.ring, signs)) if -1 in signs else primitive
