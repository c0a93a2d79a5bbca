"""A batch: many lattices, each on a line, in a row of a table, or in a block of our own."""

from __future__ import annotations

import json
import re
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from certify.errors import InputError
from certify.reading import limits
from certify.reading.batches.headings import Headings
from certify.reading.batches.lines import Line, Lookahead
from certify.reading.batches.naming import Names
from certify.reading.core.values import is_constant
from certify.reading.dialects.own import own_name
from certify.reading.options import Options
from certify.reading.source import Source
from certify.reading.tables import records, roles
from certify.reading.tables.header import Header, plain_cells
from certify.reading.texts.sessions import LOST_CELL

_COMMENT = ("#", "%", "//", "\\\\")
_BLANK = ' \t,;\xa0\ufeff\x1a"'
_RULE = re.compile(r'"?sep=."?|[-=|:+ ]{3,}|```\w*|\\(?:hline|\w+rule|(?:begin|end)\{tabular\}.*)')
_TITLE = re.compile(r'[,;\t]*"?(?:[^\W\d]{1,2} )?[^\W\d]{3,}(?:[ :,;\t][^=^\[{<+⊕]*)?')
_TOTAL = re.compile(r"(?i)\W*(?:grand |sub)?(?:total[es]?|sum(?:me|a)?|gesamt|итого|合計|合计)\W*")
_MOST_LINES = 3 * limits.RANK  # of one lattice


class Entry(NamedTuple):
    """`source` is for `Lattice`, or else is the `InputError` that the entry has met."""

    line: int
    text: str
    source: Source | InputError | None
    name: str | None = None


def read_entries(lines: Iterator[Line | None], options: Options | None = None) -> Iterator[Entry]:
    if options and options.columns:
        roles.parsed_columns(options.columns)
    return _List(Lookahead(lines), options or Options()).entries()


