"""The sizes past which input is refused, so that reading is always quick."""

from certify.errors import InputError

BYTES = 4_000_000
LINE = 1_000_000  # of a batch
SKIPPED = 20_000_000  # A line that is longer still ends the batch.
TOKENS = 200_000
SIDE_BY_SIDE = 40_000  # tokens directly in one pair of brackets, or in none
LINES = 20_000  # of one form's text
STATEMENTS = 1_000
STEPS = 2_000_000  # tokens that the dialects' phrases look over
RANK = 40
DIGITS = 10_000
BITS = (10**DIGITS).bit_length()
EXPONENT = 10_000
NESTING = 40
TITLE = 1_000
TERMS = 1_000
DEGREE = 24
# The digits of the longest entry, times the square of the rank.
MATRIX_DIGITS = 200_000
# The field of all the numbers met on the way may be larger than that of the entries.
WORKING_DEGREE = 20
COMPOSITUM = 200
CONDUCTOR = 200
LABEL_NORM = 10**9
RADICAND_BITS = 4_000
# The total length, in bits, of all the numbers computed while reading one source.
WORK = 40_000_000


def exceeded(what: str, limit: int, unit: str, found: int | None = None) -> InputError:
    """Where reading stops as it passes the limit, nothing more is `found` than that."""
    shown = f"over {limit:,}" if found is None or abs(found) > 10**30 else f"{found:,}"
    most = f"{limit:,} {unit}".rstrip()
    return InputError(f"{what}: it has {shown}, and the limit is {most}, which no flag raises")


def too_long(digits: int | None = None) -> InputError:
    return exceeded("a number is too long", DIGITS, "digits", digits)


def too_deep() -> InputError:
    return exceeded("the input is nested too deeply", NESTING, "levels")


def require_rank(rank: int, least: int = 3) -> None:
    if least <= rank <= RANK:
        return
    shown = rank if abs(rank) < 10**9 else "over 10^9"
    if rank > RANK:
        raise InputError(
            f"the form has rank {shown}: the limit is rank {RANK}, which no flag raises"
        )
    raise InputError(
        f"the form has rank {shown}, and the least rank in scope is 3, that of the hyperbolic plane"
    )


def excerpt(text: object) -> str:
    """Something short enough to quote in a message."""
    text = " ".join(str(text).split())
    return text if len(text) <= 50 else f"{text[:30]}…{text[-15:]}"
