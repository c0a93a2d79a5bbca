"""From bytes to a JSON object, refusing all that Python's reader would let slip."""

import json
import re
import stat
from pathlib import Path
from typing import Any, NoReturn

from check.files.limits import Limits
from check.kernel.rules import Rejected, TooLarge

_MAX_DEPTH = 10
_STRING_OR_BRACKET = re.compile(r'"(?:[^"\\]|\\.)*+"?|[\[\]{}]', re.DOTALL)


def read_bytes(path: Path, limits: Limits) -> bytes:
    if not stat.S_ISREG(path.stat().st_mode):  # Opening a pipe could wait for ever.
        raise OSError(0, "not a regular file", str(path))
    if (size := path.stat().st_size) > limits.bytes:
        raise TooLarge("bytes", limits.bytes, size)
    return path.read_bytes()


def parse(data: bytes, limits: Limits) -> dict[str, Any]:
    """UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    if len(data) > limits.bytes:
        raise TooLarge("bytes", limits.bytes, len(data))
    encoding = json.detect_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        _refuse(f"byte {error.start} is not valid {encoding}")
    if not text.strip():
        _refuse("the file is empty")
    _check_depth(text)
    try:
        document = json.loads(
            text,
            object_pairs_hook=without_repeats,
            parse_int=_small_integer,
            parse_float=_not_exact,
            parse_constant=_not_exact,
        )
    except json.JSONDecodeError as error:
        ended = not text[error.pos :].strip() or error.msg.startswith("Unterminated")
        cause = "the file is truncated" if ended else f"not JSON: {error.msg}"
        _refuse(f"{cause} (line {error.lineno}, column {error.colno})")
    if not isinstance(document, dict):
        _refuse("the file holds no JSON object")
    return document


def _refuse(cause: str) -> NoReturn:
    raise Rejected("json", cause) from None


def _check_depth(text: str) -> None:
    depth = 0
    for token in _STRING_OR_BRACKET.findall(text):
        depth += (token in ("[", "{")) - (token in ("]", "}"))
        if depth > _MAX_DEPTH:
            _refuse(f"the nesting is more than {_MAX_DEPTH} levels deep")


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = {}
    for key, value in pairs:
        if key in result:
            _refuse(f"duplicate key {key[:40]!r}")
        result[key] = value
    return result


def _small_integer(text: str) -> int:
    if len(text) > 18 or text == "-0":
        _refuse(f"the bare number {text[:20]} is too long or not canonical")
    return int(text)


def _not_exact(text: str) -> NoReturn:
    _refuse(f"{text[:20]} is a float, and only exact integers are allowed")
