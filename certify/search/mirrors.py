"""The mirrors that cross a geodesic, piece by piece, in any rank and degree.

Let t and x be a unit normal's inner products with a point of the geodesic and its tangent, and
a = x − t, b = x + t. The mirror crosses at the distance ½·log(a/b). If that is between 0 and h,
then (a − b)(a − e²ʰb) ≤ 0. Adding a multiple of that product to the trace of the norm gives a
definite form, which is at most the degree d on such a normal.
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
from certify.search.ellipsoid import Ellipsoid
from certify.search.tracks import STAGE, Track, tracks_for

# Each norm has a lattice of its own, which every ray copies.
MOST_SEARCHED = 20_000
# Crossings that the floats put closer than this are compared exactly.
_TIE = 1e-5
# Past the first pieces, each is longer or shorter by whether the last had few nodes or many.
_FEW_NODES, _MANY_NODES, _FIRST_PIECES = 8, 200, 16
Crossing = tuple[Element, Element, Vector]


class Mirrors:
    """What all the searches in one lattice share: its root norms, and where their roots lie.

    `work` counts the effort spent so far, in about microseconds, and the same on every machine.
    """

    def __init__(self, form: Form, budget: Budget, norms: Sequence[Element] | None = None) -> None:
        self.form, self.budget, self.work = form, budget, 0
        self.norms = root_norms(form, budget, MOST_SEARCHED) if norms is None else norms
        self._tracks = tracks_for(form, self.norms, budget)

    def centre_on(self, point: Vector) -> None:
        """Reduce the bases once, for many rays from one point."""
        directions = Directions(self.form, [point])
        for track in self._tracks:
            self.budget.check(STAGE)
            reduce_at(track.lattice, directions)

    def along(self, frame: Sequence[Vector]) -> "Ray":
        """The ray from the first vector, in the direction of the second, which is orthogonal."""
        return Ray(self, Directions(self.form, frame[:2]), self._tracks)

    def crossing(self, x: Vector, y: Vector) -> Iterator[list[Vector]]:
        """For each piece of the closed segment [x, y], the roots at its first crossing, if any."""
        return self._crossings(x, y, [self._tracks])

    def any_between(self, x: Vector, y: Vector) -> Vector | None:
        """A root whose mirror meets [x, y]. The small norms have most mirrors, so they go first."""
        pieces = self._crossings(x, y, [[track] for track in self._tracks])
        return next((roots[0] for roots in pieces if roots), None)

    def _crossings(
        self, x: Vector, y: Vector, groups: Sequence[Sequence[Track]]
    ) -> Iterator[list[Vector]]:
        form = self.form
        log_cosh = form.dot(x, y).log() - (form.norm(x).log() + form.norm(y).log()) / 2
        frame, end = Directions(form, (x, form.tangent(x, y))), log_cosh / log(2) + 1.001
        for ray in (Ray(self, frame, tracks) for tracks in groups):
            while ray.reached < end:
                if hits := ray.advance(end) + ray.at_origin:
                    roots = ray.at_origin or hits
                    if form.dot(roots[0], x).sign() * form.dot(roots[0], y).sign() <= 0:
                        yield roots
                    break
                yield []


class Ray:
    """A search outward along a ray, which pays only for the distance that it covers."""

    def __init__(self, mirrors: Mirrors, frame: Directions, tracks: Sequence[Track]) -> None:
        self._mirrors, self._frame = mirrors, frame
        self._tracks = [track.copy() for track in tracks]
        self.at_origin: list[Vector] = []

    @property
    def reached(self) -> float:
        return min((track.reached for track in self._tracks), default=inf)

    def advance(self, end: float = inf) -> list[Vector]:
        """Go one piece further; at the first crossing, return the roots of all mirrors there.

        They point away from the origin. Mirrors through the origin go to `at_origin` instead.
        """
        horizon = min(end, self.reached + 1)
        nearest: list[Crossing] = []
        least = inf
        while behind := [track for track in self._tracks if track.reached < horizon]:
            for track in behind:
                for distance, point in self._search_piece(track):
                    if distance > least + _TIE:
                        break
                    if crossing := self._crossing(track, point):
                        nearest = _nearer(nearest, crossing)
                        least = self._distance(*nearest[0][:2])
            if nearest:  # Every norm must be searched as far as the nearest crossing so far.
                horizon = min(end, least + 0.001)
        return [root for _, _, root in nearest]

    def _crossing(self, track: Track, point: list[int]) -> Crossing | None:
        """The mirror crosses at far·origin + near·direction, where near/far grows with distance."""
        form = self._mirrors.form
        root = to_vector(form.ring, (fmpz_mat([point]) * track.lattice.basis).entries())
        self._mirrors.work += 10 * len(point)
        # Over Z the search has tested the whole norm already.
        if form.ring.degree > 1:
            if (unit := track.units.get(form.norm(root))) is None:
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

    def _search_piece(self, track: Track) -> list[tuple[float, list[int]]]:
        """The points that may be roots across the piece, by distance; doubtful ones come first."""
        mirrors, start, stretch = self._mirrors, track.reached, 4**track.step
        mirrors.budget.check(STAGE)
        lattice, weight, degree = track.lattice, stretch + 1, mirrors.form.ring.degree
        mixing = fmpz_mat([[-1, 4**start], [1, 4**start]])
        terms = fmpz_mat([[2, -weight], [-weight, 2 * stretch]])
        gram, real, places = lattice.reduce(self._frame, mixing, start, weight, terms)
        track.reached += track.step
        ellipsoid = Ellipsoid(gram, 2 * degree * weight << 2 * places, mirrors.budget, STAGE)
        points = ellipsoid.with_values(lattice.exact, track.values)
        mirrors.work += 40 + 4 * gram.nrows() ** 2 + 2 * ellipsoid.nodes
        if track.reached > _FIRST_PIECES and ellipsoid.nodes < _FEW_NODES:
            track.step = min(track.step + 3, 48)
        elif ellipsoid.nodes > _MANY_NODES:
            track.step = max(2, track.step - (ellipsoid.nodes // _MANY_NODES).bit_length())
        found = []
        pairs = (fmpz_mat(points) * real).tolist() if points else []
        for point, (a, b) in zip(points, pairs, strict=True):
            if min(a.bit_length(), b.bit_length()) < places - 16:
                found.append((-inf, point))
            elif a * b > 0 and (distance := start + log2(int(a) / int(b)) / 2) > -_TIE:
                found.append((distance, point))
        return sorted(found)


def _nearer(nearest: list[Crossing], crossing: Crossing) -> list[Crossing]:
    near, far, _ = crossing
    order = (near * nearest[0][1] - nearest[0][0] * far).sign() if nearest else -1
    return nearest if order > 0 else [*(nearest if order == 0 else []), crossing]
