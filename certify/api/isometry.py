"""Whether two lattices are isometric."""

from dataclasses import dataclass
from typing import Literal

from certify.api.deciding import decide
from certify.api.lattice import Lattice, as_lattice
from certify.arithmetic.matrices import Matrix
from certify.budget import Budget, TooMany
from certify.errors import Undecided
from certify.lattice.invariants import invariants
from certify.lattice.scale import shrunk
from certify.report.text import matrix_lines
from certify.search.plane.isometry import find_isometry


@dataclass(frozen=True)
class Comparison:
    """For "isometric", `isometry` is a matrix U with Uᵀ·B·U = A. Otherwise there is a `reason`."""

    verdict: Literal["isometric", "not isometric", "undecided"]
    isometry: Matrix | None = None
    reason: str | None = None

    def __bool__(self) -> bool:
        """Whether an isometry was found."""
        return self.isometry is not None

    def __str__(self) -> str:
        if self.isometry:
            return "\n".join(["isometric: Uᵀ·B·U = A, where U is", *matrix_lines(self.isometry)])
        return f"{self.verdict}: {self.reason}"


def isometric(first: object, second: object, *, timeout: float | None = None) -> Comparison:
    """An isometry from the first lattice to the second, an invariant that differs, or neither.

    Entries are compared as real numbers, whatever polynomial and variable each is written in.
    """
    a, b, budget = as_lattice(first), as_lattice(second), Budget(timeout)
    try:
        return _compare(a, b, budget)
    except TooMany as error:
        return Comparison("undecided", reason=f"cannot tell, as {error.stage}")
    except Undecided as error:
        return Comparison("undecided", reason=f"cannot tell, as time ran out while {error.stage}")


def _compare(a: Lattice, b: Lattice, budget: Budget) -> Comparison:
    one_ring, other_ring = a._form.ring, b._form.ring
    alike = (one_ring.degree, one_ring.discriminant) == (other_ring.degree, other_ring.discriminant)
    if alike and one_ring is not other_ring:
        from certify.reading.fields.rings import carried

        if (form := carried(b._form, one_ring)) is None:
            reason = "no isomorphism of their fields matches the places where they are indefinite"
            return Comparison("not isometric", reason=reason)
        b = Lattice(form)
    if a == b:
        return Comparison("isometric", a._form.basis)
    pairs = zip(invariants(a._form, budget), invariants(b._form, budget), strict=True)
    for (name, in_a), (_, in_b) in pairs:
        if in_a != in_b:
            return Comparison("not isometric", reason=f"they differ in {name}: {in_a} and {in_b}")
    # Their contents agree, and an isometry is one between equal multiples too.
    small = shrunk(a._form)
    a, b = Lattice(small.form), Lattice(small.likewise(b._form))
    if a.rank == 3 and (found := find_isometry(a._form, b._form, budget)):
        return Comparison("isometric", found)
    one, other = (decide(each, timeout=budget.remaining()).chamber for each in (a, b))
    if one and other and (found := next(one.isometries_to(other), None)):
        return Comparison("isometric", found)
    if one or other:
        reason = (
            "no isometry takes a chamber to a chamber"
            if one and other
            else "just one is reflective"
        )
        return Comparison("not isometric", reason=reason)
    cause = "the search found no isometry"
    cause = cause if a.rank == 3 else "above rank 3 only reflective lattices are searched"
    reason = f"cannot tell: the invariants that were tried agree, but {cause}"
    return Comparison("undecided", reason=reason)
