"""The constructors that several systems share. Each uses all of its arguments, or refuses."""

from __future__ import annotations

from itertools import combinations_with_replacement
from math import isqrt

from flint import fmpq

from certify.errors import InputError
from certify.reading import limits
from certify.reading.core.context import DEFINED, Context
from certify.reading.core.dialect import Arguments
from certify.reading.core.layout import flattened
from certify.reading.core.values import (
    ONE,
    ZERO,
    Field,
    Square,
    Value,
    direct_sum,
    is_entry,
    is_number,
    listed,
    square_rows,
)
from certify.reading.fields.scalars import FieldError, finite_ring, quadratic


def same(context: Context, arguments: Arguments) -> Value:
    value = arguments.exactly(1, "a conversion")[0]
    return Square(value) if isinstance(value, Square) else value


def by_basis(context: Context, arguments: Arguments) -> Value:
    raise InputError(
        "the lattice is given by a basis, as that is what this constructor takes in Magma, Sage "
        "or OSCAR: give its Gram matrix alone"
    )


def lattice(context: Context, arguments: Arguments) -> Value:
    """In every system, one of two arguments is a basis."""
    return arguments[0] if len(arguments) == 1 else by_basis(context, arguments)


def name_of(value: Value) -> str | None:
    """The name that a value is, if the text has not defined it."""
    return "".join(*value) if isinstance(value, dict) and [*value.values()] == [ONE] else None


def is_ring(value: Value) -> bool:
    return isinstance(value, Field) or bool(name_of(value))


def sized(context: Context, arguments: list[Value]) -> tuple[list[int], list[Value]]:
    """The sizes and the list in `matrix(K, 3, 3, […])`; or no sizes, and the arguments."""
    *before, last = arguments or [None]
    is_pair = len(before) > 1 and is_entry(last) and all(map(is_number, before))
    if not isinstance(last, list) or is_pair or any(isinstance(each, list) for each in before):
        return [], arguments
    return [context.whole(n, "the size of a matrix") for n in before[is_ring(arguments[0]) :]], last


def require_size(sizes: list[int], rank: int) -> None:
    if len(sizes) > 2 or any(size != rank for size in sizes):
        shown = "×".join(str(size) if abs(size) < 10**9 else "…" for size in sizes[:4])
        raise InputError(f"the size {shown} does not fit a square matrix of these entries")


def matrix(context: Context, arguments: Arguments) -> Value:
    if len(arguments) == 1 and is_number(arguments[0]):  # GP's Mat(2)
        return Square([[arguments[0]]])
    sizes, entries = sized(context, arguments)
    if not sizes:
        return entries
    height, width = sizes[0], sizes[-1]
    if min(sizes) > 0 and len(entries) == height * width and (height < 3 or is_entry(entries[0])):
        entries = [entries[k : k + width] for k in range(0, len(entries), width)]
    lengths = [len(listed(row)) for row in entries]
    if len(sizes) > 2 or lengths != [width] * min(height, 99):
        require_size(sizes, -1)
    return entries


def diagonal(context: Context, arguments: Arguments) -> Value:
    last = arguments[-1] if arguments else None
    has_blocks = square_rows(last) and (len(arguments) > 1 or isinstance(last, Square))
    sizes, entries = ([], arguments) if has_blocks else sized(context, arguments)
    require_size(sizes, len(entries))
    return Square(direct_sum(entries))


def triangle(context: Context, arguments: list[Value]) -> tuple[int, list[Value]]:
    """The rank, and the entries of a triangle of a matrix."""
    sizes, entries = sized(context, arguments)
    rank = isqrt(2 * len(entries))
    if rank * (rank + 1) != 2 * len(entries):
        raise InputError(f"a triangle of rank n has n(n+1)/2 entries, and not {len(entries)}")
    limits.require_rank(rank, least=1)
    require_size(sizes, rank)
    return rank, entries


def of_coefficients(context: Context, arguments: list[Value]) -> Square:
    """Those of x², xy, xz, y², yz and z², in this order."""
    n, entries = triangle(context, arguments)
    found = dict(zip(combinations_with_replacement(range(n), 2), entries, strict=True))
    halves = {pair: context.divide(z, context.number(len(set(pair)))) for pair, z in found.items()}
    return Square([halves[min(i, j), max(i, j)] for j in range(n)] for i in range(n))


def identity(context: Context, arguments: Arguments) -> Value:
    n, *others = [
        context.whole(z, "a size") for z in arguments if is_number(z) or not is_ring(z)
    ] or [0]
    limits.require_rank(n, least=1)
    require_size(others, n)
    return Square(direct_sum([context.number(1)] * n))


def transpose(context: Context, arguments: Arguments) -> Value:
    if (rows := square_rows(same(context, arguments))) is None:
        raise InputError("only a square matrix can be transposed")
    return Square(map(list, zip(*rows, strict=True)))


