"""An automorphism has infinite order if it has a real eigenvalue above 1."""

from collections.abc import Sequence
from itertools import pairwise, zip_longest

from flint import fmpq_poly, fmpz_poly

from check.kernel.lattice import Matrix, over_z
from check.kernel.rules import require


def sturm_chain(first: fmpz_poly) -> list[fmpz_poly]:
    """p, p′ and the negated remainders, each scaled by a positive number to coprime integers."""
    chain = [fmpq_poly(first), fmpq_poly(first).derivative()]
    while not chain[-1].is_zero():
        chain.append(-(chain[-2] % chain[-1]))
    return [p.numer() / p.numer().content() for p in chain[:-1]]


def sign_changes(chain: Sequence[fmpz_poly], at: int) -> int:
    positive = [p(at) > 0 for p in chain if p(at) != 0]
    return sum(a != b for a, b in pairwise(positive))


def check_sturm(matrix: Matrix, given: Sequence[list[int]], low: int, high: int) -> None:
    """Coefficients are given from the highest degree down."""
    first = fmpz_poly(list(reversed(given[0])))
    divides = given[0][0] == 1 and (over_z(matrix).charpoly() % first).is_zero()
    require(divides, "sturm-divides", "sturm.chain[0] is no monic factor of the char. polynomial")
    chain = sturm_chain(first)
    require(chain[-1].degree() == 0, "sturm-squarefree", "sturm.chain[0] has a repeated root")
    for i, (p, q) in enumerate(zip_longest(given, [p.coeffs()[::-1] for p in chain])):
        require(p == q, "sturm-chain", f"sturm.chain[{i}] is not that member of the Sturm chain")
    require(low >= 1 and high == low + 1, "sturm-interval", "sturm.interval is not [k, k+1], k ≥ 1")
    has_root = sign_changes(chain, low) > sign_changes(chain, high)
    require(has_root, "sturm-root", "sturm.chain[0] has no root in sturm.interval")
