"""The lines of a text, less their prompts and comments: those typed, and those printed."""

from __future__ import annotations

import re
from typing import NamedTuple

from certify.reading import limits
from certify.reading.core.dialect import Dialect
from certify.reading.core.phrases import Match, rewritten
from certify.reading.core.tokens import (
    SPACE,
    Token,
    Tokens,
    contains,
    depth_of,
    scan,
    spelled,
    split,
)
from certify.reading.core.values import is_constant

LOST_CELL = re.compile(r"#(?:NAME\?|N/A|(?:DIV/0|REF|VALUE|NUM)!)")
_BREAK = Token("symbol", "\n")
_OPERATIONS = ("Inverse", "Adjugate", "Minors")  # which Mathematica applies with //


class Session(NamedTuple):
    typed: list[Token]
    printed: dict[int, list[Token]]  # by the last line that was typed before it
    prompted: set[int]  # the numbers of those lines
    comments: list[str]


def session_of(text: str, dialect: Dialect) -> Session:
    """After the first prompt, a line without one was printed, unless it goes on with a command."""
    session, comments = Session([], {}, set(), []), _Comments(dialect)
    depth, last, is_open = 0, 0, False
    tokens = scan(text)
    if re.search(r"\]\s*\n\s*\w+ ?:?= ?\[", text):
        tokens = rewritten(tokens, {"] ↵ $X =|:= [": _beside})
    for line in split(tokens, "\n"):
        continued = (". . .",) if session.prompted else ()
        prompt = _mark(line, dialect.prompts + continued)
        result = 0 if prompt else _mark(line, dialect.results)
        session.prompted.update([line[0].line] if prompt else [])
        if not (line := comments.removed(list(line), prompt or result, session.comments)):
            continue
        goes_on = line[0].text in (*"+,⊕*/",) and not session.printed.get(last)
        is_assignment = line[0].kind == "name" and contains(line[1:9][: len(line) - 2], "=", ":=")
        is_command = prompt or depth > 0 or is_open or (not result and (goes_on or is_assignment))
        if is_command or not session.prompted:
            depth, last = depth + depth_of(line, "([{"), line[-1].line
            is_open = line[-1].text in (*"+-*=,⊕", ":=") and bool(session.prompted)
            session.typed.extend([*line, _BREAK])
        else:
            session.printed.setdefault(last, []).extend([*line, _BREAK])
    return session


def _beside(match: Match) -> str | None:
    """A name beside the middle row of a matrix, as Maple prints it and as a PDF gives it."""
    near = match.tokens[max(0, match.start - 99) : match.end + 99]
    rows = [row for row in split(near, "\n") if row and abs(row[0].line - match.after.line) < 2]
    is_middle = len(rows) == 3 and rows[0][0].text == rows[2][0].text == "["
    return "] ↵ [" if is_middle and not contains(rows[0], ",", ";") else None


def _mark(line: Tokens, patterns: tuple[str, ...]) -> int:
    """The length of the prompt that begins a line. A prompt of one sign needs a space after it."""
    match = Match(line[:20])
    ends = (match.end for pattern in patterns if line and match.fits(pattern))
    return max((k for k in ends if k > 1 or len(line) == 1 or line[1].gap), default=0)


class _Comments:
    def __init__(self, dialect: Dialect) -> None:
        marks = [mark.partition("…") for mark in dialect.comments.split()]
        self._closers = {opener: closer for opener, _, closer in marks}
        self._is_forced = dialect.is_forced
        self._closer = ""  # of the comment that is open
        self._seen: set[str] = set()

    def removed(self, line: list[Token], start: int, comments: list[str]) -> list[Token]:
        """The code of a line from `start` on. Its comments are added to the list."""
        code: list[Token] = []
        k = start
        while k < len(line):
            token = line[k]
            if self._closer:
                end = next((j for j in range(k, len(line)) if _pair(line, j) == self._closer), None)
                comments.append(spelled(line[k:end]))
                k, self._closer = (len(line), self._closer) if end is None else (end + 2, "")
                if k < len(line):
                    line[k] = line[k]._replace(gap=SPACE)
            elif token.kind == "symbol" and self._closers.get(_pair(line, k)):
                k, self._closer = k + 2, self._closers[_pair(line, k)]
            elif token.text in self._closers and self._begins_comment(line, k, start):
                comments.append(spelled(line[k + 1 :]))
                break
            else:
                code.append(token)
                self._seen.add(token.text)
                k += 1
        return code

    def _begins_comment(self, line: Tokens, k: int, start: int) -> bool:
        """One system's mark may be another's operator."""
        mark, rest = line[k], line[k + 1 :]
        if lost := LOST_CELL.match(spelled(line[k : k + 6])):
            raise mark.error(f"a spreadsheet has put {lost[0]} for a cell: format it as text")
        is_latex = not self._seen.isdisjoint(("&", r"\begin", r"\pmatrix"))
        if mark.text == "#" or self._is_forced or (is_latex and mark.text != "//"):
            return mark.text != r"\\" or self._is_forced
        if k == 0 or (k > start and line[k - 1].kind == "symbol" and line[k - 1].text not in ")]}"):
            return True
        if mark.text == "//" and k > start and rest and not mark.gap and not rest[0].gap:
            return False  # Julia's fraction
        operand = split(rest, ";", "#", "//")[0]
        is_formula = any(t.kind != "symbol" for t in operand) and all(
            map(self._is_in_formula, operand)
        )
        if is_formula or spelled(operand) in _OPERATIONS:
            raise mark.error(
                f"ambiguous: '{limits.excerpt(spelled(line[k:]))}' may be a comment, or a part of "
                "the form that is not followed; begin a comment with #, or give --from"
            )
        return True

    def _is_in_formula(self, token: Token) -> bool:
        if token.kind == "name":
            return token.text in self._seen or is_constant(token.text) or token.text == r"\frac"
        return token.kind != "decimal" and token.text not in ("=", ":", ".")


def _pair(line: Tokens, k: int) -> str:
    """Two tokens that touch."""
    return line[k].text + line[k + 1].text if k + 1 < len(line) and not line[k + 1].gap else ""