class _List:
    def __init__(self, lines: Lookahead, options: Options) -> None:
        self._lines, self._options = lines, options
        self._header: Header | None = None
        self._headings, self._names = Headings(options), Names(lines)
        self._comments: deque[str] = deque(maxlen=20)  # those just above the line
        self._is_begun = False

    def entries(self) -> Iterator[Entry]:
        first, last = self._options.rows or (1, None)
        for number, line in self._lines:
            if last and number > last:
                return
            text = line.strip(" \t\r\xa0\ufeff\x1a")
            if len(line) <= limits.LINE and self._takes_header(line, text):
                continue
            try:
                if len(line) > limits.LINE:
                    raise limits.exceeded("the line is too long", limits.LINE, "characters")
                if not self._is_margin(line, text):
                    found = list(
                        self._of_line(number, line.lstrip("\ufeff") if self._header else text)
                    )
                    yield from found if number >= first else ()
                    self._comments.clear()
                    self._is_begun = True
            except InputError as error:
                yield from [Entry(number, text, error)] if number >= first else ()

    def _takes_header(self, line: str, text: str) -> bool:
        """A header that does not fit `--columns` ends the batch."""
        if self._header or not text.strip(_BLANK) or _RULE.fullmatch(text):
            return bool(self._header and self._header.is_repeated_by(line))
        if records.is_json_object(text.removeprefix("[")) or not re.match(
            r"\W*[^\W\d]|#[,;\t]", text
        ):
            return False
        below = next((each for each in self._lines.ahead(5, wait=False) if each.strip(_BLANK)), "")
        self._header = Header.of(line, below, self._options.columns)
        self._is_begun |= bool(self._header)
        return bool(self._header)

    def _is_margin(self, line: str, text: str) -> bool:
        """Take in a line that holds no lattice."""
        if not text.strip(_BLANK) or _RULE.fullmatch(text):
            self._comments.clear()
        elif text.lstrip('"').startswith(_COMMENT) and not self._is_row(line, text):
            self._comments.append(text[: limits.TITLE])
            if not text.startswith("#   "):  # Our own blocks name their rings.
                self._headings.remark(text)
        elif self._header:
            return False
        elif not self._headings.define(text):
            if not (_TITLE.fullmatch(text) and _has_no_entries(text)):
                return False
            self._headings.remark(text, is_title=True)
            return not self._is_begun
        return True

    def _is_row(self, line: str, text: str) -> bool:
        """A name may begin as a comment does. A comment has a space there, or lacks the cells."""
        if LOST_CELL.match(text) or not self._header:
            return bool(
                LOST_CELL.match(text) or re.match(r'"?#\d+(?:"?[\t:]|[,;]"?[^-\d\s]|")', text)
            )
        with suppress(InputError):
            cells = zip(self._header.roles, self._header.cells(line), strict=True)
            is_whole = any(cell for role, cell in list(cells)[1:] if roles.has_form([role]))
            return is_whole and (text[0] == '"' or not text.lstrip("#%/\\")[:1].isspace())
        return False

    def _of_line(self, number: int, text: str) -> Iterator[Entry]:
        over, columns = self._headings.over, self._options.columns
        is_json = (
            text in ("[", "]") or records.is_json_object(text.removeprefix("[")) or text == "{"
        )
        if columns and not self._header and not is_json:
            self._header = Header.unwritten(text, columns)
            if not self._header:
                raise InputError("--columns does not fit: give a role for each cell of the row")
        if self._header:
            text = self._whole_row(text, self._header.separator)
            name = self._not_total(self._header.name(cells := self._header.cells(text)))
            try:
                yield Entry(number, text.strip(), self._header.source(over(None), cells), name)
            except InputError as error:
                yield Entry(number, text.strip(), error, name)
        elif any(comment.startswith("#   ring ") for comment in self._comments):
            yield self._block(number, text)
        elif is_json:
            for each, name in self._objects(text) if text not in ("[", "]") else ():
                yield Entry(number, each, over(_unlisted(each)), name)
        elif (rows := self._matrix(text)) is not None:
            yield Entry(number, rows, over(rows))
        else:
            name, form, notes = self._names.split(text := self._continued(text))
            yield Entry(number, text, over(form, self._not_total(name), notes), name)

    def _not_total(self, name: str | None) -> str | None:
        if not name or not _TOTAL.fullmatch(name) or self._options.rows:
            return name
        if "sub" in name.lower() or not any(line.strip(_BLANK) for line in self._lines.ahead(5)):
            raise InputError(
                f"ambiguous: the row '{name}' may be a lattice, or the sum of those above it; "
                "give the lines that hold lattices as --rows FIRST-LAST"
            )
        return name

    def _whole_row(self, text: str, separator: str) -> str:
        """A cell that begins with a quote may hold the lines of a matrix."""
        unquoted = re.sub(rf'(?:^|(?<=[{separator}])) *"(?:[^"]|"")*+"', "", text)
        is_open = re.search(rf'(?:^|[{separator}]) *"', unquoted)
        for k, line in enumerate(self._lines.ahead(_MOST_LINES if is_open else 0)):
            if '"' in line.replace('""', ""):
                is_closed = re.match(rf'(?:[^"]|"")*+" *(?:[{separator}]|$)', line)
                return "\n".join([text, *self._lines.take(k + 1)]) if is_closed else text
        return text

    def _objects(self, text: str) -> Iterator[tuple[str, str | None]]:
        """The text and the name of each lattice in JSON that may run over several lines."""
        text, data = self._closed(text, is_json=True), None
        with suppress(ValueError, RecursionError):
            data = json.loads(_unlisted(text))
        listed = data.get("lattices") if isinstance(data, dict) and "gram" not in data else data
        for item in listed if isinstance(listed, list) else [data]:
            cells = item if isinstance(item, dict) else {}
            columns = self._options.columns if "=" in (self._options.columns or "") else None
            named = zip(
                roles.roles_of([*map(roles.key_of, cells)], columns), cells.values(), strict=True
            )
            name = next((v for role, v in named if role == roles.NAME), None)
            name = str(name)[:200] if isinstance(name, str | int) else None
            yield text if item is data else json.dumps(item), name

    def _closed(self, text: str, is_json: bool = False) -> str:
        """With the lines that close its brackets."""
        depth = _depth(text.removeprefix("[") if is_json else text, is_json)
        for k, line in enumerate(
            self._lines.ahead(limits.LINES if is_json else _MOST_LINES) if depth > 0 else ()
        ):
            if (depth := depth + _depth(line, is_json)) <= 0:
                return "\n".join([text, *self._lines.take(k + 1)])
        return text

    def _continued(self, text: str) -> str:
        """With the lines that close its brackets, or that go on with its sum."""
        if own_name(re.split(r"[\s,;|&]", text.rstrip()[-limits.TITLE :])[-1]):
            return text  # The sign at its end leaves no sum open.
        text = self._closed(text)
        for _ in range(_MOST_LINES if re.search(r"[\^²⊕]|[A-Z]", text[:200]) else 0):
            is_open = text.endswith(("+", "-", "⊕")) and "#" not in text
            following = next(self._lines.ahead(1, wait=is_open), "").strip()
            if not following or "," in following or not (is_open or following[0] in "+⊕"):
                break
            text += f"\n{self._lines.take(1)[0]}"
        return text

    def _block(self, number: int, text: str) -> Entry:
        """A lattice as an operation prints it, under comments of which one is its name."""
        rows = [text]
        while len(rows) <= limits.RANK and next(self._lines.ahead(1), "").startswith("["):
            rows.append(self._lines.take(1)[0].rstrip())
        ring = [comment for comment in self._comments if comment.startswith("#   ring ")][-1]
        above = [line for line in self._comments if not line.startswith("#  ") and line != "#"]
        name = above[-1].removeprefix("# ") if above else None
        return Entry(number, "\n".join(rows), Source("\n".join([ring, *rows])), name)

    def _matrix(self, text: str) -> str | None:
        """Lines that are the rows of a symmetric matrix."""
        rows = [first := plain_cells(text)]
        is_printed = text.startswith("[") and "," not in text
        most = len(first) - 1 if 2 < len(first) <= limits.RANK else 0
        for line in self._lines.ahead(most, wait=len(first) != 9 and "0" in first):
            rows.append(row := plain_cells(line))
            if len(row) != len(first) or row[0] != first[len(rows) - 1]:
                return None
        if len(rows) < 3 or rows != list(zip(*rows, strict=False)):
            return None
        if is_printed or any("0" in row for row in rows):  # No diagonal has a 0.
            return "\n".join([text, *self._lines.take(len(rows) - 1)])
        if all(sorted(row) == sorted(first) for row in rows):
            return None
        self._lines.take(len(rows) - 1)
        raise InputError(
            f"ambiguous: these {len(rows)} lines may be one matrix or as many diagonals; "
            "put the matrix on one line, or give --columns, such as entry,entry,entry"
        )


def _has_no_entries(text: str) -> bool:
    """So that a line with a name and a form is never passed over as a title."""
    words = re.findall(r"""[^\s,;:"']+""", text)
    entries = [word for word in words if not re.fullmatch(r"[^\W\d]{2,}\W?", word)]
    is_form = r"\d\.[th]\b|\d\.t\d|(?:\bZ|sqrt\d+)\.\d|\bE10|\bI+_?[\d₀-₉]|\w\w\((?!√|sqrt)"
    return len(entries) < 3 and not re.search(is_form, text) and not is_constant(words[0])


def _depth(line: str, is_json: bool) -> int:
    code = re.sub(r'"(?:[^"\\]|\\.)*+"', "", line) if is_json else line.partition("#")[0]
    marks = re.findall(r"\\(begin|end)\{\w*(?:matrix|array)", code) if "\\" in code else []
    depth = marks.count("begin") - marks.count("end")
    return depth + sum(map(code.count, "([{")) - sum(map(code.count, ")]}"))


def _unlisted(text: str) -> str:
    """An object, without the marks of the array that it stands in."""
    return text if text.startswith("[") and text.endswith("]") else text.lstrip("[").rstrip(",]")
