"""Finite permutation groups, each kept as generators and a stabiliser chain.

SymPy has these too, but importing it would take longer than deciding a small lattice does.
"""

from collections.abc import Iterable, Sequence
from operator import itemgetter

# The point that each of 0, 1, 2, … goes to.
Permutation = Sequence[int]


def orbits(points: Iterable[int], generators: Sequence[Permutation]) -> list[list[int]]:
    """The orbits that hold these points. Under one generator, each comes in its cyclic order.

    >>> orbits(range(4), [(2, 0, 1, 3)])
    [[0, 2, 1], [3]]
    """
    found: list[list[int]] = []
    seen: set[int] = set()
    for first in points:
        if first not in seen:
            found.append([first])
            seen.add(first)
            for point in found[-1]:
                fresh = sorted({g[point] for g in generators} - seen)
                found[-1] += fresh
                seen.update(fresh)
    return found


def compose(first: Permutation, second: Permutation) -> Permutation:
    """One and then the other, for two points or more."""
    result: Permutation = itemgetter(*first)(second)
    return result


class PermutationGroup:
    """The group that some permutations of `degree` points generate, by the Schreier–Sims method.

    `movers` has, for each point in the orbit of the point `base`, an element that takes it to
    `base`; and `stabiliser` is the subgroup that fixes `base`, kept in the same way. Every element
    times one mover lies in the stabiliser, which gives the order and tests membership without a
    list of elements. `generators` are those given, less any that the earlier ones generate.

    >>> group = PermutationGroup(4, [(1, 2, 0, 3), (0, 2, 3, 1), (2, 0, 1, 3)], base=3)
    >>> group.order, len(group.generators), (1, 0, 2, 3) in group, group.stabiliser.order
    (12, 2, False, 3)
    """

    def __init__(
        self, degree: int, generators: Iterable[Permutation] = (), base: int | None = None
    ) -> None:
        self.degree, self.base = degree, base
        self.generators: list[Permutation] = []
        self.movers: dict[int, Permutation] = {}
        self.stabiliser = self  # while the group is trivial
        for g in generators:
            self._add(tuple(g))

    @property
    def order(self) -> int:
        return len(self.movers) * self.stabiliser.order if self.generators else 1

    def __contains__(self, g: Permutation) -> bool:
        if self.base is None or not self.generators:
            return tuple(g) == tuple(range(self.degree))
        mover = self.movers.get(g[self.base])
        return mover is not None and compose(g, mover) in self.stabiliser

    def _add(self, new: Permutation) -> None:
        """Extend the orbit and the stabiliser, for one more generator.

        A generator times a mover takes some point to the base, so it is a new mover, or differs
        from an old one by an element of the stabiliser. Those differences generate the whole
        stabiliser (Schreier's lemma).
        """
        if new in self:
            return
        if self.base is None:
            self.base = next(point for point, image in enumerate(new) if point != image)
        if not self.generators:
            self.movers[self.base] = tuple(range(self.degree))
            self.stabiliser = PermutationGroup(self.degree)
        self.generators.append(new)
        products = [compose(new, mover) for mover in self.movers.values()]
        for g in products:
            point = g.index(self.base)
            if point not in self.movers:
                self.movers[point] = g
                products += [compose(each, g) for each in self.generators]
            elif g != self.movers[point]:
                inverse = sorted(range(self.degree), key=g.__getitem__)
                self.stabiliser._add(compose(inverse, self.movers[point]))
