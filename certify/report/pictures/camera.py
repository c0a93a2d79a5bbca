"""From exact vectors, of any size and over any ring, to floats in the hyperboloid model."""

from collections.abc import Iterable
from math import exp, log
from typing import NamedTuple

from certify.arithmetic.matrices import Vector, apply, combine, inner
from certify.lattice.form import Form

# Anything farther is drawn at this distance, which no eye can tell from the rim.
_FARTHEST = 60.0


class Unit(NamedTuple):
    """A point, with |space|² − time² = −1, or the normal of a line, with |space|² − time² = 1."""

    time: float
    space: complex

    def dot(self, other: "Unit") -> float:
        return (self.space * other.space.conjugate()).real - self.time * other.time

    def plus(self, factor: float, other: "Unit") -> "Unit":
        return Unit(self.time + factor * other.time, self.space + factor * other.space)


class Camera:
    """Coordinates with a given point at the origin, and a second vector along the real axis."""

    def __init__(self, form: Form, centre: Vector, towards: Vector) -> None:
        self._form = form
        frame = form.orthogonal_frame(centre, towards)
        self._axes = [(apply(form.gram, f), form.norm(f).log() / 2) for f in frame]

    def see(self, v: Vector) -> Unit:
        """The inner products are exact, so no cancellation spoils the floats."""
        log_length = self._form.norm(v).log() / 2
        products = [(inner(v, image), log_axis + log_length) for image, log_axis in self._axes]
        logs = [(z.sign(), z.log() - scale if z else 0.0) for z, scale in products]
        excess = max(0.0, *(size - _FARTHEST for _, size in logs))
        time, x, y = (sign * exp(size - excess) for sign, size in logs)
        return Unit(-time, complex(x, y))


def blend(form: Form, terms: Iterable[tuple[float, Vector]]) -> Vector:
    """A lattice vector nearly in the direction of Σ c·v/|v|, over the given pairs (c, v)."""
    sized = [(c, v, form.norm(v).log() / 2) for c, v in terms]
    longest = max(size for _, _, size in sized)
    total: Vector = (form.ring.zero,) * 3
    for c, v, size in sized:
        whole, fraction = divmod((longest - size) / log(2), 1)
        total = combine(1, total, round(c * 2 ** (20 + fraction)) << int(whole), v)
    return total
