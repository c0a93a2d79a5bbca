"""Chains of type I: a known A₂ corner tells whether a long edge has one too."""

from dataclasses import dataclass

from certify.arithmetic.matrices import Matrix, product
from certify.paper.corners import Corner


@dataclass(frozen=True)
class Factorisation:
    """ψ = τρ takes the known A₂ corner to the new one. ρ has order 3."""

    tau: Matrix
    rho: Matrix

    @property
    def psi(self) -> Matrix:
        return product(self.tau, self.rho)


def factorise(known: Corner, following: Corner, far: Corner) -> Factorisation | None:
    """ψ, if the edge that ends at the even corner `far` passes through an A₂ corner.

    `following` is the corner after the A₂ corner `known`. Seen along the wall that joins them, an
    A₂ corner lies just behind `following`, so one lies behind `far` just when τ takes one to the
    other.
    """
    tau = following.map_to(far)
    return None if tau is None else Factorisation(tau, known.rotation())
