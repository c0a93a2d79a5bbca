"""Not reflective: an automorphism of infinite order keeps a chamber."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement

from flint import fmpz_mat, fmpz_poly

from check.kernel.lattice import Lattice, Rows, check_timelike
from check.kernel.matrices import bits, column, cost, identity
from check.kernel.mirrors import mirrors_meeting
from check.kernel.norms import Batches
from check.kernel.plane.sturm import Sturm, check_sturm
from check.kernel.ring import Coordinates, over_z
from check.kernel.rules import Meter, require


@dataclass(frozen=True)
class Symmetry:
    automorphism: Rows
    point: Sequence[Coordinates]
    sturm: Sturm | None  # in version 1


def has_infinite_order(matrix: fmpz_mat) -> bool:
    """Whether it has a real eigenvalue above 1, or a Jordan block for the eigenvalue 1.

    Either proves an infinite order. A hyperbolic automorphism has the first, and a parabolic one
    the second, so none is missed (section 5).

    >>> has_infinite_order(fmpz_mat([[1, 1], [0, 1]])), has_infinite_order(-identity(2))
    (True, False)
    """
    f = matrix.charpoly()
    while f(1) == 0:
        f //= fmpz_poly([-1, 1])
    moved = matrix - identity(matrix.nrows())
    return bool(f(1) < 0 or (moved * moved).rank() < moved.rank())


def check_symmetry(lattice: Lattice, all_roots: Batches, symmetry: Symmetry, meter: Meter) -> None:
    """Prove that ψ is an automorphism of infinite order that keeps the chamber of the point x.

    `all_roots` must hold a root of every mirror. If none meets [x, ψx], both ends are in one
    chamber. Its group is then infinite, and is Aut L / W: so L is not reflective (Theorem 3).
    """
    images = lattice.gram_of(list(map(column, zip(*symmetry.automorphism, strict=True))), meter)
    for i, j in combinations_with_replacement(range(lattice.rank), 2):
        kept = images[i][j] == lattice.gram[i][j]
        require(kept, "isometry", f"the automorphism changes gram[{i}][{j}]")
    psi = over_z([list(map(lattice.ring, row)) for row in symmetry.automorphism])
    x = column(symmetry.point)
    check_timelike(lattice, x, meter)
    y = psi * x
    same_cone = lattice.gram_of([x, y], meter)[0][1].sign() < 0
    require(same_cone, "cone-kept", "the automorphism swaps the two cones")
    meter.spend(500 + lattice.size * cost(lattice.size), bits(psi))
    if symmetry.sturm is None:
        require(has_infinite_order(psi), "infinite-order", "the automorphism has finite order")
    else:
        check_sturm(psi, symmetry.sturm)
    met = (v for batch in all_roots for v in mirrors_meeting(lattice, batch, x, y, meter))
    clear = next(met, None) is None
    require(clear, "segment-clear", "a mirror meets the segment from point to its image")
