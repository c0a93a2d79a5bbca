"""A chamber's angle sequence, in the notation of the paper's appendix."""

import re
from collections.abc import Sequence

from certify.arithmetic.matrices import determinant
from certify.polytope.chamber import Chamber

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def rotation_order(chamber: Chamber) -> int:
    """How many symmetries of the lattice turn a polygon onto itself, the identity included."""
    has_reflection = any(determinant(g) != 1 for g in chamber.generators)
    return chamber.symmetry // (2 if has_reflection else 1)


def spell_angles(angles: Sequence[int]) -> str:
    """A cusp is `∞`. Commas keep the numbers apart when one of them has two digits."""
    return ("," if max(angles) > 9 else "").join(str(m or "∞") for m in angles)


def angle_sequence(chamber: Chamber) -> str:
    """`842` for the angles π/8, π/4, π/2, and `(842)^2` if a rotation of order 2 repeats them."""
    order = rotation_order(chamber)
    text = spell_angles(chamber.as_polygon().angles[: chamber.sides // order])
    return text if order == 1 else f"({text})^{order}"


def raise_exponent(text: str) -> str:
    """An angle sequence or a polynomial, for print.

    >>> raise_exponent("(842)^2"), raise_exponent("y^10-2*y^3")
    ('(842)²', 'y¹⁰-2y³')
    """
    return re.sub(r"\^(\d+)", lambda power: power[1].translate(_RAISED), text.replace("*", ""))
