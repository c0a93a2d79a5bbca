"""One form as a table in no brackets, and what may stand round it: its size, labels and remarks.

A margin is taken off only where the table would be no matrix with it.
"""

from __future__ import annotations

from certify.errors import InputError
from certify.reading.core.cells import cells_of, integers, spaced
from certify.reading.core.decimals import digits_of, is_marked_number
from certify.reading.core.grammar import Grammar
from certify.reading.core.sums import is_reference, with_multiplicities
from certify.reading.core.tokens import TAB, WIDE, Tokens, contains, spelled, split, without
from certify.reading.core.values import GREEK, Value, as_integer, listed

Grid = list[list[Tokens]]


def table_value(grammar: Grammar, lines: list[Tokens], remarks: list[str]) -> Value:
    """The cells that hold words are added to the `remarks`."""
    if len(lines) == 1 and len(lines[0]) > 1 and lines[0][-1].text in (",", ";"):
        lines = [lines[0][:-1]]
    first = lines[0]
    if len(lines) == len(first) == 1 and contains(first[0].inside, "&") and first[0].text == "[":
        lines = [row for row in split(without(first[0].inside, "\n"), r"\\") if row]
    if len(lines) == 1 and not _cells_of_numbers(grammar, first):
        if not contains(first, ",") or contains(first, ";", "&"):
            pieces = spaced(first, TAB, grammar.takes_argument)
            if len(pieces) > 2:
                _require_no_row_number(pieces[0])
            return grammar.table(first)
        if first[-1].text == "[" != first[0].text and is_reference(first[-1]):
            raise first[-1].error("ambiguous: a number in square brackets may be a citation")
        lines = [with_multiplicities(grammar.context, first)]
    if len(lines) == 2 and _may_have_wrapped(*lines):
        raise first[0].error("ambiguous: the first line may be the size, or an entry of a diagonal")
    width, takes_argument = max(3, len(lines)), grammar.takes_argument
    grid = [
        _cells_of_numbers(grammar, line) or cells_of(line, ";&,", width, takes_argument)
        for line in lines
    ]
    grid = _without_labels(grammar, _without_remarks(grammar, grid, remarks))
    rows: list[Value] = []
    for row in grid:
        if len(row) > 1:
            _require_no_row_number(row[0])
        with grammar.among(width):
            values = [_value(grammar, cell) for cell in row]
        rows.append(values if len(values) > 1 else values[0])
    return _without_size(rows) if len(rows) != 1 else rows[0]


def _cells_of_numbers(grammar: Grammar, line: Tokens) -> list[Tokens]:
    """The cells between semicolons or tabs, if the commas are all inside numbers."""
    for cells in (
        (split(line, ";"), spaced(line, TAB, grammar.takes_argument)) if contains(line, ",") else ()
    ):
        if len(cells) > 2 and all(is_marked_number(spelled(c)) for c in cells if contains(c, ",")):
            return cells
    return []


def _value(grammar: Grammar, cell: Tokens) -> Value:
    if len(cell) < 20 and is_marked_number(text := spelled(cell)):
        return grammar.context.integer(digits_of(text, grammar.thousands))
    return grammar.cell(cell)


def _require_no_row_number(cell: Tokens) -> None:
    """In "5 -1, 1, 1", the 5 may be a term or the number of the row."""
    if len(cell) > 2 and cell[0].kind == "number" and cell[1].text in ("-", "+"):
        sign, term, *rest = cell[1:]
        is_constant = term.kind == "number" and (not rest or rest[0].text in ("+", "-"))
        if sign.gap and not term.gap and (is_constant or sign.gap >= WIDE):
            raise sign.error("ambiguous: the first number may be a term, or number the row")


def _may_have_wrapped(first: Tokens, second: Tokens) -> bool:
    """A diagonal that ran over after one number would look like a size and a shorter diagonal."""
    is_open = contains(first[1:], ",") != contains(second[:1], ",", "+")
    return first[0].kind == "number" and len(first) < 3 and is_open and second[-1].text != ","


def _name(grammar: Grammar, cell: Tokens) -> str:
    """The unknown name with which a cell begins, if it is no formula."""
    tokens = cell[0].inside if len(cell) == 1 and cell[0].is_group('"') else cell
    is_name = tokens and tokens[0].kind == "name" and grammar.is_unknown(tokens[0].text)
    return tokens[0].text if is_name and not contains(tokens, *"+*/^⊕") else ""


def _without_remarks(grammar: Grammar, grid: Grid, remarks: list[str]) -> Grid:
    """A spreadsheet may have empty rows and columns, and columns of words."""
    grid = [row for row in grid if any(row)]
    cells = [(j, cell) for row in grid for j, cell in enumerate(row) if cell]
    filled = {j for j, _ in cells}
    if len(grid) == 1:  # In a diagonal, a blank between entries may be one that is missing.
        return [grid[0][min(filled) : max(filled) + 1]]
    kept = {
        j for j, cell in cells if len(name := _name(grammar, cell)) < 3 or GREEK.fullmatch(name)
    }
    kept = kept if min(len(kept), len(grid)) > 2 else filled
    remarks += [spelled(cell) for j, cell in cells if j not in kept]
    grid = [[cell for j, cell in enumerate(row) if j in kept] for row in grid]
    return [row for row in grid if any(row)]


def _without_labels(grammar: Grammar, grid: Grid) -> Grid:
    """Labels are names, or count from 0 or 1."""

    def are_labels(cells: list[Tokens], what: str) -> bool:
        numbers = [spelled(cell) for cell in cells if integers(cell) == 1]
        counts = numbers in ([str(k + start) for k in range(len(cells))] for start in (0, 1))
        if counts and what:
            grammar.context.note(f"the first {what}")
        return counts or all(_name(grammar, cell) for cell in cells)

    n, widths = len(grid), [len(row) - [*map(bool, row[::-1]), True].index(True) for row in grid]
    column = [row[0] for row in grid]
    has_corner = n > 3 and widths[0] == n and not column[0]
    if has_corner and are_labels(grid[0][1:n], "") and are_labels(column[1:], ""):
        return [row[1:] for row in grid[1:]]
    has_top = n > 3 and widths[0] == n - 1 and set(widths[1:]) in ({n - 1}, {n})
    if has_top and are_labels(grid[0][: n - 1], "line was taken to number the columns"):
        grid, column, n, widths = grid[1:], column[1:], n - 1, widths[1:]
    has_side = n > 2 and set(widths) == {n + 1}
    if has_side and are_labels(column, "column was taken to number the rows"):
        return [row[1:] for row in grid]
    return grid


def _without_size(rows: list[Value]) -> Value:
    """A first line `n` or `n n`, above n rows, a triangle, or all the entries on one line."""
    first, *rest = ([z for z in listed(row) if z is not None] for row in rows or [None])
    sizes = set(map(as_integer, first)) if len(first) < 3 else set()
    n, lengths = sizes.pop() if len(sizes) == 1 else None, [len(row) for row in rest]
    if n is None or not 2 < n < 1000:
        return rows
    if lengths == [1] * n and len(first) == 1:
        raise InputError("ambiguous: the first line may be the size, or an entry of a diagonal")
    if lengths == [n * n]:
        return [[*rest[0][k : k + n]] for k in range(0, n * n, n)]
    shapes = [n] * n, [*range(1, n + 1)], [*range(n, 0, -1)], [n]
    return rows[1:] if lengths in shapes else rows
