"""What remarks and unused definitions say of the field. A default needs all of it understood."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress

from certify.arithmetic.fields import squarefree_part
from certify.errors import InputError
from certify.reading import limits
from certify.reading.core.context import Context
from certify.reading.core.grammar import Grammar
from certify.reading.core.phrases import Phrases, rewritten
from certify.reading.core.tokens import Token, Tokens, contains, nested, scan, split
from certify.reading.core.values import OMEGA_NAMES, ONE, Value, as_integer, is_number
from certify.reading.fields.scalars import FieldError

OMEGA = {"w", "ω", "omega"}
_GIVE = "give --field"
_SURD = (
    r"(?i:√|sqrt|square root of|\broot|quadratic_?field)[ ({\[]*([0-9]{1,6})\b"
    r"|\b([0-9]{1,6})\^[({]1/2"
)
# What may speak of a field other than the default, in a way that is not followed.
_DOUBTFUL = (
    r"(?:\b(?:[dD](?:_?[KF])?|Δ|Delta) ?(?::?=|:) ?|\bquadgen\("
    r"|(?i:(?:field|ring|k[öo]rper|corps|dis[ck](?:riminant\w*)?)(?:\(K\))?(?: is| of)?)[ :=,;\"]+)"
    r"(?!2\b|8\b)[0-9]+\b"
    r"|(?i:\bRC7|cubic|quartic|cyclotomic|\bcos\b|radicand|(?:min|defining)\w*[ _]?poly|field:$"
    r"|√|sqrt|square root)|\b[QZ]\}? ?[(\[] ?(?:\d|ζ|\\?zeta)|\b(\d)\.\1\.(?!8\.)\d+\.\d\b"
    r"|\b([a-z])\^\(?[2-9]\)?(?: ?[-+=] ?\d*\*?\2[\^(\d)]*)* ?[-+=] ?(?!2(?!\d))\d+(?![\w*^ ]*\^)"
)
_IN_WORDS: Phrases = {
    "golden ratio|mean|section|number": "phi",
    "the phi": "phi",
    "$X is|denotes|means": "$X =",
    "$X satisfies $A =": "$A =",
    "$X stands for": "$X =",
    "$X = a|an|the root of $Y $A ⊣": lambda m: f"{m['Y']} {m['A']} = 0".replace(m["Y"], m["X"]),
    "= $D": lambda m: "= sqrt(2)" if re.fullmatch(r"1\.41(?:4\d*)?", m["D"]) else None,
    "Z|ZZ|Q|QQ [|( w|ω|omega|\\omega ]|)": "Z",  # It says no more than that w generates the ring.
}
_ENDS = (",", ";", ".", ":", "and", "as", "for", "here", "in", "so", "throughout", "where")
# An unused whole number with one of these names says nothing of the field.
_SIZES = ("rank", "dim", "dimension", "size", "det", "walls", "sides", "cusps")


class Remarks:
    """The comments, titles and cells of words that stand round one form."""

    def __init__(self, grammar: Grammar, texts: Sequence[str]) -> None:
        self._grammar, self._context = grammar, grammar.context
        self._texts = [text[: limits.TITLE] for text in dict.fromkeys(texts) if text.strip()]

    def _mentions(self, name: str) -> Iterable[tuple[str, Tokens]]:
        if len(texts := [text for text in self._texts if name in text]) > limits.STATEMENTS:
            raise limits.exceeded("the text is too long", limits.STATEMENTS, "remarks", len(texts))
        for text in texts:
            tokens = scan(text)
            with suppress(InputError):
                tokens = rewritten(rewritten(tokens, self._grammar.dialect.phrases), _IN_WORDS)
            if contains(tokens, name, f"\\{name}"):
                yield text, tokens

    def define(self, names: set[str]) -> None:
        """Give each of the names the value that a remark gives it, if that is irrational."""
        context = self._context
        for name in sorted(names - context.names.keys()) if self._texts else ():
            found = (self._definition(name, tokens) for _, tokens in self._mentions(name))
            if not (values := [value for value in found if value]):
                continue
            if any(value != values[0] for value in values):
                raise InputError(f"ambiguous: the comments give {name} several values; define it")
            context.names[name] = values[0]
            is_usual = name in OMEGA_NAMES and context.scalars.field.root.polynomial == (-2, 0, 1)
            if not (is_usual and values[0] == context.omega()):
                context.note(f"the value of {name:.40} was taken from a title or a comment")

    def _definition(self, name: str, tokens: Tokens) -> Value:
        """From `name = number` or `name^2 … = …`, if that is a whole clause of the remark."""
        for clause in split(tokens, *_ENDS):
            k = next((k for k, t in enumerate(clause) if t.text.lstrip("\\") == name), None)
            if k is None or not contains(clause[k + 1 : k + 2], "=", "^"):
                continue
            if k and clause[k - 1].text in (*"+-*/^",):
                continue
            end = len(clause) - (k and clause[k - 1].text == "(" and clause[-1].text == ")")
            left, *right = split(clause[k:end], "=")
            try:
                with self._context.as_variables([name]):
                    sides = [self._grammar.expression(nested(side)) for side in (left, *right[:1])]
                    value = self._context.add(sides[0], self._context.negate(sides[-1]))
            except FieldError:
                raise
            except InputError:
                continue
            if right and {x for monomial in value for x in monomial} == {name}:
                if max(map(len, value)) > 1:
                    return self._context.root(value)[1]
                if is_number(z := sides[1]) and self._context.constant(z, name).degree() > 0:
                    return z
        return None

    def settle_omega(
        self,
        used: set[str],
        unused: Mapping[str, Value | InputError],
        unread: Sequence[str],
        rank: int,
    ) -> list[str]:
        """For a form with a bare ω: fix the field from what is said, and note what was assumed."""
        context, scalars, notes = self._context, self._context.scalars, []
        is_open = not scalars.claim and not scalars.has_root
        stated = {} if scalars.claim else _stated_fields(unused, rank, is_open)
        for d in stated if is_open else ():
            context.sqrt(context.number(d))
        for name in sorted(OMEGA | (used & {"T", "W"})):
            for text, tokens in self._mentions(name):
                self._require_omega(name, text, tokens, is_open and not stated)
        mentioned = {d for text in self._texts for d in _mentioned_fields(text)}
        if is_open:
            said = stated or dict.fromkeys(mentioned, "a title or a comment")
            if len(said) > 1:
                raise InputError(f"ambiguous: the comments mention several fields; {_GIVE}")
            for column in unread if not said else ():
                raise InputError(
                    f"ambiguous: '{column:.40}' may name the field; say what it is with --columns, "
                    f"or {_GIVE}"
                )
            for doubt in filter(None, (re.search(_DOUBTFUL, t) for t in self._texts if not said)):
                raise InputError(f"ambiguous: '{doubt[0]}' in a remark may name the field; {_GIVE}")
            for d, origin in said.items():
                context.sqrt(context.number(d))
                if d % 4 == 1 and re.search(r"Z\}? ?\[ ?\\?(?:√|sqrt)", "\n".join(self._texts)):
                    raise InputError(f"ambiguous: Z[√{d}] is not the ring of integers; {_GIVE}")
                notes += [f"the field Q(√{d}) was taken from {origin}"] * (d != 2)
            notes += ["nothing names the field, so w is √2, by default; see --field"] * (not said)
        d = radicand(context)
        for other in (origin for other, origin in stated.items() if squarefree_part(other) != d):
            raise InputError(f"ambiguous: {other} may name the field, but √{d} occurs")
        if not is_open and mentioned and d not in mentioned:
            notes.append(f"the field is Q(√{d}), although a comment mentions √{min(mentioned)}")
        return notes

    def _require_omega(self, name: str, text: str, tokens: Tokens, is_open: bool) -> None:
        """Once the field is stated, words about w matter only where ω is not the square root."""
        value, shown = self._definition(name, tokens), limits.excerpt(text)
        if value and value != self._context.omega():
            raise InputError(f"ambiguous: a comment gives {name} another value than the ring's ω")
        padded = [Token("symbol", ""), *tokens, Token("symbol", "")]
        near = [(padded[k], padded[k + 2]) for k, t in enumerate(tokens) if t.text.endswith(name)]
        is_subject = any(not contains(pair, *"+-*/") and pair[0].kind != "number" for pair in near)
        if not value and (is_open or (is_subject and radicand(self._context) % 4 == 1)):
            raise InputError(
                f"ambiguous: cannot follow the comment '{shown}', which speaks of {name} and may "
                f"name the field; define {name}, as in '{name} = sqrt(3)'"
                + f", or {_GIVE}"
                * is_open
            )


def speaks_of_field(text: str) -> bool:
    names = {token.text.lstrip("\\") for token in scan(text)}
    return bool(names & {*OMEGA_NAMES} or _mentioned_fields(text) or re.search(_DOUBTFUL, text))


def require_no_field(texts: Sequence[str]) -> None:
    """For a rational form, when nothing states the field."""
    if any(re.search(r"[QZ]\}? ?[\[(][(1+ ]*\\?(?:√|(?i:sqrt))", text) for text in texts):
        raise InputError(
            "ambiguous: the form is rational, but a comment names another field, over which "
            "it is not arithmetic; to decide it over Z, give --field Q"
        )


def radicand(context: Context) -> int:
    offset, trace, _ = context.scalars.field.as_root(context.scalars.omega("w")).polynomial
    return 1 - 4 * offset if trace else -offset


def _mentioned_fields(text: str) -> set[int]:
    found = {int("".join(match)) for match in re.findall(_SURD, text)}
    found |= {5} if re.search(r"(?i)golden|\b(?:var)?phi\b|φ", text) else set()
    return {squarefree_part(n) for n in found if n} - {1}


def _stated_fields(
    unused: Mapping[str, Value | InputError], rank: int, is_open: bool
) -> dict[int, str]:
    """An unused `d = 5` states the field. Any other unused definition stops the default."""
    fields: dict[int, str] = {}
    for name, value in unused.items():
        n = as_integer(value)
        is_size = name in ("n", "N", "r") and n is not None and (n in (rank - 1, rank) or n >= 100)
        terms = {len(m): z for m, z in value.items()} if isinstance(value, dict) else {}
        if is_size or name in _SIZES or isinstance(value, list) or terms == {0: -2 * ONE, 2: ONE}:
            continue
        d = None if n is None or n > 10**12 else squarefree_part(max(1, n))
        if d and name in ("d", "D") and (n == 2 or n not in (rank - 1, rank)):
            fields |= {d: f"'{name} = {n}'"} if d > 1 else {}
        elif is_open and d not in (1, 2):
            raise InputError(
                f"ambiguous: {name:.40} is never used, and may name the field; {_GIVE}"
            )
    return fields
