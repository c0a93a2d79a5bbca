"""GAP."""

from math import lcm

from flint import fmpq, fmpq_poly, fmpz_poly

from certify.errors import InputError
from certify.reading import limits
from certify.reading.core import functions
from certify.reading.core.context import Context
from certify.reading.core.dialect import Arguments, Dialect
from certify.reading.core.values import ZERO, Polynomial, Value, square_rows


def _record(context: Context, arguments: Arguments) -> Value:
    """Its one square matrix. Any other component is left, and so refused."""
    keys = [key for key, value in arguments.options.items() if square_rows(value)]
    if arguments or len(keys) != 1 or keys[0].lower().startswith(("basis", "gen", "coxeter")):
        raise InputError("a record must have one square matrix, the Gram matrix, and nothing else")
    return arguments.options.pop(keys[0])


def _root_of_unity(context: Context, arguments: Arguments) -> Value:
    """E(n)^k stays a symbol until the whole entry is known, and found to be real."""
    order, times = (context.whole(z, "the argument of E") for z in arguments.exactly(2, "E"))
    if not 0 < order <= limits.CONDUCTOR:
        raise limits.exceeded("the order of a root of unity", limits.CONDUCTOR, "", order)
    context.resolvers += [] if _real in context.resolvers else [_real]
    return context.variable(f"E({fmpq(times % order, order)})")


def _real(context: Context, value: Polynomial, role: str) -> Polynomial:
    """A rational combination of roots of unity that equals its conjugate is one of cosines."""
    if not all(name.startswith("E(") for monomial in value for name in monomial):
        return value
    terms = [(sum((fmpq(name[2:-1]) for name in key), fmpq(0)), z) for key, z in value.items()]
    n = lcm(*(int(turns.q) for turns, _ in terms))
    if n > limits.CONDUCTOR or any(z.degree() > 0 for _, z in terms):
        raise InputError(f"{role} is too intricate: write it with square roots or cosines")
    powers = [(int((turns * n).p), z) for turns, z in terms]
    imaginary = sum((z.left_shift(k % n) - z.left_shift(-k % n) for k, z in powers), ZERO)
    if imaginary % fmpq_poly(fmpz_poly.cyclotomic(n)):
        raise InputError(f"{role} is not real")
    return context.number(sum((z * context.scalars.cos(turns) for turns, z in terms), ZERO))


DIALECT = Dialect(
    functions={
        "diagonalmat": functions.diagonal,
        "identitymat": functions.identity,
        "transposedmat": functions.transpose,
        "directsummat": functions.orthogonal_sum,
        "printarray": functions.same,
        "rec": _record,
        "rootofunity": _root_of_unity,
    },
    phrases={
        "⊢ return $T": "$T",
        "ER (": "sqrt (",
        "E ( $N ) ^ $V:-? $T": "root_of_unity ( $N , $V $T )",
        "E ( $N )": "root_of_unity ( $N , 1 )",
    },
    prompts=("gap >",),
    declarations="indeterminate",
    inquiries="determinantmat rankmat",
)
