"""The names and numbers that stand before the forms of a batch that has no header."""

import re
from collections import deque
from itertools import pairwise

from certify.errors import InputError
from certify.reading.batches.lines import Lookahead
from certify.reading.dialects.own import own_name
from certify.reading.tables.header import SEPARATORS, cells_of, may_be_entry, plain_cells

Row = tuple[str, ...]
_NEIGHBOURS = 3  # on each side
_CURE = "or give --columns, such as name,entry,entry,entry"


class Names:
    def __init__(self, lines: Lookahead) -> None:
        self._lines = lines
        self._above: deque[Row] = deque(maxlen=_NEIGHBOURS)
        self._next_number: int | None = None

    def split(self, text: str) -> tuple[str | None, str, list[str]]:
        """The name, the form, and a note on any doubt."""
        name, form = _named(text)
        name, form = (name, form) if name else self._numbered(text)
        return name, form, [] if name else self._notes_on_first_column(text)

    def _numbered(self, text: str) -> tuple[str | None, str]:
        """By a number and a space."""
        if (item := re.fullmatch(r"(\d{1,9}) +(\S+)", text)) and own_name(item[2]):
            return item[1], item[2]
        lead = re.match(r"(\d{1,9}) +(?=[^\s\d*/^,;+]|\d+[^\s\d])(?!- )", text)
        if lead is None or not re.search(r"[,^²\[(<⊕+]", text):
            return None, text
        rest = text[lead.end() :]
        # Nobody writes the factor 0 or 1, so a list that begins with it is numbered.
        if int(lead[1]) in (0, 1, self._next_number):
            self._next_number = int(lead[1]) + 1
            return lead[1], rest
        is_spaced = "^" in rest and re.search(r"[\w)\]] [^\W\d]", rest) and "*" not in rest
        if not is_spaced and not re.match(r"w|T|ω|√|[sS]qrt|\\", rest):
            raise InputError(
                f"ambiguous: {lead[1]} may be a factor or number the row; put * or a tab after it"
            )
        return None, text

    def _notes_on_first_column(self, text: str) -> list[str]:
        """Refuse a line whose neighbours make it look numbered, and note a lesser doubt."""
        if not (row := _doubtful_row(text)):
            return []
        ahead = self._lines.ahead(3 * _NEIGHBOURS, wait=False)
        above, below = [*self._above], [*filter(None, map(_doubtful_row, ahead))][:_NEIGHBOURS]
        self._above.append(row)
        rows = [*above, row, *below]
        # A count may begin anew, so one side is enough if it is long.
        sides = [side for side in ([*above, row], [row, *below]) if len(side) > 2]
        if _look_numbered(rows) or any(_counts(side) and _vary(side) for side in sides):
            raise InputError(
                f"ambiguous: the first column may number the rows; write diag(…), {_CURE}"
            )
        is_alone = [each[0] for each in rows].count(row[0]) == 1
        if is_alone and row[0] != "1" and (len(rows) == 1 or _vary(rows)):
            return [f"the first number, {row[0]}, was read as an entry, and not as the row's"]
        return []


def _doubtful_row(text: str) -> Row:
    """The cells, if they could be a form without the first."""
    row = () if text.lstrip().startswith("[") else plain_cells(text)
    if len(row) < 4 or not re.fullmatch("[0-9]{1,9}", row[0]):
        return ()
    is_matrix = len(row) == 9 and (row[1], row[2], row[5]) == (row[3], row[6], row[7])
    is_definite = all(re.fullmatch("-[0-9]+", cell) for cell in row[1:])
    return () if is_definite or (is_matrix and not _is_diagonal(row)) else row


def _is_diagonal(row: Row) -> bool:
    return all(cell.isdigit() and cell != "0" for cell in row[2:-1])


def _steps(rows: list[Row]) -> set[int]:
    return {int(below[0]) - int(above[0]) for above, below in pairwise(rows)}


def _counts(rows: list[Row]) -> bool:
    return _steps(rows) in ({1}, {-1})


def _vary(rows: list[Row]) -> bool:
    """If nothing else varies, the first column is what the list is about."""
    return len({row[1:] for row in rows}) > 1


def _look_numbered(rows: list[Row]) -> bool:
    if not _vary(rows) or len({row[0] for row in rows}) < len(rows):
        return False
    is_sorted = len(rows) > 2 and len({step > 0 for step in _steps(rows)}) == 1
    # People put the negative entry first or last, and not second.
    return _counts(rows) or is_sorted or all(row[1].startswith("-") for row in rows)


def _named(line: str) -> tuple[str | None, str]:
    if caption := re.match(r"(#?[^\W_][\w .'-]{0,100}?) ?:\s+(?=\S)", line):
        is_prompt = caption[1].lower() in ("sage", "field", "ring") or caption[1].startswith("In ")
        return (None, line) if is_prompt else (caption[1], line[caption.end() :])
    code = re.sub(r"\[[^][]*\]", "", line).rstrip(";: ")
    if assigned := re.fullmatch(r"([^\W\d]\w{0,100}) ?:?=[^=;]*", code):
        return assigned[1], line
    if item := re.match(r"\(?(\d{1,9})[.)]\s+(?=[^\s*/^,;⊕⊥])(?![-+] |\\oplus|\\perp)", line):
        return item[1], line[item.end() :]
    if re.match(r"I{1,2}_?[\d₀-₉]+,[\d₀-₉]+\b(?!,)", line) or " -qf " in line:
        return None, line  # The comma is its own.
    for separator in SEPARATORS + "&":
        first, found, rest = line.strip("|").partition(separator)
        first = first.strip(' "')
        if not found or not (own_name(first) or re.fullmatch(r"#?[^\W_][\w .'#-]{0,100}", first)):
            continue
        if own_name(first) and own_name(rest):
            raise InputError("the line names two lattices: give each a line of its own")
        if own_name(first) and (ours := re.match(r'(Q|\d+),"(\[[^"]*\])",', rest)):
            return first, f"field = {ours[1]}; {ours[2]}"  # a row of classes.csv, with no header
        if not (cells := cells_of(rest, separator) if len(rest) < 100_000 else [rest]):
            return None, line
        is_word = own_name(first) or own_name(rest) or not may_be_entry(first)
        is_whole = len(cells) == 1 and re.search(r"[,;^²\[(<⟨{+⊕ _]", cells[0])
        is_bracketed = re.fullmatch(r"\s*\w*[\[(<{].*[\])>}]", rest)
        is_number = first.isdigit() and (is_whole or is_bracketed)
        if is_word or is_number or (is_whole and separator in "\t|&"):
            return first, cells[0] if len(cells) == 1 else rest
    return None, line
