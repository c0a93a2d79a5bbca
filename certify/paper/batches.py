"""The batch search: all roots, in the order of their height above a point."""

from collections.abc import Iterator, Sequence
from heapq import merge
from math import exp, sqrt

from certify.arithmetic.field import Ratio
from certify.arithmetic.ideals import nearest
from certify.arithmetic.matrices import Matrix, Vector, apply, divide, scale, transpose
from certify.arithmetic.modules import triangular_basis
from certify.arithmetic.ring import Element
from certify.arithmetic.rows import to_vectors
from certify.budget import Budget
from certify.lattice.form import Form
from certify.lattice.roots import root_lattice
from certify.paper.heights import (
    MARGIN,
    inner_products,
    omega_values,
    pairs_in_box,
    unit_for_width,
)
from certify.paper.inapplicable import Inapplicable

Interval = tuple[float, float]
_LOG_LARGEST_BATCH = 25


class Coordinates:
    """Vectors given by their inner products (k, x, y) with an orthogonal frame (p, f, e)."""

    def __init__(self, form: Form, frame: Matrix) -> None:
        pp, ff, ee = (form.norm(v) for v in frame)
        self._volume, self._weights = pp * ff * ee, (ff * ee, pp * ee, pp * ff)
        self._columns = transpose(map(scale, self._weights, frame))

    def square_from(self, norm: Element, k: Element, x: Element) -> Element:
        """(p²f²y)² for a vector of the given norm, by v² = k²/p² + x²/f² + y²/e²."""
        first, second, third = self._weights
        return (norm * self._volume - k * k * first - x * x * second) * third

    def slopes(self) -> tuple[Element, Element]:
        """What `square_from` loses for each unit of k², and of x²."""
        first, second, third = self._weights
        return first * third, second * third

    def vector(self, k: Element, x: Element, scaled_y: Element) -> Vector | None:
        """The vector with p²f²y = scaled_y, if it is in the lattice."""
        y = scaled_y.quotient(self._weights[2])
        found = None if y is None else divide([apply(self._columns, (k, x, y))], self._volume)
        return found[0] if found else None


class _RootsOfNorm:
    """In L_n, the value k = −v·p confines x = v·f to a coset, and y = v·e is a square root."""

    def __init__(self, form: Form, frame: Matrix, norm: Element) -> None:
        self.form, self.norm = form, norm
        self.coordinates = Coordinates(form, frame)
        images = tuple(apply(form.gram, v) for v in frame)
        lattice = to_vectors(form.ring, root_lattice(form, norm))
        (self.k_step, shift, _), (_, x_step, _), _ = triangular_basis(
            apply(images, v) for v in lattice
        )
        self.k_size, x_size = norm * form.norm(frame[0]), norm * form.norm(frame[1])
        self.x_step = x_step * unit_for_width(x_step, x_size, 1.5)
        self.shift = shift - self.x_step * nearest(Ratio(shift, self.x_step))
        # How many steps of x make up √(n·f²), at each embedding.
        log_steps = x_size.log() / 2 - self.x_step.log()
        if log_steps > _LOG_LARGEST_BATCH:
            raise Inapplicable("the determinant is so large that one batch cannot be searched")
        self.steps = exp(log_steps)
        self.conjugate_steps = exp(x_size.conjugate().log() / 2 - self.x_step.conjugate().log())
        self.omegas = omega_values(form.ring)
        offset = Ratio(self.shift, self.x_step)
        self.offsets = float(offset), float(offset.conjugate())
        self.conjugate_k_scale = float(Ratio(self.k_step**2, self.k_size).conjugate())

    def batch(
        self, sinh: float, k: Element, sines: Sequence[Interval], budget: Budget, stage: str
    ) -> Iterator[Vector]:
        """The roots with −v·p = k and a sine in `sines`; `sinh` is of their distance from p.

        Floats give a box for x at both embeddings, with a margin. Each root is then exact.
        """
        ring, (omega, other) = k.ring, self.omegas
        j = -k / self.k_step
        real, conjugate = j.a + j.b * omega, j.a + j.b * other
        centre, middle = -real * self.offsets[0], -conjugate * self.offsets[1]
        slack = MARGIN * (1 + abs(centre) + self.steps * sinh)
        radius = self.steps * sqrt(1 + sinh * sinh)
        room = max(0.0, 1 - conjugate * conjugate * self.conjugate_k_scale)
        half = self.conjugate_steps * sqrt(room + MARGIN) + slack
        start = None
        for low, high in sines:
            ends = centre + low * radius - slack, centre + high * radius + slack
            for a, b in pairs_in_box(self.omegas, *ends, middle - half, middle + half):
                budget.check(stage)
                if start is None:
                    start, slope = j * self.shift, self.coordinates.slopes()[1]
                    square = self.coordinates.square_from(self.norm, k, ring.zero)
                x = start + ring(a, b) * self.x_step
                y = (square - x * x * slope).sqrt()
                if y is not None:
                    found = (self.coordinates.vector(-k, x, each) for each in (y, -y))
                    yield from (v for v in found if v and self.form.has_mirror(v))


class BatchSearch:
    """The roots v with v·p < 0, for an orthogonal frame (p, f, e), nearest mirror first.

    Seen from p, a mirror lies in some direction, whose component along f is its sine. Only
    mirrors with a sine in one of the intervals `sines` are sought, and the caller may narrow
    those as it goes.
    """

    def __init__(
        self, form: Form, frame: Matrix, norms: Sequence[Element], budget: Budget, stage: str
    ) -> None:
        self.sines: list[Interval] = [(-1.0, 1.0)]
        self._budget, self._stage = budget, stage
        self._families = []
        for norm in norms:
            budget.check(stage)
            self._families.append(_RootsOfNorm(form, frame, norm))

    def through_point(self) -> Iterator[Vector]:
        """The batch of height 0, which iteration leaves out."""
        for family in self._families:
            yield from family.batch(0, family.norm.ring.zero, self.sines, self._budget, self._stage)

    def _values(self, index: int) -> Iterator[tuple[float, int, Element]]:
        family = self._families[index]
        return (
            (log_sinh, index, k) for log_sinh, k in inner_products(family.k_step, family.k_size)
        )

    def __iter__(self) -> Iterator[Vector]:
        budget, stage = self._budget, self._stage
        for log_sinh, index, k in merge(*map(self._values, range(len(self._families)))):
            budget.check(stage)
            yield from self._families[index].batch(exp(log_sinh), k, self.sines, budget, stage)
