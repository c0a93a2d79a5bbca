"""The ring that a form is over, once all its entries are known."""

from collections.abc import Sequence

from flint import fmpq_poly

from certify.arithmetic.algebraic import Number, RealField, Root
from certify.arithmetic.field import Ratio
from certify.arithmetic.notation import Notation
from certify.arithmetic.polynomials import spell_polynomial
from certify.arithmetic.ring import Element, Ring
from certify.lattice.form import Form
from certify.reading import limits
from certify.reading.fields.scalars import FieldError, Scalars, notation_of, twice_cos


def settle(scalars: Scalars, numbers: Sequence[Number]) -> tuple[Notation, list[Ratio], list[str]]:
    """The field that was claimed, or else that the numbers generate; them in it; and notes."""
    field, claim, notes = scalars.field, scalars.claim, []
    if claim:
        generator, meaning = scalars.locate(scalars.claimed_root), None
    else:
        generator, meaning = _generator(scalars, numbers)
    polynomials = field.express(numbers, generator)
    if polynomials is None:
        assert claim
        raise FieldError(f"{claim.reason}, and an entry does not lie in that field")
    root, variable = field.as_root(generator), claim and claim.variable
    notation = notation_of(root.polynomial, variable or "y", root.place)
    values = {key: notation.value_of(z) for key, z in {str(z): z for z in polynomials}.items()}
    ratios = [values[str(z)] for z in polynomials]
    if not claim and root.degree > 2:
        notes.append(
            f"the field is the one that the entries generate: y{meaning}, {_is(root, 'y')}"
        )
    if free := scalars.free:
        root = Root(free.polynomial, free.place or 0)
        if free.variable or not root.place:
            name = (variable if claim and claim.polynomial == free.polynomial else None) or "y"
            subject = name if free.variable else "the generator"
            notes.append(f"{subject} was taken as {_is(root, name)}, where the form is indefinite")
    return notation if variable else Notation.of(notation.ring), ratios, notes


def carried(form: Form, ring: Ring) -> Form | None:
    """The same real matrix over a ring of the same degree above 2, if the two fields are one."""
    source, target = Notation.of(form.ring), Notation.of(ring)
    field = RealField(Root(target.polynomial, ring.place))
    generator = field.find(Root(source.polynomial, form.ring.place))
    if generator is None:
        return None

    def image(z: Element) -> Element:
        value = target.value_of(field.substitute(source.polynomial_of(z), generator))
        return value.numerator / value.denominator

    return Form(tuple(tuple(map(image, row)) for row in form.gram))


def _is(root: Root, variable: str) -> str:
    return f"the root near {float(root):.6g} of {spell_polynomial(root.polynomial, variable)}"


def _generator(scalars: Scalars, numbers: Sequence[Number]) -> tuple[Number, str]:
    """A cosine if there is one, as that is how people know the field."""
    field = scalars.field
    if all(z.degree() < 1 for z in numbers):
        keeps_field = scalars.has_surd and field.degree == 2
        return field.generator if keeps_field else fmpq_poly([0]), ""
    if field.degree == 2:
        return field.generator, ""
    generator = field.generator_of(numbers)
    degree = field.as_root(generator).degree
    for n in range(7, min(2 * scalars.conductor, limits.CONDUCTOR) + 1):
        if twice_cos(n).degree == degree and 2 * scalars.conductor % n == 0:
            cosine = field.find(twice_cos(n))
            if cosine is not None and field.express([generator], cosine) is not None:
                return cosine, f" = 2cos({f'2π/{n}' if n % 2 else f'π/{n // 2}'})"
    if degree == field.degree:
        return field.generator, ""
    return generator * field.as_root(generator).polynomial[-1], ""
