"""Magma."""

from certify.errors import InputError
from certify.reading.core import functions
from certify.reading.core.context import Context
from certify.reading.core.dialect import Arguments, Dialect
from certify.reading.core.phrases import Match
from certify.reading.core.values import Square, Value, is_number


def _symmetric(context: Context, arguments: Arguments) -> Value:
    """From the lower triangle, by rows."""
    n, entries = functions.triangle(context, arguments)
    return Square(
        [entries[max(i, j) * (max(i, j) + 1) // 2 + min(i, j)] for j in range(n)] for i in range(n)
    )


def _with_gram(context: Context, arguments: Arguments) -> Value:
    """A matrix, or the rank and all the entries or those of the lower triangle."""
    sizes, entries = functions.sized(context, arguments)
    is_triangle = sizes and len(entries) < sizes[0] ** 2
    return (_symmetric if is_triangle else functions.matrix)(context, arguments)


def _polynomial(context: Context, arguments: Arguments) -> Value:
    """From its coefficients, upward."""
    sizes, coefficients = functions.sized(context, arguments)
    if sizes or not all(map(is_number, coefficients)):
        raise InputError("Polynomial takes a list of coefficients")
    total: Value = {}
    for coefficient in reversed(coefficients):
        total = context.add(context.multiply(total, context.variable("y")), coefficient)
    return total


def _lattice(match: Match) -> None:
    """Magma's takes a basis, and ours a Gram matrix. Some signs are never Magma's."""
    is_ours = match.after.text in (*"'\"[(", "diag", "matrix", "sp", "np", "diagonal_matrix")
    is_python = not match.present.isdisjoint(("=", "certify", "sympy", "sqrt", "w"))
    if not is_ours and (":=" in match.present or not is_python):
        raise match.first.error(
            "in Magma the lattice is given by a basis here: give its Gram matrix alone, "
            "or --from python if it is one"
        )


DIALECT = Dialect(
    functions={
        "symmetricmatrix": _symmetric,
        "latticewithgram": _with_gram,
        "lattice latticewithbasis": functions.by_basis,
        "identitymatrix": functions.identity,
        "diagonaljoin": functions.orthogonal_sum,
        "scaledlattice": functions.rescaled,
        "changering": functions.in_ring,
        "polynomial": _polynomial,
        "quadraticfield": functions.quadratic_field,
        "numberfield": functions.number_field,
        "gen": functions.generator,
        "rationals rationalfield maximalorder ringofintegers integers integerring": functions.ring,
        "GF galoisfield finitefield residueclassring": functions.finite,
    },
    phrases={
        "Lattice (": lambda match: _lattice(match) if match.first.text == "Lattice" else None,
        ": CheckPositive := false": "",
        "$X . 1": "gen ( $X )",
        r", \[": ", [",
        "[ $X |": "[",
        "MatrixAlgebra|MatrixRing|RMatrixSpace|KMatrixSpace ( $A ) ! $T": "Matrix ( $A , $T )",
        "ext < Q|QQ|Rationals|RationalField (? )? | $A >": "NumberField ( $A )",
        "[ $A : $X in [ 1 . . $T ] ]": "repeated ( [ $A ] , $T )",
        "[ $A ^ ^ $T ]": "repeated ( [ $A ] , $T )",
        "] cat": "] +",
        ") cat": ") +",
    },
    comments="// /*…*/",
    prompts=("magma >",),
    declarations="polynomialring",
)
