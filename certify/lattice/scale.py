"""A form without its large scale. A totally positive multiple has the same mirrors."""

from typing import NamedTuple

from certify.arithmetic.field import Ratio
from certify.arithmetic.ring import Element
from certify.arithmetic.units import is_huge, with_signs
from certify.lattice.form import Form


class Shrunk(NamedTuple):
    """The given form is `form` times top/bottom, which is totally positive."""

    form: Form
    top: Element
    bottom: Element

    @property
    def factor(self) -> Ratio:
        """What the given form was multiplied by."""
        return Ratio(self.bottom, self.top)

    def likewise(self, other: Form) -> Form:
        """The same multiple of another form with the same content."""
        return Form(tuple(tuple(z * self.bottom / self.top for z in row) for row in other.gram))


def has_large_content(form: Form) -> bool:
    """Whether its norm is past one machine word, so that it might be hard to factor."""
    return form.content.norm().bit_length() > 64


def shrunk(form: Form) -> Shrunk:
    """The form over a totally positive number, if its scale is large; else the form itself.

    Of a large scale, only a small factor with its signs stays, so that the conjugates stay
    positive. The roots and automorphisms are the same (docs/specification.md, "The scale").
    """
    if not has_large_content(form) and not is_huge(form.scale):
        return Shrunk(form, form.ring.one, form.ring.one)
    signs = with_signs(form.ring, form.scale.signs())
    return Shrunk(form.over_scale().scaled(signs), form.scale, signs)
