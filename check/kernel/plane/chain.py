"""Reflective: the chain of roots bounds a compact polygon, and no mirror cuts it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from check.kernel.lattice import Lattice, Rows, Vector, check_root
from check.kernel.matrices import bits, column
from check.kernel.mirrors import mirrors_meeting
from check.kernel.norms import Batches
from check.kernel.ring import Integer
from check.kernel.rules import Meter, require

Element = TypeVar("Element", bound=Integer)


@dataclass(frozen=True)
class Chain:
    roots: Rows


def cross(u: Sequence[Element], v: Sequence[Element]) -> list[Element]:
    return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]]


def check_polygon(lattice: Lattice, roots: Sequence[Vector]) -> list[Vector]:
    """Prove that the roots, in order, bound a compact convex polygon, and return its corners.

    These lie in one cone. Corner i is on walls i and i + 1, and strictly inside all the others.
    """
    m = len(roots)
    walls = [lattice.ring.elements((lattice.matrix * r).entries()) for r in roots]
    corners: list[Vector] = []
    for i in range(m):
        pair = f"roots[{i}] and roots[{(i + 1) % m}]"
        obtuse = lattice.dot(roots[i], roots[(i + 1) % m]).sign() <= 0
        require(obtuse, "chain-obtuse", f"{pair} have a positive inner product")
        p = column(z.coordinates for z in cross(walls[i], walls[(i + 1) % m]))
        # The first corner fixes the cone.
        norm, side = lattice.dots(p, [p, corners[0] if corners else roots[2]])
        require(norm.sign() < 0, "corner-timelike", f"the mirrors of {pair} do not cross")
        corners.append(-p if side.sign() > 0 else p)
    for i in range(m):
        sides = lattice.dots(corners[i], roots)
        for j in ((i + k) % m for k in range(2, m)):
            inside = sides[j].sign() < 0
            require(inside, "chain-convex", f"corner {i} is not strictly inside roots[{j}]")
    return corners


def check_chain(lattice: Lattice, all_roots: Batches, chain: Chain, meter: Meter) -> None:
    """Prove that the chain bounds a chamber, so that L is reflective.

    `all_roots` must hold a root of every mirror. A mirror through the polygon would meet an edge,
    and have corners strictly on both sides. If none does, it is a compact chamber (Theorem 4).
    """
    roots = list(map(column, chain.roots))
    require(len(roots) >= 3, "chain-length", f"roots has only {len(roots)} entries")
    meter.spend(20 * len(roots) ** 2 + 200 * len(roots), 2 * bits(lattice.matrix, *roots))
    for i, r in enumerate(roots):
        check_root(lattice, r, f"roots[{i}]", meter)
    corners = check_polygon(lattice, roots)
    edges = range(len(roots) - 2)  # The last two follow: see Theorem 4.
    for batch, i in ((batch, i) for batch in all_roots for i in edges):
        for v in mirrors_meeting(lattice, batch, corners[i - 1], corners[i], meter):
            meter.spend(5 * len(corners), bits(v, corners[i]))
            sides = {z.sign() for z in lattice.dots(v, corners)}
            place = f"a mirror that meets the edge on roots[{i}] cuts the polygon"
            require(not sides >= {1, -1}, "chamber-uncut", place)
