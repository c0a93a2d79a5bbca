"""The words and numbers round a form that are no part of it: titles, captions and numbering."""

from __future__ import annotations

import re
from collections.abc import Container
from itertools import pairwise, takewhile

from certify.reading import limits
from certify.reading.core.tokens import SPACE, Token, Tokens, contains, depth_of, spelled, split
from certify.reading.core.values import GREEK, LATTICE, is_constant

_HEADINGS = ("example", "case", "no", "nr", "table", "lattice", "form", "theorem", "page")
_LEADS = ("let", "consider", "take", "the", "quadratic", "hyperbolic", "form", "lattice")
_OPERATORS = (*"+-*/^=&⊕",)
_NUMBER = r"\((?:(?:[A-Z]\.)?\d{1,4}(?:\.\d{1,3}){0,2}[a-d']?|v?i{1,3}|i[vx]|[†‡⋆]{1,3})\)"
_ITEM = rf"(?:{_NUMBER}|\d{{1,6}}[.):]|(?:[a-z]|[ivx]{{2,4}})\)|[•◦▪])(?= )|\d{{1,6}}[:)]$"
RULE = re.compile(r'"?sep=.?"?|[-=_*|:+ …]{3,}|…')


class Prose:
    """Sorts the flat lines of one text into `code`, `titles` and `numbers`."""

    def __init__(self, tokens: Tokens, prompted: Container[int] = ()) -> None:
        self.code: list[Token] = []
        self.titles: list[str] = []
        self.numbers: list[str] = []
        self._seen: set[str] = set()
        lines = [line for line in split(tokens, "\n") if line]
        alone = [line for line in lines if len(line) < 9 and re.fullmatch(_NUMBER, spelled(line))]
        depth, is_open = 0, False
        for k, line in enumerate(lines):
            if depth <= 0 and alone == [line] and len(lines) > 1:
                self.numbers.append(spelled(line))
                continue
            if depth <= 0 and not is_open:
                is_in_column = any(map(_is_lone_entry, lines[max(0, k - 1) : k + 2]))
                line = self._without_words(line, line[0].line in prompted, is_in_column)
            if line:
                depth += depth_of(line)
                line = self._without_tag(line) if depth <= 0 else line
                is_open = line[-1].text in (*"+-*/^⊕",)
                self._seen.update(token.text for token in line)
                self.code += [*line, line[-1]._replace(kind="symbol", text="\n")]

    def _without_words(self, line: Tokens, is_typed: bool, is_in_column: bool) -> Tokens:
        if line[0].text in ("for", "while", "if", "def", "function") and contains(
            line, "=", ":", "do"
        ):
            raise line[0].error("loops and functions are not run: give the matrix that they print")
        for _ in range(limits.NESTING):
            if not line or (len(line) < limits.TITLE and RULE.fullmatch(spelled(line))):
                return ()
            if item := _item(line):
                self.numbers.append(spelled(line[:item]))
                line = line[item:]
                continue
            is_title = self.is_title(line, is_typed, is_in_column)
            if not (length := _caption(line) or _heading(line) or len(line) * is_title):
                break
            self.titles.append(spelled(line[:length]))
            line = line[length:]
        return line

    def is_title(self, line: Tokens, is_typed: bool = False, is_in_column: bool = False) -> bool:
        """It begins with two words; or it has no operator, and one number at most.

        Above or below a column of entries, a word and a number could be one of those.
        """
        text = [t for t in line[: limits.TITLE] if t.text not in (*"\"',;|",)]
        names = [t for t in text if t.kind == "name" and not self._is_known(t.text)]
        words = [t for t in names if is_word(t.text)]
        if not names or len(line) > limits.TITLE or contains(line, "^"):
            return False
        first, second = [*text[text[0].kind == "number" :], text[0]][:2]
        second = text[2] if second.text == "s" and len(text) > 2 else second  # Vinberg's form
        if (
            first.kind == second.kind == "name"
            and second.gap
            and (first in words or second in words)
        ):
            return len(words) > 1 or not contains(line, "=")
        numbers = [
            b
            for a, b in pairwise([first, *text])
            if b.text[0].isdigit() and (b.gap or a.text not in ".-/:")
        ]
        entries = len(numbers) + sum(t.kind == "name" and t not in names for t in text)
        is_call = any(a.kind == "name" and b.text == "(" and not b.gap for a, b in pairwise(text))
        if is_typed or is_call or entries > 1 or contains(text, *"+*=[{<⊕√…", r"\\"):
            return False
        if entries and is_in_column and len(names) == 1 and names[0].text.lower() not in _HEADINGS:
            return False
        return len(names) > 1 or (len(names[0].text) > 2 and not LATTICE.fullmatch(names[0].text))

    def _is_known(self, name: str) -> bool:
        return name in self._seen or is_constant(name)

    def _without_tag(self, line: Tokens) -> Tokens:
        """Less an equation's number. What is not clearly one is left for the grammar to refuse."""
        end = len(line) - (line[-1].text in ".,")
        start = next((k for k in range(end - 1, max(0, end - 9), -1) if line[k].text == "("), 0)
        tag, rest = spelled(line[start:end]), line[:start]
        if not start or not line[start].gap or not re.fullmatch(_NUMBER, tag):
            return line
        before = rest[-1]
        if before.text in (*_OPERATORS, "√") or re.search(r"(?<!\S)\(\d+\)", spelled(rest)):
            return line
        if line[start].gap == SPACE:
            if before.text == "," and len(split(rest, ",")) > 2:
                raise before.error(f"ambiguous: {tag} may be an entry or an equation's number")
            term = split(rest, "+", "⊕")[-1]
            may_scale = any(t.text == ">" or LATTICE.fullmatch(t.text) for t in term)
            if may_scale or (before.kind == "name" and is_word(before.text)) or tag[-2] in "abcd":
                return line
        self.numbers.append(tag)
        return rest[:-1] if before.text == "," and len(rest) > 1 else rest


