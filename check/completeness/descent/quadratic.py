"""From all the reflective classes of single fields to those of all real quadratic fields."""

from check.completeness.descent.theorem import ASSUMPTIONS
from check.completeness.evidence import Evidence, Statement, Theorem
from check.completeness.hereditary.quadratic import account_for_fields

TEXT = (
    "the reflective lattices of rank 3 over the real quadratic fields of class number 1 are "
    "exactly the certified classes of these fields"
)


def prove(statement: Statement, evidence: Evidence) -> Theorem:
    """A reflective lattice has a reflective hereditary ancestor, so its field has a label."""
    fields = account_for_fields(statement, evidence, "all")
    total, with_classes = statement["reflective"], sum(part.classes > 0 for part in fields.parts)
    candidates = {route: fields.candidates(route) for route in ("area", "descent")}
    hereditary = sum(len(part.reflective) for part in fields.parts)
    checked = [
        *fields.checked,
        f"{hereditary} of those are reflective, and each chamber has the area that its label gives",
        "no two reflective certificates of a field are of one class, as their invariants differ",
        f"the viable steps of the reflective classes lead to {candidates['descent']} more, all "
        "certified",
    ]
    conclusion = (
        "over the real quadratic fields of class number 1, the number of reflective lattices of "
        f"rank 3 is exactly {total}, up to scale and Galois conjugation, and they are the ones "
        f"that are certified as reflective. They lie over {with_classes} of these fields."
    )
    return Theorem(statement, total, candidates, checked, ASSUMPTIONS, conclusion, fields.parts)
