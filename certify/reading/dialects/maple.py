"""Maple."""

import re
from itertools import accumulate, chain, pairwise

from certify.reading import limits
from certify.reading.core.context import Context
from certify.reading.core.dialect import Arguments, Dialect
from certify.reading.core.phrases import Match
from certify.reading.core.tokens import spelled, split, without
from certify.reading.core.values import Value

_PACKAGES = "LinearAlgebra|linalg|Student|MTM"


def _root_of(context: Context, arguments: Arguments) -> Value:
    return context.root(arguments.exactly(1, "RootOf")[0])[1]


def _rows(match: Match) -> str | None:
    """<<a|b>, <c|d>> is a matrix, and <<a, b>> would be a Pfister form."""
    brackets = {"<": "[", ">": "]", "|": ","}
    rest = match.rest(match.start)
    depths = accumulate((t.text == "<") - (t.text == ">") for t in rest)
    whole = without(rest[: next((k + 1 for k, depth in enumerate(depths) if not depth), 0)], "\n")
    if not re.search(r"\||> ?, ?<", spelled(whole)):
        return None
    match.end = match.tokens.index(whole[-1], match.start) + 1
    match.parts["A"] = [t._replace(text=brackets.get(t.text, t.text)) for t in whole]
    return "$A"


def _sparse(match: Match) -> str:
    """Maple prints `Matrix(3, 3, {(1, 1) = 2, …})`, and leaves the zeros out."""
    limits.require_rank(n := int(match["N"][:10]), least=1)
    cells = split(without(match.parts["T"][1:-1], "\n"), "=")
    entries = {}
    for before, after in pairwise(cells):
        index = "".join(token.text for token in before[-5:])
        entries[index] = after if after is cells[-1] else after[:-6]
    places = [[f"({i},{j})" for j in range(1, n + 1)] for i in range(1, n + 1)]
    if len(cells[0]) != 5 or len(entries.keys() & {*chain(*places)}) < len(cells) - 1:
        raise match.first.error("each entry must be given once, as (row, column) = value")
    match.parts |= entries
    rows = (" , ".join(f"${at}" if at in entries else "0" for at in row) for row in places)
    return f"Matrix ( $N , $M , [ {' ; '.join(rows)} ]"


def _end(match: Match) -> str | None:
    """A colon ends a statement."""
    is_code = match.before.text in (")", "]", ">") or match.at(match.start - 2).text == "^"
    is_last = match.after.text == "\n" or match.at(match.end + 1).text == ":="
    return ";" if is_code and is_last else None


DIALECT = Dialect(
    functions={"rootof": _root_of},
    phrases={
        f"{_PACKAGES} : - $X": "$X",
        f"{_PACKAGES} [ $X ]": "$X",
        f"with ( {_PACKAGES} ) :|;": "",
        "⊢ restart :|;": "",
        "alias ( $A )": "$A",
        "_ Z": "x",
        ", shape = [? symmetric ]?": "",
        ", shape = [ ]": "",
        "< ↵? <": _rows,
        "Matrix ( $N , $M , $T": lambda match: _sparse(match) if match["T"][:2] == "{(" else None,
        ":": _end,
    },
    prompts=("maple >",),
    options="datatype storage order",
)
