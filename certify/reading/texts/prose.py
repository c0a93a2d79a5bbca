"""The words and numbers round a form that are no part of it: titles, captions and numbering.

A line is judged by its *shape*, which has one letter for each token, and a space for each gap:

    W  a word, H one that heads an item ("Table"), S one that may begin a sentence on a form ("Let")
    X  another long name      n  a short one      L  a lattice's      k  one that the code has used
    F  a function, before its bracket             0  a number         any other token is itself
"""

from __future__ import annotations

import re
from collections.abc import Container

from certify.reading import limits
from certify.reading.core.tokens import SPACE, Token, Tokens, contains, depth_of, spelled, split
from certify.reading.core.values import GREEK, LATTICE, is_constant

_LETTERS = (
    dict.fromkeys(("example", "case", "no", "nr", "table", "theorem", "page"), "H")
    | dict.fromkeys(("let", "consider", "take", "the", "quadratic", "hyperbolic"), "S")
    | {"form": "S", "lattice": "S", "of": "W", "where": "k"}
)
_WORD, _NAME, _FORMULA = "[WHS]", "[WHSXnLkF]", r"(?=.*[\^⊕+\[<,=])"
_CAPTIONS = (
    rf"{_NAME}(?:{_NAME}|[0.' -])*:",  # Gram matrix: …
    rf"(?:S )+(?!{_WORD}|,){_FORMULA}",  # Consider the form …
    rf"(?=[XnL ]*{_WORD})(?:[WHSXnL] )+(?={_NAME} ?=)",  # Suppose w = …
    rf"(?:[HS]\.? 0(?:\.0)*\.?|W 0(?:\.0)*\.) {_FORMULA}",  # Example 3.2. …
)
_SENTENCE = rf"""[ "',;|]*(?:0\.? )?(?:{_WORD}(?:'n)?,? {_NAME}|{_NAME}(?:'n)?,? {_WORD})[^^]*"""
_RULE = r'"?sep=.?"?|[-=_*|:+ …]{3,}|…'
_TAG = r"\((?:(?:[A-Z]\.)?\d{1,4}(?:\.\d{1,3}){0,2}[a-d']?|v?i{1,3}|i[vx]|[†‡⋆]{1,3})\)"
_ITEM = rf"(?:{_TAG}|\d{{1,6}}[.):]|(?:[a-z]|[ivx]{{2,4}})\)|[•◦▪])(?= )|\d{{1,6}}[:)]$"
# Beside these, what looks like an item's number is a factor or an entry.
_NO_ITEM = r"^[*/^,;&=⊕]|^[-+] |(?<![\w^√])\(\d+\)(?!\S)|\d\."


