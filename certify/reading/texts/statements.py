"""Where the statements of a text begin and end, and in which order they hold."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import NamedTuple

from certify.reading import limits
from certify.reading.core.dialect import Dialect, folded
from certify.reading.core.tokens import Token, Tokens, contains, names_in, spelled, split
from certify.reading.core.values import is_constant

# With n for a name: G, K.<a>, K<a>, f(x, y), G^{-1}, G', "K, a" and "(K, a)".
_TARGET = re.compile(r"n(?:\.?<|\(|\^[0({]|'|(?:,[n(_])*)|\(|_,n")
_ADJOINED = re.compile(r"(?:QQ?|ZZ?) ?[\[(](?=.*(?i:sqrt|√|cos|phi|φ))[^,;]*[\])]|(?i:RC7)")
_FIELD = Token("name", "field")


class Statement(NamedTuple):
    target: Tokens
    rows: list[Tokens]
    is_equation: bool = False  # The one row is then the difference of the two sides.
    aside: str = ""  # another description of the value, as in "L = U + A1 = …"

    @property
    def name(self) -> str:
        return next(iter(names_in(self.target[:1])), "")

    @property
    def body(self) -> Tokens:
        return [token for row in self.rows for token in row]

    @property
    def field(self) -> str | None:
        """The name of the field, if that is all that the statement gives."""
        body, text = self.rows[0], spelled(self.rows[0][:200])
        is_call = len(body) > 1 and body[1].is_group("(") and len(body[0].text) > 4
        if self.name.lower() in ("field", "ring") and not is_call:
            return text
        is_rational = self.name in ("k", "K", "F") and text == "Q"
        is_named = len(self.target) < 2 and len(self.rows) == 1 and len(body) < 3
        return text if is_named and (is_rational or _ADJOINED.fullmatch(text)) else None


def statements_of(tokens: Tokens, dialect: Dialect) -> list[Statement]:
    """Consecutive lines with no left side are one table. A clause holds before its statement."""
    blocks: list[Statement] = []
    clauses: list[Statement] = []
    assigned: set[str] = set()
    is_table = False  # whether the last block may get more rows
    for line in _lines(tokens):
        is_code = contains(line, "=") or _is_command(line, dialect, assigned)
        for piece in filter(None, split(line, ";")) if is_code else [line]:
            main, *rest = _clauses(piece)
            statement = _sides(main) if main else Statement((), [])
            clauses += map(_sides, rest)
            assigned.update(names_in(statement.target))
            if len(blocks) + len(clauses) > limits.STATEMENTS:
                raise limits.exceeded("the text is too long", limits.STATEMENTS, "statements")
            is_row = not (statement.target or statement.is_equation) and bool(statement.rows)
            is_row = is_row and not (statement.field or _is_command(main, dialect, assigned))
            if is_row and is_table:
                blocks[-1].rows.extend(statement.rows)
            elif main:
                blocks.append(statement)
                is_table = is_row or not statement.rows
    for above, below in pairwise(blocks):  # The first row may stand beside "G =".
        is_first = above.target and len(above.rows) == 1 < len(below.rows) and not below.target
        if is_first and _is_row(above.rows[0], len(below.rows) + 1):
            above.rows.extend(below.rows)
            below.rows.clear()
    blocks, clauses = ([each for each in some if each.rows] for some in (blocks, clauses))
    named = {each.name for each in clauses}
    clauses.sort(key=lambda each: len(named.intersection(names_in(each.body))))
    first = next((k for k, s in enumerate(blocks) if _needs(s, clauses)), len(blocks))
    return blocks[:first] + clauses + blocks[first:]


def _needs(statement: Statement, clauses: list[Statement]) -> bool:
    defined = (name for each in clauses for name in names_in(each.target or each.body))
    used = " ".join(names_in(statement.body)) if clauses else ""
    return any(name in used for name in defined)


def _lines(tokens: Tokens) -> list[Tokens]:
    """The lines, with a sum that runs over several joined up, and a final full stop removed."""
    lines: list[list[Token]] = []
    for line in filter(None, split(tokens, "\n")):
        line = line[:-1] if line[-1].text == "." and len(line) > 1 else line
        is_term = line[0].text in ("+", "-") and _is_sum(line, 1)
        if lines and (
            lines[-1][-1].text in (*"+-*/^⊕",)
            or line[0].text == "⊕"
            or (is_term and _is_sum(split(lines[-1][-200:], "=")[-1], 2))
        ):
            lines[-1] += line
        else:
            lines.append([*line])
    return [*lines]


def _is_sum(tokens: Tokens, least: int) -> bool:
    """Whether it has variables or lattices, and is no row of a table."""
    is_row = contains(tokens, ",", "&") or sum(map(bool, split(tokens, ";"))) > 1
    terms = [t for t in tokens if t.text in ("^", "*") or t.kind == "name"]
    names = [
        n
        for n in names_in(tokens, "(")
        if not is_constant(n) and n.lower() not in ("cos", "sin", "pi", "π")
    ]
    is_square = contains(tokens, "^", "*") or any(len(n) > 1 or n.isupper() for n in names)
    return not is_row and len(terms) >= least and bool(names) and is_square


def _is_row(tokens: Tokens, length: int) -> bool:
    """Whether there are enough operands for a row, and no matrix."""
    inside = tokens[0].inside if len(tokens) == 1 and tokens[0].is_group() else tokens
    is_nested = contains(inside[:-1], ";") or any(token.is_group("[") for token in inside)
    return not is_nested and sum(token.kind != "symbol" for token in inside) >= length


def _is_command(line: Tokens, dialect: Dialect, assigned: set[str]) -> bool:
    """A declaration, an inquiry or the call of a method, which is no row of a table."""
    is_method = len(line) > 2 and line[0].text in assigned and line[1].text == "."
    return (
        is_method or folded(line[0].text) in f"{dialect.declarations} {dialect.inquiries}".split()
    )


def _clauses(piece: Tokens) -> list[Tokens]:
    """A statement, and the definitions that follow it: "… over Q(√5), where a = 1 + w"."""
    parts: list[list[Token]] = [[]]
    for k, token in enumerate(piece):
        rest = piece[k + 1 : k + 60]
        is_definition = (
            bool(rest) and rest[0].kind == "name" and contains(split(rest, ",")[0], "=", "root")
        )
        has_value = any(t.kind != "name" and t.text not in (",", "_") for t in parts[-1])
        if token.text in ("where", "with", "for", "and") and is_definition:
            parts.append([])
        elif token.text in ("over", "in") and rest and rest[0].text in ("Q", "Z", "QQ", "ZZ"):
            parts.append([_FIELD, token._replace(kind="symbol", text="=")])
        elif token.text == "," and is_definition and has_value:
            parts.append([])
        elif token.is_group("([") and token.gap and not rest and _is_aside(token, parts[-1]):
            parts.append(list(token.inside))
        else:
            parts[-1].append(token)
    parts[:-1] = [part[:-1] if contains(part[-1:], ",", ".") else part for part in parts[:-1]]
    return [parts[0], *map(_of_root, filter(None, parts[1:]))]


def _is_aside(group: Token, before: Tokens) -> bool:
    is_definition = contains(group.inside[1:2], "=") and not contains(group.inside, ",")
    return is_definition and bool(before) and before[-1].kind != "name"


def _of_root(clause: Tokens) -> Tokens:
    """ "a is a root of x^2 - 3" is a^2 - 3 = 0."""
    if not (match := re.match(r"\S+ (?:is )?(?:an?|the) root of\b", spelled(clause[:5]))):
        return clause
    polynomial = clause[len(match[0].split()) :]
    renamed = [t._replace(text=clause[0].text) if t.kind == "name" else t for t in polynomial]
    is_univariate = len(set(names_in(polynomial))) == 1
    return [*renamed, Token("symbol", "="), Token("number", "0")] if is_univariate else clause


def _shape(tokens: Tokens) -> str:
    return "".join({"name": "n", "number": "0"}.get(t.kind, t.text[0]) for t in tokens)


def _is_target(side: Tokens, body: Tokens) -> bool:
    """ds^2 and x^2 may name a form in the x_i. Any other square is a side of an equation."""
    if _shape(side) == "n^0":
        stems = {name.rstrip("0123456789_") for name in set(names_in(body)) - {side[0].text}}
        return side[0].text in ("ds", "s", "v", *stems) and len(set(names_in(body))) > 2
    return _TARGET.fullmatch(_shape(side)) is not None


def _sides(piece: Tokens) -> Statement:
    *lefts, body = split(piece, "=")
    if not all(lefts):
        raise piece[0].error("a name is missing before '='")
    targets = [side for side in lefts if _is_target(side, body)]
    others = [side for side in lefts if not _is_target(side, body)]
    target = targets[0] if targets else ()
    if not others:
        return Statement(target, [body] if body else [])
    left = lefts[-1]
    is_polynomial = re.search(r"[\^*]", spelled(left[:200])) and not contains(left, "⊕")
    if body and others == [left] and is_polynomial and left[-1].kind != "symbol":
        right = body[0]._replace(kind="group", text="(", inside=body)
        return Statement(target, [[*left, Token("symbol", "-"), right]], True)
    if lefts[0] is not target or not all(contains(side, "+", "⊕") for side in others):
        raise others[0][0].error("only a name can stand before '='")
    return Statement(target, [body] if body else [], aside=spelled(others[0]))
