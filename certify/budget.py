"""A time limit that long loops consult, and the words for a limit that is fixed."""

from collections.abc import Callable
from time import monotonic
from typing import Any

from certify.errors import InputError, Undecided


def over_limit(what: str, found: object, limit: int) -> str:
    """A refusal for size.

    >>> over_limit("the degree of the field", 11, 10)
    'the degree of the field is 11, and the limit is 10, which no flag raises'
    """
    return f"{what} is {found}, and the limit is {limit:,}, which no flag raises"


class TooMany(Undecided):
    """A list would outgrow its limit, whatever the time; `stage` is the reason."""

    def __str__(self) -> str:
        return f"undecided: {self.stage}"


class Progress:
    """How to ask a search what it has so far. None of that is proven."""

    def __init__(self) -> None:
        self.stage = "starting"
        self.walls: Callable[[], list[Any]] = list
        self.vertices: Callable[[], int] = int


class Budget:
    """A deadline `seconds` from now, or none; and the `progress` of the search that it limits."""

    def __init__(self, seconds: float | None = None) -> None:
        if seconds is not None and not seconds >= 0:
            raise InputError(f"the timeout must be a number of seconds, not {seconds}")
        self._deadline = None if seconds is None else monotonic() + seconds
        self.progress = Progress()

    def remaining(self) -> float | None:
        return None if self._deadline is None else max(0.0, self._deadline - monotonic())

    def check(self, stage: str) -> None:
        """Raise `Undecided` past the deadline; `stage` completes "ran out while ..."."""
        self.progress.stage = stage
        if self._deadline is not None and monotonic() >= self._deadline:
            raise Undecided(stage, tuple(self.progress.walls()))


UNLIMITED = Budget()
