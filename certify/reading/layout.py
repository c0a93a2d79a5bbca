"""From a value in any of the accepted shapes to a 3×3 matrix over the field."""

import re

from certify.arithmetic.field import Ratio
from certify.errors import InputError
from certify.reading import limits
from certify.reading.values import Context, Polynomial, Value

Rows = list[list[Ratio]]


def require_rank(rank: int) -> None:
    if rank != 3:
        shown = rank if abs(rank) < 10**9 else "far from 3"
        raise InputError(f"the form has rank {shown}, and only rank 3 is in scope")


def diagonal_matrix(entries: list[Value]) -> list[Value]:
    require_rank(len(entries))
    return [[entry if i == j else {} for j in range(3)] for i, entry in enumerate(entries)]


def matrix_of(context: Context, value: Value) -> Rows:
    if isinstance(value, dict):
        return _of_polynomial(context, value)
    if not isinstance(value, list) or not value:
        raise InputError("the input is empty, or is neither a matrix nor a polynomial")
    rows = _rows(context, value)

    def entry(i: int, j: int) -> Ratio:
        role = f"entry ({i + 1},{j + 1})"
        if rows[i][j] is not None:
            return entry_of(context, rows[i][j], role)
        if i == j:
            raise InputError(f"{role} is blank")
        return entry_of(context, rows[j][i] or {}, role)

    if any(cell is None for row in rows for cell in row):
        context.notes.append(
            "a blank entry was read as its mirror image, or as 0 if both are blank"
        )
    return [[entry(i, j) for j in range(3)] for i in range(3)]


def _is_entry(value: Value) -> bool:
    return not isinstance(value, list) or (
        len(value) == 2 and all(isinstance(part, dict) for part in value)
    )


def _trimmed(items: list[Value]) -> list[Value]:
    while items and items[-1] is None:
        items = items[:-1]
    return items


def _rows(context: Context, items: list[Value]) -> list[list[Value]]:
    rows = [_trimmed(item if isinstance(item, list) else [item]) for item in items]
    rows = [row for row in rows if row]
    if len(rows) == 1 and len(rows[0]) > 1:
        return _rows(context, rows[0])
    rows = _without_margins(rows)
    if all(len(row) == 1 for row in rows) and not all(_is_entry(row[0]) for row in rows):
        return _rows(context, [row[0] for row in rows])
    if all(len(row) == 3 and not any(map(_is_entry, row)) for row in rows) and len(rows) > 1:
        raise InputError(f"the input has {len(rows)} forms: give one, or use `decide --batch`")
    lengths = [len(row) for row in rows]
    blanks = any(isinstance(item, list) and None in item for item in items)
    if all(len(row) == 1 or _is_entry(row) for row in rows) and lengths != [2, 2]:
        if None in _trimmed(items)[1:] and not any(isinstance(item, list) for item in items):
            raise InputError("an entry is blank: two separators stand side by side")
        return _of_list(context, [row[0] if len(row) == 1 else row for row in rows])
    if lengths == [6, 6, 6]:
        return [[row[k : k + 2] for k in (0, 2, 4)] for row in rows]
    if set(lengths) in ({len(rows)}, {2 * len(rows)}):
        require_rank(len(rows))
    elif not (lengths == [1, 2, 3] or (blanks and len(rows) == 3 and max(lengths) == 3)):
        raise InputError(
            f"a Gram matrix of rank 3 has 3 rows of 3 entries, but these {len(rows)} rows have "
            f"{limits.excerpt(', '.join(map(str, lengths)))}; if spaces are ambiguous, use commas"
        )
    return [row + [None] * (3 - len(row)) for row in rows]


def _without_margins(rows: list[list[Value]]) -> list[list[Value]]:
    """A spreadsheet may have empty columns, a column of remarks, or labels for its rows."""
    cells = [(j, cell) for row in rows for j, cell in enumerate(row) if cell is not None]
    numeric = {j for j, cell in cells if len(_word(cell)) < 3}
    kept = numeric if len(numeric) == 3 else {j for j, _ in cells}
    rows = [_trimmed([cell for j, cell in enumerate(row) if j in kept]) for row in rows]
    rows = [row for row in rows if row]
    if len(rows) == 4 and len(rows[0]) == 4 and rows[0][0] is None:
        return [row[1:] for row in rows[1:]]
    if len(rows) == 3 and all(len(row) == 4 and _word(row[0]) for row in rows):
        return [row[1:] for row in rows]
    return rows


def _word(value: Value) -> str:
    """The letters of a cell that has been read as a product of unknown names, or else none."""
    return "".join(*value) if isinstance(value, dict) and list(value.values()) == [1] else ""


def _of_list(context: Context, entries: list[Value]) -> list[list[Value]]:
    if len(entries) == 9:
        return [entries[k : k + 3] for k in (0, 3, 6)]
    if len(entries) == 6:
        raise InputError(
            "ambiguous: 6 entries may be a triangle of a matrix, 3 pairs, or a diagonal of rank 6; "
            "give the whole 3×3 matrix"
        )
    return [row for row in diagonal_matrix(entries) if isinstance(row, list)]


def entry_of(context: Context, value: Value, role: str) -> Ratio:
    if not isinstance(value, list):
        return context.constant(value, role)
    if len(value) != 2:
        raise InputError(f"{role} is a list, where a number or a pair (a, b) for a + bω must be")
    a, b = (context.constant(part, f"each half of {role}") for part in value)
    if a.numerator.b or b.numerator.b:
        raise InputError(
            f"{role} has two parts, but is no pair (a, b) of rational numbers for a + bω: "
            "an entry or a column may be missing"
        )
    context.assumed_omega = True
    return a + b * context.ring.omega


def _of_polynomial(context: Context, polynomial: Polynomial) -> Rows:
    """The matrix G with polynomial = xᵀGx, the variables in their natural order."""
    names = sorted({name for monomial in polynomial for name in monomial}, key=_natural)
    if not names:
        raise InputError(
            "the input is a single number: give a 3×3 matrix, a diagonal or a quadratic polynomial"
        )
    shown = limits.excerpt(", ".join(names))
    if any(len(monomial) != 2 for monomial in polynomial):
        raise InputError(
            f"the polynomial in {shown} is not a quadratic form: every term must have degree 2 "
            "(w and T are numbers, not variables, and any other constant must be defined first)"
        )
    if len(context.variables) == 3 and set(names) <= set(context.variables):
        names = context.variables
    if len(names) != 3:
        raise InputError(
            f"the polynomial has rank {len(names)} (its variables are {shown}), "
            "and only rank 3 is in scope"
        )
    zero = Ratio(context.ring.zero)
    return [
        [polynomial.get(tuple(sorted((x, y))), zero) / (1 if x == y else 2) for y in names]
        for x in names
    ]


def _natural(name: str) -> list[str]:
    """A key that puts x9 before x10."""
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name)]
