"""Deciding one lattice."""

from collections.abc import Callable
from importlib import import_module
from typing import Literal

from certify.api.lattice import as_lattice
from certify.api.result import Result
from certify.budget import Budget
from certify.errors import InputError
from certify.proof.certificate import certificate_for
from certify.proof.narration import SILENT

# Each of these modules has `find_witness(form, budget, narrate)`.
METHODS = {
    "segment": "certify.search.segment",
    "vinberg": "certify.paper.vinberg",
    "walking": "certify.paper.walking",
}


def decide(
    lattice: object,
    *,
    method: Literal["segment", "vinberg", "walking"] = "segment",
    timeout: float | None = None,
    explain: Callable[[str], None] | None = None,
) -> Result:
    """Prove that a `Lattice`, or anything that makes one, is reflective or that it is not.

    After `timeout` seconds this raises `Undecided`. `explain` is told each step, line by line.
    """
    if method not in METHODS:
        raise InputError(f"unknown method {method!r}: choose one of {', '.join(METHODS)}")
    given, budget = as_lattice(lattice), Budget(timeout)
    given._form.factorisation(budget)
    witness = import_module(METHODS[method]).find_witness(given._form, budget, explain or SILENT)
    return Result(given, witness, certificate_for(witness, budget))
