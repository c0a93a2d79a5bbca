"""Whole numbers as spreadsheets and NumPy write them: with a point, an exponent or thousands."""

import re

from certify.errors import InputError
from certify.reading import limits

# From here on a spreadsheet shows six digits, and saves what it shows.
_ROUNDED = 10**11


def whole_number(text: str) -> int | None:
    """Its value, if it is whole and no digit before the point can have been lost.

    >>> [whole_number(text) for text in ("-7.0", "1.20e+01", "1E+00", "1.5", "1.23457E+08")]
    [-7, 12, 1, None, None]
    """
    match = re.fullmatch(r"([-+]?[0-9]{1,20})\.?([0-9]*)(?:[eE]\+?([0-9]{1,3}))?", text)
    if match is None or (shift := int(match[3] or 0)) > len(match[2]):
        return None
    n = int(match[1] + match[2][:shift])
    return None if match[2][shift:].strip("0") or abs(n) >= _ROUNDED else n


def may_be_thousands(text: str) -> bool:
    return re.fullmatch(r"[-+]?[1-9][0-9]{0,2}([,.' ])[0-9]{3}(?:\1[0-9]{3})*", text) is not None


def digits_of(number: object, thousands: str | None = None) -> str:
    """The plain digits of one number, in which `thousands` is the mark between thousands."""
    text = str(number)
    if text.startswith("("):
        raise InputError(
            f"ambiguous: a spreadsheet may write {text:.40} for a negative number: give its sign"
        )
    n = whole_number(text.replace(",", "."))
    if may_be_thousands(text) and isinstance(number, str):
        joined = re.sub("[,.' ]", "", text)
        if thousands is None:
            raise InputError(
                f"ambiguous: {limits.excerpt(text)} may be {n or 'a decimal'} or {joined:.40}; "
                "write plain digits, or give the mark between thousands as --thousands"
            )
        if thousands in text:
            return joined
    if n is None:
        raise InputError(
            f"{limits.excerpt(text)} is a decimal, and exact entries are needed: "
            "write whole numbers, fractions and square roots, such as 1/2 or 1+sqrt(2)"
        )
    return str(n)


def is_marked_number(cell: str) -> bool:
    """Whether a cell is one number with a comma or another mark in it, and so never two entries."""
    marked = re.fullmatch(r"[-+]?\d+,\d+(?:[eE][-+]?\d+)?|\(\d+\)", cell)
    return may_be_thousands(cell) or marked is not None
