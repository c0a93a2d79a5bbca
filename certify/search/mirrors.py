"""The mirrors that cross a geodesic, piece by piece, in any rank and degree.

Let t and x be a unit normal's inner products with a point of the geodesic and its tangent, and
a = x − t, b = x + t. The mirror crosses at the distance ½·log(a/b). If that is between 0 and h,
then (a − b)(a − e²ʰb) ≤ 0. Adding a multiple of that product to the trace of the norm gives a
definite form, which is at most the degree d on such a normal. So the roots of one norm that cross
a *piece* of length h lie in an ellipsoid (Specification: "The ellipsoid"). Its volume grows like
eʰ, so a long geodesic is cut into short pieces, each with a basis reduced from that of the last.
The cost is then linear in the length. The ellipsoids are listed in floats; whether a vector is a
root, and which of two mirrors comes first, is decided exactly.
"""

from collections.abc import Iterator, Sequence
from math import inf, log, log2

from flint import fmpz_mat

from certify.arithmetic.ideals import are_coprime
from certify.arithmetic.matrices import Vector, apply, scale
from certify.arithmetic.ring import Element
from certify.arithmetic.rows import to_vector
from certify.budget import Budget
from certify.lattice.form import Form
from certify.lattice.majorant import Directions, reduce_at
from certify.lattice.roots import root_norms
from certify.search.driver import Effort
from certify.search.ellipsoid import Ellipsoid
from certify.search.root_lattices import RootLattice, root_lattices

# Each norm has a lattice of its own, which every ray copies.
MOST_SEARCHED = 20_000
# Crossings that the floats put closer than this are compared exactly.
_TIE = 1e-5
# Past the first pieces, each is longer or shorter by whether the last had few nodes or many.
_FEW_NODES, _MANY_NODES, _FIRST_PIECES = 8, 200, 16
Crossing = tuple[Element, Element, Vector]


class Mirrors:
    """The mirrors of one lattice: the `norms` that roots may have, and where those roots lie.

    Given `norms`, only the roots of those norms count. `effort` is the account of all the searches
    in this lattice. Every method raises `Undecided` once the budget has run out.
    """

    def __init__(self, form: Form, budget: Budget, norms: Sequence[Element] | None = None) -> None:
        self.form, self.effort = form, Effort(form, budget)
        self.norms = root_norms(form, budget, MOST_SEARCHED) if norms is None else norms
        self._lattices = root_lattices(form, self.norms, self.effort)

    def centre_on(self, point: Vector) -> None:
        """Reduce the bases once, for many rays from one point."""
        directions = Directions(self.form, [point])
        for lattice in self._lattices:
            self.effort.check_time()
            reduce_at(lattice.majorant, directions)

    def along(self, frame: Sequence[Vector]) -> "Ray":
        """The ray from the first vector, in the direction of the second, which is orthogonal."""
        return Ray(self, Directions(self.form, frame[:2]), self._lattices)

    def crossing(self, x: Vector, y: Vector) -> Iterator[list[Vector]]:
        """The roots of all mirrors at the first crossing of the closed segment from x to y.

        The two are timelike, in one cone, and not parallel. This yields [] for each piece that is
        clear, so that the caller can pause, and then the roots, if any, and stops. They point away
        from x, unless their mirrors hold x.

        >>> from certify import Lattice
        >>> form = Lattice("diag(-1, 1, 1)")._form
        >>> x, y = to_vector(form.ring, [9, 2, 1]), to_vector(form.ring, [9, -1, 3])
        >>> next(filter(None, Mirrors(form, Budget()).crossing(x, y)))
        [(0, -1, 1)]
        """
        return self._crossings(x, y, [self._lattices])

    def any_between(self, x: Vector, y: Vector) -> Vector | None:
        """Some root whose mirror meets [x, y], or None if none does; otherwise as `crossing`.

        The small norms have most mirrors, so they go first, each along the whole segment.
        """
        pieces = self._crossings(x, y, [[lattice] for lattice in self._lattices])
        return next((roots[0] for roots in pieces if roots), None)

    def _crossings(
        self, x: Vector, y: Vector, groups: list[list[RootLattice]]
    ) -> Iterator[list[Vector]]:
        form = self.form
        log_cosh = form.dot(x, y).log() - (form.norm(x).log() + form.norm(y).log()) / 2
        frame, end = Directions(form, (x, form.tangent(x, y))), log_cosh / log(2) + 1.001
        for ray in (Ray(self, frame, lattices) for lattices in groups):
            while ray.reached < end:
                if hits := ray.advance(end) + ray.at_origin:
                    roots = ray.at_origin or hits
                    if form.dot(roots[0], x).sign() * form.dot(roots[0], y).sign() <= 0:
                        yield roots
                    break
                yield []


