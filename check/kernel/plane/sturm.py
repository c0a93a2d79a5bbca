"""An automorphism has infinite order if it has a real eigenvalue above 1."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from flint import fmpz_mat

from check.kernel.polynomials import polynomial, roots_between, sturm_chain
from check.kernel.rules import require


@dataclass(frozen=True)
class Sturm:
    """Coefficients are given from the highest degree down."""

    chain: Sequence[tuple[int, ...]]
    interval: Sequence[int]


def check_sturm(matrix: fmpz_mat, sturm: Sturm) -> None:
    """Prove by Sturm's theorem that a factor of the characteristic polynomial has a root over 1."""
    first, (low, high) = polynomial(sturm.chain[0]), sturm.interval
    divides = sturm.chain[0][0] == 1 and (matrix.charpoly() % first).is_zero()
    require(divides, "sturm-divides", "sturm.chain[0] is no monic factor of the char. polynomial")
    chain = sturm_chain(first)
    require(chain[-1].degree() == 0, "sturm-squarefree", "sturm.chain[0] has a repeated root")
    for i, (p, q) in enumerate(zip_longest(sturm.chain, [tuple(p.coeffs()[::-1]) for p in chain])):
        require(p == q, "sturm-chain", f"sturm.chain[{i}] is not that member of the Sturm chain")
    require(low >= 1 and high == low + 1, "sturm-interval", "sturm.interval is not [k, k+1], k ≥ 1")
    has_root = roots_between(chain, low, high) > 0
    require(has_root, "sturm-root", "sturm.chain[0] has no root in sturm.interval")
