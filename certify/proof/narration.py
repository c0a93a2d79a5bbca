"""How a method tells what it is doing."""

from collections.abc import Callable

Narrator = Callable[[str], None]


def _say_nothing(_line: str) -> None:
    return


SILENT: Narrator = _say_nothing
