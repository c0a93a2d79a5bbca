"""Numbers and roots as the narration spells them."""

from math import floor, log

from certify.arithmetic.field import Ratio
from certify.arithmetic.matrices import Vector
from certify.lattice.form import Form
from certify.paper.corners import Corner
from certify.paper.heights import height, log_of
from certify.report.text import spell, spell_vector

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def indexed(letter: str, index: int) -> str:
    return letter + str(index).translate(_SUBSCRIPTS)


def spell_ratio(z: Ratio) -> str:
    top = spell(z.numerator)
    return top if z.denominator == 1 else f"({top})/{spell(z.numerator.ring(z.denominator))}"


def spell_root(form: Form, name: str, root: Vector) -> str:
    return f"{name} = {spell_vector(root)}, of norm {spell(form.norm(root))}"


def spell_height(corner: Corner, root: Vector) -> str:
    """The height above a corner, to three figures. It can be far beyond the range of a float."""
    digits = log_of(height(corner.form, root, corner.point)) / log(10)
    if abs(digits) < 100:
        return f"{10**digits:.3g}"
    return f"{10 ** (digits % 1):.3g}e{floor(digits):+}"
