"""What a method of deciding hands back."""

from dataclasses import dataclass

from certify.arithmetic.matrices import Matrix, Vector, apply, inverse, product
from certify.lattice.form import Form
from certify.proof.chamber import Chamber


@dataclass(frozen=True)
class Translation:
    """The witness for a non-reflective lattice: a translation or glide that keeps a chamber.

    No mirror meets the closed segment from `point` to its image under `automorphism`.
    """

    form: Form
    automorphism: Matrix
    point: Vector


Witness = Chamber | Translation


def transport(witness: Witness, isometry: Matrix, target: Form) -> Witness:
    """The image of a witness under an isometry from its lattice onto the target."""
    if isinstance(witness, Chamber):
        return Chamber(target, tuple(apply(isometry, r) for r in witness.roots))
    conjugated = product(product(isometry, witness.automorphism), inverse(isometry))
    return Translation(target, conjugated, apply(isometry, witness.point))
