"""The first route, part three: each lattice that it finds is isometric to a certified one.

A statement gives each isometry by the images of r, t, r′, so it names no basis of ours.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from check.completeness.squarefree.integers import Surd, exact_quotient
from check.completeness.squarefree.thin_parts import ThinLattice
from check.completeness.squarefree.vectors import Matrix, apply, determinant, gram_of
from check.kernel.plane.chain import cross
from check.kernel.rules import require


def _read(line: str) -> tuple[str, Matrix]:
    """For a line that fits the schema."""
    name, vectors = line.split(":")
    rows = ([int(word) for word in vector.split()] for vector in vectors.split(","))
    return name, [[Surd(*row[i : i + 2]) for i in (0, 2, 4)] for row in rows]


def is_isometry(lattice: ThinLattice, target: Matrix, images: Matrix) -> bool:
    """Whether the linear map that takes r, t, r′ to the images is an isometry onto the target."""
    x, y, z = zip(*lattice.roots, strict=True)
    index, coordinates = determinant(lattice.roots), list(zip(*images, strict=True))
    # The rows of the adjugate are the basis, times the index, in terms of r, t, r′.
    scaled = [apply(coordinates, row) for row in (cross(y, z), cross(z, x), cross(x, y))]
    if not all(index.divides(entry) for row in scaled for entry in row):
        return False
    basis = [[exact_quotient(entry, index) for entry in row] for row in scaled]
    return abs(determinant(basis).norm()) == 1 and gram_of(target, basis) == lattice.gram


def check_isometries(
    lines: Sequence[str], lattices: Sequence[ThinLattice], certified: Mapping[str, Matrix]
) -> None:
    """Prove that the lines give each thin-part lattice an isometry onto a certified one.

    That route then does not need the label to be a complete invariant ("5. The isometries").
    `certified` has the Gram matrix of each certificate, by its label.
    """
    offered = defaultdict(list)
    for i, line in enumerate(lines):
        name, images = _read(line)
        place = f"isometries[{i}] leads to {name}, which has no certificate"
        require(name in certified, "isometry-target", place)
        offered[gram_of(certified[name], images)].append((i, certified[name], images))
    unused = set(range(len(lines)))
    for lattice in lattices:
        fitting = offered[gram_of(lattice.gram, lattice.roots)]
        true = (i for i, target, images in fitting if is_isometry(lattice, target, images))
        found = next(true, -1)
        place = f"no line is an isometry from one of the thin parts of the class {lattice.label}"
        require(found >= 0, "isometry-given", place)
        unused.discard(found)
    place = f"isometries[{min(unused, default=0)}] is a repeat, or is for no thin part"
    require(not unused, "isometry-used", place)
