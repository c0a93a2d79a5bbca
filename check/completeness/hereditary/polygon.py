"""The coarea of Aut L, measured on a proven chamber of rank 3. Areas are in units of π."""

from collections.abc import Sequence

from flint import fmpq, fmpz_mat

from check.kernel.lattice import Lattice, Vector
from check.kernel.matrices import combination, solve
from check.kernel.plane.chain import cross
from check.kernel.ring import Integer, over_z


def cosine(lattice: Lattice, r: Vector, s: Vector) -> Integer:
    """4·cos² of the angle between two mirrors. It is above 4 if they do not meet."""
    rr, rs = lattice.dots(r, [r, s])
    return (4 * rs * rs).over(rr * lattice.dot(s, s))


def in_cyclic_order(lattice: Lattice, walls: Sequence[Vector]) -> list[Vector]:
    """With no obtuse angle, the mirrors of two walls meet only if those are neighbours."""
    chain, others, four = [walls[0]], list(walls[1:]), 4 * lattice.ring.one
    while others:
        meeting = ((four - cosine(lattice, chain[-1], r)).sign() >= 0 for r in others)
        chain.append(others.pop(next(i for i, meets in enumerate(meeting) if meets)))
    return chain


def angle(lattice: Lattice, r: Vector, s: Vector) -> fmpq:
    """Of two neighbours: 0 at a cusp, and otherwise 1/m for the least m with cos(2m·angle) = 1."""
    two = 2 * lattice.ring.one
    first = cosine(lattice, r, s) - two  # 2·cos(2·angle)
    if first == two:
        return fmpq(0)
    previous, current, m = two, first, 1
    while current != two:
        previous, current, m = current, first * current - previous, m + 1
    return fmpq(1, m)


def _frame(lattice: Lattice, chain: Sequence[Vector], start: int) -> tuple[fmpz_mat, fmpz_mat]:
    """Numerators and denominators of s·(r·t)/det(r, s, t), for three consecutive walls s.

    Here r and t are the neighbours of s. The vector does not change when a root is scaled.
    """
    ring, columns, divisors = lattice.ring, [], []
    for i in range(start, start + 3):
        walls = [chain[(i + k) % len(chain)] for k in (-1, 0, 1)]
        r, s, t = (ring.elements(wall.entries()) for wall in walls)
        det = sum((x * y for x, y in zip(r, cross(s, t), strict=True)), ring.zero)
        columns.append([lattice.dot(walls[0], walls[2]) * z for z in s])
        divisors.append([det if j == i - start else ring.zero for j in range(3)])
    return over_z(list(zip(*columns, strict=True))), over_z(divisors)


def is_symmetry(lattice: Lattice, chain: Sequence[Vector], turn: int) -> bool:
    """Whether an automorphism takes each wall of the chain so many places along.

    It would take `_frame` at 0 to `_frame` at `turn`, so that one map is tested ("The test on every
    chamber"). The turn must keep the angles. That rules out a right triangle, whose frame has a
    zero vector.
    """
    first, turned = (_frame(lattice, chain, start) for start in (0, turn))
    (source, p), (target, q) = (solve(b.transpose(), a.transpose()) for a, b in (first, turned))
    rows, denominator = solve(source * q, target * p)  # the transpose of the one linear map
    trace_form = combination(lattice.ring.traces, lattice.pairing) * lattice.matrix
    return bool(denominator == 1 and rows * trace_form * rows.transpose() == trace_form)


def measured_coarea(lattice: Lattice, walls: Sequence[Vector]) -> fmpq:
    """The chamber's area, by Gauss–Bonnet, over the order of its group of rotations."""
    chain = in_cyclic_order(lattice, walls)
    angles = [angle(lattice, chain[i - 1], r) for i, r in enumerate(chain)]
    turns = (k for k in range(1, len(chain)) if angles[k:] + angles[:k] == angles)
    order = 1 + sum(is_symmetry(lattice, chain, k) for k in turns)
    return (len(chain) - 2 - sum(angles, fmpq(0))) / order