class Ray:
    """A search outward along a ray, which pays only for the distance that it covers.

    Distances are in units of log 2. Every norm has been searched as far as `reached`.
    """

    def __init__(self, mirrors: Mirrors, frame: Directions, lattices: list[RootLattice]) -> None:
        self._mirrors, self._frame = mirrors, frame
        self._lattices = [lattice.copy() for lattice in lattices]
        self.at_origin: list[Vector] = []

    @property
    def reached(self) -> float:
        return min((lattice.reached for lattice in self._lattices), default=inf)

    def advance(self, end: float = inf) -> list[Vector]:
        """Go one piece further; at the first crossing, return the roots of all mirrors there.

        They point away from the origin. Mirrors through the origin go to `at_origin` instead.
        """
        horizon = min(end, self.reached + 1)
        nearest: list[Crossing] = []
        least = inf
        while behind := [lattice for lattice in self._lattices if lattice.reached < horizon]:
            for lattice in behind:
                for distance, point in self._search_piece(lattice):
                    if distance > least + _TIE:
                        break
                    if crossing := self._crossing(lattice, point):
                        nearest = _nearer(nearest, crossing)
                        least = self._distance(*nearest[0][:2])
            if nearest:  # Every norm must be searched as far as the nearest crossing so far.
                horizon = min(end, least + 0.001)
        return [root for _, _, root in nearest]

    def _crossing(self, lattice: RootLattice, point: list[int]) -> Crossing | None:
        """(near, far, root), if these coordinates give a root whose mirror crosses the ray.

        It crosses at far·origin + near·direction, so near/far grows with the distance. A vector of
        Lₙ with the norm n is a root if it is primitive.
        """
        form = self._mirrors.form
        root = to_vector(form.ring, (fmpz_mat([point]) * lattice.majorant.basis).entries())
        self._mirrors.effort.did("test a root")
        # Over Z the search has tested the whole norm already.
        if form.ring.degree > 1:
            if (unit := lattice.units.get(form.norm(root))) is None:
                return None
            root = scale(unit, root)
        if not are_coprime(root):
            return None
        towards_origin, far = apply(self._frame.images, root)
        near = -towards_origin
        if not near:
            self.at_origin.append(root)
            return None
        if near < 0:
            near, far, root = -near, -far, scale(-1, root)
        origin_norm, direction_norm = self._frame.norms
        if far <= 0 or far * far * origin_norm + near * near * direction_norm >= 0:
            return None
        return near, far, root

    def _distance(self, near: Element, far: Element) -> float:
        origin_norm, direction_norm = self._frame.norms
        top = far * far * origin_norm
        log_cosh = (top.log() - (top + near * near * direction_norm).log()) / 2
        log_tanh = near.log() + (direction_norm.log() - top.log()) / 2
        return log_cosh / log(2) + log2(1 + 2 ** (log_tanh / log(2)))

    def _search_piece(self, lattice: RootLattice) -> list[tuple[float, list[int]]]:
        """The points that may be roots across the piece, by distance; doubtful ones come first."""
        effort, start, stretch = self._mirrors.effort, lattice.reached, 4**lattice.step
        effort.check_time()
        majorant, weight, degree = lattice.majorant, stretch + 1, self._mirrors.form.ring.degree
        mixing = fmpz_mat([[-1, 4**start], [1, 4**start]])
        terms = fmpz_mat([[2, -weight], [-weight, 2 * stretch]])
        gram, real, places = majorant.reduce(self._frame, mixing, start, weight, terms)
        lattice.reached += lattice.step
        ellipsoid = Ellipsoid(gram, 2 * degree * weight << 2 * places, effort.check_time)
        points = ellipsoid.with_values(majorant.exact, lattice.values)
        effort.did("search a piece of a ray", ellipsoid.nodes)
        if lattice.reached > _FIRST_PIECES and ellipsoid.nodes < _FEW_NODES:
            lattice.step = min(lattice.step + 3, 48)
        elif ellipsoid.nodes > _MANY_NODES:
            lattice.step = max(2, lattice.step - (ellipsoid.nodes // _MANY_NODES).bit_length())
        found = []
        pairs = (fmpz_mat(points) * real).tolist() if points else []
        for point, (a, b) in zip(points, pairs, strict=True):
            if min(a.bit_length(), b.bit_length()) < places - 16:
                found.append((-inf, point))
            elif a * b > 0 and (distance := start + log2(int(a) / int(b)) / 2) > -_TIE:
                found.append((distance, point))
        return sorted(found)


def _nearer(nearest: list[Crossing], crossing: Crossing) -> list[Crossing]:
    """The nearest crossings, which are all at one place, once another is taken into account."""
    near, far, _ = crossing
    order = (near * nearest[0][1] - nearest[0][0] * far).sign() if nearest else -1
    return nearest if order > 0 else [*(nearest if order == 0 else []), crossing]
