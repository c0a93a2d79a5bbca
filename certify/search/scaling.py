"""Searching a small multiple of the form: a totally positive multiple has the same mirrors."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from certify.arithmetic.matrices import scale
from certify.arithmetic.ring import Element
from certify.arithmetic.units import shrinking_unit
from certify.lattice.form import Form
from certify.lattice.scale import shrunk
from certify.polytope.chamber import Chamber
from certify.proof.narration import Narrator
from certify.proof.witness import Witness

Decider = Callable[[Form, Sequence[Element] | None], Witness]


def search_unscaled(
    search: Decider, form: Form, chosen: tuple[Element, ...] | None, narrate: Narrator
) -> Witness:
    """A witness for the form and norms as given, from a search with no large scale in either.

    Scaling the form changes no mirror and no automorphism, and scales each norm alike. Scaling a
    root by a unit keeps its mirror, and multiplies its norm by a square. So the witness of the
    small form serves, once each root has its chosen norm back (Specification: "The scale").
    """
    small, top, bottom = shrunk(form)
    if small is not form:
        narrate("A common factor of the entries is set aside, and the norms below are without it.")
    # Each norm to seek, with the unit that takes such a root to the norm that was chosen.
    units = {}
    for given in chosen or ():
        if norm := (given * bottom).quotient(top):  # Any other is no value of the form.
            unit = shrinking_unit(norm)
            units[norm * unit * unit] = form.ring.one / unit
    witness = search(small, None if chosen is None else tuple(units))
    if chosen is not None and isinstance(witness, Chamber):
        roots = tuple(scale(units[small.norm(r)], r) for r in witness.roots)
        witness = replace(witness, roots=roots)
    return replace(witness, form=form, chosen_norms=chosen)
