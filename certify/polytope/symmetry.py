"""The isometries that take one set of walls to another, by backtracking on their Gram matrices."""

from collections.abc import Hashable, Iterator, Sequence
from math import inf

from certify.arithmetic.matrices import Matrix, Vector, determinant, independent, integral_map
from certify.lattice.form import Form

Colours = list[int]
# A matrix, and the wall that each wall goes to.
Symmetry = tuple[Matrix, list[int]]


class Matching:
    """Two sets of walls that span their spaces. A wall's colour sums up what is known of it."""

    def __init__(
        self,
        source: Form,
        roots: Sequence[Vector],
        target: Form,
        images: Sequence[Vector],
        most_tries: float = inf,
    ) -> None:
        """Walls of one class of norms must have one norm. A try is one test of integrality."""
        self.tried, self._most_tries = 0, most_tries
        self._names: dict[Hashable, int] = {}
        self._roots, self._images = roots, images
        self._gram, self._other = (
            [[self._name(z) for z in row] for row in form.restrict(walls).gram]
            for form, walls in ((source, self._roots), (target, self._images))
        )
        self._base = independent(roots) if len(roots) > source.rank else list(range(source.rank))
        # The colours on the source's side, before each wall of the base is fixed and at the end.
        self._levels = [self._first_colours(self._gram)]
        for wall in self._base:
            self._levels.append(self._refined(self._levels[-1], self._gram[wall]))

    def _name(self, key: Hashable) -> int:
        return self._names.setdefault(key, len(self._names))

    def _first_colours(self, gram: list[list[int]]) -> Colours:
        return [self._name((row[i], tuple(sorted(row)))) for i, row in enumerate(gram)]

    def _refined(self, colours: Colours, products: list[int]) -> Colours:
        return list(map(self._name, zip(colours, products, strict=True)))

    def isometries(self) -> Iterator[Symmetry]:
        return self._extend([], self._first_colours(self._other))

    def _extend(self, chosen: list[int], colours: Colours) -> Iterator[Symmetry]:
        wanted = self._levels[len(chosen)]
        if self.tried >= self._most_tries or sorted(colours) != sorted(wanted):
            return
        if len(chosen) == len(self._base):
            self.tried += 1
            g = integral_map(
                [self._roots[i] for i in self._base], [self._images[i] for i in chosen]
            )
            if g and determinant(g).is_unit():
                yield g, list(map(colours.index, wanted))
            return
        for wall, colour in enumerate(colours):
            if colour == wanted[self._base[len(chosen)]]:
                yield from self._extend([*chosen, wall], self._refined(colours, self._other[wall]))

    def group(self) -> tuple[int, list[Matrix]]:
        """For walls matched with themselves: the group's order, by stabilisers, and generators."""
        order = 1
        generators: list[Symmetry] = []
        for level, wall in reversed(list(enumerate(self._base))):
            colours, orbit = self._levels[level], [wall]
            for image, colour in enumerate(colours):
                if colour == colours[wall] and image not in orbit:
                    chosen = [*self._base[:level], image]
                    found = self._extend(chosen, self._refined(colours, self._other[image]))
                    generators += filter(None, [next(found, None)])
                    for reached in orbit:
                        orbit += {moves[reached] for _, moves in generators}.difference(orbit)
            order *= len(orbit)
        return order, [g for g, _ in generators]
