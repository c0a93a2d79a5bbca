"""Writing a file so that it is either whole or absent."""

import os
import re
from pathlib import Path

_SCRATCH = re.compile(r"\.certify-\d+\.partial")


def write_atomically(path: Path, text: str) -> None:
    """Write UTF-8 with the line ends given, making the folder if need be."""
    if path.exists() and not path.is_file():  # a pipe or a device, which must not be replaced
        path.write_bytes(text.encode())
        return
    path = path.resolve()
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".certify-{os.getpid()}.partial")
    try:
        scratch.write_bytes(text.encode())
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


def remove_scratch(folder: Path) -> None:
    """Remove what a killed `write_atomically` left in a folder, and nothing else."""
    for path in folder.glob(".certify-*.partial"):
        if _SCRATCH.fullmatch(path.name):
            path.unlink(missing_ok=True)
