"""Deciding one lattice."""

from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any, Literal

from certify.api.lattice import Lattice, as_lattice
from certify.api.norms import chosen_norms
from certify.api.result import Result
from certify.arithmetic.ring import Element
from certify.budget import Budget
from certify.errors import InputError
from certify.lattice.form import Form
from certify.proof.certificate import confirm, document_for
from certify.proof.narration import SILENT, Narrator
from certify.proof.witness import Witness
from certify.report.summary import summarise_question
from certify.search.deciding import find_witness
from certify.search.scaling import search_unscaled

# The others are the paper's: each has a module there, with `find_witness(form, budget, narrate)`.
METHODS = ("segment", "vinberg", "walking")


def decide(
    lattice: object,
    *,
    method: Literal["segment", "vinberg", "walking"] = "segment",
    timeout: float | None = None,
    explain: Callable[[str], None] | None = None,
    norms: object = None,
    field: int | str | None = None,
) -> Result:
    """Prove that a `Lattice`, or anything that makes one, is reflective or that it is not.

    After `timeout` seconds this raises `Undecided`. `explain` is told each step, line by line.
    With `norms`, only the roots of those norms count. `field` is as for `Lattice`.
    """
    if method not in METHODS:
        raise InputError(f"unknown method {method!r}: choose one of {', '.join(METHODS)}")
    given = as_lattice(lattice) if field is None else Lattice(lattice, field=field)
    return decide_within(given, Budget(timeout), method, explain, norms)


def decide_within(
    given: Lattice, budget: Budget, method: str, explain: Narrator | None, norms: object
) -> Result:
    """For a caller that watches the budget's progress."""
    form, chosen = given._form, chosen_norms(given, norms)
    if method != "segment" and (form.rank != 3 or form.ring.degree != 2 or chosen):
        raise InputError(
            f"the paper's method {method!r} is for all the roots of a lattice of rank 3 over a "
            "real quadratic ring: use the default method"
        )
    narrate = explain or SILENT

    def search(small: Form, sought: Sequence[Element] | None) -> Witness:
        if method == "segment":
            return find_witness(small, budget, narrate, sought)
        paper = import_module(f"certify.paper.{method}")
        found: Witness = paper.find_witness(small, budget, narrate)
        return found

    if chosen is None:
        form.unscaled_factorisation(budget)
    witness = search_unscaled(search, form, chosen, narrate)
    document = document_for(witness, budget, with_scale=True)
    return Result(given, witness, document, confirm(document, budget))


def question(lattice: Lattice, norms: object) -> dict[str, Any]:
    """The summary of a lattice that is undecided."""
    return summarise_question(lattice._form, lattice._notation, chosen_norms(lattice, norms))
