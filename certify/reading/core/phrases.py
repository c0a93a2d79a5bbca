"""Patterns of tokens, by which a dialect says how its spellings go in the core grammar.

A pattern is a list of words. A plain word matches a token with that text, and in any letter case
if it has three small letters or more. `a|b` matches either, and `a?` may be absent. The others:

    $N $M   a whole number        $X $Y   a name       $T $U   a token, or a bracket with its inside
    $D      any number            $A $B   the shortest run of those that lets the rest match
    $V:a|b  either, kept as $V    ⊢ ⊣ ↵   the start of a line, its end, and the line break itself

A replacement has the same words, and ␣ or ⇥ for a space or a wide gap. It may be a function of the
match, which returns such words, or None to leave the tokens alone.

>>> from certify.reading.core.tokens import scan, spelled
>>> spelled(rewritten(scan("half(1 + w)"), {"half $T": "$T / 2"}))
'(1 + w)/2'
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence, Set
from functools import cache
from typing import NamedTuple

from certify.reading import limits
from certify.reading.core.tokens import SPACE, WIDE, Token, Tokens, require_brief, scan, spelled

_KINDS = {"N": "number", "M": "number", "D": "number decimal", "X": "name", "Y": "name"}
_DEPTHS = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}
_NOTHING = Token("symbol", "\n")


class _Word(NamedTuple):
    key: str
    texts: frozenset[str]
    is_optional: bool


class Match:
    """`present` has the text of every token, for a phrase whose meaning depends on the rest."""

    def __init__(self, tokens: Tokens, present: Set[str] = frozenset()) -> None:
        self.tokens, self.present = tokens, present
        self.parts: dict[str, Tokens] = {}
        self.start = self.end = self._steps = 0

    def __getitem__(self, key: str) -> str:
        return spelled(self.parts[key])

    def at(self, k: int) -> Token:
        return self.tokens[k] if 0 <= k < len(self.tokens) else _NOTHING

    @property
    def first(self) -> Token:
        return self.at(self.start)

    @property
    def before(self) -> Token:
        return self.at(self.start - 1)

    @property
    def after(self) -> Token:
        return self.at(self.end)

    def rest(self, start: int) -> Tokens:
        """All the tokens from there on, for a phrase that finds its own end."""
        self._spend(len(self.tokens) - start)
        return self.tokens[start:]

    def _spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > limits.STEPS:
            raise limits.exceeded("the text is too intricate", limits.STEPS, "steps")

    def fits(self, pattern: str, start: int = 0) -> bool:
        self.start = start
        return self._fits(_words(pattern), start)

    def _fits(self, words: Sequence[_Word], k: int) -> bool:
        if not words:
            self.end = k
            return True
        (key, texts, is_optional), rest, token = words[0], words[1:], self.at(k)
        if key in ("⊢", "⊣"):
            return self.at(k - (key == "⊢")).text == "\n" and self._fits(rest, k)
        if texts:
            is_one = k < len(self.tokens) and (token.text in texts or _folded(token.text) in texts)
        else:
            is_one = token.kind in _KINDS.get(key, "").split()
        end = k + 1 if is_one else None if texts or key in _KINDS else self._end_of_operand(k)
        while end:
            if self._fits(rest, end):
                self.parts[key] = self.tokens[k:end]
                return True
            end = self._end_of_operand(end) if key in ("A", "B") and not texts else None
        self.parts[key] = ()
        return is_optional and self._fits(rest, k)

    def _end_of_operand(self, start: int) -> int | None:
        depth = 0
        for k in range(start, len(self.tokens) if self.at(start).text != "\n" else 0):
            self._spend(1)
            if (depth := depth + _DEPTHS.get(self.tokens[k].text, 0)) <= 0:
                return None if depth else k + 1
        return None

    def filled(self, template: str) -> tuple[list[Token], int]:
        """The tokens of a replacement, and the gap that it leaves after them."""
        tokens: list[Token] = []
        gap, place = self.first.gap, self.first[2:4]
        for word in template.split():
            if word in ("␣", "⇥"):
                gap = max(gap, SPACE if word == "␣" else WIDE)
            elif word[0] != "$":
                made = scan(word.replace("↵", "\n"))
                tokens += [Token(*t[:2], *place, 0 if k else gap) for k, t in enumerate(made)]
                gap = 0
            elif part := self.parts[word[1:]]:
                tokens += [part[0]._replace(gap=max(gap, part[0].gap)), *part[1:]]
                gap = 0
        return tokens, gap


Phrases = Mapping[str, str | Callable[[Match], str | None]]


def _folded(text: str) -> str:
    return text.lower() if len(text) > 2 and text.isidentifier() else text


@cache
def _words(pattern: str) -> tuple[_Word, ...]:
    found = []
    for word in pattern.replace("↵", "\n").split(" "):
        is_optional = len(word) > 1 and word[-1] == "?"
        word, key = word[: -1 if is_optional else None], ""
        if word in ("⊢", "⊣") or (word[0] == "$" and word[1:2].isalpha()):
            key, _, word = word.removeprefix("$").partition(":")
        texts = ["|"] if word == "|" else filter(None, word.split("|"))
        found.append(_Word(key, frozenset(texts), is_optional))
    return tuple(found)


@cache
def _clues(pattern: str) -> tuple[list[frozenset[str]], Callable[[Tokens, int], bool]]:
    """What a text must have for the pattern to fit, and a quick test of a place in it."""
    (key, texts, is_optional), *_ = words = _words(pattern)

    def may_begin(tokens: Tokens, k: int) -> bool:
        if key == "⊢":
            return k == 0 or tokens[k - 1].text == "\n"
        if texts:
            return is_optional or tokens[k].text in texts or tokens[k].text.lower() in texts
        return is_optional or tokens[k].kind in _KINDS.get(key, tokens[k].kind)

    return [word.texts for word in words if word.texts and not word.is_optional], may_begin


def rewritten(source: Tokens, phrases: Phrases) -> list[Token]:
    """Apply each phrase in turn, wherever it fits."""
    require_brief(tokens := list(source))
    present = {text for token in tokens for text in (token.text, _folded(token.text))}
    match = Match(tokens, present)
    for pattern, replacement in phrases.items() if tokens else ():
        needed, first = _clues(pattern)
        k = len(tokens) if any(map(present.isdisjoint, needed)) else 0
        while k < len(tokens):
            template = None
            if first(tokens, k) and match.fits(pattern, k):
                template = replacement if isinstance(replacement, str) else replacement(match)
            if template is not None:
                new, gap = match.filled(template)
                if gap > match.after.gap and match.end < len(tokens):
                    tokens[match.end] = match.after._replace(gap=gap)
                tokens[k : match.end] = new
                present.update(text for token in new for text in (token.text, _folded(token.text)))
                k -= len(new) < match.end - k  # What has shrunk may fit again.
            k += 1
    return tokens
