"""Base points in a plane, for fingerprints to circle about."""

from collections.abc import Iterator
from itertools import count
from math import cos, cosh, log, sin, sinh

from certify.arithmetic.matrices import Vector, apply, transpose
from certify.lattice.form import Form
from certify.lattice.plane.embedding import exp_to_integer


def base_points(form: Form) -> Iterator[Vector]:
    """Timelike vectors with small rational coordinates, near one point in no special place.

    A neat basis tends to be centred where mirrors meet, and the fingerprints about such a point
    match for that reason alone. So the point is some way off. Each is a finer rounding of it.
    """
    distance = min(1 + log(abs(form.determinant.norm())) / 6, 8)
    frame = form.orthogonal_frame(form.timelike_vector())
    logs = [form.norm(f).log() / 2 for f in frame]
    parts = cosh(distance), sinh(distance) * cos(0.61), sinh(distance) * sin(0.61)
    weights = (
        exp_to_integer(log(c) + max(logs) - own + 30) for c, own in zip(parts, logs, strict=True)
    )
    centre = apply(transpose(frame), tuple(map(form.ring, weights)))
    magnitude = int(max(z.log() for z in centre if z) / log(2))
    for bits in count(4):
        shift = bits - magnitude
        offsets = (1, -1, 2) if bits % 2 else (2, 1, -1)
        x = tuple(
            form.ring((z.floor(max(shift, 0)) >> max(-shift, 0)) + offset)
            for z, offset in zip(centre, offsets, strict=True)
        )
        near = form.dot(x, centre)
        if near * near < form.norm(x) * form.norm(centre) * 2:
            yield x
