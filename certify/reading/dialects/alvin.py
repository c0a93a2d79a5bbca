"""AlVin's command lines, the lines of its test file, and the heading of its output."""

import re

from certify.reading.core.cells import as_gap
from certify.reading.core.context import Context
from certify.reading.core.dialect import Arguments, Dialect
from certify.reading.core.phrases import Match
from certify.reading.core.tokens import SPACE, spelled, split
from certify.reading.core.values import Value

_HARMLESS = "ip|iqf|ipolyhedron|invariantpolyhedron|invariantspolyhedron|debug|image|noimage"


def _option(match: Match) -> str | None:
    return "" if "qf" in match.present else None


def _omega(context: Context, arguments: Arguments) -> Value:
    """AlVin prints the ω of Q(√d) as T(d)."""
    context.sqrt(*arguments.exactly(1, "T"))
    return context.omega()


def _command(match: Match) -> str:
    """What is left of it once the harmless options are gone."""
    tokens = as_gap(as_gap(match.tokens[match.start : match.end], '"', SPACE), "'", SPACE)
    options = re.split(r"(?:^| )-(k|field|qf)\b ?=? ?", spelled(tokens))
    given = dict(zip(options[1::2], options[2::2], strict=True))
    is_form = re.fullmatch(r"[-+*,\d\[\]()Tt ]+", given.get("qf", ""))
    if not is_form or not re.fullmatch(r"(?i)|.*alvin(?:\.exe)?", options[0]) or len(options) > 5:
        raise match.first.error("cannot read this line as AlVin's -k FIELD -qf FORM")
    field = given.get("k", given.get("field", "Q")).replace("$", "")
    return f"field = {field.upper() if field.lower() == 'rc7' else field} ; <{is_form[0].upper()}>"


def _heading(match: Match) -> str:
    """The rest of the output is AlVin's answer."""
    rest = split(match.tokens[match.end :], "\n")
    if any(spelled(line[:2]) == "Quadratic form" for line in rest):
        raise match.first.error("the input has several forms: give one, or use `decide --batch`")
    match.end = len(match.tokens)
    return "field = $B ; < $A >"


def _triple(match: Match) -> str | None:
    """Coordinates in 2cos(2π/7), 2cos(4π/7) and 2cos(6π/7); the first is y."""
    is_entry = match.before.text in ("<", ",") and {"RC7", "<"} <= match.present
    return "(( $V $N )*y+( $W $M )*(y^2-2)+( $A )*(y^3-3*y))" if is_entry else None


DIALECT = Dialect(
    functions={"omegaof": _omega},
    phrases={
        f"- {_HARMLESS}|nrequations": _option,
        "- minv|maxv $N": _option,
        "- nr [ $A ]": _option,
        "- oformat =? $X": _option,
        "⊢ $A? - qf $B ⊣": _command,
        "Quadratic form ( $N , 1 ) : $A ↵ Field of definition : $B ⊣": _heading,
        "; vmax|vcount = $N": "",
        "[ $V:-? $N , $W:-? $M , $A ]": _triple,
        "T ( $N )": "omega_of ( $N )",
    },
)
