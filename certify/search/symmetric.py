"""Using the chamber's known symmetries: they give more walls, and shorten the walk."""

from collections import deque

from flint import fmpz_mat

from certify.arithmetic.matrices import Vector
from certify.arithmetic.rows import flat, to_vectors
from certify.groups.orbits import Orbits
from certify.groups.permutations import PermutationGroup
from certify.search.walls import Walls

_KEPT = 12
# The checker's walk uses no larger group than this, and so could not follow one that did.
_MOST_WALLS, _MOST_ORDER = 256, 300_000


class Symmetries:
    """Some symmetries of the chamber that holds `walls.point`, as matrices on rows of integers.

    A symmetry takes walls to walls, so the images of the known walls come without a search. If
    those are finitely many, the symmetries permute them, and a walk along the edges need visit
    only one vertex of each orbit. `orbits` is for the first `count` walls, or None if no group is
    of use. Leaving a symmetry out makes the walk longer, and never wrong
    (docs/specification.md, section 4).
    """

    def __init__(self, walls: Walls) -> None:
        self._walls = walls
        self._used: list[fmpz_mat] = []
        self._fresh: deque[fmpz_mat] = deque(maxlen=_KEPT)
        self._is_spent = False
        self.orbits: Orbits | None = None
        self.count = 0

    def note(self, g: fmpz_mat) -> None:
        """Keep a symmetry for the next `update`."""
        if not self._is_spent:
            self._fresh.append(g)

    def update(self) -> bool:
        """Put the noted symmetries to use, and say whether `orbits` has changed.

        It adds their images to the walls. `orbits` goes for good once those are too many.
        """
        roots = self._walls.roots
        if not self._fresh and (not self.orbits or len(roots) == self.count):
            return False
        generators, before = [*self._used, *self._fresh], self.orbits
        self._fresh.clear()
        permutations = self._close(generators)
        if permutations is None:
            self._is_spent, self.orbits = True, None
            return before is not None
        is_same = before and len(roots) == self.count
        if before and is_same and all(each in before.group for each in permutations):
            return False
        group, self._used = PermutationGroup(len(roots)), []
        for g, permutation in zip(generators, permutations, strict=True):
            if permutation not in group:
                larger = PermutationGroup(len(roots), [*group.generators, permutation])
                if larger.order <= _MOST_ORDER:
                    group = larger
                    self._used.append(g)
        self._walls.mirrors.effort.did("build a group", group.order)
        if before and is_same and before.group.order == group.order:
            self._is_spent = True  # Each new symmetry would make the group too large.
            return False
        self.orbits, self.count = Orbits(group) if group.generators else None, len(roots)
        return self.orbits is not before

    def _close(self, generators: list[fmpz_mat]) -> list[list[int]] | None:
        """Add the walls' images, and give each generator's permutation; None if too many."""
        walls = self._walls
        number: dict[Vector, int] = {root: i for i, root in enumerate(walls.roots)}
        permutations: list[list[int]] = [[] for _ in generators]
        while fresh := list(number)[len(permutations[0]) :]:
            if len(number) > _MOST_WALLS:
                return None
            walls.mirrors.effort.did("move walls", len(fresh) * len(generators))
            for g, permutation in zip(generators, permutations, strict=True):
                images = to_vectors(walls.form.ring, flat(fresh) * g)
                permutation += [number.setdefault(image, len(number)) for image in images]
        walls.roots += list(number)[len(walls.roots) :]
        return permutations
