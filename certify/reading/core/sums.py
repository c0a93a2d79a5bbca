"""Orthogonal sums, such as U(2) ⊕ A_2^2 ⊕ <-3>, and the entries that a diagonal repeats."""

from __future__ import annotations

from collections.abc import Callable

from certify.reading import limits
from certify.reading.core.context import Context
from certify.reading.core.named import dual, named_lattice
from certify.reading.core.tokens import Token, Tokens, contains, spelled, split, without
from certify.reading.core.values import (
    LATTICE,
    Summand,
    Value,
    as_integer,
    direct_sum,
    is_number,
    square_rows,
)

Evaluate = Callable[[Tokens], Value]


def is_sum(context: Context, tokens: Tokens, lattices: set[str]) -> bool:
    """Whether + would be the direct sum here. `lattices` are the names that stand for one."""
    bases = list(tokens)
    for k, token in enumerate(tokens):
        if token.is_group("({") and not (k and tokens[k - 1].kind == "name"):
            bases += token.inside if not contains(token.inside, ",") else []
    if contains(bases, "⊕", *lattices):
        return True
    held = [t for t in bases if t.is_group("<") or isinstance(context.names.get(t.text), Summand)]
    if not held or contains(tokens, ".") > contains(tokens, "+"):
        return False
    is_modified = len(tokens) > 1 and (tokens[1].text == "^" or tokens[1].is_group("(["))
    return contains(bases, "+") or (held[0] is tokens[0] and is_modified)


def value_of_sum(context: Context, tokens: Tokens, lattices: set[str], value: Evaluate) -> Summand:
    summands: list[Value] = []
    for term in split(tokens, "⊕", "+"):
        if not term:
            raise tokens[0].error("a summand is missing")
        summands.append(_summand(context, list(term), lattices, value))
        limits.require_rank(sum(len(s) for s in summands if isinstance(s, list)), least=0)
    if len(term) > 1 and term[-1].gap and is_reference(term[-1]):
        raise term[-1].error(
            "ambiguous: a number in brackets may be a scale or an equation's number; "
            "close the gap before it, or remove it"
        )
    return direct_sum(summands)


def is_reference(token: Token) -> bool:
    """Whether it could be an equation's number, or a citation."""
    return token.is_group("([") and [t.kind for t in token.inside] == ["number"]


def _summand(context: Context, term: list[Token], lattices: set[str], value: Evaluate) -> Value:
    """[-] [copies] lattice { (scale) | ^copies | ^* }"""
    start, shown = term[0], limits.excerpt(spelled(term))
    is_negated = len(term) > 1 and start.text == "-" and bool(term.pop(0))
    count = term.pop(0) if len(term) > 1 and term[0].kind == "number" else None
    first, lattice = term[0], None if term[0].text == "*" else _base(context, term, lattices, value)
    if lattice is None or (count and first.text not in lattices and len(lattice) > 1):
        raise start.error(f"ambiguous: for {shown}, write L^{start.text} or L({start.text})")
    while term:
        token = term.pop(0)
        if token.is_group("(["):
            factor = context.number(context.constant(value(token.inside), "a scale"))
            lattice = _square(context.multiply(factor, lattice), start)
        elif token.text == "^" and term:
            inside = term.pop(0).inside if term[0].is_group("({") else [term.pop(0)]
            is_dual = spelled(inside) in ("*", "vee", "ast", "star", "∨")
            copies = None if is_dual else value(without(inside, "⊕"))
            lattice = dual(context, lattice) if is_dual else _copies(context, lattice, copies)
        else:
            raise token.error(f"unexpected '{limits.excerpt(token.text)}' in a sum of lattices")
    if count:
        context.note(f"{shown} was read as {count.text} copies")
        lattice = _copies(context, lattice, value([count]))
    return context.negate(lattice) if is_negated else lattice


def _base(context: Context, term: list[Token], lattices: set[str], value: Evaluate) -> Summand:
    """Take the lattice with which a summand begins."""
    first = term.pop(0)
    if first.text in lattices:
        return named_lattice(context, first.text.upper())
    if first.is_group("({") and is_sum(context, first.inside, lattices):
        return value_of_sum(context, first.inside, lattices, value)
    if first.kind == "name" and first.text not in context.names:
        if not (term and term[0].is_group("([{") and first.text.isalpha() + ("_" in first.text)):
            raise first.error(
                f"unknown lattice '{limits.excerpt(first.text)}': "
                "those with names are U, An, Dn, En, In, I_{p,q} and II_{p,q}"
            )
        return _square(value([first, term.pop(0)]), first)
    found = value([first])
    return _square([[found]] if first.is_group() and is_number(found) else found, first)


def _square(value: Value, token: Token) -> Summand:
    if (rows := square_rows(value)) is None:
        raise token.error("a summand must be a named lattice, a square matrix or <a, b, …>")
    return Summand(rows)


def _copies(context: Context, lattice: Summand, times: Value) -> Summand:
    count = context.whole(times, "a number of copies")
    limits.require_rank(count * max(1, len(lattice)), least=0)
    context.spend((count * len(lattice)) ** 2)
    return direct_sum([lattice] * count) if lattice else lattice


def lattices_among(names: set[str], any_case: bool) -> set[str]:
    """Small letters, as in u+a2, count only if all the names are lattices."""
    is_small = any_case and len(names) > 1 and all(LATTICE.fullmatch(n.upper()) for n in names)
    return names if is_small else set(filter(LATTICE.fullmatch, names))


def with_multiplicities(context: Context, tokens: Tokens, strict: bool = False) -> Tokens:
    """Nobody writes 1^8 for 1. But 2^3 may be 8, which is how it is read unless `strict`."""
    if not contains(tokens, "^") or not contains(tokens, ","):
        return tokens
    cells = [(cell, *_power(context, cell)) for cell in split(tokens, ",")]
    strict |= any(base == "1" for _, base, _ in cells)
    result: list[Token] = []
    for cell, base, count in cells:
        shown = limits.excerpt(spelled(cell)) if base else ""
        if base == "1":
            limits.require_rank(count, least=1)
            context.note(f"{shown} was read as {count} equal entries")
        elif base.isdigit() and count < limits.RANK - 1:
            if strict:
                raise cell[0].error(f"ambiguous: {shown} may be a power or {count} equal entries")
            context.note(f"{shown} was read as a power, and not as {count} equal entries")
        comma = Token("symbol", ",")
        result += [*cell[:-2], comma] * count if base == "1" else [*cell, comma]
    return result[:-1]


def _power(context: Context, cell: Tokens) -> tuple[str, int]:
    """The base, less its sign, and the whole exponent of a cell such as (-1)^3; or no base."""
    if not 2 < len(cell) < 5 or cell[-2].text != "^":
        return "", 0
    text = spelled(cell[-1:]).strip("({})")
    count = (
        int(text) if text.isdecimal() and len(text) < 10 else as_integer(context.names.get(text))
    )
    return (spelled(cell[:-2]).strip("()+-"), count) if count else ("", 0)
