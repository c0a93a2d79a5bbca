"""How a check fails: a rule is broken, or a limit is passed."""

from dataclasses import dataclass


class Rejected(Exception):
    """The certificate breaks the named `rule` at the given `place`."""

    def __init__(self, rule: str, place: str) -> None:
        super().__init__(rule, place)
        self.rule, self.place = rule, place

    def __str__(self) -> str:
        return f"rule {self.rule}: {self.place}"


class TooLarge(Exception):
    """Nothing is proven either way. The `args` are the limit's name and its value.

    `found` is as far as the count had gone, which for work or a long line is not to the end.
    """

    def __init__(self, name: str, limit: int, found: int | None = None) -> None:
        super().__init__(name, limit)
        self.found = found

    def __str__(self) -> str:
        name, limit = self.args
        found = self.found or limit + 1
        return (
            f"too large to check: over the limit --max-{name} {limit}, "
            f"with at least {found}; raise it"
        )


def require(condition: bool, rule: str, place: str) -> None:
    if not condition:
        raise Rejected(rule, place)


def price(units: int, bits: int) -> int:
    """Of so many operations on numbers of so many bits."""
    return units * (1 + bits // 400 + (bits // 1000) ** 2)


@dataclass
class Meter:
    """Counts the work on one certificate. It can stop a check, and never helps one to pass."""

    max_length: int
    max_work: int
    work: int = 0

    def spend(self, units: int, bits: int = 0) -> None:
        self.work += price(units, bits)
        if self.work > self.max_work:
            raise TooLarge("work", self.max_work, self.work)
