"""The files that a list of paths names."""

import errno
import os
import stat
from collections.abc import Callable, Collection, Iterable, Iterator
from pathlib import Path


def find_files(paths: Iterable[Path]) -> Iterator[Path | OSError]:
    """Each file named, each *.json below each folder named, and each obstacle on the way."""
    for path in paths:
        found = list(_below(path, _is_json)) if os.path.isdir(path) else [path]  # noqa: PTH112
        yield from found or [OSError(0, "nothing to check: the folder has no *.json", str(path))]


def find_named(folders: Iterable[Path], names: Collection[str]) -> Iterator[Path]:
    """Below each folder. `find_files` reports the obstacles on the same way."""
    for folder in filter(os.path.isdir, folders):
        found = _below(folder, lambda path: path.name in names)
        yield from (each for each in found if isinstance(each, Path))


def _is_json(path: Path) -> bool:
    return path.suffix.lower() == ".json"


def _below(top: Path, is_wanted: Callable[[Path], bool]) -> Iterator[Path | OSError]:
    """In order of name. Each folder is entered once, however many links lead to it."""
    entered: dict[tuple[int, int], Path] = {}
    pending = [top]
    while pending:
        path = pending.pop()
        try:
            status = path.stat()  # A broken link is an obstacle: it might have led to certificates.
            if stat.S_ISDIR(status.st_mode):
                first = entered.setdefault((status.st_dev, status.st_ino), path)
                if first == path:
                    pending += sorted(path.iterdir(), reverse=True)
                elif first in path.parents:
                    yield OSError(errno.ELOOP, "a link that loops", str(path))
            elif is_wanted(path):
                yield path
        except OSError as error:
            yield error
