"""A finite group that permutes up to 256 walls, and one set of walls for each orbit of sets.

A permutation is a table for `bytes.translate`, which is quick enough to list the whole group.
"""

from collections import Counter
from collections.abc import Sequence

from certify.polytope.diagram import members

MOST_WALLS, _MOST_ELEMENTS = 256, 300_000
_IDENTITY = bytes(range(MOST_WALLS))


class Orbits:
    def __init__(self) -> None:
        self.generators: list[bytes] = []
        self._elements = {_IDENTITY}
        self._root: _Stabiliser | None = None

    @property
    def order(self) -> int:
        return len(self._elements)

    def __contains__(self, permutation: Sequence[int]) -> bool:
        return _table(permutation) in self._elements

    def add(self, permutation: Sequence[int]) -> bool:
        """Whether the group grew. It stays as it is if it would grow too large to list."""
        if permutation in self:
            return False
        generators = [*self.generators, _table(permutation)]
        larger, cosets = set(self._elements), [_IDENTITY]
        for coset in cosets:
            for generator in generators:
                if (step := coset.translate(generator)) not in larger:
                    if len(larger) + self.order > _MOST_ELEMENTS:
                        return False
                    larger.update(g.translate(step) for g in self._elements)
                    cosets.append(step)
        self.generators, self._elements, self._root = generators, larger, None
        return True

    def least(self, walls: int) -> tuple[int, int]:
        """The chosen set of the orbit, and the orbit's size."""
        level = self._root = self._root or _Stabiliser(list(self._elements))
        # The images that are still in the running, each with the number of ways to reach it.
        ways = Counter([bytes(members(walls))])
        while True:
            ranks = {each: sorted(each.translate(level.ranks)) for each in ways}
            best = min(ranks.values())
            kept = [(each, n) for each, n in ways.items() if ranks[each] == best]
            if best[0] >= len(level.moved):
                ((chosen, n),) = kept
                return sum(1 << wall for wall in chosen), self.order // (n * len(level.elements))
            movers, level = level.fixing(level.moved[best[0]])
            ways = Counter()
            for each, n in kept:
                for wall in movers.keys() & each:
                    ways[bytes(sorted(each.translate(movers[wall])))] += n


def _table(permutation: Sequence[int]) -> bytes:
    return bytes(permutation) + _IDENTITY[len(permutation) :]


class _Stabiliser:
    """`ranks` numbers each wall's orbit. Those that move come first, the smallest first."""

    def __init__(self, elements: list[bytes]) -> None:
        self.elements, joined = elements, b"".join(elements)
        orbits: dict[int, set[int]] = {}
        for wall in _IDENTITY:
            if wall not in orbits:
                orbit = set(joined[wall::MOST_WALLS])
                orbits |= dict.fromkeys(orbit, orbit)
        firsts = [wall for wall in _IDENTITY if wall == min(orbits[wall])]
        firsts.sort(key=lambda wall: (len(orbits[wall]) == 1, len(orbits[wall])))
        self.moved = [wall for wall in firsts if len(orbits[wall]) > 1]
        rank = {wall: k for k, first in enumerate(firsts) for wall in orbits[first]}
        self.ranks = bytes(rank[wall] for wall in _IDENTITY)
        self._below: dict[int, tuple[dict[int, bytes], _Stabiliser]] = {}

    def fixing(self, wall: int) -> tuple[dict[int, bytes], "_Stabiliser"]:
        """An element that takes each wall of its orbit to it, and its stabiliser."""
        if wall not in self._below:
            movers = {g.index(wall): g for g in self.elements}
            self._below[wall] = movers, _Stabiliser([g for g in self.elements if g[wall] == wall])
        return self._below[wall]
