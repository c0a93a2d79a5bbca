"""Admitting a matrix over the field as an arithmetic hyperbolic lattice, or saying why not."""

from itertools import combinations, pairwise
from math import lcm

from certify.arithmetic.field import Ratio
from certify.arithmetic.ideals import gcd
from certify.arithmetic.matrices import bit_length, characteristic
from certify.arithmetic.notation import Notation
from certify.arithmetic.ring import Element
from certify.arithmetic.units import canonical, with_signs
from certify.errors import InputError
from certify.lattice.form import Form
from certify.reading import limits
from certify.reading.fields.scalars import OtherPlace

_SAME_GROUP = "which keeps its automorphisms and its verdict"


class WrongSignature(InputError):
    pass


def admit(rows: list[list[Ratio]], notation: Notation) -> tuple[Form, Element, list[str]]:
    """The integral form, the factor that gives it, and a note for each rescaling."""
    rank, ring, notes = len(rows), notation.ring, []
    for i, j in combinations(range(rank), 2):
        if rows[i][j] != rows[j][i]:
            upper, lower = (limits.excerpt(notation.code(z)) for z in (rows[i][j], rows[j][i]))
            raise InputError(
                f"the matrix is not symmetric: entries ({i + 1},{j + 1}) and ({j + 1},{i + 1}) "
                f"differ ({upper} and {lower}); correct one of them"
            )
    factor = _denominator([z for row in rows for z in row])
    if factor != 1:
        shown = limits.excerpt(notation.spell(factor))
        notes.append(f"the Gram matrix has fractions, so it was rescaled by {shown}, {_SAME_GROUP}")
        rows = [[z * factor for z in row] for row in rows]
    form = Form(tuple(tuple(z.numerator for z in row) for row in rows))
    most = limits.MATRIX_DIGITS // (rank * max(1, ring.degree - 1)) ** 2
    if rank * ring.degree > 6 and bit_length(form.gram) > (10**most).bit_length():
        found = bit_length(form.gram) * limits.DIGITS // limits.BITS + 1
        raise limits.exceeded(f"an entry is too long for rank {rank}", most, "digits", found)
    real, *others = _hyperbolic(form, notation)
    sign = -1 if real == 1 else 1
    if sign < 0:
        notes.append(f"the form has signature (1,{rank - 1}), so it was negated, {_SAME_GROUP}")
    signs = tuple(sign if positive else -sign for positive in others)
    rescaling = with_signs(ring, (1, *signs)) if -1 in signs else ring.one
    if rescaling != 1:
        notes.append(
            f"{'the' if ring.degree == 2 else 'a'} conjugate form is negative definite, so the "
            f"form was rescaled by {limits.excerpt(notation.spell(rescaling))}, {_SAME_GROUP}"
        )
    rescaling *= sign
    return form if rescaling == 1 else form.scaled(rescaling), factor * rescaling, notes


def _denominator(entries: list[Ratio]) -> Element:
    """A small totally positive number that clears the fractions."""
    multiple = 1
    for z in entries:
        multiple = lcm(multiple, z.denominator)
        if multiple.bit_length() > limits.BITS:
            raise limits.too_long()
    whole = entries[0].numerator.ring(multiple)
    if whole == 1 or whole.bit_length() > 1000:
        return whole
    least = canonical(whole / gcd([whole, *((z * whole).numerator for z in entries)]))
    return least if least.is_totally_positive() and least.norm() < whole.norm() else whole


def _positive_eigenvalues(form: Form) -> list[int]:
    """At each place. Descartes' rule is exact, since a symmetric matrix has real eigenvalues."""
    coefficients = characteristic(form.gram)
    if not coefficients[-1]:
        raise InputError("the form is degenerate: its determinant is 0; check the entries")
    by_place = zip(*(z.signs() for z in coefficients if z), strict=True)
    return [sum(left != right for left, right in pairwise((1, *signs))) for signs in by_place]


def _hyperbolic(form: Form, notation: Notation) -> list[int]:
    """`_positive_eigenvalues`, for signature (n,1) or (1,n) and definite conjugates."""
    rank, ring = form.rank, form.ring
    real, *others = counts = _positive_eigenvalues(form)
    indefinite = [count for count in others if 0 < count < rank]
    if real in (0, rank) and not indefinite:
        too = ["", ", and its conjugate is definite too", ", and its conjugates are definite too"]
        raise WrongSignature(
            f"the form is {'positive' if real else 'negative'} definite{too[min(len(others), 2)]}: "
            f"a hyperbolic form has signature ({rank - 1},1); check the signs"
        )
    if real in (0, rank) and len(indefinite) == 1:
        if notation.has_variable:
            raise OtherPlace(
                f"the form is definite over {notation.title}, and indefinite only at another real "
                "place: conjugate it, or leave the place open"
            )
        surd = f"√{ring.quadratic.d}"
        raise OtherPlace(
            f"the form is hyperbolic only at the other embedding, where {surd} is taken negative: "
            f"conjugate it (replace {surd} by -{surd})"
        )
    if indefinite and all(z.is_rational() for row in form.gram for z in row):
        raise InputError(
            f"the form is not arithmetic over {ring}: it is a form over Z, so the conjugate "
            "form is the form itself and is not definite. To decide it over Z, name no other field"
        )
    if indefinite and ring.degree == 2:
        surd = f"√{ring.quadratic.d}"
        raise InputError(
            f"the form is not arithmetic: the conjugate form (with -{surd} for {surd}) is not "
            f"definite but has signature ({others[0]},{rank - others[0]}), so the group is not "
            "discrete on hyperbolic space; check the entries and the field"
        )
    if indefinite:
        count = len(indefinite) + (0 < real < rank)
        raise InputError(
            f"the form is not arithmetic: it is indefinite at {count} "
            f"of the {ring.degree} real places of {notation.name}, and must be definite at all "
            "but one; check the entries and the field"
        )
    if real not in (1, rank - 1):
        raise WrongSignature(
            f"the form has signature ({real},{rank - real}), and a hyperbolic form has "
            f"({rank - 1},1) or (1,{rank - 1}); check the signs"
        )
    return counts
