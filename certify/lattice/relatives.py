"""Another lattice in the same space, rescaled so that it is integral and in scope again."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from certify.arithmetic.field import Ratio
from certify.arithmetic.ideals import canonical, gcd
from certify.arithmetic.matrices import Matrix, Vector, determinant, identity, product
from certify.arithmetic.ring import Element
from certify.lattice.form import Form
from certify.lattice.reduction import readable_basis, size
from certify.lattice.scaling import conjugate_sign_changer


@dataclass(frozen=True)
class RelatedForm:
    """`form` is `factor` times the original form, in the basis `vectors`/`denominator`."""

    form: Form
    vectors: Matrix
    denominator: Element
    factor: Ratio

    @classmethod
    def itself(cls, form: Form) -> RelatedForm:
        return cls(form, identity(form.ring), form.ring.one, Ratio(form.ring.one))

    @property
    def index(self) -> int:
        """The number of cosets of the original lattice, if this one contains it."""
        return abs(self.denominator.norm() ** 3 // determinant(self.vectors).norm())

    def then(self, step: RelatedForm) -> RelatedForm:
        """A relative of this form, as a relative of the original."""
        return RelatedForm(
            step.form,
            product(step.vectors, self.vectors),
            step.denominator * self.denominator,
            step.factor * self.factor,
        )


def related_form(
    form: Form, vectors: Sequence[Vector], denominator: Element, factor: Ratio | None = None
) -> RelatedForm:
    """The lattice with basis vectors/denominator, with coprime entries and in a small basis.

    `factor` may name a positive number that makes the entries coprime; which one matters where
    the fundamental unit has norm +1. There it may also have a negative conjugate. It is then
    multiplied by the ring's `conjugate_sign_changer`, which stays as a common factor.
    """
    span, square = form.restrict(vectors), denominator * denominator
    if factor is None:
        common = gcd([span.content, square])
        factor = Ratio(canonical(square / common), canonical(span.content / common))
    if factor.conjugate() < 0:
        factor *= conjugate_sign_changer(form.ring)
    result = Form(tuple(tuple((factor * z / square).numerator for z in row) for row in span.gram))
    change = min(
        (identity(form.ring), readable_basis(result)), key=lambda b: size(result.restrict(b))
    )
    return RelatedForm(
        result.restrict(change),
        product(change, tuple(vectors)),
        denominator,
        factor,
    )
