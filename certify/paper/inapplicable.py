"""An answer of "undecided" that more time would not change."""

from certify.errors import Undecided


class Inapplicable(Undecided):
    """The method cannot treat this lattice; `stage` is the reason."""

    def __str__(self) -> str:
        return f"undecided: {self.stage}"
