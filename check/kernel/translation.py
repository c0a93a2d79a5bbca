"""Not reflective: an automorphism of infinite order keeps a chamber."""

from collections.abc import Sequence
from dataclasses import dataclass

from check.kernel.lattice import Matrix, Vector, apply, bits, dot
from check.kernel.mirrors import mirrors_meeting
from check.kernel.norms import RootLattice
from check.kernel.rules import Meter, require
from check.kernel.sturm import check_sturm


@dataclass(frozen=True)
class Translation:
    automorphism: Matrix
    point: Vector
    sturm_chain: Sequence[list[int]]
    sturm_interval: tuple[int, int]


def check_translation(
    gram: Matrix, lattices: Sequence[RootLattice], witness: Translation, meter: Meter
) -> None:
    psi, x = witness.automorphism, witness.point
    meter.spend(1000, bits([*gram, *psi, x]))
    columns = list(zip(*psi, strict=True))
    for i in range(3):
        for j in range(i, 3):
            kept = dot(gram, columns[i], columns[j]) == gram[i][j]
            require(kept, "isometry", f"the automorphism changes gram[{i}][{j}]")
    require(dot(gram, x, x).sign() < 0, "point-timelike", "point does not have negative norm")
    y = apply(psi, x)
    require(dot(gram, x, y).sign() < 0, "cone-kept", "the automorphism swaps the two cones")
    check_sturm(psi, witness.sturm_chain, *witness.sturm_interval)
    clear = next(mirrors_meeting(gram, lattices, x, y, meter), None) is None
    require(clear, "segment-clear", "a mirror meets the segment from point to its image")
