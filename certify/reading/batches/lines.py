"""The lines of a file of any length and any usual encoding, in bounded memory."""

import codecs
import io
import json
import re
from collections import deque
from collections.abc import Iterator
from select import select

from certify.errors import InputError
from certify.reading import limits
from certify.reading.decoding import decode

Line = tuple[int, str]
_CONTROL = re.compile("[\0-\x08\x0e-\x19\x1c-\x1f]")
_SIGNATURES = (b"PK\3\4", b"\x1f\x8b", b"%PDF-", b"\xd0\xcf\x11\xe0", b"\x89PNG")
# A few stray control characters spoil only their own lines.
_MOST_CONTROLS = 8
_CHUNK = 1 << 16
_PAUSE_SECONDS = 0.05


def read_lines(stream: io.BufferedReader) -> Iterator[Line | None]:
    """Each line with its number, and None where a pipe pauses. A long line is cut short."""
    encoding = _encoding(stream.peek(4096)[:4096])
    errors = "replace" if _is_wide(encoding) else "surrogateescape"
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(errors), True)
    number, rest, skipped, controls = 1, "", 0, 0
    while chunk := stream.read1(_CHUNK):
        text = decoder.decode(chunk)
        if (controls := controls + len(_CONTROL.findall(text))) > _MOST_CONTROLS:
            raise _binary()
        *lines, rest = (rest + text).split("\n")
        yield from enumerate(map(_mended, lines), number)
        number += len(lines)
        skipped = (0 if lines else skipped) + max(0, len(rest) - limits.LINE - 1)
        rest = rest[: limits.LINE + 1]
        if skipped > limits.SKIPPED:
            raise limits.exceeded(f"line {number} has not ended", limits.SKIPPED, "characters")
        if _has_paused(stream):
            yield None
    if rest := rest + decoder.decode(b"", final=True):
        yield number, _mended(rest.removesuffix("\n"))


def _encoding(start: bytes) -> str:
    encoding = json.detect_encoding(start[:4]) if len(start) >= 4 else "utf-8"
    sample = start.decode(encoding, "replace")
    is_garbled = _is_wide(encoding) and 2 * len(sample.encode("ascii", "ignore")) < len(sample)
    if is_garbled or start.startswith(_SIGNATURES):
        raise _binary()
    return encoding


def _is_wide(encoding: str) -> bool:
    return encoding.startswith(("utf-16", "utf-32"))


def _mended(line: str) -> str:
    """A line in a legacy code page, as text."""
    line = line[: limits.LINE + 1]
    is_legacy = len(line) <= limits.LINE and re.search("[\udc80-\udcff]", line) and "\0" not in line
    return decode(line.encode(errors="surrogateescape")) if is_legacy else line


def _has_paused(stream: io.BufferedReader) -> bool:
    if stream.seekable():
        return False
    try:
        return not select([stream], [], [], _PAUSE_SECONDS)[0]
    except (OSError, ValueError):  # Windows cannot ask a pipe.
        return True


def _binary() -> InputError:
    return InputError("the batch is binary data: save it as plain text or CSV")


class Lookahead:
    """Lines, of which the next few can be seen before they are taken."""

    def __init__(self, lines: Iterator[Line | None]) -> None:
        self._lines = lines
        self._seen: deque[Line] = deque()
        self._is_paused = False
        self._refusal: InputError | None = None  # It waits for its turn.

    def __iter__(self) -> Iterator[Line]:
        while self._has(1):
            yield self._seen.popleft()
        if self._refusal:
            raise self._refusal

    def _has(self, count: int, wait: bool = True) -> bool:
        try:
            while len(self._seen) < count and (wait or not self._is_paused):
                line = next(self._lines)
                self._seen += [line] if line else []
                self._is_paused = not line
        except StopIteration:
            pass
        except InputError as error:
            self._refusal = error
        return len(self._seen) >= count

    def ahead(self, most: int, wait: bool = True) -> Iterator[str]:
        """Together they are no longer than one line may be.

        After a line that is whole, do not `wait`: its writer may be waiting for the answer.
        """
        room = limits.LINE
        for k in range(most):
            if not self._has(k + 1, wait) or (room := room - len(self._seen[k][1])) < 0:
                return
            yield self._seen[k][1]

    def take(self, count: int) -> list[str]:
        return [self._seen.popleft()[1] for _ in range(count)]
