"""From text to a tree of tokens in brackets. Comments, titles and LaTeX's layout end here."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from certify.errors import InputError
from certify.reading import limits

NO_GAP, SPACE, WIDE, TAB = range(4)


class Token(NamedTuple):
    """A number, decimal, name, generator or symbol; or a group, with its opening bracket."""

    kind: str
    text: str
    line: int
    gap: int = NO_GAP
    inside: Sequence[Token] = ()

    def is_symbol(self, *texts: str) -> bool:
        return self.kind == "symbol" and self.text in texts

    def is_group(self, openers: str = '([{<"') -> bool:
        return self.kind == "group" and self.text in openers

    def error(self, message: str) -> InputError:
        return InputError(f"line {self.line}: {message}")


Tokens = Sequence[Token]

_ENVIRONMENT = r"\{(?:[pbB]?(?:small)?matrix\*?|array|tabular)\}"
_TOKEN = re.compile(
    rf"""
    (?P<space>[^\S\n]+|\\\n)
  | (?P<comment>(?:\#|(?<![\w)])(?://|%)).*|/\*(?s:.*?)(?:\*/|\Z)|\(\*(?s:.*?)(?:\*\)|\Z))
  | (?P<decimal>[0-9]+(?:\.[0-9]+|\.(?=[^\S\n]*[^\s$\\])|(?=[eE][-+]?[0-9]))(?:[eE][-+]?[0-9]+)?
        |\.[0-9]+)
  | (?P<number>[0-9]+)
  | (?P<rows>\\\\(?:\[[-0-9.]+[a-z]{{2}}\])?|\\cr\b)
  | (?P<open>[(\[{{]|<(?=[^<>\n]*>)|\\langle|\\\{{
        |\\begin{_ENVIRONMENT}(?:\[[lcrtb]\])?(?:\s*\{{(?:[lcr|\s*0-9@]|\{{[^{{}}]*\}})*\}})?)
  | (?P<close>[)\]}}>]|\\rangle|\\\}}|\\end{_ENVIRONMENT})
  | (?P<layout>\$|~(?=\s*[-+\w\\])|"{{3}}|'{{3}}|`{{3}}\w*|`|\\[][(),;:!\ ]|&(?==)
        |\\(?:begin|end|label|tag|[hv]?phantom|hspace)\{{[^{{}}]*\}}
        |\\(?:left|right|[bB]igg?[lr]?|q?quad|hline|displaystyle|nonumber)(?![a-zA-Z])\.?
        |(?:np|numpy|sp|sympy|math|certify)\.(?=[a-zA-Z]))
  | (?P<quoted>"[^"\n]*"|'[^'\n]*')
  | (?P<generator>[A-Za-z]\w*\.(?:gen\(0?\)|[01](?![0-9])))
  | (?P<times>\\(?:cdot|times)(?![a-zA-Z]))
  | \\(?:operatorname|math[a-z]+|text[a-z]*)\s*\{{(?P<upright>\w+)\}}
  | (?P<name>√|sqrt(?=[0-9])|\\[a-zA-Z]+|[^\W\d](?:_\{{\w+\}}|\w)*)
  | (?P<symbol>\*\*|:=|==|(?s:.))
    """,
    re.VERBOSE,
)
_PROMPT = re.compile(
    r"[ \t]*(?:sage:|\.{4}:|>>>|\.{3}|(?:\([\d:]+\) )?gp ?>|[?>](?= )"
    r"|%\d+ =|(?:In|Out) ?\[\d+\]:?=?)"
)
_CAPTION = re.compile(r"[ \t]*[^\W\d][\w .'-]*:(?!=)|[ \t]*[^\W\d]{2,}(?: [^\W\d]\w*)+ *=")
_WORD = re.compile(r"[\s\"',;]*([^\W\d]\w*)")
_SYNONYMS = {"**": "^", ":=": "=", r"\langle": "<", r"\rangle": ">", r"\{": "{", r"\}": "}"}
_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">"}


class Scanner:
    """Reads one text into `tokens`, and keeps the `prose` that it passed over."""

    def __init__(self, text: str, is_known: Callable[[str], bool]) -> None:
        self.prose: list[str] = []
        self._is_known = is_known
        self._line, self._count = 1, 0
        self._in_latex = False
        self.tokens = self._scan(text, titles=True)

    def _scan(self, text: str, titles: bool) -> list[Token]:
        levels: list[list[Token]] = [[]]
        position, gap = 0, NO_GAP
        while position < len(text):
            if titles and (position == 0 or text[position - 1] == "\n"):
                position = self._skip_prose(text, position, outermost=len(levels) == 1)
            match = _TOKEN.match(text, position)
            if match is None:
                break
            kind, word, position = str(match.lastgroup), match[0], match.end()
            self._count += 1
            if self._count > limits.TOKENS:
                raise limits.exceeded("the text is too long for one form", limits.TOKENS, "symbols")
            self._in_latex |= word == "&" or word.startswith(r"\begin")
            if kind == "rows" and not self._in_latex:  # then it is a comment in GP
                position = _line_end(text, position)
                kind, word = "comment", text[match.start() : position]
            if kind == "space":
                gap = max(gap, TAB if "\t" in word else min(len(word), WIDE))
            elif kind in ("comment", "layout"):
                self.prose.append(word)
                gap = max(gap, NO_GAP if word.startswith(r"\left") else SPACE)
            else:
                self._add(levels, kind, match[kind], gap)
                gap = NO_GAP
            self._line += word.count("\n")
        if len(levels) > 1:
            opener = levels[-2][-1]
            raise opener.error(f"a '{opener.text}' is never closed")
        return levels[0]

    def _add(self, levels: list[list[Token]], kind: str, word: str, gap: int) -> None:
        word = _SYNONYMS.get(word, word)
        if word.startswith((r"\begin{", r"\end{")):
            word = "[" if kind == "open" else "]"
        token = Token(kind, word, self._line, gap)
        if kind == "close" and len(levels) > 1 and _CLOSERS[levels[-2][-1].text] == word:
            levels.pop()
            return
        if kind == "close" and word != ">":
            raise token.error(f"a '{word}' closes no bracket of its kind")
        if kind == "open":
            if len(levels) > limits.NESTING:
                raise limits.too_deep()
            levels.append([])
            levels[-2].append(token._replace(kind="group", inside=levels[-1]))
            return
        if kind == "quoted":
            token = Token("group", '"', self._line, gap, self._scan(word[1:-1], titles=False))
        elif kind in ("name", "upright"):
            token = token._replace(kind="name", text=re.sub("[{}]", "", word))
        elif kind in ("rows", "times", "close"):
            token = token._replace(kind="symbol", text={"rows": r"\\", "times": "*"}.get(kind, ">"))
        levels[-1].append(token)

    def _skip_prose(self, text: str, position: int, outermost: bool) -> int:
        """Pass a prompt, and outside all brackets a caption or a whole line of words."""
        if prompt := _PROMPT.match(text, position):
            position = prompt.end()
        if not outermost:
            return position
        start, end = position, _line_end(text, position)
        if caption := _CAPTION.match(text, position, end):
            position = caption.end()
        if self._is_title(text[position:end], alone=not text[end : end + 1000].strip()):
            position = end if start or end < len(text) else position
        self.prose.append(text[start:position])
        return position

    def _is_title(self, line: str, alone: bool) -> bool:
        first = _WORD.match(line)
        if re.fullmatch(r"\s*(sep=.|[-=_*|:+ ]{3,})\s*", line):
            return True
        if not first or (
            self._is_known(first[1]) and not re.match(r" [a-zA-Z]{2}", line[first.end() :])
        ):
            return False
        words = re.match(r"[\s\"']*([^\W\d]+)[ ,-]+([^\W\d]+)\b", line)
        if words and max(map(len, words.groups())) > 2 and not self._is_known(words[2]):
            return True
        if alone or re.search(r"[+*^=\[{\\]|\w\(", line):
            return False
        return len(first[1]) > 2 or not re.search(r"(?<!\w)\d|\bw\b", line)


def _line_end(text: str, position: int) -> int:
    end = text.find("\n", position)
    return len(text) if end < 0 else end


def split(tokens: Tokens, separator: str) -> list[Tokens]:
    pieces: list[list[Token]] = [[]]
    for token in tokens:
        if token.is_symbol(separator):
            pieces.append([])
        else:
            pieces[-1].append(token)
    return [*pieces]


def contains(tokens: Tokens, *symbols: str) -> bool:
    return any(token.is_symbol(*symbols) for token in tokens)


def without(tokens: Tokens, symbol: str) -> Tokens:
    return [token for token in tokens if not token.is_symbol(symbol)]
