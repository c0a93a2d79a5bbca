"""The root norms that a user chooses."""

from collections.abc import Iterable
from itertools import islice

from certify.api.lattice import Lattice
from certify.arithmetic.ring import Element
from certify.arithmetic.units import balanced
from certify.budget import over_limit
from certify.errors import InputError

MOST_NORMS = 100


def chosen_norms(lattice: Lattice, norms: object) -> tuple[Element, ...] | None:
    """They are given for the form as it was typed, sign aside, and so are rescaled with it.

    None stands for those that the lattice's source chose, and "all" for no choice.
    """
    norms = lattice._norms if norms is None else norms
    if norms is None or (isinstance(norms, str | list) and norms in ("all", ["all"])):
        return None
    from certify.reading import read_numbers

    if isinstance(norms, str) or not isinstance(norms, Iterable):
        norms = [norms]
    notation, items = lattice._notation, list(islice(norms, MOST_NORMS + 1))
    numbers = [z for item in items for z in read_numbers(item, notation, "a root norm")]
    if not numbers:
        raise InputError(f"give from 1 to {MOST_NORMS} root norms, such as 2")
    if len(numbers) > MOST_NORMS:
        found = f"at least {len(numbers)}"
        raise InputError(over_limit("the number of root norms", found, MOST_NORMS))
    classes: dict[Element, Element] = {}
    for given in numbers:
        scaled = given * lattice._scale
        norm = abs(scaled.numerator)
        if scaled.denominator != 1 or not norm.is_totally_positive():
            cause = "totally positive" if norm.ring.degree > 1 else "other than 0"
            cause = "a value of the form" if scaled.denominator != 1 else cause
            raise InputError(f"no root has the norm {notation.spell(given)}: it must be {cause}")
        classes.setdefault(balanced(norm), norm)  # Times the square of a unit, it is the same.
    return tuple(sorted(classes.values()))
