"""A second checker on PARI/GP, written from docs/specification.md.

It shares no code with `check` or `certify`. The mathematics is in rules.gp.
"""

from functools import cache
from pathlib import Path

import cypari2

from tests.second_checker.reader import FileFault, read


@cache
def gp():
    """PARI, with rules.gp loaded."""
    pari = cypari2.Pari(size=2**25, sizemax=2**30)
    pari.default("debugmem", 0)
    pari.read(str(Path(__file__).with_name("rules.gp")))
    return pari


@cache
def field(d):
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
    if document["verdict"] == "reflective":
        witness = [document["roots"]]
    else:
        sturm = document["sturm"]
        witness = [document["automorphism"], document["point"], sturm["chain"], sturm["interval"]]
    fault = gp()("certificate_fault")(
        field(int(document["ring"].removeprefix("sqrt"))),
        to_gp(document["gram"]),
        to_gp(document["factors"]),
        to_gp(witness),
    )
    return str(fault) or None
