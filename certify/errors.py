"""The ways in which a request can end without a verdict."""


class InputError(ValueError):
    """The input is unreadable or out of scope. The message gives the cause and the cure."""


class Undecided(Exception):
    """A method gave up in the named `stage`. This says nothing about the lattice."""

    def __init__(self, stage: str) -> None:
        super().__init__(stage)
        self.stage = stage

    def __str__(self) -> str:
        return f"undecided: the budget ran out while {self.stage}"
