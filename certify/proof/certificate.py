"""From a witness to a certificate that the checker's kernel has accepted, and to its text."""

import json
import sys
from typing import Any

from certify.budget import UNLIMITED, Budget
from certify.lattice.scale import has_large_content, shrunk
from certify.polytope.chamber import Chamber
from certify.proof.fields import encode, encode_ring, is_named_quadratic
from certify.proof.plane.sturm import sturm_data
from certify.proof.witness import Witness
from check.files.decoding import decode
from check.files.limits import Limits, check_size
from check.kernel.rules import Meter, Rejected, TooLarge, price
from check.kernel.verdict import prove

_ON_ONE_LINE = ("scale", "factors", "norms", "point", "interval", "polynomial", "fields")
Document = dict[str, Any]


class _BudgetMeter(Meter):
    """Counts the kernel's work, but lets it run for as long as the budget lasts."""

    def __init__(self, budget: Budget, max_length: int) -> None:
        super().__init__(max_length, sys.maxsize)
        self._budget = budget

    def spend(self, units: int, bits: int = 0) -> None:
        self.work += price(units, bits)
        self._budget.check("confirming the certificate")


def certificate_for(witness: Witness, budget: Budget = UNLIMITED) -> Document:
    confirm(document := document_for(witness, budget), budget)
    return document


def confirm(document: Document, budget: Budget) -> TooLarge | None:
    """A search is only a guess until the kernel has accepted this.

    Return the default limit of `check` on length or work that the proof passed, if any.
    """
    limits, certificate = Limits(), decode(document)
    try:
        try:
            prove(certificate, meter := _BudgetMeter(budget, limits.length))
        except TooLarge as passed:
            prove(certificate, _BudgetMeter(budget, sys.maxsize))
            return passed
    except Rejected as rejection:
        raise RuntimeError(f"the search gave a false witness ({rejection})") from rejection
    return TooLarge("work", limits.work, meter.work) if meter.work > limits.work else None


def document_for(
    witness: Witness, budget: Budget = UNLIMITED, *, with_scale: bool = False
) -> Document:
    """The certificate, unconfirmed, in format 1 if that can hold it.

    `with_scale` leaves a large scale unfactored, which no classification may do.
    """
    form, chosen = witness.form, witness.chosen_norms
    fits_first = form.rank == 3 and is_named_quadratic(form.ring) and chosen is None
    fits_first &= not (with_scale and has_large_content(form))
    document: Document = {"version": 1 if fits_first else 2, "ring": encode_ring(form.ring)}
    document["gram"] = encode(form.gram)
    if chosen is None:
        if with_scale and not fits_first and (small := shrunk(form)).form is not form:
            form, document["scale"] = small.form, encode([small.top, small.bottom])
        document["factors"] = encode(p for p, k in form.factorisation(budget) for _ in range(k))
    else:
        document["norms"] = encode(chosen)
    if isinstance(witness, Chamber):
        document["verdict"] = "reflective"
        document |= {} if fits_first else {"point": encode(witness.point)}
        document["roots" if fits_first else "walls"] = encode(witness.roots)
        document |= {"symmetries": encode(witness.permutations)} if witness.permutations else {}
    else:
        document["verdict"] = "nonreflective"
        document |= {"automorphism": encode(witness.automorphism), "point": encode(witness.point)}
        document |= {"sturm": sturm_data(witness.automorphism)} if fits_first else {}
    return document


def size_passed(document: Document) -> TooLarge | None:
    """What `check` will say of a certificate that is beyond its default limits of size."""
    limits = Limits()
    try:
        check_size(document, limits)
    except TooLarge as error:
        return error
    size = len(layout(document))
    return TooLarge("bytes", limits.bytes, size) if size > limits.bytes else None


def layout(document: Document) -> str:
    """JSON with one row, root or polynomial on each line, so that a diff can be read."""
    return _layout(document, "", "") + "\n"


def _layout(value: object, key: str, indent: str) -> str:
    inner = indent + "  "
    if isinstance(value, dict):
        lines = [f"{inner}{json.dumps(k)}: {_layout(v, k, inner)}" for k, v in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and key not in _ON_ONE_LINE:
        return "[\n" + ",\n".join(inner + json.dumps(row) for row in value) + f"\n{indent}]"
    return json.dumps(value)
