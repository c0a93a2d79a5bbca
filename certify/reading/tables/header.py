"""The first row of a table of lattices, and the cells of the rows below it."""

from __future__ import annotations

import csv
import re
from typing import NamedTuple

from certify.errors import InputError
from certify.reading import limits
from certify.reading.core.values import LATTICE, is_constant
from certify.reading.dialects.own import own_name
from certify.reading.source import Source
from certify.reading.tables import roles
from certify.reading.tables.records import of_record

SEPARATORS = "\t,;|"
_HEADING = re.compile(r"[^\W\d][\w .'#/()-]{0,100}|#|")


def cells_of(line: str, separator: str) -> list[str]:
    """Less the blank ones at the end."""
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error as error:
        raise InputError(f"the row cannot be split into cells: {error}") from None
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def plain_cells(line: str) -> tuple[str, ...]:
    """The entries of a line that is one row, with or without brackets; else none."""
    line = re.sub(r"(?<=\d)\.0+\b|\$|\\\\ *(?:\\hline)?$", "", line.strip()[: 10 * limits.TITLE])
    row = re.fullmatch(r"\[([^;\[\]]*)\]|([^\[\]<>{}]*)", line)
    if row is None or re.search(r"\([^()]*[,; ]", row[0]):
        return ()
    text = row[1] or row[2] or ""
    separator = next((mark for mark in SEPARATORS + "&" if mark in text), None)
    cells = (text if separator else re.sub(r" ([-+]) ", r"\1", text)).split(separator)
    return tuple(filter(None, (cell.strip(' "') for cell in cells)))


def may_be_entry(cell: str) -> bool:
    """Whether it has no word, and so could be an entry of a diagonal."""
    names = (name for name in re.findall(r"[^\W\d]\w*", cell) if len(name) > 1)
    is_known = re.compile(r"(?i)sqrt\d*|cos|sin|pi|frac|diag|matrix").fullmatch
    return all(is_constant(name) or is_known(name) or LATTICE.fullmatch(name) for name in names)


class Header(NamedTuple):
    separator: str
    keys: list[str]
    roles: list[str]

    @staticmethod
    def of(line: str, below: str, columns: str | None) -> Header | None:
        """If the line is one. The next line settles a doubt."""
        for separator in SEPARATORS if len(line) < 2000 and not re.search(r"[=+\[<]", line) else "":
            keys = _keys(line, separator)
            if not keys or not all(_HEADING.fullmatch(k) or roles.is_monomial(k) for k in keys):
                continue
            row, named = plain_cells(below), roles.roles_of(keys)
            is_table = len(keys) > 1 and separator in below and not any(map(is_constant, keys))
            is_table &= bool(columns) or (
                len(row) == len(keys) > 2 and all(map(may_be_entry, row[1:]))
            )
            has_names = keys[0] in ("name", "class") and own_name(below.partition(separator)[0])
            if has_names and not roles.has_form(named):
                named[0] = roles.FORM
            elif is_table and set(named) == {roles.UNKNOWN} and len(keys) == 3:
                named = [roles.ENTRY] * 3
            if roles.has_form(named) or is_table:
                return Header(separator, keys, _with_columns(keys, columns) if columns else named)
        return None

    @staticmethod
    def unwritten(line: str, columns: str) -> Header | None:
        """That of a table with no header, if the line has a cell for each role."""
        headings, parts = zip(*roles.parsed_columns(columns), strict=True)
        fitting = [s for s in SEPARATORS + " " if len(cells_of(line, s)) == len(parts)]
        keys = [f"column {k + 1}" for k in range(len(parts))]
        return Header(fitting[0], keys, list(parts)) if fitting and headings[0] is None else None

    def is_repeated_by(self, line: str) -> bool:
        """As in files that were joined."""
        return len(line) < 2000 and _keys(line, self.separator) == self.keys

    def cells(self, line: str) -> list[str]:
        """A form in the last column need not be quoted."""
        cells, width = cells_of(line, self.separator), len(self.keys)
        if len(cells) > width and self.roles[-1] != roles.FORM:
            raise InputError(
                f"the row has {len(cells)} cells, and the header {width}: give each column a "
                "heading, and put quotes round a cell that holds the separator"
            )
        joint = ";" if self.separator == ";" else ","
        return [*cells[: width - 1], joint.join(cells[width - 1 :]), *[""] * width][:width]

    def name(self, cells: list[str]) -> str | None:
        return cells[self.roles.index(roles.NAME)] or None if roles.NAME in self.roles else None

    def source(self, above: Source, cells: list[str]) -> Source:
        if not roles.has_form(self.roles):
            raise InputError(
                "the header does not say which columns are the form: call one 'form', or give "
                "--columns, such as name,entry,entry,entry"
            )
        return of_record(above, list(zip(self.keys, self.roles, cells, strict=True)))


def _keys(line: str, separator: str) -> list[str]:
    """Beside a small c, a capital D is no fourth entry."""
    cells = cells_of(line.lstrip("\ufeff").replace("²", "^2"), separator)
    return [cell if cell == "D" and "c" in cells else roles.key_of(cell) for cell in cells]


def _with_columns(keys: list[str], columns: str) -> list[str]:
    for heading, _ in roles.parsed_columns(columns):
        if heading is not None and heading not in map(str.lower, keys):
            raise InputError(f"--columns: the table has no column '{limits.excerpt(heading)}'")
    return roles.roles_of(keys, columns)
