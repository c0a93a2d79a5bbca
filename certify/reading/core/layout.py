"""From a value in any of the accepted shapes to a square matrix of numbers."""

import re
from math import isqrt
from typing import NamedTuple

from certify.arithmetic.algebraic import Number
from certify.errors import InputError
from certify.reading import limits
from certify.reading.core.context import Context
from certify.reading.core.values import (
    ZERO,
    Polynomial,
    Square,
    Value,
    direct_sum,
    is_entry,
    is_quadratic,
    listed,
    square_rows,
)

Rows = list[list[Number]]


class Layout(NamedTuple):
    rows: Rows
    name: str = ""  # what a note calls it, where there is a choice


def layouts(context: Context, value: Value) -> list[Layout]:
    """One matrix, or both that a flat list may stand for."""
    if isinstance(value, dict):
        return [Layout(_of_polynomial(context, value))]
    if not isinstance(value, list) or not any(item is not None for item in value):
        raise InputError("the input is empty, or is neither a matrix nor a polynomial")
    items = flattened(context, value)
    if isinstance(items, Square):
        return [Layout(_numbers(context, list(map(listed, items))))]
    items = _trimmed(items)
    if len(items) == 1 and isinstance(items[0], list):
        return layouts(context, items[0])
    if len(items) > 1 and all(
        is_quadratic(item) or len(square_rows(item) or ()) > 2 for item in items
    ):
        raise InputError(f"the input has {len(items)} forms: give one, or use `decide --batch`")
    rows = [_trimmed(listed(item)) for item in items]
    n, lengths = len(rows), [len(row) for row in rows]
    if all(len(row) < 2 or is_entry(row) for row in rows) and lengths != [2, 2]:
        if 0 in lengths:
            raise InputError("an entry is blank: two separators stand side by side")
        return _of_list(context, [row[0] if len(row) == 1 else row for row in rows])
    blanks = any(None in listed(item) for item in items)
    if set(lengths) == {2 * n}:
        rows = [[row[k : k + 2] for k in range(0, 2 * n, 2)] for row in rows]
    elif lengths == list(range(n, 0, -1)) and not blanks:
        rows = [[*[None] * i, *row] for i, row in enumerate(rows)]
    elif lengths not in ([n] * n, [*range(1, n + 1)]) and not (blanks and max(lengths) == n):
        raise InputError(
            f"a Gram matrix is square, but these {n} rows have "
            f"{limits.excerpt(', '.join(map(str, lengths)))} entries; "
            "if spaces are ambiguous, use commas"
        )
    return [Layout(_numbers(context, [row + [None] * (n - len(row)) for row in rows]))]


def _trimmed(items: list[Value]) -> list[Value]:
    return items[: max((k + 1 for k, item in enumerate(items) if item is not None), default=0)]


def flattened(context: Context, value: list[Value]) -> list[Value]:
    """A matrix with square blocks on its diagonal, in full. Any other value stays as it is."""
    grid = square_rows(value) or []
    blocks = [row[i] for i, row in enumerate(grid) if not is_entry(row[i])]
    if not blocks or not all(map(square_rows, blocks)):
        return value
    sizes = [len(square_rows(row[i]) or [0]) for i, row in enumerate(grid)]
    limits.require_rank(sum(sizes), least=0)
    result = Square()
    for row, height in zip(grid, sizes, strict=True):
        parts = [_block(cell, height, width) for cell, width in zip(row, sizes, strict=True)]
        result += [[z for part in parts for z in part[k]] for k in range(height)]
    context.spend(len(result) ** 2)
    return result


def _block(cell: Value, height: int, width: int) -> list[list[Value]]:
    if not cell or (height == width == 1 and is_entry(cell)):
        return [[cell or {}] * width] * height
    rows = list(map(listed, listed(cell)))
    if [len(row) for row in rows] != [width] * height:
        raise InputError(f"a block off the diagonal must be 0, or a {height}×{width} matrix")
    return rows


def _numbers(context: Context, rows: list[list[Value]]) -> Rows:
    limits.require_rank(len(rows))

    def entry(i: int, j: int) -> Number:
        role = f"entry ({i + 1},{j + 1})"
        if rows[i][j] is not None:
            return context.entry(rows[i][j], role) if rows[i][j] != {} else ZERO
        if i == j:
            raise InputError(f"{role} is blank")
        context.note("a blank entry was read as its mirror image, or as 0 if both are blank")
        return context.entry(rows[j][i] or {}, role)

    return [[entry(i, j) for j in range(len(rows))] for i in range(len(rows))]


def _of_list(context: Context, entries: list[Value]) -> list[Layout]:
    n, side, found = len(entries), isqrt(len(entries)), []
    if n == 6 and {} in entries:
        raise InputError(
            "ambiguous: 6 entries may be a triangle of a matrix, 3 pairs, or a diagonal of rank 6; "
            "give the whole matrix"
        )
    if side > 2 and side * side == n:
        rows = _numbers(context, [entries[k : k + side] for k in range(0, n, side)])
        found.append(Layout(rows, f"the rows of a {side}×{side} matrix"))
        if n > limits.RANK or {} in entries:
            return [Layout(rows)]
    rows = _numbers(context, list(map(listed, direct_sum(entries))))
    return [*found, Layout(rows, f"a diagonal of rank {n}" if found or n == 6 else "")]


def _of_polynomial(context: Context, polynomial: Polynomial) -> Rows:
    """The matrix G with polynomial = xᵀGx, the variables in their natural order."""
    names = sorted({name for monomial in polynomial for name in monomial}, key=natural)
    if not names:
        raise InputError(
            "the input is a single number: give a matrix, a diagonal or a quadratic polynomial"
        )
    shown, claim = limits.excerpt(", ".join(names)), context.scalars.claim
    if all(len(monomial) == 1 for monomial in polynomial):
        raise InputError(
            f"the sum in {shown} is neither a quadratic form nor a sum of the lattices U, An, Dn, "
            "En, I_{p,q} and II_{p,q}: if its exponents were lost, write them as in x1^2"
        )
    if not is_quadratic(polynomial):
        numbers = f"{claim.variable}, w" if claim and claim.variable else "w"
        raise InputError(
            f"the polynomial in {shown} is not a quadratic form: every term must have degree 2 "
            f"({numbers} and T are numbers, not variables, and any other constant must be defined "
            "first)"
        )
    if set(names) <= set(declared := context.variables):
        if len(names) < len(declared) and len(names) != 3:
            raise InputError(f"the form is degenerate: of its variables, only {shown} occur")
        names = [name for name in declared if name in names]
    limits.require_rank(len(names))
    return [
        [polynomial.get(tuple(sorted((x, y))), ZERO) / (1 if x == y else 2) for y in names]
        for x in names
    ]


def natural(name: str) -> list[str]:
    """A key that puts x9 before x10."""
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name)]