class Prose:
    """Sorts the flat lines of one text into `code`, `titles` and `numbers`."""

    def __init__(self, tokens: Tokens, prompted: Container[int] = ()) -> None:
        self.code: list[Token] = []
        self.titles: list[str] = []
        self.numbers: list[str] = []
        self._seen: set[str] = set()
        lines = [line for line in split(tokens, "\n") if line]
        tags = [line for line in lines if len(line) < 9 and re.fullmatch(_TAG, spelled(line))]
        depth, is_open = 0, False
        for k, line in enumerate(lines):
            if depth <= 0 and tags == [line] and len(lines) > 1:
                self.numbers.append(spelled(line))
                continue
            if depth <= 0 and not is_open:
                near = (self._shape(each[:3]) for each in lines[max(0, k - 1) : k + 2])
                is_in_column = not {"0", "-0"}.isdisjoint(near)
                line = self._without_words(line, line[0].line in prompted, is_in_column)
            if line:
                depth += depth_of(line)
                line = self._without_tag(line) if depth <= 0 else line
                is_open = line[-1].text in (*"+-*/^⊕",)
                self._seen.update(token.text for token in line)
                self.code += [*line, line[-1]._replace(kind="symbol", text="\n")]

    def _shape(self, line: Tokens) -> str:
        letters = (self._letter(token, line[k + 1 : k + 2]) for k, token in enumerate(line))
        return "".join(" " * bool(t.gap) + x for t, x in zip(line, letters, strict=True)).lstrip()

    def _letter(self, token: Token, following: Tokens) -> str:
        name = token.text
        if token.kind != "name":
            return name[0] if token.kind == "symbol" else "0"
        if following and following[0].text == "(" and not following[0].gap:
            return "F"
        if name in self._seen or is_constant(name) or name[0] == "\\":
            return "k"
        if LATTICE.fullmatch(name):
            return "L"
        return _LETTERS.get(name.lower()) or ("W" if _is_word(name) else "nX"[len(name) > 2])

    def _without_words(self, line: Tokens, is_typed: bool, is_in_column: bool) -> Tokens:
        if line[0].text in ("for", "while", "if", "def", "function") and contains(line, *"=:"):
            raise line[0].error("loops and functions are not run: give the matrix that they print")
        for _ in range(limits.NESTING):
            start = line[: limits.TITLE]
            text, shape = spelled(start), self._shape(start)
            if not line or re.fullmatch(_RULE, text):
                return ()
            if (item := re.match(_ITEM, text)) and not _is_operand(item[0], text[item.end() :]):
                length, passed = len(re.findall(r"\d+\.\d+|\d+|[a-z]+|\S", item[0])), self.numbers
            elif caption := next(filter(None, (re.match(c, shape) for c in _CAPTIONS)), None):
                length, passed = len(caption[0].replace(" ", "")), self.titles
            elif start == line and _is_title(shape, is_typed, is_in_column):
                length, passed = len(line), self.titles
            else:
                break
            passed.append(spelled(line[:length]))
            line = line[length:]
        return line

    def _without_tag(self, line: Tokens) -> Tokens:
        """Less an equation's number. What is not clearly one is left for the grammar to refuse."""
        end = len(line) - (line[-1].text in ".,")
        start = next((k for k in range(end - 1, max(0, end - 9), -1) if line[k].text == "("), 0)
        tag, rest = spelled(line[start:end]), line[:start]
        if not start or not line[start].gap or not re.fullmatch(_TAG, tag):
            return line
        before = rest[-1]
        if before.text in (*"+-*/^=&⊕√",) or re.search(r"(?<!\S)\(\d+\)", spelled(rest)):
            return line
        if line[start].gap == SPACE:
            if before.text == "," and len(split(rest, ",")) > 2:
                raise before.error(f"ambiguous: {tag} may be an entry or an equation's number")
            term = split(rest, "+", "⊕")[-1]
            may_scale = any(t.text == ">" or LATTICE.fullmatch(t.text) for t in term)
            if may_scale or (before.text.isalpha() and len(before.text) > 2) or tag[-2] in "abcd":
                return line
        self.numbers.append(tag)
        return rest[:-1] if before.text == "," and len(rest) > 1 else rest


def _is_word(name: str) -> bool:
    return name.isalpha() and (len(name) > 2 or name[0] > "Ͽ") and not GREEK.fullmatch(name)


def _is_operand(item: str, rest: str) -> bool:
    rest = rest.rstrip(". ") if item[0] == "(" else re.sub(f" {_TAG}$", "", rest.rstrip(". "))
    return re.search(_NO_ITEM, rest.lstrip()) is not None


def _is_title(shape: str, is_typed: bool, is_in_column: bool) -> bool:
    """It begins with two words; or it has no operator, and one entry at most.

    Above or below a column of entries, a word and a number could be one of those.
    """
    if re.fullmatch(_SENTENCE, shape):
        return "=" not in shape or len(re.findall(_WORD, shape)) > 1
    names, entries = re.findall("[WHSXnL]", shape), re.findall("0(?:[-./:]0)*|k", shape)
    if is_typed or len(entries) > 1 or re.search(r"[F+*^=\[{<⊕…\\]", shape):
        return False
    is_word = names in (["W"], ["X"]) and not (entries and is_in_column)
    return is_word or len(names) > 1 or names in (["H"], ["S"])
