"""Tasks that end their own process."""

import os
from typing import NamedTuple

from certify.jobs.pipeline import Outcome


def dies_at_seven(number):
    return os._exit(1) if number == 7 else number


def dies_once(mark):
    if not mark.exists():
        mark.touch()
        os._exit(1)
    return True


class Deadly:
    """It ends the process that unpickles it."""

    def __reduce__(self):
        return os._exit, (1,)


class Numbered(NamedTuple):
    number: int

    @property
    def names(self):
        return [str(self.number)]

    def certify(self, existing):
        return [Outcome(str(dies_at_seven(self.number)), "reflective", "{}")]
