"""A time limit that long loops consult."""

from time import monotonic

from certify.errors import InputError, Undecided


class Budget:
    """A deadline `seconds` from now, or none."""

    def __init__(self, seconds: float | None = None) -> None:
        if seconds is not None and not seconds >= 0:
            raise InputError(f"the timeout must be a number of seconds, not {seconds}")
        self._deadline = None if seconds is None else monotonic() + seconds

    def remaining(self) -> float | None:
        return None if self._deadline is None else max(0.0, self._deadline - monotonic())

    def check(self, stage: str) -> None:
        """Raise `Undecided` past the deadline; `stage` completes "ran out while ..."."""
        if self.remaining() == 0:
            raise Undecided(stage)


UNLIMITED = Budget()
