"""The rules about the file alone: docs/specification.md, section 2."""

import json
import re

# A shape gives the lengths allowed at each level of nested lists, with decimals at the bottom.
ANY = range(2**63)
ELEMENT = "a decimal or a list of decimals"  # It may stand last in a shape.
SHAPES_1 = {
    "gram": ([3], [3], [2]),
    "factors": (ANY, [2]),
    "roots": (ANY, [3], [2]),
    "automorphism": ([3], [3], [2]),
    "point": ([3], [2]),
}
STURM_SHAPES = {"chain": (range(1, 8), range(1, 8)), "interval": ([2],)}
SHAPES_2 = {
    "gram": (ANY[3:], ANY, ELEMENT),
    "scale": ([2], ELEMENT),
    "factors": (ANY, ELEMENT),
    "norms": (ANY[1:], ELEMENT),
    "point": (ANY, ELEMENT),
    "walls": (ANY, ANY, ELEMENT),
    "symmetries": (ANY, ANY),
    "automorphism": (ANY, ANY, ELEMENT),
}
FIELD_SHAPES = {
    "polynomial": (ANY[3:],),
    "interval": ([3],),
    "basis": (ANY, ANY),
    "denominator": (),
    "primes": (ANY, ANY, ELEMENT),
    "units": (ANY, ELEMENT),
}

COMMON_KEYS = {"version", "ring", "gram", "verdict"}
KEYS_1 = {
    "reflective": {"factors", "roots"},
    "nonreflective": {"factors", "automorphism", "point", "sturm"},
}
KEYS_2 = {"reflective": {"point", "walls"}, "nonreflective": {"point", "automorphism"}}
NAMED_RING = "sqrt[1-9][0-9]{0,3}"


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
    if type(version) is not int or version not in (1, 2):
        raise FileFault("version")
    if not _matches("(non)?reflective", document.get("verdict")):
        raise FileFault("schema")
    if not (_fits_schema_1 if version == 1 else _fits_schema_2)(document):
        raise FileFault("schema")
    if version == 2 and not _has_its_lengths(document):
        raise FileFault("shape")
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
    if shape[0] is ELEMENT:
        return _has_shape(value, ()) or _has_shape(value, (ANY,))
    return (
        isinstance(value, list)
        and len(value) in shape[0]
        and all(_has_shape(item, shape[1:]) for item in value)
    )


def _has_shapes(record, shapes):
    return all(_has_shape(record[key], shapes[key]) for key in shapes.keys() & record.keys())


def _is_record(value, shapes):
    return isinstance(value, dict) and value.keys() == shapes.keys() and _has_shapes(value, shapes)


def _fits_schema_1(document):
    return (
        document.keys() == COMMON_KEYS | KEYS_1[document["verdict"]]
        and _matches(NAMED_RING, document["ring"])
        and _has_shapes(document, SHAPES_1)
        and ("sturm" not in document or _is_record(document["sturm"], STURM_SHAPES))
    )


def _fits_schema_2(document):
    keys, ring = COMMON_KEYS | KEYS_2[document["verdict"]], document.get("ring")
    return (
        document.keys() - ({"symmetries"} if "walls" in keys else set())
        in (keys | {"factors"}, keys | {"factors", "scale"}, keys | {"norms"})
        and (_matches(f"Z|{NAMED_RING}", ring) or _is_record(ring, FIELD_SHAPES))
        and _has_shapes(document, SHAPES_2)
    )


def _has_its_lengths(document):
    ring, rank = document["ring"], [len(document["gram"])]
    degree = [len(ring["polynomial"]) - 1 if isinstance(ring, dict) else 2]
    element = () if ring == "Z" else (degree,)
    listed, vector = (ANY, *element), (rank, *element)
    shapes = {
        "gram": (rank, *vector),
        "scale": listed,
        "factors": listed,
        "norms": listed,
        "point": vector,
        "walls": (ANY, *vector),
        "automorphism": (rank, *vector),
    }
    of_field = {"basis": (degree, degree), "primes": (ANY, *listed), "units": (degree, degree)}
    return _has_shapes(document, shapes) and (isinstance(ring, str) or _has_shapes(ring, of_field))
