"""An input that is to hold one lattice, and may turn out to be a list of them."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from certify.errors import InputError
from certify.reading.forms import Reading, read_form
from certify.reading.source import Source
from certify.reading.sources import decoded
from certify.reading.tables import roles
from certify.reading.tables.header import Header

_HINT = "give one, or use `decide --batch`"


def read_source(given: object, field: object = None) -> Reading:
    """The form that a source gives, and notes on what was done or assumed.

    >>> read_source("x^2 - x*y + y^2 - √2 z^2").form.gram
    ((2, -1, 0), (-1, 2, 0), (0, 0, -2*w))
    """
    source = given if isinstance(given, Source) else Source(given)
    source = source._replace(form=(text := decoded(source.form)))
    if not isinstance(text, str) or source.is_entry:
        return read_form(source, field)
    lines = text.splitlines() if "\n" in text or "\r" in text else [text]
    if source.options.columns or _is_one_row(lines):
        first, *others = [*islice(_entries(source, lines), 2)] or [source]
        if others:
            raise InputError(f"the table has several lattices: {_HINT}")
        if isinstance(first, InputError):
            raise first
        return read_form(first, field)
    if rows := source.options.rows:
        source = source._replace(
            form="\n" * (rows[0] - 1) + "\n".join(lines[rows[0] - 1 : rows[1]])
        )
    try:
        return read_form(source, field)
    except InputError as error:
        if len(lines) > 1 and "--batch" not in str(error) and _are_forms(source, lines, field):
            raise InputError(
                f"the input seems to have a form on each line: {_HINT}. "
                f"As one form, it is refused: {error}"
            ) from None
        raise


def _is_one_row(lines: list[str]) -> bool:
    """Whether a header with more than entries stands above the last line, as no matrix has."""
    filled = [line for line in lines if re.search(r"\w", line)]
    header = Header.of(filled[-2], filled[-1], None) if len(filled) > 1 else None
    is_table = header is not None and len(header.keys) > 1 and roles.has_form(header.roles)
    return is_table and header is not None and set(header.roles) != {roles.ENTRY}


def _entries(source: Source, lines: list[str]) -> Iterator[Source | InputError]:
    from certify.reading.batches.entries import read_entries

    for entry in read_entries(enumerate(lines, 1), source.options):
        yield entry.source or source


def _are_forms(source: Source, lines: list[str], field: object) -> bool:
    """Whether two of the first few lines are lattices, or rows that a batch would take."""
    count = 0
    for entry in islice(_entries(source, lines[:200]), 5):
        with suppress(InputError):
            count += isinstance(entry, Source) and bool(read_form(entry, field))
    return count > 1
