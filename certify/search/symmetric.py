"""Using the chamber's known symmetries: they give more walls, and shorten the walk."""

from collections import deque

from flint import fmpz_mat

from certify.arithmetic.matrices import Vector
from certify.arithmetic.rows import flat, to_vectors
from certify.groups.orbits import MOST_WALLS, Orbits
from certify.search.walls import Walls

_KEPT = 12


class Symmetries:
    """They act on rows of integers. `orbits` is for the first `count` walls, which they permute."""

    def __init__(self, walls: Walls) -> None:
        self._walls = walls
        self._used: list[fmpz_mat] = []
        self._fresh: deque[fmpz_mat] = deque(maxlen=_KEPT)
        self._is_spent = False
        self.orbits: Orbits | None = None
        self.count = 0

    def note(self, g: fmpz_mat) -> None:
        if not self._is_spent:
            self._fresh.append(g)

    def update(self) -> bool:
        """Whether `orbits` has changed. It goes for good once the walls are too many."""
        roots = self._walls.roots
        if not self._fresh and (not self.orbits or len(roots) == self.count):
            return False
        generators, before = [*self._used, *self._fresh], self.orbits
        self._fresh.clear()
        permutations = self._close(generators)
        if permutations is None:
            self._is_spent, self.orbits = True, None
            return before is not None
        if before and len(roots) == self.count and all(map(before.__contains__, permutations)):
            return False
        orbits, pairs = Orbits(), zip(generators, permutations, strict=True)
        self._used = [g for g, permutation in pairs if orbits.add(permutation)]
        self._walls.mirrors.work += 5 * orbits.order
        if before and (before.order, self.count) == (orbits.order, len(roots)):
            self._is_spent = True  # The group is too large to list.
            return False
        self.orbits, self.count = orbits if orbits.order > 1 else None, len(roots)
        return self.orbits is not before

    def _close(self, generators: list[fmpz_mat]) -> list[list[int]] | None:
        """Add the images of the walls, which are walls; and give each generator's permutation."""
        walls = self._walls
        number: dict[Vector, int] = {root: i for i, root in enumerate(walls.roots)}
        permutations: list[list[int]] = [[] for _ in generators]
        while fresh := list(number)[len(permutations[0]) :]:
            if len(number) > MOST_WALLS:
                return None
            walls.mirrors.work += 3 * len(fresh) * len(generators) * generators[0].nrows()
            for g, permutation in zip(generators, permutations, strict=True):
                images = to_vectors(walls.form.ring, flat(fresh) * g)
                permutation += [number.setdefault(image, len(number)) for image in images]
        walls.roots += list(number)[len(walls.roots) :]
        return permutations
