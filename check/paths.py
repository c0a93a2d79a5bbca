"""The files that a list of paths names."""

import errno
import os
import stat
from collections.abc import Iterable, Iterator
from pathlib import Path


def find_files(paths: Iterable[Path]) -> Iterator[Path | OSError]:
    """Each file named, each *.json below each folder named, and each obstacle on the way."""
    for path in paths:
        found = list(_below(path, frozenset())) if os.path.isdir(path) else [path]  # noqa: PTH112
        yield from found or [OSError(0, "nothing to check: the folder has no *.json", str(path))]


def _below(folder: Path, ancestors: frozenset[Path]) -> Iterator[Path | OSError]:
    try:
        if folder.resolve() in ancestors:
            raise OSError(errno.ELOOP, "a link that loops back to its own folder", str(folder))
        children = sorted(folder.iterdir())
    except OSError as error:
        yield error
        return
    for child in children:
        try:
            is_folder = stat.S_ISDIR(child.stat().st_mode)
        except OSError as error:  # A broken link might have led to certificates.
            yield error
            continue
        if is_folder:
            yield from _below(child, ancestors | {folder.resolve()})
        elif child.suffix.lower() == ".json":
            yield child