def is_word(name: str) -> bool:
    is_formula = GREEK.fullmatch(name) or is_constant(name)
    return name.isalpha() and (len(name) > 2 or name[0] > "Ͽ") and not is_formula


def _is_lone_entry(line: Tokens) -> bool:
    return len(line) < 3 and line[-1].kind == "number" and line[0].kind != "name"


def _item(line: Tokens) -> int:
    """The length of an item's number, such as `3.` or `(ii)`, before what it numbers."""
    if not (item := re.match(_ITEM, spelled(line[:10]))):
        return 0
    length = next(k for k in range(1, 10) if spelled(line[:k]) == item[0])
    rest = spelled(line[length : limits.TITLE]).rstrip(". ")
    rest = rest if line[0].text == "(" else re.sub(f" {_NUMBER}$", "", rest)
    is_entry = re.match(r"[*/^,;&=⊕]|[-+] ", rest) or re.search(
        r"(?<![\w^√])\(\d+\)(?!\S)|\d\.", rest
    )
    return 0 if is_entry else length


def _caption(line: Tokens) -> int:
    """The length of the words before a colon, an assignment, or a form that ends a sentence."""
    words = list(takewhile(lambda t: t.kind != "symbol" or t.text in ".'-", line[:50]))
    following = line[len(words)].text if len(words) < len(line) else ""
    if line[0].kind == "name" and following == ":":
        return len(words) + 1
    leads = len(list(takewhile(lambda t: t.text.lower() in _LEADS, words)))
    if (
        (
            0 < leads < len(line)
            and line[leads].gap
            and not is_word(line[leads].text.replace("diag", ""))
        )
        and contains(line[leads:], *"^⊕+[<,=")
        and not contains(line[leads : leads + 1], "of", "is", "in", ",")
    ):
        return leads
    is_plain = all(t.kind == "name" for t in words) and not contains(words, "where")
    return (
        len(words) - 1
        if following == "="
        and is_plain
        and len(words) > 1
        and is_word(words[0].text + words[-2].text)
        else 0
    )


def _heading(line: Tokens) -> int:
    """The length of "Example 3.2." before more on its line."""
    heading = re.match(r"([^\W\d]+)\.? \d+(?:\.\d+)*(\.?)(?= )", spelled(line[:10]))
    if not heading or not (heading[1].lower() in _HEADINGS or (heading[2] and is_word(heading[1]))):
        return 0
    length = next(k for k in range(1, 10) if spelled(line[:k]) == heading[0])
    return length if contains(line[length:], *"^⊕+[<,=") else 0
