"""The fields that can be classified, and their names."""

from collections.abc import Iterator
from itertools import count, takewhile
from math import pi
from typing import NamedTuple

from flint import fmpz

from certify.arithmetic.fields import principal_ring
from certify.arithmetic.places import inequivalent_places
from certify.arithmetic.ring import Ring
from certify.arithmetic.units import unit_classes
from certify.budget import over_limit
from certify.classifying.area import AREA_BOUND
from certify.errors import InputError

_DEGREES = {3: "cubic", 4: "quartic", 5: "quintic", 6: "sextic"}


class Field(NamedTuple):
    """A ring at one place. Its `name` begins those of its folders and classes."""

    name: str
    ring: Ring


def fields_of(ring: Ring) -> list[Field]:
    """One for each place, up to automorphisms; letters go from the largest root down."""
    if ring.degree <= 2:
        return [Field(ring.name, ring)]
    if ring.degree not in _DEGREES:
        what = "the degree of the field to classify"
        raise InputError(over_limit(what, ring.degree, max(_DEGREES)))
    places, name = inequivalent_places(ring), f"{_DEGREES[ring.degree]}{ring.discriminant}"
    letters = "abcdef" if len(places) > 1 else [""]
    return [Field(name + letter, place) for letter, place in zip(letters, places, strict=False)]


def has_enough_units(ring: Ring) -> bool:
    """Whether the units take all patterns of signs at the definite places.

    A label is proven to fix a class only if they do (docs/hereditary.md, Lemma 3).
    """
    patterns = {(unit * sign).signs()[1:] for unit in unit_classes(ring) for sign in (1, -1)}
    return bool(len(patterns) == 2 ** (ring.degree - 1))


def quadratic_fields() -> Iterator[Field]:
    """Those of class number 1 whose discriminant leaves room for a label, in order of d.

    A coarea is at least π·ζ(−1)/4, and ζ(−1) is above D^(3/2)/(4π⁴).
    """
    most = (16 * pi**4 * AREA_BOUND) ** (2 / 3)
    for d in takewhile(lambda d: d <= most, count(2)):
        if (d if d % 4 == 1 else 4 * d) <= most and fmpz(d).moebius_mu():
            try:
                ring = principal_ring(d)
            except InputError:
                continue
            yield Field(ring.name, ring)
