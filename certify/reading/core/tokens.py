"""Text as tokens. Scanning drops nothing but white space, whose width each token keeps."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from certify.errors import InputError
from certify.reading import limits
from certify.reading.core.decimals import may_be_thousands, whole_number

NO_GAP, SPACE, WIDE, TAB = range(4)
CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">", '"': '"'}


class Token(NamedTuple):
    """A number, decimal, name or symbol; or a group, whose text is its opening bracket."""

    kind: str
    text: str
    line: int = 1
    column: int = 1
    gap: int = NO_GAP  # the white space before it
    inside: Sequence[Token] = ()

    def is_group(self, openers: str = '([{<"') -> bool:
        return self.kind == "group" and self.text in openers

    def error(self, message: str) -> InputError:
        return InputError(f"line {self.line}: {message} (near column {self.column})")


Tokens = Sequence[Token]

# Latin and Greek. Other scripts are apart, so that the w is seen in a language without spaces.
_LETTER = r"[A-Za-zÀ-ÖØ-öø-ʯΑ-ϵḀ-ῼ]"
_TOKEN = re.compile(
    rf"""(?P<space>[^\S\n]+|\\\n)
      | (?P<decimal>[0-9]+(?:\.[0-9]+(?:[eE][-+]?[0-9]+)?|\.?[eE][-+]?[0-9]+))
      | (?P<number>[0-9]+)
      | (?P<name>√|(?i:sqrt)(?=[0-9])|\\[a-zA-Z]+|{_LETTER}(?:_*(?:{_LETTER}|[0-9])){{0,100}}
          |(?:(?!{_LETTER})[^\W\d_])+)
      | (?P<symbol>\*\*|//|:=|[-=]>|\\.|(?s:.))""",
    re.VERBOSE,
)


def scan(text: str) -> list[Token]:
    """A flat list, in which brackets and line ends are symbols."""
    tokens: list[Token] = []
    line, start, gap = 1, 0, NO_GAP
    for match in _TOKEN.finditer(text):
        kind, word = str(match.lastgroup), match[0]
        if kind == "space":
            gap = max(gap, TAB if "\t" in word else min(len(word), WIDE))
        else:
            tokens.append(Token(kind, word, line, match.start() - start + 1, gap))
            gap = NO_GAP
        if word[-1] == "\n":
            line, start = line + 1, match.end()
        if len(tokens) > limits.TOKENS:
            raise limits.exceeded("the text is too long for one form", limits.TOKENS, "symbols")
    return tokens


def nested(tokens: Tokens, has_points: bool = False) -> list[Token]:
    """With a group for each pair of brackets or quotes, and a number for each whole decimal.

    Unless the text `has_points` for certain, 2.000 may be two thousand, and stays a decimal.
    """
    levels: list[list[Token]] = [[]]
    closers = [""]
    for k, token in enumerate(tokens):
        text, level = token.text, levels[-1]
        if text == closers[-1]:
            del levels[-1], closers[-1]
        elif text in CLOSERS or (
            text == "'" and any(t.text == "'" for t in tokens[k + 1 : k + 99])
        ):
            if len(levels) > limits.NESTING:
                raise limits.too_deep()
            levels.append([])
            closers.append(CLOSERS.get(text, text))
            level.append(
                token._replace(kind="group", text=text.replace("'", '"'), inside=levels[-1])
            )
        elif text in (")", "]", "}"):
            raise token.error(f"a '{text}' closes no bracket of its kind")
        elif token.kind == "decimal" and (n := whole_number(text)) is not None:
            is_clear = has_points or not may_be_thousands(text)
            level.append(token._replace(kind="number", text=str(n)) if is_clear else token)
        elif not (text == "." and len(levels) > 1 and _ends_a_number(tokens[k - 1 : k + 2])):
            level.append(token._replace(text=text.lstrip("\\")) if token.kind == "name" else token)
    if len(levels) > 1:
        raise levels[-2][-1].error(f"a '{levels[-2][-1].text}' is never closed")
    return levels[0]


def require_brief(tokens: Tokens) -> None:
    """Refuse long junk before any more work is spent on it."""
    counts = [0]
    for token in tokens if len(tokens) > limits.SIDE_BY_SIDE else ():
        counts[-1] += 1
        if counts[-1] > (most := limits.SIDE_BY_SIDE):
            raise limits.exceeded("the text is too long", most, "symbols in one bracket")
        if token.text in ("(", "[", "{"):
            counts.append(0)
        elif token.text in (")", "]", "}") and counts[1:]:
            counts.pop()


def _ends_a_number(three: Tokens) -> bool:
    """Whether the middle token is the point of NumPy's `2.`."""
    before, point, after = three[0], three[1], three[-1]
    return before.kind == "number" and not point.gap and (after.gap > 0 or after.text in ",;])\n")


def depth_of(tokens: Tokens, openers: str = "([{<") -> int:
    """How many more brackets a flat list opens than it closes."""
    closers = [CLOSERS[opener] for opener in openers]
    return sum((t.text in (*openers,)) - (t.text in closers) for t in tokens)


def split(tokens: Tokens, *separators: str) -> list[Tokens]:
    marks = [k for k, token in enumerate(tokens) if token.text in separators]
    return [tokens[start + 1 : end] for start, end in pairwise([-1, *marks, len(tokens)])]


def contains(tokens: Tokens, *texts: str) -> bool:
    return any(token.text in texts for token in tokens)


def without(tokens: Tokens, text: str) -> list[Token]:
    return [token for token in tokens if token.text != text]


def names_in(tokens: Tokens, openers: str = '([{<"') -> list[str]:
    """In order, and also inside the given kinds of brackets."""
    names = []
    for token in tokens:
        names += [token.text] if token.kind == "name" else []
        names += names_in(token.inside, openers) if token.is_group(openers) else []
    return names


def spelled(tokens: Tokens) -> str:
    """The tokens as text again, less the quotes of a quoted group."""
    words = []
    for token in tokens:
        inside = spelled(token.inside) if token.inside else ""
        whole = token.text + inside + (CLOSERS[token.text] if token.kind == "group" else "")
        words.append(" " * bool(token.gap) + (inside if token.is_group('"') else whole))
    return "".join(words).strip()
