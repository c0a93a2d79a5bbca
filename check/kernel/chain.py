"""Reflective: the chain of roots bounds a compact polygon, and no mirror cuts it."""

from collections.abc import Sequence

from check.kernel.lattice import Matrix, Vector, apply, bits, cross, dot, inner, is_primitive
from check.kernel.mirrors import mirrors_meeting
from check.kernel.norms import RootLattice
from check.kernel.rules import Meter, require


def check_root(gram: Matrix, r: Vector, name: str) -> None:
    norm = dot(gram, r, r)
    require(norm.sign() > 0, "root-spacelike", f"{name} does not have positive norm")
    require(is_primitive(r), "root-primitive", f"{name} has a common factor")
    reflects = all(norm.divides(2 * z) for z in apply(gram, r))
    require(reflects, "root-reflects", f"the reflection in {name} does not keep the lattice")


def check_polygon(gram: Matrix, roots: Sequence[Vector]) -> list[Vector]:
    """The corners, in one cone; corner i is on walls i and i + 1, and inside all the others."""
    m = len(roots)
    walls = [apply(gram, r) for r in roots]
    corners: list[Vector] = []
    for i in range(m):
        pair = f"roots[{i}] and roots[{(i + 1) % m}]"
        obtuse = inner(walls[i], roots[(i + 1) % m]).sign() <= 0
        require(obtuse, "chain-obtuse", f"{pair} have a positive inner product")
        p = cross(walls[i], walls[(i + 1) % m])
        require(
            dot(gram, p, p).sign() < 0, "corner-timelike", f"the mirrors of {pair} do not cross"
        )
        # The first corner fixes the cone.
        side = dot(gram, p, corners[0]) if corners else inner(p, walls[2])
        corners.append([-1 * z for z in p] if side.sign() > 0 else p)
    for i in range(m):
        for j in ((i + k) % m for k in range(2, m)):
            inside = inner(walls[j], corners[i]).sign() < 0
            require(inside, "chain-convex", f"corner {i} is not strictly inside roots[{j}]")
    return corners


def check_chain(
    gram: Matrix, lattices: Sequence[RootLattice], roots: Sequence[Vector], meter: Meter
) -> None:
    require(len(roots) >= 3, "chain-length", f"roots has only {len(roots)} entries")
    meter.spend(20 * len(roots) ** 2 + 200 * len(roots), 2 * bits([*gram, *roots]))
    for i, r in enumerate(roots):
        check_root(gram, r, f"roots[{i}]")
    corners = check_polygon(gram, roots)
    for i in range(len(roots)):
        for v in mirrors_meeting(gram, lattices, corners[i - 1], corners[i], meter):
            meter.spend(5 * len(corners), bits([v, corners[i]]))
            gv = apply(gram, v)
            sides = {inner(gv, p).sign() for p in corners}
            place = f"a mirror that meets the edge on roots[{i}] cuts the polygon"
            require(not sides >= {1, -1}, "chamber-uncut", place)
