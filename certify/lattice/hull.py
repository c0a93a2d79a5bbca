"""The reflective hull of a lattice with respect to some of its roots."""

from collections.abc import Sequence

from certify.arithmetic.matrices import Vector, adjugate, determinant, transpose
from certify.arithmetic.modules import triangular_basis
from certify.lattice.form import Form
from certify.lattice.relatives import RelatedForm, related_form


def reflective_hull(form: Form, roots: Sequence[Vector]) -> RelatedForm:
    """The lattice of the v with 2r·v/r² integral for each of these roots, which span the space.

    It holds every lattice in which they are roots (docs/operations.md, "Which roots define a
    hull").
    """
    conditions = triangular_basis(map(form.coroot, roots))
    return related_form(form, transpose(adjugate(conditions)), determinant(conditions))
