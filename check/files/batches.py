"""Certificates that are no files: standard input, and the lines of `certify decide --batch`."""

import io
import json
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from check.files.limits import Limits
from check.files.reading import without_repeats
from check.kernel.rules import Rejected, TooLarge

STANDARD_INPUT = Path("-")
_START = 256  # bytes that are enough to know a batch by


class Piece(NamedTuple):
    """`path` is only its name in a report, such as results.jsonl:7.

    A line of a batch has its other keys in `result`, and no `content` if it has no verdict.
    """

    path: Path
    content: bytes | dict[str, Any] | Exception | None
    result: dict[str, Any] | None = None


def pieces_of(path: Path, limits: Limits) -> list[Piece] | None:
    """None for a folder or an ordinary file, and for a path with a fault."""
    if path == STANDARD_INPUT:
        start = sys.stdin.buffer.read(_START)
        if not _is_batch(start):
            return [Piece(path, start + sys.stdin.buffer.read(min(limits.bytes, sys.maxsize)))]
        return _of_batch(path, start, sys.stdin.buffer, limits)
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                start = file.read(_START)
                return _of_batch(path, start, file, limits) if _is_batch(start) else None
    return None


def _is_batch(start: bytes) -> bool:
    return bool(
        re.match(r'\s*\{\s*"line"\s*:', start.decode(json.detect_encoding(start), "ignore"))
    )


class _Rejoined(io.RawIOBase):
    """A stream, with the bytes that were taken from its start."""

    def __init__(self, start: bytes, rest: BinaryIO) -> None:
        self._start, self._rest = io.BytesIO(start), rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._start.read(len(buffer)) or self._rest.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)


def _of_batch(path: Path, start: bytes, rest: BinaryIO, limits: Limits) -> list[Piece]:
    stream = io.BufferedReader(_Rejoined(start, rest))
    text = io.TextIOWrapper(stream, json.detect_encoding(start), "replace")
    nothing = OSError(0, "nothing to check: no line of the batch has a verdict")
    pieces = list(_of_lines(path, text, limits))
    return pieces if any(each.content is not None for each in pieces) else [Piece(path, nothing)]


def _of_lines(path: Path, text: io.TextIOWrapper, limits: Limits) -> Iterator[Piece]:
    most = min(2 * limits.bytes, sys.maxsize)  # A result repeats much of its certificate.
    for number, line in enumerate(iter(lambda: text.readline(most), ""), 1):
        name = Path(f"{path}:{number}")
        if len(line) == most:
            yield Piece(name, TooLarge("bytes", limits.bytes, len(line)))
            return
        try:
            if line.strip():
                yield _piece(name, line)
        except (Rejected, OSError) as error:
            yield Piece(name, error)
        if "\0" in line:
            return


def _piece(name: Path, line: str) -> Piece:
    try:
        result = json.loads(line, object_pairs_hook=without_repeats)
    except (ValueError, RecursionError):
        result = None
    if not isinstance(result, dict):
        raise Rejected("json", "the line is not one whole JSON object")
    if "certificate" not in result:
        if result.get("verdict") in ("error", "failed", "undecided"):
            return Piece(name, None)
        raise OSError(0, "the result has no certificate: run the batch with --certificates")
    certificate = result.pop("certificate")
    if not isinstance(certificate, dict) or "theorem" in certificate:
        raise Rejected("json", "the result's certificate is no certificate")
    return Piece(name, certificate, result)
