"""The constructors of other systems, each given the meaning that it has there."""

from collections.abc import Callable

from certify.errors import InputError
from certify.reading import layout
from certify.reading.values import Context, Field, FieldError, Value

Function = Callable[[Context, list[Value]], Value]


def _exactly(count: int, arguments: list[Value], what: str) -> list[Value]:
    if len(arguments) != count:
        raise InputError(f"{what} takes {count} argument{'s' * (count > 1)}, not {len(arguments)}")
    return arguments


def _same(context: Context, arguments: list[Value]) -> Value:
    return _exactly(1, arguments, "a conversion")[0]


def _quotient(context: Context, arguments: list[Value]) -> Value:
    if len(arguments) == 1:
        return arguments[0]
    return context.divide(*_exactly(2, arguments, "a fraction"))


def _entries(context: Context, arguments: list[Value]) -> list[Value]:
    """The list in `matrix(K, 3, 3, [...])` and its shorter forms; else the arguments themselves."""
    last = arguments[-1] if arguments else None
    if not isinstance(last, list) or any(isinstance(a, list) for a in arguments[:-1]):
        return arguments
    # A ring that the text never defines has been read as a variable.
    sizes = [a for a in arguments[:-1] if isinstance(a, dict) and not any(a)]
    if len(last) == 2 and len(sizes) == 2 == len(arguments) - 1:  # diag(1, 1, (-1, -1))
        return arguments
    for size in sizes:
        layout.require_rank(context.whole(size, "the size of a matrix"))
    return last


def diagonal(context: Context, arguments: list[Value]) -> Value:
    return layout.diagonal_matrix(_entries(context, arguments))


def _six(context: Context, arguments: list[Value], what: str) -> list[Value]:
    entries = _entries(context, arguments)
    if len(entries) != 6:
        raise InputError(f"{what} of rank 3 takes 6 entries, not {len(entries)}")
    return entries


def _symmetric(context: Context, arguments: list[Value]) -> Value:
    """Magma lists the lower triangle by rows."""
    a, b, c, d, e, f = _six(context, arguments, "a SymmetricMatrix")
    return [[a, b, d], [b, c, e], [d, e, f]]


def _quadratic_form(context: Context, arguments: list[Value]) -> Value:
    """Sage takes a matrix, or the coefficients of x², xy, xz, y², yz and z²."""
    if len(arguments) < 3:
        return _entries(context, arguments) if isinstance(arguments[-1], list) else arguments[-1]
    a, b, c, d, e, f = _six(context, arguments, "a QuadraticForm")
    b, c, e = (context.divide(z, context.number(2)) for z in (b, c, e))
    return [[a, b, c], [b, d, e], [c, e, f]]


def _quadgen(context: Context, arguments: list[Value]) -> Value:
    """GP's generator of the order of discriminant D is (D mod 4 + √D)/2."""
    residue = context.whole(arguments[0], "the argument of quadgen") % 4
    if residue > 1:
        raise InputError("quadgen takes a discriminant, which is 0 or 1 mod 4: √2 is quadgen(8)")
    doubled = context.add(context.number(residue), context.sqrt(arguments[0]))
    return context.divide(doubled, context.number(2))


def _mod(context: Context, arguments: list[Value]) -> Value:
    value, modulus = _exactly(2, arguments, "Mod")
    name, root = context.root(modulus)
    if not isinstance(value, dict):
        raise InputError("the first argument of Mod must be a polynomial")
    total: Value = {}
    for monomial, z in value.items():
        power = context.power(root, context.number(monomial.count(name)))
        rest = tuple(other for other in monomial if other != name)
        total = context.add(total, context.multiply({rest: z}, power))
    return total


def _named(context: Context, field: Field, arguments: list[Value]) -> Field:
    """Sage's `QuadraticField(5, 'a')` names the generator in a second argument."""
    for argument in arguments[1:2]:
        for monomial in argument if isinstance(argument, dict) else ():
            context.names.update(dict.fromkeys(monomial, field.generator))
    return field


def _quadratic_field(context: Context, arguments: list[Value]) -> Value:
    generator = context.sqrt(arguments[0])
    if generator != context.sqrt(context.number(context.ring.d)):
        raise FieldError(
            "ambiguous: Sage and Magma give QuadraticField(n) different generators "
            "unless n is squarefree and above 1; give such an n"
        )
    return _named(context, Field(generator), arguments)


def _number_field(context: Context, arguments: list[Value]) -> Value:
    return _named(context, Field(context.root(arguments[0])[1]), arguments)


def _order(context: Context, arguments: list[Value]) -> Value:
    return Field(context.omega(), is_order=True)


def _cos(context: Context, arguments: list[Value]) -> Value:
    """The cosines of the angles π/m that lie in a quadratic field."""
    angle = _exactly(1, arguments, "cos")[0]
    # cos(π/m) = (a + √d)/c
    for m, (a, d, c) in {
        2: (0, 0, 1),
        3: (1, 0, 2),
        4: (0, 2, 2),
        5: (1, 5, 4),
        6: (0, 3, 2),
    }.items():
        if context.multiply(angle, context.number(m)) in [
            context.variable(pi) for pi in ("pi", "Pi", "π")
        ]:
            top = context.add(context.number(a), context.sqrt(context.number(d)))
            return context.divide(top, context.number(c))
    raise InputError(
        "cos is read only at π/2 to π/6, where it lies in a quadratic field: "
        "rescale the basis vectors so that every entry does"
    )


_BY_NAMES: dict[str, Function] = {
    "matrix mat array immutablematrix immutabledensematrix": _entries,
    "diag diagonal matdiagonal diagonalmatrix diagonalquadraticform": diagonal,
    "symmetricmatrix": _symmetric,
    "quadraticform": _quadratic_form,
    "lattice latticewithgram integrallattice matrixform print integer sympify": _same,
    "pz": _same,  # the paper's macro for brackets
    "rational fraction": _quotient,
    "quadgen": _quadgen,
    "mod": _mod,
    "cos": _cos,
    "quadraticfield": _quadratic_field,
    "numberfield nfinit bnfinit": _number_field,
    "maximalorder ringofintegers integers integerring": _order,
}
_FUNCTIONS = {name: function for names, function in _BY_NAMES.items() for name in names.split()}


def function_named(name: str) -> Function | None:
    """Systems differ in case and underscores: `diagonal_matrix` is `DiagonalMatrix`."""
    return _FUNCTIONS.get(name.lstrip("\\").replace("_", "").lower())
