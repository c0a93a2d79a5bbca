"""PARI/GP."""

from certify.errors import InputError
from certify.reading.core import functions
from certify.reading.core.context import Context
from certify.reading.core.dialect import Arguments, Dialect
from certify.reading.core.phrases import Match
from certify.reading.core.tokens import without
from certify.reading.core.values import Polynomial, Value


def _quadgen(context: Context, arguments: Arguments) -> Value:
    """The generator of the order of discriminant D is (D mod 4 + √D)/2."""
    (discriminant,) = arguments.exactly(1, "quadgen")
    if (residue := context.whole(discriminant, "the argument of quadgen") % 4) > 1:
        raise InputError("quadgen takes a discriminant, which is 0 or 1 mod 4: √2 is quadgen(8)")
    doubled = context.add(context.number(residue), context.sqrt(discriminant))
    generator = context.divide(doubled, context.number(2))
    if not context.assumed_omega:  # GP prints it as w, whatever it is assigned to.
        context.names.setdefault("w", generator)
    return generator


def _mod(context: Context, arguments: Arguments) -> Value:
    value, modulus = arguments.exactly(2, "Mod")
    return _at_root(context, value, *context.root(modulus))


def _at_root(context: Context, value: Value, name: str, root: Polynomial) -> Value:
    if isinstance(value, list):
        return type(value)(_at_root(context, item, name, root) for item in value)
    if not isinstance(value, dict):
        raise InputError("the first argument of Mod must be a polynomial or a matrix")
    return context.substitute(value, name, root)


def _unquoted(match: Match) -> str | None:
    """'y is the variable y."""
    quoted, match.parts["T"] = match.parts["T"], without(match.parts["T"], "'")
    return "Mod $T" if len(quoted) > len(match.parts["T"]) else None


DIALECT = Dialect(
    functions={
        "matdiagonal": functions.diagonal,
        "matid": functions.identity,
        "mattranspose": functions.transpose,
        "matconcat": functions.blocks,
        "concat": functions.concatenated,
        "nfinit bnfinit": functions.number_field,
        "quadgen": _quadgen,
        "mod": _mod,
    },
    phrases={
        "Mod $T": _unquoted,
        "quadgen ( $N , '? w )": "quadgen ( $N )",
        "vector ( $T , $X , $A )": "repeated ( [ $A ] , $T )",
        "] ~ ;? ⊣": "]",
    },
    comments="\\\\ /*…*/",
    prompts=("?", "gp >", "( $A ) gp >", "pari|parisize >"),
    results=("% $N =",),
    inquiries="matdet matrank qfsign",
)
