"""Python, with SymPy and NumPy. `drawings` reads what SymPy draws over several lines."""

from certify.reading.core import functions
from certify.reading.core.dialect import Dialect
from certify.reading.core.phrases import Match

_MODULES = "np|numpy|sp|sympy|math|certify|scipy|linalg"


def _is_flat(match: Match) -> bool:
    """Whether these are the entries of a list, and no rows of a matrix."""
    return not any(mark in match["A"] for mark in ";&[")


def _repeated(match: Match) -> str | None:
    """Beside another list, [1]*8 is eight entries. Alone, it may be GP's multiple of a vector."""
    is_joined = "+" in (match.before.text, match.after.text) and match["T"].isalnum()
    return "repeated ( [ $A ] , $T )" if is_joined and _is_flat(match) else None


def _joined(match: Match) -> str | None:
    """Lists of one length may be vectors, which + would add."""
    is_list = _is_flat(match) and "[" not in match["B"] and ";" not in match["B"]
    lengths = {match[key].count(",") for key in "AB"}
    is_argument = match.before.text in ("(", ",") and (len(lengths) > 1 or lengths == {0})
    return "repeated ( [ $A ] , 1 ) + [ $B ]" if is_list and is_argument else None


DIALECT = Dialect(
    functions={
        "array immutablematrix immutabledensematrix": functions.matrix,
        "eye identity": functions.identity,
        "T": functions.transpose,
        "integer sympify": functions.same,
        "rational fraction": functions.quotient,
    },
    phrases={
        f"{_MODULES} . {_MODULES}? .? $X": "$X",
        "[ $A ] * $T": _repeated,
        "$T * [ $A ]": _repeated,
        "[ $A ] + [ $B ]": _joined,
    },
    prompts=("In [ $N ] :", ". . . :"),
    results=("Out [ $N ] :",),
    declarations="symbols",
    options="dtype order",
)
