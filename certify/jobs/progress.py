"""A progress line, shown only on a terminal."""

import sys
from collections.abc import Iterable, Iterator
from time import monotonic
from typing import TypeVar

Item = TypeVar("Item")


def with_progress(items: Iterable[Item], title: str, total: int | None = None) -> Iterator[Item]:
    if not sys.stderr.isatty():
        yield from items
        return
    shown = 0.0
    try:
        for done, item in enumerate(items, start=1):
            if monotonic() > shown + 0.1:
                shown = monotonic()
                count = f"{done}" if total is None else f"{done}/{total}"
                print(f"\r\x1b[K{title}: {count}", end="", file=sys.stderr, flush=True)
            yield item
    finally:
        print("\r\x1b[K", end="", file=sys.stderr, flush=True)
