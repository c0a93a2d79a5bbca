"""Polytopes, whose descriptions look like forms. They are refused by name."""

from certify.errors import InputError
from certify.reading.core.context import Context
from certify.reading.core.grammar import NO_POLYTOPES
from certify.reading.core.layout import Rows
from certify.reading.core.values import ONE, Square, Value, as_integer, listed


def of_value(value: Value) -> str | None:
    """What a value that is no form may be."""
    rows = [[as_integer(z) for z in listed(row)] for row in listed(value)]
    if isinstance(value, Square) or len(rows) < 2:
        return None
    if all(len(row) == 1 and (row[0] or 0) > 2 for row in rows):
        return "a Coxeter symbol"
    sizes, *edges = rows
    is_sized = 0 < len(sizes) < 3 and all(sizes) and len(set(sizes)) == len(sizes) and sizes != [3]
    is_graph = len(edges) > 1 and all(len(edge) == 3 for edge in edges)
    return "a Coxeter diagram, as CoxIter takes it" if is_sized and is_graph else None


def of_matrix(context: Context, rows: Rows) -> str | None:
    """What a matrix that is no form in scope may be."""
    if _may_be_coxeter(rows):
        return "a Coxeter matrix"
    field, diagonal = context.scalars.field, {str(row[i]) for i, row in enumerate(rows)}
    others = [(z, rows[j][i]) for i, row in enumerate(rows) for j, z in enumerate(row[:i])]
    is_obtuse = all(z == mirrored and field.sign(z) <= 0 for z, mirrored in others)
    if diagonal in ({"1"}, {"2"}) and is_obtuse and any(z.degree() > 0 for z, _ in others):
        return "the matrix of cosines of a polytope, which may well be arithmetic"
    return None


def named(kind: str | None, error: InputError) -> InputError:
    """A refusal that would mislead, such as "not arithmetic", gives way to the name."""
    if kind is None:
        return error
    cause = "" if "cosines" in kind else f". As a form, it is refused: {error}"
    return type(error)(f"the input looks like {kind}. {NO_POLYTOPES}{cause}")


def notes_on(rows: Rows) -> list[str]:
    note = "this could be a Coxeter matrix, and was read as a Gram matrix"
    return [note] if _may_be_coxeter(rows) else []


def _may_be_coxeter(rows: Rows) -> bool:
    """With 0 or −1 for the order ∞."""
    if any(row[i] != ONE for i, row in enumerate(rows)):
        return False
    orders = [as_integer({(): z}) for i, row in enumerate(rows) for z in row[:i]]
    return all(m is not None and m >= -1 and m != 1 for m in orders) and any(
        (m or 0) > 1 for m in orders
    )
