"""A second checker on PARI/GP, written from docs/specification.md.

It shares no code with `check` or `certify`. The mathematics is in the .gp files.
"""

from functools import cache, lru_cache
from pathlib import Path

import cypari2

from tests.second_checker.reader import FIELD_SHAPES, FileFault, read


@cache
def gp():
    """PARI, with the .gp files loaded."""
    pari = cypari2.Pari(size=2**25, sizemax=2**30)
    pari.default("debugmem", 0)
    for file in sorted(Path(__file__).parent.glob("*.gp")):
        pari.read(str(file))
    return pari


@cache
def field(d):
    """The ring "sqrt" and d, for version 1."""
    return gp()("quadratic_field")(d)


def to_gp(value):
    """Nested lists of decimals, as nested vectors of integers."""
    return gp()(str(value).replace("'", ""))


def first_fault(content):
    """The name of the first rule that a file with these bytes breaks, or None."""
    try:
        document = read(content)
    except FileFault as fault:
        return fault.args[0]
    fault = _version1_fault if document["version"] == 1 else _version2_fault
    return str(fault(document)) or None


def _version1_fault(document):
    if document["verdict"] == "reflective":
        witness = [document["roots"]]
    else:
        sturm = document["sturm"]
        witness = [document["automorphism"], document["point"], sturm["chain"], sturm["interval"]]
    return gp()("certificate_fault")(
        field(int(document["ring"].removeprefix("sqrt"))),
        to_gp(document["gram"]),
        to_gp(document["factors"]),
        to_gp(witness),
    )


def _version2_fault(document):
    ring = document["ring"]
    if isinstance(ring, dict):
        ring = str([ring[key] for key in FIELD_SHAPES])
    are_chosen, is_reflective = "norms" in document, "walls" in document
    return gp()("version2_fault")(
        _ring(ring),
        to_gp(document["gram"]),
        are_chosen,
        to_gp(document["norms" if are_chosen else "factors"]),
        to_gp(document.get("scale", [])),
        is_reflective,
        to_gp(document["point"]),
        to_gp(document["walls" if is_reflective else "automorphism"]),
        to_gp(document.get("symmetries", [])),
    )


@lru_cache
def _ring(text):
    """For a name or a field's list of values: the ring, or the name of the rule that it breaks."""
    if text == "Z":
        return gp()("rational_ring()")
    if text.startswith("sqrt"):
        return gp()("named_ring")(int(text.removeprefix("sqrt")))
    return gp()("described_ring")(*to_gp(text))
