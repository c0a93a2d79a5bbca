"""From the theorems for single fields to the one for all real quadratic fields."""

from collections.abc import Sequence
from itertools import count
from math import isqrt
from typing import NamedTuple

from check.completeness.evidence import Evidence, Statement, Theorem
from check.completeness.hereditary.area import labels_within_bound, may_have_label
from check.completeness.hereditary.assumptions import ASSUMPTIONS
from check.completeness.hereditary.class_number import has_class_number_one
from check.completeness.hereditary.theorem import Classification, radicand
from check.completeness.statements import listing
from check.kernel.field import Field, prove_order
from check.kernel.ring import Ring
from check.kernel.rules import Meter, require

TEXT = (
    "the reflective hereditary lattices of rank 3 over the real quadratic fields of class number 1 "
    "are exactly the classes of these fields"
)


def largest_discriminant() -> int:
    """Beyond it no quadratic field has a label, as the lower bound for a coarea grows with D."""
    return next(D for D in count(1) if not may_have_label(2, D)) - 1


def fundamental_discriminants(bound: int) -> list[int]:
    """Of the real quadratic fields, up to the bound.

    >>> fundamental_discriminants(28)
    [5, 8, 12, 13, 17, 21, 24, 28]
    """
    radicands = range(2, bound + 1)
    squarefree = (d for d in radicands if all(d % (k * k) for k in range(2, isqrt(d) + 1)))
    return sorted(D for d in squarefree if (D := d if d % 4 == 1 else 4 * d) <= bound)


def integers_of(D: int, meter: Meter) -> Ring:
    """Z[y] with y = (D mod 2 + √D)/2. Nothing is claimed of its primes or its units."""
    field = Field((1, -(D % 2), -(D // 4)), (1, D, 1), ((0, 1), (1, 0)), 1, (), ())
    return prove_order(field, meter)


def by_radicand(theorems: Sequence[Theorem], kind: str) -> dict[int, Classification]:
    """A quadratic field is known by its discriminant, and its two places are conjugate."""
    fields: dict[int, Classification] = {}
    for theorem in theorems:
        if isinstance(theorem, Classification) and (theorem.kind, theorem.degree) == (kind, 2):
            d = radicand(theorem.discriminant)
            require(d not in fields, "field-unique", f"two statements classify Q(√{d})")
            fields[d] = theorem
    return fields


class Fields(NamedTuple):
    """The classifications that a statement sums up, and why no other field has a class."""

    parts: Sequence[Classification]
    bound: int  # on the discriminant
    principal: int  # how many fields up to there have class number 1
    checked: Sequence[str]

    def candidates(self, route: str) -> int:
        return sum(part.candidates[route] for part in self.parts)


def account_for_fields(statement: Statement, evidence: Evidence, kind: str) -> Fields:
    """Prove that the statement's fields and total are those of all real quadratic fields.

    Each field up to `largest_discriminant` must have a class number above 1, or no label within the
    bound, or a proven classification of that kind ("All real quadratic fields").
    """
    classified, meter = by_radicand(evidence.theorems, kind), evidence.meter
    bound = largest_discriminant()
    every = fundamental_discriminants(bound)
    principal = list(filter(has_class_number_one, every))
    others = (D for D in principal if radicand(D) not in classified)
    missing = [radicand(D) for D in others if labels_within_bound(integers_of(D, meter), meter)]
    place = f"no proven statement classifies Q(√d) for d = {listing(missing)}"
    require(not missing, "field-classified", place)

    # A field with no label may be left out of the list.
    labelled = {d for d, theorem in classified.items() if theorem.candidates["area"]}
    listed = statement["fields"]
    proven = sorted(labelled | (set(listed) & set(classified)))
    differing = listing(set(listed) ^ set(proven)) or "their order, or a repeat"
    place = f"the statement's fields differ from the proven ones in {differing}"
    require(listed == proven, "statement-fields", place)
    parts = [classified[d] for d in listed]
    total = sum(part.classes for part in parts)
    place = f"the statement counts {statement['reflective']} classes, but {total} are proven"
    require(statement["reflective"] == total, "statement-count", place)

    labels = sum(part.candidates["area"] for part in parts)
    checked = [
        f"no field of class number 1 with a discriminant above {bound} has a label whose coarea "
        "is at most 64π/3",
        f"of the {len(every)} fields up to there, {len(every) - len(principal)} have a larger "
        f"class number, {len(principal) - len(labelled)} have no such label, and {len(labelled)} "
        "are classified by a proven statement",
        f"those have {labels} labels, and each has a certificate",
    ]
    return Fields(parts, bound, len(principal), checked)


def prove(statement: Statement, evidence: Evidence) -> Theorem:
    fields = account_for_fields(statement, evidence, "hereditary")
    total, with_groups = statement["reflective"], sum(part.classes > 0 for part in fields.parts)
    checked = [
        *fields.checked,
        "every certificate is for a hereditary lattice, and no two of a field have the same label",
        "every chamber has the area that its label gives",
    ]
    conclusion = (
        "over the real quadratic fields of class number 1, the number of reflective hereditary "
        f"lattices of rank 3 is exactly {total}, up to scale and conjugation. Every arithmetic "
        "reflection group of the hyperbolic plane over such a field lies in the group of one of "
        f"their polygons. {with_groups} of these fields have such a group. There is none at all "
        f"over the other {fields.principal - with_groups} with a discriminant up to "
        f"{fields.bound}, or over those with a larger one."
    )
    candidates = {"area": fields.candidates("area")}
    return Theorem(statement, total, candidates, checked, ASSUMPTIONS, conclusion, fields.parts)
