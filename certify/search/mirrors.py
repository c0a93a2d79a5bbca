"""The mirrors that cross a geodesic, piece by piece.

Let (t, x, y) be a unit normal's inner products with a frame along the geodesic, and a = x − t,
b = x + t. Then ab + y² = 1, and the mirror crosses at the distance ½·log(a/b) from the origin. If
that is within h of s, then (a²e⁻²ˢ + b²e²ˢ)/(2 cosh 2h) + y² ≤ 1, and the conjugate norm is 1.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil, floor, log, sqrt

from flint import fmpz_mat

from certify.arithmetic.matrices import Matrix, Vector, bit_length
from certify.arithmetic.modules import to_vector
from certify.arithmetic.ring import Element
from certify.budget import Budget
from certify.lattice.embedding import embed, entry_bits, exp_to_integer, gram_over_z
from certify.lattice.form import Form
from certify.lattice.roots import root_lattice, root_norms

STAGE = "searching for mirrors"
_SLACK = 1.001
_BATCH = 16
# (t, x, y, conjugates) to (a, b, y, conjugates).
_TO_NULL = fmpz_mat(
    [[-1, 1, 0, 0, 0, 0], [1, 1, 0, 0, 0, 0]]
    + [[int(i == j) for j in range(6)] for i in range(2, 6)]
)


@dataclass
class _Track:
    """The search among the roots of one norm. Distances are in units of log 2."""

    norm: Element
    basis: fmpz_mat
    step: int
    reached: int = 0


class Mirrors:
    """What all the searches in one lattice share: its root norms, and where their roots lie."""

    def __init__(self, form: Form, budget: Budget) -> None:
        self.form = form
        self.budget = budget
        self._tracks = [self._track(n) for n in root_norms(form, budget)]

    def _track(self, norm: Element) -> _Track:
        self.budget.check(STAGE)
        basis, ring = root_lattice(self.form, norm), self.form.ring
        # The sparser L_n is, the longer a piece can be before its ellipsoid fills up.
        density = abs(self.form.determinant.norm()) * ring.discriminant**3 * int(basis.det()) ** 2
        sparseness = (density // norm.norm() ** 3).bit_length() // 2
        return _Track(norm, basis, min(10, max(2, sparseness - 1)))

    def along(self, frame: Matrix) -> "Ray":
        """The ray from the first vector of an orthogonal frame, in the direction of the second."""
        tracks = [_Track(t.norm, t.basis, t.step) for t in self._tracks]
        return Ray(self.form, frame, tracks, self.budget)

    def first_between(self, x: Vector, y: Vector) -> Vector | None:
        """A root whose mirror is the first to meet the closed segment from x to y, if any does."""
        form = self.form
        log_cosh = form.dot(x, y).log() - (form.norm(x).log() + form.norm(y).log()) / 2
        ray = self.along(form.orthogonal_frame(x, y))
        end = log_cosh / log(2) + 1.001
        while ray.reached < end:
            if hits := ray.advance(end) + ray.at_origin:
                root = (ray.at_origin or hits)[0]
                return root if form.dot(root, x).sign() * form.dot(root, y).sign() <= 0 else None
        return None


class Ray:
    """A search outward along a ray, which pays only for the distance that it covers."""

    def __init__(self, form: Form, frame: Matrix, tracks: list[_Track], budget: Budget) -> None:
        self._form, self._frame, self._tracks, self._budget = form, frame, tracks, budget
        self._bits = 64 + 2 * bit_length([*form.gram, frame[0]])
        self._embedding = embed(form, frame, self._bits) * _TO_NULL
        self._gram_over_z = gram_over_z(form)
        self._frame_norms = form.norm(frame[0]), form.norm(frame[1])
        self.at_origin: list[Vector] = []

    @property
    def reached(self) -> float:
        return min((track.reached for track in self._tracks), default=float("inf"))

    def advance(self, end: float = float("inf")) -> list[Vector]:
        """Go one piece further; at the first crossing, return the roots of all mirrors there.

        They point away from the origin. Mirrors through the origin go to `at_origin` instead.
        """
        horizon = min(end, self.reached + 1)
        nearest: list[tuple[Element, Element, Vector]] = []
        while behind := [track for track in self._tracks if track.reached < horizon]:
            for track in behind:
                for root in self._search_piece(track):
                    nearest = self._keep_nearest(nearest, root)
            if nearest:
                # Every norm must be searched as far as the nearest crossing so far.
                near, far, _ = nearest[0]
                horizon = min(end, self._distance(near, far) + 0.001)
        return [root for _, _, root in nearest]

    def _keep_nearest(
        self, nearest: list[tuple[Element, Element, Vector]], root: Vector
    ) -> list[tuple[Element, Element, Vector]]:
        """The mirror crosses at far·origin + near·direction, where near/far grows with distance."""
        near, far = -self._form.dot(root, self._frame[0]), self._form.dot(root, self._frame[1])
        if not near:
            self.at_origin.append(root)
            return nearest
        if near < 0:
            near, far, root = -near, -far, tuple(-z for z in root)
        origin_norm, direction_norm = self._frame_norms
        if far <= 0 or far * far * origin_norm + near * near * direction_norm >= 0:
            return nearest
        order = (near * nearest[0][1] - nearest[0][0] * far).sign() if nearest else -1
        return nearest if order > 0 else [*(nearest if order == 0 else []), (near, far, root)]

    def _distance(self, near: Element, far: Element) -> float:
        """An upper bound, by 2·cosh, for the distance to a crossing."""
        origin_norm, direction_norm = self._frame_norms
        top = far * far * origin_norm
        cosh_squared = top.log() - (top + near * near * direction_norm).log()
        return cosh_squared / 2 / log(2) + 1

    def _search_piece(self, track: _Track) -> Iterator[Vector]:
        self._budget.check(STAGE)
        start, stop = track.reached, track.reached + track.step
        weights, log_scale = _piece_weights(track.norm, start, stop)
        while True:
            rows, change = (track.basis * self._embedding * weights).lll(True)
            track.basis = change * track.basis
            shortest = max(entry.bit_length() for entry in rows.tolist()[0])
            if shortest > entry_bits(track.basis) + entry_bits(weights) + 32:
                break
            self._bits *= 2
            self._embedding = embed(self._form, self._frame, self._bits) * _TO_NULL
        track.reached = stop
        short = list(_short_combinations(rows, 2 * (log_scale + self._bits * log(2))))
        for batch in (short[i : i + _BATCH] for i in range(0, len(short), _BATCH)):
            vectors = fmpz_mat(batch) * track.basis
            a, b = (vectors * part * vectors.transpose() for part in self._gram_over_z)
            for i in range(len(batch)):
                if a[i, i] == track.norm.a and b[i, i] == track.norm.b:
                    yield to_vector(self._form.ring, [vectors[i, k] for k in range(6)])


def _piece_weights(norm: Element, start: int, stop: int) -> tuple[fmpz_mat, float]:
    """Column weights under which the roots that cross a piece have length at most √2·e^result."""
    real, conjugate = -norm.log() / 2, -norm.conjugate().log() / 2
    damping = -log(2.0 ** (stop - start) + 2.0 ** (start - stop)) / 2
    middle = (start + stop) / 2 * log(2)
    logs = [real + damping - middle, real + damping + middle, real, *[conjugate] * 3]
    log_scale = 20 * log(2) - min(logs)
    diagonal = [exp_to_integer(value + log_scale) for value in logs]
    return fmpz_mat([[diagonal[i] * (i == j) for j in range(6)] for i in range(6)]), log_scale


def _short_combinations(rows: fmpz_mat, log_unit: float) -> Iterator[list[int]]:
    """Up to sign, the combinations of reduced rows whose squared length is at most 2·e^log_unit."""
    shift = max(0, floor(log_unit / log(2) / 2) - 24)
    rounded = fmpz_mat(6, 6, [entry >> shift for entry in rows.entries()])
    upper = [list(map(int, row)) for row in (rounded * rounded.transpose()).fflu()[3].tolist()]
    bound = exp_to_integer(log_unit - 2 * shift * log(2) + log(2 * _SLACK))
    minors = [1, *(upper[i][i] for i in range(6))]
    # Capping a length only enlarges the ellipsoid, and keeps it a float.
    lengths = [min(minors[i + 1] // minors[i], bound << 20) / bound for i in range(6)]
    slopes = [[upper[i][j] / upper[i][i] for j in range(i + 1, 6)] for i in range(6)]
    return _descend(lengths, slopes, [], 1.0)


def _descend(
    lengths: Sequence[float], slopes: Sequence[Sequence[float]], tail: list[int], room: float
) -> Iterator[list[int]]:
    i = 5 - len(tail)
    centre = -sum(map(float.__mul__, slopes[i], map(float, tail)))
    reach = sqrt(max(room, 0.0) / lengths[i])
    first = ceil(centre - reach) if any(tail) else int(i == 0)
    for c in range(first, floor(centre + reach) + 1):
        if i == 0:
            yield [c, *tail]
        else:
            yield from _descend(lengths, slopes, [c, *tail], room - lengths[i] * (c - centre) ** 2)
