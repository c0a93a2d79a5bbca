"""The glue at an A₂ corner of a squarefree lattice over Z[√2]."""

from certify.arithmetic.matrices import combine, divide
from certify.lattice.form import Form
from certify.lattice.label import label_of
from certify.paper.corners import Corner


def glue_lemmas_hold(form: Form) -> bool:
    """Whether every A₂ corner has roots of norm 2, and is an image of every other."""
    return form.ring.name == "sqrt2" and form.is_squarefree()


def glue_sign(corner: Corner) -> int:
    """+1 if g₊ = (2r + s + p)/3 is in the lattice, and −1 if g₋ = (r + 2s + p)/3 is.

    Here p is first scaled by the least power of 1 + √2 that makes p²/3 ≡ 1 mod 3.
    """
    r, s, p = corner.basis
    for power in range(4):
        for sign, roots in ((1, combine(2, r, 1, s)), (-1, combine(1, r, 2, s))):
            if divide([combine(1, roots, corner.form.ring.quadratic.unit**power, p)], 3):
                return sign
    raise ArithmeticError("this is no A₂ corner of a squarefree lattice")


def can_have_a2_corner(form: Form) -> bool:
    """False only if this squarefree lattice over Z[√2] has no A₂ corner.

    A lattice with one is ⟨r, s, g₊⟩, which the determinant alone fixes, so it has the label of that
    model (docs/paper-algorithms.md, "The repair").
    """
    ring = form.ring
    for power in range(4):
        glue_norm = (form.determinant * ring.quadratic.unit ** (2 * power) + 2).quotient(3)
        if glue_norm is not None:
            two, one, zero = ring(2), ring.one, ring.zero
            model = Form(((two, -one, one), (-one, two, zero), (one, zero, glue_norm)))
            return label_of(model) == label_of(form)
    return False
