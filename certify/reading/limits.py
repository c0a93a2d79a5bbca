"""The sizes past which input is refused, so that reading is always quick."""

from certify.errors import InputError

BYTES = 4_000_000
TOKENS = 20_000
DIGITS = 10_000
BITS = (10**DIGITS).bit_length()
EXPONENT = 10_000
NESTING = 40
TITLE = 1_000
TERMS = 32
DEGREE = 8
# The total length, in bits, of all the numbers computed while reading one source.
WORK = 10_000_000


def exceeded(what: str, limit: int, unit: str) -> InputError:
    return InputError(f"{what}: the limit is {limit:,} {unit}".rstrip())


def too_long() -> InputError:
    return exceeded("a number is too long", DIGITS, "digits")


def too_deep() -> InputError:
    return exceeded("the input is nested too deeply", NESTING, "levels")


def excerpt(text: object) -> str:
    """Something short enough to quote in a message."""
    text = " ".join(str(text).split())
    return text if len(text) <= 50 else f"{text[:30]}…{text[-15:]}"
