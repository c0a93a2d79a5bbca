"""A lattice with its chamber, and its class's invariant. Angles and areas are in units of π."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Self

from flint import fmpq, fmpz_mat

from check.completeness.descent.form import Triple, paired
from check.completeness.hereditary.polygon import angle, in_cyclic_order
from check.kernel.lattice import Lattice, Vector
from check.kernel.matrices import solve
from check.kernel.ring import Integer, over_z

RIGHT_ANGLE = fmpq(1, 2)


class Polygon:
    """The roots are primitive and in cyclic order. `angles[i]` is between walls i − 1 and i."""

    def __init__(self, gram: Sequence[Triple], roots: Sequence[Triple], angles: Sequence[fmpq]):
        self.gram, self.roots, self.angles = gram, roots, angles
        self.area = len(roots) - 2 - sum(angles, fmpq(0))
        self._images = [self._image(r) for r in roots]
        self._norms = list(map(paired, roots, self._images))

    @classmethod
    def of(cls, lattice: Lattice, walls: Sequence[Vector]) -> Self:
        """From the walls of a proven chamber, in any order."""
        chain = in_cyclic_order(lattice, walls)
        angles = [angle(lattice, chain[i - 1], r) for i, r in enumerate(chain)]
        return cls(lattice.gram, [lattice.ring.elements(r.entries()) for r in chain], angles)

    def _image(self, v: Triple) -> Triple:
        return [paired(row, v) for row in self.gram]

    def pairing(self, wall: int, v: Triple) -> Integer:
        """2r·v/r², so that the reflection takes this multiple of the wall's root r from v."""
        return (2 * paired(self._images[wall], v)).over(self._norms[wall])

    @cached_property
    def invariant(self) -> bytes:
        """The least reading: the same for two lattices just if they are of one class (Lemma 5)."""
        return min(self._readings)

    @property
    def symmetry(self) -> int:
        """The order of the group of the lattice's automorphisms that keep the chamber."""
        return self._readings.count(self.invariant)

    @cached_property
    def coarea(self) -> fmpq:
        return self.area / self.symmetry

    @cached_property
    def _readings(self) -> list[bytes]:
        return [self._reading(self._frame(walls)) for walls in self._least_orders()]

    def _least_orders(self) -> Iterator[list[int]]:
        """The first walls, from each start and direction with the least angles and norms."""
        n, sizes = len(self.roots), [abs(norm.norm()) for norm in self._norms]
        forward = [(self.angles[(i + 1) % n], sizes[i]) for i in range(n)]
        backward = [(self.angles[i], sizes[i]) for i in range(n)]
        orders = {(i, 1): forward[i:] + forward[:i] for i in range(n)}
        orders |= {(i, -1): backward[i::-1] + backward[:i:-1] for i in range(n)}
        least = min(orders.values())
        # The first angle is the least, so it is right only if all are.
        places = (0, 2, 3) if least[0][0] == RIGHT_ANGLE else (0, 1, 2)
        for (start, direction), order in orders.items():
            if order == least:
                yield [(start + direction * k) % n for k in places]

    def _frame(self, walls: Sequence[int]) -> list[Triple]:
        """A multiple of each of the three roots. Up to one common unit, the walls fix them."""
        frame = [self.roots[walls[0]]]
        for wall in walls[1:]:
            pairings = (self.pairing(wall, u) for u in frame)
            k = next(k for k in pairings if any(k.coordinates))
            frame.append([k * z for z in self.roots[wall]])
        return frame

    def _reading(self, frame: Sequence[Triple]) -> bytes:
        """The frame's Gram matrix over its first entry, and the dual lattice on the frame."""
        images = list(map(self._image, frame))
        first, *others = (paired(u, v) for i, u in enumerate(frame) for v in images[i:])
        columns = fmpz_mat([z.coordinates for z in others]).transpose()
        ratios, denominator = solve(fmpz_mat(first.block()), columns)
        hermite = over_z(frame).transpose().hnf().tolist()
        triangle = (entry for i, row in enumerate(hermite) for entry in row[i:])
        return ",".join(map(str, [denominator, *ratios.entries(), *triangle])).encode()
