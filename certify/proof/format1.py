"""Format 1 holds a witness in the plane over a small quadratic ring (docs: specification).

A chamber is a closed chain of roots, and a symmetry comes with Sturm data for its infinite order.
"""

from flint import fmpq_poly, fmpz

from certify.arithmetic.matrices import Matrix, determinant, trace
from certify.arithmetic.ring import Ring
from certify.budget import Budget
from certify.polytope.chamber import Chamber
from certify.proof.fields import (
    Document,
    decode_form,
    encode,
    encode_factors,
    encode_form,
    is_named_quadratic,
)
from certify.proof.witness import InfiniteSymmetry, Witness


def holds(witness: Witness) -> bool:
    form = witness.form
    return form.rank == 3 and is_named_quadratic(form.ring) and witness.chosen_norms is None


def write(witness: Witness, budget: Budget) -> Document:
    """For a witness that the format `holds`."""
    form = witness.form
    document = {"version": 1, **encode_form(form), "factors": encode_factors(form, budget)}
    if isinstance(witness, Chamber):
        return document | {"verdict": "reflective", "roots": encode(witness.roots)}
    psi = witness.automorphism
    document |= {"verdict": "nonreflective", "automorphism": encode(psi)}
    return document | {"point": encode(witness.point), "sturm": sturm_data(psi)}


def read(document: Document, ring: Ring | None) -> Witness:
    """The inverse of `write`. The chain keeps the start and the direction that it has."""
    form, vectors = decode_form(document, ring)
    if "roots" in document:
        return Chamber(form, vectors(document["roots"]))
    return InfiniteSymmetry(form, vectors(document["automorphism"]), *vectors([document["point"]]))


def sturm_data(automorphism: Matrix) -> dict[str, object]:
    """The Sturm chain of the norm of t² − st + 1, whose roots are the eigenvalues λ and 1/λ.

    The automorphism keeps the cones and has infinite order, so s > 2 and λ > 1. The interval
    lies between two consecutive positive integers and holds λ, which is therefore no root of unity.
    """
    s = trace(automorphism) - determinant(automorphism)
    polynomial = fmpq_poly([1, -s.trace(), s.norm() + 2, -s.trace(), 1])
    polynomial //= polynomial.gcd(polynomial.derivative())
    members = [polynomial, polynomial.derivative()]
    while rest := members[-2] % members[-1]:
        members.append(-rest)
    integral = (member.numer() for member in members)
    chain = [[str(c // each.content()) for c in each.coeffs()[::-1]] for each in integral]
    # λ = s − 1/λ lies within 1 of s, and k ≥ 1 is below λ when k² − sk + 1 < 0.
    low = s.floor() if s * s.floor() > s.floor() ** 2 + 1 else s.floor() - 1
    return {"chain": chain, "interval": [str(fmpz(low)), str(fmpz(low + 1))]}
