"""The ring and the Gram matrix of a certificate. Its proof is for `check` to judge."""

import json
import re
from collections.abc import Mapping

from certify.errors import InputError
from certify.reading import limits


def is_json_object(text: str) -> bool:
    return re.match(r'\s*\{\s*"[^"\n]*"\s*:', text) is not None


def load(text: str) -> object:
    try:
        return json.loads(text, parse_int=str, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}: the JSON is broken: {error.msg}") from None
    except RecursionError:
        raise limits.too_deep() from None


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(dict(pairs)) < len(pairs):
        raise InputError("ambiguous: the JSON gives one key twice")
    return dict(pairs)


def ring_and_gram(document: Mapping[object, object]) -> tuple[int, object]:
    match = re.fullmatch(r"sqrt([0-9]{1,9})", str(document.get("ring")))
    if match is None or "gram" not in document:
        raise InputError('a certificate needs a "gram", and a "ring" such as "sqrt2"')
    return int(match[1]), document["gram"]
