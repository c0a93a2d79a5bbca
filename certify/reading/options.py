"""The flags that settle how an input is read, where it has two readings."""

from typing import NamedTuple


class Options(NamedTuple):
    dialect: str | None = None  # --from
    columns: str | None = None
    thousands: str | None = None
    rows: tuple[int, int] | None = None  # the first and the last line that hold lattices