def blocks(context: Context, arguments: Arguments) -> Value:
    sizes, rows = sized(context, arguments)
    if sizes or square_rows(rows) is None:
        raise InputError("a block matrix must be given as a square list of its rows of blocks")
    return flattened(context, rows)


def orthogonal_sum(context: Context, arguments: Arguments) -> Value:
    only = listed(arguments[0]) if len(arguments) == 1 else []
    is_list = not isinstance(only, Square) and any(map(square_rows, only))
    return direct_sum(only if is_list else arguments)


def rescaled(context: Context, arguments: Arguments) -> Value:
    form, factor = arguments.exactly(2, "a rescaling")
    return context.multiply(context.number(context.constant(factor, "the factor")), form)


def in_ring(context: Context, arguments: Arguments) -> Value:
    """Sage puts the ring last, and OSCAR first."""
    form, ring = sorted(arguments.exactly(2, "a change of ring"), key=is_ring)
    if not isinstance(form, list) or not is_ring(ring):
        raise InputError("a change of ring takes a matrix and a ring")
    return form


def repeated(context: Context, arguments: Arguments) -> Value:
    """Copies of entries. Beside these, + joins lists."""
    entries, times = arguments.exactly(2, "a repetition")
    count = context.whole(times, "a number of copies")
    limits.require_rank(count * len(listed(entries)), least=1)
    return listed(entries) * count


def concatenated(context: Context, arguments: Arguments) -> Value:
    if len(arguments) < 2 or any(map(square_rows, arguments)):
        raise InputError("only lists of entries can be joined")
    return [entry for each in arguments for entry in listed(each)]


def quotient(context: Context, arguments: Arguments) -> Value:
    return arguments[0] if len(arguments) == 1 else context.divide(*arguments.exactly(2, "a ratio"))


def _turns(arguments: Arguments) -> fmpq:
    """An angle that is a rational multiple of π, in whole turns."""
    angle = arguments.exactly(1, "cos or sin")[0]
    if isinstance(angle, dict) and len(angle) < 2:
        monomial, z = next(iter(angle.items()), (("pi",), ZERO))
        if monomial in (("pi",), ("Pi",), ("PI",), ("π",)) and z.degree() < 1:
            return fmpq(z[0] / 2)
    raise InputError("cos and sin are read only at rational multiples of π, as in cos(2*pi/7)")


def cos(context: Context, arguments: Arguments) -> Value:
    return context.number(context.scalars.cos(_turns(arguments)))


def sin(context: Context, arguments: Arguments) -> Value:
    return context.number(context.scalars.cos(_turns(arguments) - fmpq(1, 4)))


def _embedding(context: Context, arguments: Arguments) -> float | None:
    if "embedding" not in arguments.options:
        return None
    near = context.constant(arguments.options.pop("embedding"), "the embedding")
    return float(context.scalars.field.as_root(near))


def _named(context: Context, field: Field, arguments: Arguments) -> Field:
    """A second argument, or an option, may name the generator."""
    options = [arguments.options.pop(key) for key in ("name", "names") if key in arguments.options]
    for each in [*arguments[1:], *options]:
        named = listed(each)[0] if each else None
        if (name := name_of(named)) and named == context.variable(name):
            context.name_generator(name, field.generator)
        elif each != {(): ONE}:  # GP's flag 1 asks for more of the same field.
            raise FieldError("a field takes its polynomial, and a name for its generator")
    return field


def quadratic_field(context: Context, arguments: Arguments) -> Value:
    d = context.whole(arguments[0] if arguments else None, "the argument of QuadraticField")
    if d > 1 and any(d % (k * k) == 0 for k in range(2, min(isqrt(d), 1000) + 1)):
        raise FieldError(
            "ambiguous: Sage and Magma give QuadraticField(n) different generators "
            "unless n is squarefree and above 1; give such an n"
        )
    root = context.state(quadratic(d, DEFINED))[()]
    sign = -1 if (_embedding(context, arguments) or 0) < 0 else 1
    return _named(context, Field({(): root * sign}), arguments)


def number_field(context: Context, arguments: Arguments) -> Value:
    root = context.root(arguments[0] if arguments else None, _embedding(context, arguments))[1]
    return _named(context, Field(root), arguments)


def generator(context: Context, arguments: Arguments) -> Value:
    field, *index = arguments or [None]
    if not isinstance(field, Field) or not field.generator or index not in ([], [{}]):
        raise InputError("only a field that the text defines has a generator")
    return field.generator


def ring(context: Context, arguments: Arguments) -> Value:
    """A ring of integers. Magma's `Integers(5)` is Z/5."""
    return finite(context, arguments) if any(map(is_number, arguments)) else Field()


def finite(context: Context, arguments: Arguments) -> Value:
    raise finite_ring()
