"""The three rules about the file alone: docs/specification.md, section 2."""

import json
import re

COMMON_KEYS = {"version", "ring", "gram", "factors", "verdict"}
WITNESS_KEYS = {"reflective": {"roots"}, "nonreflective": {"automorphism", "point", "sturm"}}

# A shape gives the lengths allowed at each level of nested lists, with decimals at the bottom.
ANY = range(2**63)
SHAPES = {
    "gram": ([3], [3], [2]),
    "factors": (ANY, [2]),
    "roots": (ANY, [3], [2]),
    "automorphism": ([3], [3], [2]),
    "point": ([3], [2]),
}
STURM_SHAPES = {"chain": (range(1, 8), range(1, 8)), "interval": ([2],)}


class FileFault(Exception):
    """Its argument is the name of the rule that the file breaks."""


def read(content):
    """The certificate in these bytes, as JSON values."""
    try:
        document = json.loads(
            content.decode(json.detect_encoding(content)),
            object_pairs_hook=_object,
            parse_int=_integer,
            parse_float=_refuse,
            parse_constant=_refuse,
        )
        if not isinstance(document, dict) or _depth(document) > 10:
            raise FileFault("json")
    except (ValueError, RecursionError):
        raise FileFault("json") from None
    version = document.get("version", 1)
    if type(version) is not int or version != 1:
        raise FileFault("version")
    if not _fits_schema(document):
        raise FileFault("schema")
    return document


def _refuse(text):
    raise ValueError(text)


def _integer(text):
    return _refuse(text) if len(text) > 18 or text == "-0" else int(text)


def _object(pairs):
    return dict(pairs) if len(dict(pairs)) == len(pairs) else _refuse("a repeated key")


def _depth(value):
    if isinstance(value, dict):
        value = list(value.values())
    return 1 + max(map(_depth, value), default=0) if isinstance(value, list) else 0


def _matches(pattern, value):
    return isinstance(value, str) and re.fullmatch(pattern, value) is not None


def _has_shape(value, shape):
    if not shape:
        return _matches("0|-?[1-9][0-9]*", value)
    return (
        isinstance(value, list)
        and len(value) in shape[0]
        and all(_has_shape(item, shape[1:]) for item in value)
    )


def _is_sturm(value):
    return (
        isinstance(value, dict)
        and value.keys() == STURM_SHAPES.keys()
        and all(_has_shape(value[key], shape) for key, shape in STURM_SHAPES.items())
    )


def _fits_schema(document):
    return (
        _matches("(non)?reflective", document.get("verdict"))
        and document.keys() == COMMON_KEYS | WITNESS_KEYS[document["verdict"]]
        and _matches("sqrt[1-9][0-9]{0,3}", document["ring"])
        and all(_has_shape(document[key], SHAPES[key]) for key in SHAPES.keys() & document.keys())
        and ("sturm" not in document or _is_sturm(document["sturm"]))
    )
