"""The shape of a document, as the schemas lay it down."""

import json
import re
from functools import cache, reduce
from operator import getitem
from pathlib import Path
from typing import Any

from jsonschema import Draft202012Validator, ValidationError

from check.kernel.rules import Rejected

# The schema of each version.
_SCHEMAS = {
    "certificate": {1: "certificate", 2: "certificate-2"},
    "theorem": {1: "theorem", 2: "theorem-2"},
    "hereditary": {2: "hereditary"},
    "hereditary-quadratic": {2: "hereditary-quadratic"},
    "descent": {2: "descent"},
    "descent-quadratic": {2: "descent-quadratic"},
    "tight": {2: "tight"},
    "tight-ranks": {2: "tight-ranks"},
    "tight-compact": {2: "tight-compact"},
}

# What a pattern stands for, by the keys that lead to it.
_PATTERNS: dict[tuple[str, ...], str] = {
    ("ring",): "a ring such as 'sqrt2'",
    ("isometries",): "a label, a colon, and three vectors of six integers",
}


_DECIMAL = re.compile(r'"(?:0|-?[1-9][0-9]*)"')
# A certificate's schema takes all decimals alike, so it need see each outline only once.
_valid_outlines: set[str] = set()


@cache
def _load(file: str) -> Any:
    here = Path(__file__).parent.parent
    # A wheel has the schemas inside the package; a checkout has them beside it.
    folder = here / "schemas" if (here / "schemas").is_dir() else here.parent / "schemas"
    return json.loads((folder / file).read_text(encoding="utf-8"))


@cache
def _validator(name: str) -> Draft202012Validator:
    file = f"{name}.schema.json"
    return Draft202012Validator(_inline(_load(file), file))


def _inline(schema: Any, file: str) -> Any:
    """Replace each reference by its target, as following them would double the time."""
    if isinstance(schema, list):
        return [_inline(each, file) for each in schema]
    if not isinstance(schema, dict):
        return schema
    if "$ref" in schema:
        other, _, path = schema["$ref"].partition("#/")
        return _inline(reduce(getitem, path.split("/"), _load(other or file)), other or file)
    return {key: _inline(value, file) for key, value in schema.items() if key != "$defs"}


def validate(document: dict[str, Any], name: str) -> None:
    versions = _SCHEMAS[name]
    version = document.get("version", min(versions))
    if type(version) is not int or version not in versions:  # Python takes true for 1.
        known = f"this checker reads version {' or '.join(map(str, versions))}, as a bare number"
        raise Rejected("version", f"unknown format version {_brief(version)}; {known}")
    outline = _DECIMAL.sub('"0"', json.dumps(document)) if name == "certificate" else None
    if outline in _valid_outlines:
        return
    error = next(_validator(versions[version]).iter_errors(document), None)
    if error is not None:
        place = error.json_path.removeprefix("$").removeprefix(".") or "the top level"
        raise Rejected("schema", f"{place}: {_cause(error)}")
    if outline and len(outline) <= 4000 and len(_valid_outlines) < 2000:
        _valid_outlines.add(outline)


def _cause(error: ValidationError) -> str:
    found = _brief(error.instance)
    if error.validator == "pattern":
        place = tuple(key for key in error.path if isinstance(key, str))
        wanted = _PATTERNS.get(place, "a canonical decimal")
        return f"{found} is not {wanted}"
    if error.validator == "not":
        other = "'norms'" if error.instance in ("factors", "scale") else "this verdict"
        return f"the key {found} does not belong with {other}"
    if error.validator == "additionalProperties":
        return f"unknown key: {error.message[:120]}"
    return error.message.replace(repr(error.instance), found)[:200]


def _brief(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."
