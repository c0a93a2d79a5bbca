"""The reflective hull of a lattice with respect to some of its roots, and what lies between."""

from collections.abc import Iterator, Sequence

from certify.arithmetic.matrices import (
    Vector,
    adjugate,
    apply,
    determinant,
    divide,
    inner,
    product,
    transpose,
)
from certify.arithmetic.modules import triangular_basis
from certify.arithmetic.primes import factor
from certify.budget import UNLIMITED, Budget
from certify.lattice.enlargements import enlargements
from certify.lattice.form import Form
from certify.lattice.relatives import RelatedForm, related_form


def _coroots(form: Form, roots: Sequence[Vector]) -> list[Vector]:
    """For each root r, the row that takes v to 2 r·v / r²."""
    return [tuple(z * 2 / form.norm(r) for z in apply(form.gram, r)) for r in roots]


def reflective_hull(form: Form, roots: Sequence[Vector]) -> RelatedForm:
    """The vectors on which every coroot is integral. The roots must span the space."""
    conditions = triangular_basis(_coroots(form, roots))
    return related_form(form, transpose(adjugate(conditions)), determinant(conditions))


def stable_enlargements(
    form: Form, roots: Sequence[Vector], budget: Budget = UNLIMITED
) -> Iterator[RelatedForm]:
    """Each lattice from this one to its hull. Any three roots in a row must be independent.

    They are among the enlargements of the span of three roots, so take the three with the fewest.
    """
    coroots = _coroots(form, roots)
    triples = [tuple(roots[i - k] for k in (2, 1, 0)) for i in range(len(roots))]
    index, triple = min(
        ((determinant(t) * determinant(_coroots(form, t)), t) for t in triples),
        key=lambda choice: abs(choice[0].norm()),
    )
    factor(index, budget)  # `enlargements` factors it too, but knows no time limit
    for enlargement in enlargements(form.restrict(triple)):
        budget.check("listing the enlargements")
        vectors, denominator = product(enlargement.scaled_basis, triple), enlargement.index
        own_basis = divide(product(adjugate(triple), enlargement.roots), determinant(triple))
        if own_basis and all(denominator.divides(inner(c, v)) for c in coroots for v in vectors):
            yield related_form(form, vectors, denominator)
