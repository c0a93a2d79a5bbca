"""From a witness to a certificate that the checker's kernel has accepted, and to its text."""

import json
import sys

from certify.budget import UNLIMITED, Budget
from certify.lattice.scale import has_large_content
from certify.proof import format1, format2
from certify.proof.fields import Document as Document
from certify.proof.witness import Witness
from check.files.decoding import decode
from check.files.limits import Limits, check_size
from check.kernel.rules import Meter, Rejected, TooLarge, price
from check.kernel.verdict import prove

_ON_ONE_LINE = ("scale", "factors", "norms", "point", "interval", "polynomial", "fields")


class _BudgetMeter(Meter):
    """Counts the kernel's work, but lets it run for as long as the budget lasts."""

    def __init__(self, budget: Budget, max_length: int) -> None:
        super().__init__(max_length, sys.maxsize)
        self._budget = budget

    def spend(self, units: int, bits: int = 0) -> None:
        self.work += price(units, bits)
        self._budget.check("confirming the certificate")


def certificate_for(witness: Witness, budget: Budget = UNLIMITED) -> Document:
    """The certificate of a witness, which the kernel has accepted. A false witness raises.

    >>> from certify import decide
    >>> certificate = certificate_for(decide("diag(-1, 1, 1, 1)").chamber)
    >>> certificate["version"], certificate["verdict"], len(certificate["walls"])
    (2, 'reflective', 4)
    """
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
    if format1.holds(witness) and not (with_scale and has_large_content(witness.form)):
        return format1.write(witness, budget)
    return format2.write(witness, budget, with_scale=with_scale)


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
