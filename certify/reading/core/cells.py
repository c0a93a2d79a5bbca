"""Where the entries of a row begin and end."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise

from certify.reading.core.tokens import SPACE, TAB, WIDE, Tokens, contains, split, without

NUMBERS = ("number", "decimal")


def cells_of(
    row: Tokens, separators: str, width: int, takes_argument: Callable[[str], bool]
) -> list[Tokens]:
    """Split at the first of the separators that the row has, or else at its gaps.

    Tabs, or gaps of several spaces, prevail over single ones if they give `width` entries.
    """
    while row and row[-1].text == r"\\":
        row = row[:-1]
    if row and row[-1].text in (";", ",") and not contains(row[:-1], row[-1].text):
        row = row[:-1]
    for separator in separators:
        if contains(row, separator):
            return split(row, separator)
    row = as_gap(row, "|", TAB)
    pieces = spaced(row, SPACE, takes_argument)
    if len(pieces) == 2 and min(counts := list(map(integers, pieces))) == 1 < max(counts):
        raise row[0].error("ambiguous: a sign that stands apart may subtract, or begin an entry")
    if all(integers(piece) == 1 for piece in pieces):
        return pieces
    for gap in (TAB, WIDE, SPACE):
        if len(cells := spaced(row, gap, takes_argument)) == width:
            return cells
    joints = ((left[-1].kind, right[0].kind) for left, right in pairwise(pieces))
    if len(pieces) > 3 and ("number", "name") in joints:
        raise row[0].error(
            f"ambiguous: the spaces make {len(pieces)} entries, but some may mean products; "
            "put commas between the entries"
        )
    return pieces


def spaced(tokens: Tokens, gap: int, takes_argument: Callable[[str], bool]) -> list[Tokens]:
    """Split at gaps between operands. The sign begins an entry in "1 -2", but not in "1 - 2"."""
    starts = [0] if tokens else []
    for k, (before, token) in enumerate(pairwise(tokens), 1):
        if before.kind == "symbol" or (before.kind == "name" and takes_argument(before.text)):
            continue
        is_tight = gap == TAB or (k + 1 < len(tokens) and not tokens[k + 1].gap)
        if token.kind == "symbol" and not (token.text in ("+", "-") and is_tight):
            continue
        if token.gap >= gap or (before.is_group("[") and token.is_group("[")):
            starts.append(k)
    return [tokens[start:end] for start, end in pairwise([*starts, len(tokens)])]


def as_gap(tokens: Tokens, symbol: str, gap: int) -> Tokens:
    """The tokens with white space in place of a symbol."""
    after = [t._replace(gap=gap) if s.text == symbol else t for s, t in pairwise(tokens)]
    return without([*tokens[:1], *after], symbol)


def integers(tokens: Tokens) -> int:
    """How many numbers there are, if there is nothing else but their signs; else 0."""
    kinds = [token.kind for token in tokens if token.text not in ("+", "-")]
    return len(kinds) if set(kinds) <= set(NUMBERS) else 0


def is_formula(tokens: Tokens) -> bool:
    """Whether it is spaced as Mathematica spaces 1 + 2 Sqrt[2], so that its gaps are products."""
    signs = (sign.text in ("+", "-") and sign.gap and term.gap for sign, term in pairwise(tokens))
    return any(signs) and not any(t.gap >= WIDE or t.text in (",", ";") for t in tokens)


def lines_in_brackets(tokens: Tokens) -> list[Tokens]:
    """A line break ends a row, unless a comma or an operator carries the row on."""
    rows: list[Tokens] = []
    for line in filter(None, split(tokens, "\n")):
        if rows and (rows[-1][-1].text in (*",+-*/^⊕",) or line[0].text in (",", "+")):
            rows[-1] = [*rows[-1], *line]
        else:
            rows.append(line)
    return rows
