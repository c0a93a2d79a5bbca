"""The whole proof for one certificate."""

from collections.abc import Sequence
from dataclasses import dataclass

from check.kernel.chain import check_chain
from check.kernel.lattice import Matrix, Vector, bits, check_form
from check.kernel.norms import check_factors, root_lattices
from check.kernel.ring import Integer, prove_ring
from check.kernel.rules import Meter
from check.kernel.translation import Translation, check_translation


@dataclass(frozen=True)
class Certificate:
    """A lattice over the integers of Q(√d), with a translation or a closed chain of roots."""

    d: int
    gram: Matrix
    factors: Sequence[Integer]
    witness: Translation | Sequence[Vector]


def prove(certificate: Certificate, meter: Meter) -> str:
    """The verdict that the certificate proves. Anything less than a proof raises."""
    gram, witness = certificate.gram, certificate.witness
    ring = prove_ring(certificate.d)
    meter.spend(100, 3 * bits(gram))
    check_form(gram)
    check_factors(gram, certificate.factors, meter)
    lattices = root_lattices(gram, certificate.factors, ring, meter)
    if isinstance(witness, Translation):
        check_translation(gram, lattices, witness, meter)
        return "nonreflective"
    check_chain(gram, lattices, witness, meter)
    return "reflective"
