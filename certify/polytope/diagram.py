"""The Coxeter diagram of some walls. A set of walls is a bit mask."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from math import acos, pi, sqrt

from certify.arithmetic.matrices import Vector, apply, inner
from certify.arithmetic.ring import Element
from certify.lattice.form import Form

# In place of the m of an angle π/m, for walls that do not meet.
PARALLEL, ULTRAPARALLEL = 0, -1
ELLIPTIC, AFFINE, INDEFINITE = 1, 0, -1
# The pivots of a Coxeter diagram are 0, or are farther from it than this.
_ZERO = 1e-9


@lru_cache(maxsize=1024)
def _label(z: Element) -> tuple[int, float]:
    """From z = 4cos² of the angle π/m between two walls of a chamber, its m and cos².

    Whether they meet is decided exactly, by z < 4. The float only rounds to the integer m.
    """
    if z >= 4:
        return (PARALLEL if z == 4 else ULTRAPARALLEL), 1.0
    return round(pi / acos(sqrt(float(z)) / 2)), float(z) / 4


def angle_between(form: Form, r: Vector, s: Vector) -> int:
    """The m for which two walls meet at the angle π/m, or `PARALLEL` or `ULTRAPARALLEL`."""
    product = form.dot(r, s)
    return _label(product * product * 4 / (form.norm(r) * form.norm(s)))[0]


def members(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


class Diagram:
    """The diagram of outward roots that make no obtuse angle, to which walls can be added.

    For each wall, `joined` has the walls that are not orthogonal to it, and `apart` those that
    are ultraparallel. It guides the searches and describes chambers; no verdict rests on it.
    """

    def __init__(self, form: Form, roots: Iterable[Vector] = ()) -> None:
        self.form = form
        self.roots: list[Vector] = []
        self.images: list[Vector] = []
        self.joined: list[int] = []
        self.apart: list[int] = []
        self.norms: list[Element] = []
        self._labels: list[dict[int, tuple[int, float]]] = []
        self._kinds: dict[int, int] = {}
        for root in roots:
            self.add(root)

    def __len__(self) -> int:
        return len(self.roots)

    def add(self, root: Vector) -> None:
        new, image = len(self), apply(self.form.gram, root)
        norm = inner(root, image)
        self.joined.append(0)
        self.apart.append(0)
        self._labels.append({})
        for old, product in enumerate(apply(self.images, root)):
            if product:
                label = _label(product * product * 4 / (norm * self.norms[old]))
                for i, j in ((old, new), (new, old)):
                    self._labels[i][j] = label
                    self.joined[i] |= 1 << j
                    self.apart[i] |= (label[0] == ULTRAPARALLEL) << j
        self.roots.append(root)
        self.images.append(image)
        self.norms.append(norm)

    def label(self, i: int, j: int) -> int:
        """The entry of the Coxeter matrix."""
        return 1 if i == j else self._labels[i].get(j, (2,))[0]

    def components(self, mask: int) -> list[int]:
        """The connected parts of a set of walls, in the order of their first walls."""
        found, joined = [], self.joined
        while mask:
            component = fresh = mask & -mask
            while fresh:
                lowest = fresh & -fresh
                more = joined[lowest.bit_length() - 1] & mask & ~component
                component |= more
                fresh ^= lowest | more
            found.append(component)
            mask ^= component
        return found

    def kind(self, component: int) -> int:
        """Whether a connected set is `ELLIPTIC`, `AFFINE` or `INDEFINITE`.

        That is, its Gram matrix is positive definite, singular and semidefinite, or neither; so
        the walls meet in the space, meet only at infinity, or do not meet.
        """
        known = self._kinds.get(component)
        if known is None:
            known = self._kinds[component] = self._kind(component)
        return known

    def _kind(self, component: int) -> int:
        """Eliminate from the leaves inward. The only cycles that are not indefinite are the Ãₙ."""
        first = (component & -component).bit_length() - 1
        tree, seen, ends = [(first, first)], 1 << first, 0
        for wall, _ in tree:
            if self.apart[wall] & component:
                return INDEFINITE
            neighbours = self.joined[wall] & component
            ends += neighbours.bit_count()
            tree += [(child, wall) for child in members(neighbours & ~seen)]
            seen |= neighbours
        if ends > 2 * len(tree) - 2:
            around = (
                [self.label(i, j) for j in members(self.joined[i] & component)] for i, _ in tree
            )
            return AFFINE if all(labels == [3, 3] for labels in around) else INDEFINITE
        pivots = {wall: 1.0 for wall, _ in tree}
        for wall, parent in tree[:0:-1]:
            if pivots[wall] < _ZERO:
                return INDEFINITE
            pivots[parent] -= self._labels[wall][parent][1] / pivots[wall]
        return (pivots[first] > _ZERO) - (pivots[first] < -_ZERO)

    def elliptic_sets(self, more: int, face: int = 0) -> Iterator[int]:
        """Each elliptic set made of an elliptic `face` and so many `more` walls after its last."""
        if not more:
            yield face
            return
        for wall in range(face.bit_length(), len(self)):
            if all(self.kind(part) == ELLIPTIC for part in self.components(face | 1 << wall)):
                yield from self.elliptic_sets(more - 1, face | 1 << wall)

    def affine_type(self, component: int) -> tuple[str, int]:
        """The letter and the rank of an affine component."""
        walls = list(members(component))
        neighbours = [self.joined[i] & component for i in walls]
        labels = [self.label(i, j) for i in walls for j in members(self.joined[i] & component)]
        degrees, rank = [each.bit_count() for each in neighbours], len(walls) - 1
        if rank == 1 or min(degrees) == 2:
            return "A", rank
        if 6 in labels:
            return "G", rank
        if 4 in labels:
            return ("B" if 3 in degrees else "C" if labels.count(4) == 4 else "F"), rank
        return ("E" if degrees.count(3) == 1 else "D"), rank
