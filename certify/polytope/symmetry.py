"""The isometries that take one set of walls to another, by backtracking on their Gram matrices."""

from collections.abc import Hashable, Iterator, Sequence
from math import inf
from typing import NamedTuple

from certify.arithmetic.matrices import Matrix, Vector, determinant, independent, integral_map
from certify.groups.permutations import PermutationGroup, orbits
from certify.lattice.form import Form

Colours = list[int]
# A matrix, and the wall that each wall goes to.
Symmetry = tuple[Matrix, list[int]]


class SymmetryGroup(NamedTuple):
    """Generators as matrices, and their action on the walls, which is faithful as those span."""

    matrices: list[Matrix]
    on_walls: PermutationGroup


class Matching:
    """Two equally large sets of walls, `roots` and `images`, that span the spaces of two forms.

    An isometry is fixed by the images of a base: some roots that are a basis over the field. A
    wall's colour sums up its products with all walls, and with the base walls chosen so far. An
    isometry keeps colours, so a choice is dropped once the two sides' colours differ. When the
    whole base is chosen, equal colours mean equal products with a basis: then the linear map is an
    isometry over the field that matches all the walls, and it is left to test that it is integral.
    """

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
        """Each isometry of the lattices that takes the roots to the images, in a fixed order.

        The order is that of the base's images. Past `most_tries`, the rest are left out.
        """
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

    def group(self) -> SymmetryGroup:
        """For walls matched with themselves, the group of all `isometries`, without listing it.

        Go through the base backwards, with generators for the subgroup that fixes a wall and all
        before it. One isometry for each image of that wall that is not yet in its orbit extends
        them to generators of the subgroup that fixes only those before it (Sims).
        """
        matrices: list[Matrix] = []
        moves: list[list[int]] = []
        for level, wall in reversed(list(enumerate(self._base))):
            colours, orbit = self._levels[level], [wall]
            for image, colour in enumerate(colours):
                if colour == colours[wall] and image not in orbit:
                    chosen = [*self._base[:level], image]
                    found = self._extend(chosen, self._refined(colours, self._other[image]))
                    if symmetry := next(found, None):
                        matrices.append(symmetry[0])
                        moves.append(symmetry[1])
                        (orbit,) = orbits([wall], moves)
        return SymmetryGroup(matrices, PermutationGroup(len(self._roots), moves))
