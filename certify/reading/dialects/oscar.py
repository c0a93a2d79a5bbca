"""OSCAR, and Julia under it."""

from certify.errors import InputError
from certify.reading.core import functions
from certify.reading.core.context import Context
from certify.reading.core.dialect import Arguments, Dialect
from certify.reading.core.phrases import Match
from certify.reading.core.tokens import depth_of
from certify.reading.core.values import Field, Summand, Value, is_entry, listed, square_rows

_TYPES = "ZZRingElem|QQFieldElem|fmpz|fmpq|Int|Int64|BigInt"


def _integer_lattice(context: Context, arguments: Arguments) -> Value:
    """The rows of a matrix B span it in the space with the form G, so its own form is B·G·Bᵀ."""
    gram = square_rows(arguments.options.pop("gram", None))
    bases = [each for each in arguments if not isinstance(each, Field)]
    if gram is None or len(bases) > 1 or not all(isinstance(each, list) for each in bases):
        return functions.by_basis(context, arguments)
    if not bases:
        return Summand(gram)
    basis = list(map(listed, listed(bases[0])))
    if any(len(row) != len(gram) or not all(map(is_entry, row)) for row in basis):
        raise InputError(
            f"the lattice is given by a basis, whose rows must have {len(gram)} entries"
        )

    def times(row: list[Value], other: list[Value]) -> Value:
        return context.add(*(context.multiply(x, y) for x, y in zip(row, other, strict=True) if x))

    images = [[times(row, list(column)) for column in zip(*gram, strict=True)] for row in basis]
    return Summand([times(image, row) for row in basis] for image in images)


def _option(match: Match) -> str | None:
    """Inside a call, options follow a semicolon."""
    return ", gram =" if depth_of(match.rest(match.start), "(") < 0 else None


DIALECT = Dialect(
    functions={
        "integerlattice zlattice quadraticlattice": _integer_lattice,
        "quadraticspace": functions.matrix,
        "diagm": functions.diagonal,
        "identitymatrix": functions.identity,
        "rootlattice blockdiagonalmatrix": functions.orthogonal_sum,
        "rescale": functions.rescaled,
        "changebasering": functions.in_ring,
        "println": functions.same,
        "quadraticfield": functions.quadratic_field,
        "numberfield": functions.number_field,
        "gen": functions.generator,
        "maximalorder ringofintegers": functions.ring,
        "GF finitefield residuering": functions.finite,
    },
    phrases={
        "//": "/",
        "quadratic_lattice ( QQ": "quadratic_lattice ( ring_of_integers ( )",
        "Oscar|Hecke . $X": "$X",
        "( ; $X": "( $X",
        "; gram =": _option,
        "( : $V:A|D|E , $N )": lambda m: f'( " {m["V"]}{m["N"]} " )',
        "$V:(|[|, : $X": '$V " $X "',
        "hyperbolic_plane_lattice ( )": '" U "',
        "hyperbolic_plane_lattice ( $A )": 'rescale ( " U " , $A )',
        "direct_sum $T [ 1 ]": "direct_sum $T",  # The maps come second.
        "diagm ( 0 =>": "diagm (",
        f"{_TYPES} [": "[",
        f"Rational {{ {_TYPES} }} [": "[",
        "$V:ZZ|QQ|K . (": "$V (",
        "⊢ $N * $M $X { $A } : ⊣": "$N ␣ $M",
    },
    prompts=("julia|oscar >",),
    declarations="polynomialring",
    inquiries="signaturetuple vinbergalgorithm",
    options="check cached",
)
