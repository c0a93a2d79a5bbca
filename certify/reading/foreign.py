"""The objects of SymPy, NumPy, Sage and PARI, known by their methods: none is imported here."""

import sys
from collections.abc import Callable
from functools import reduce
from typing import Any

from flint import fmpq, fmpq_poly

from certify.arithmetic.algebraic import Root, primitive
from certify.errors import InputError
from certify.reading import limits
from certify.reading.core import functions
from certify.reading.core.context import Context
from certify.reading.core.decimals import digits_of
from certify.reading.core.dialect import Arguments
from certify.reading.core.values import Square, Value
from certify.reading.fields.scalars import finite_ring, nearest_place

Reader = Callable[[Any], Value]


def foreign_value(context: Context, source: Any, read: Reader) -> Value:
    """None if the source is no such object."""
    sympy = sys.modules.get("sympy")  # if it is not loaded, the source is none of its objects
    if type(source).__module__.partition(".")[0] in ("cypari", "cypari2"):
        return _of_pari(context, source, read)
    if hasattr(source, "tolist"):
        return read(source.tolist())
    if sympy and isinstance(source, sympy.Basic):
        return _of_sympy(context, source, read)
    if _has(source, "gram_matrix"):
        return read(source.gram_matrix())
    if _has(source, "Gram_matrix_rational", "coefficients"):
        return functions.of_coefficients(context, [read(z) for z in source.coefficients()])
    if _has(source, "rows"):
        return read([list(row) for row in source.rows()])
    if _has(source, "parent", "list", "dot_product"):  # a vector
        return read(list(source))
    if _has(source, "parent"):  # before `__index__`, which Sage's fractions have too
        return _of_sage(context, source, read)
    return None


def _has(source: Any, *methods: str) -> bool:
    return all(callable(getattr(source, method, None)) for method in methods)


def _of_sympy(context: Context, node: Any, read: Reader) -> Value:
    kind = type(node).__name__
    if node.is_Rational:
        return context.number(fmpq(int(node.p), int(node.q)))
    if node.is_Float:
        return context.integer(digits_of(node))
    if node.is_Symbol or kind == "GoldenRatio":
        return context.lookup(str(node))
    if node.is_Poly:
        _require_infinite(node.domain)
        names = [str(x) for x in node.gens if x.is_Symbol]
        degrees = {sum(m) for m in node.monoms()}
        # If w is a number here, it is no variable of the form.
        context.variables = names if degrees == {2} else [x for x in names if x not in ("w", "T")]
        with context.as_variables(context.variables):
            return read(node.as_expr())
    if node.is_AlgebraicNumber:
        return read(node.as_expr())
    if kind in ("cos", "sin"):
        turns = node.args[0] / sys.modules["sympy"].pi
        angle = Arguments([context.multiply(read(turns), context.variable("pi"))])
        return (functions.cos if kind == "cos" else functions.sin)(context, angle)
    if node.is_Add:
        return context.add(*map(read, node.args))
    if node.is_Mul or node.is_Pow:
        return reduce(context.multiply if node.is_Mul else context.power, map(read, node.args))
    raise InputError(
        f"{limits.excerpt(node)} is not built from rational numbers, square roots, cosines "
        "and variables"
    )


def _of_sage(context: Context, element: Any, read: Reader) -> Value:
    """Sage prints an element as a polynomial in the generator of its field."""
    field, variables = element.parent(), []
    _require_infinite(field)
    if str(field) == "Algebraic Real Field":
        return _of_real_root(context, element)
    if not hasattr(field, "degree") and hasattr(field, "base_ring"):  # a ring of polynomials
        variables = list(field.variable_names()) if _has(element, "monomials") else []
        field = field.base_ring()
    field = field.number_field() if hasattr(field, "number_field") else field
    if hasattr(field, "defining_polynomial") and field.degree() > 1:
        embedded = field.gen_embedding() if _has(field, "gen_embedding") else None
        with context.as_variables(("w", "T", str(field.gen()))):
            polynomial = read(str(field.defining_polynomial()))
        near = None if embedded is None else complex(embedded).real
        context.name_generator(str(field.gen()), context.root(polynomial, near)[1])
    context.variables = variables or context.variables
    with context.as_variables(variables):
        return read(str(element))


def _require_infinite(ring: Any) -> None:
    if _has(ring, "characteristic") and ring.characteristic() != 0:
        raise finite_ring()


def _of_real_root(context: Context, element: Any) -> Value:
    f = primitive(fmpq_poly([fmpq(str(c)) for c in element.minpoly().list()]))
    return context.number(context.scalars.locate(Root(f, nearest_place(f, float(element)))))


def _of_pari(context: Context, gen: Any, read: Reader) -> Value:
    kind = str(gen.type())
    if kind == "t_MAT":
        rows, columns = int(gen.nrows()), int(gen.ncols())
        limits.require_rank(max(rows, columns), least=0)
        table: list[Value] = [[read(gen[i, j]) for j in range(columns)] for i in range(rows)]
        return Square(table) if rows == columns else table
    if kind in ("t_VEC", "t_COL", "t_VECSMALL"):
        return read(list(gen))
    if kind == "t_QUAD":  # It prints as a + b*w, whatever its discriminant.
        discriminant = gen.poldisc()
        return read(f"({gen.real()}) + ({gen.imag()}) * quadgen({discriminant})")
    if kind == "t_POL":
        x, total = read(str(gen.variable())), context.number(0)
        for coefficient in gen.Vec():
            total = context.add(context.multiply(total, x), read(coefficient))
        return total
    if kind in ("t_INT", "t_FRAC", "t_POLMOD", "t_REAL"):
        return read(str(gen))
    raise InputError(f"cannot read a form or an entry from PARI's {kind}")
