"""Isometries from coincidences: two points from which a lattice looks the same.

A view is a pair of short vectors, as seen from a point. The points lie on circles about a base
point, so the first coincidence, after about √coarea of them, moves it by only about log(coarea).
"""

import marshal
from collections.abc import Iterator
from itertools import count
from math import pi, tan
from typing import NamedTuple

from flint import fmpz_mat

from certify.arithmetic.matrices import (
    Matrix,
    Vector,
    bit_length,
    identity,
    integral_map,
    scale,
)
from certify.arithmetic.modules import to_rows, to_vector
from certify.lattice.embedding import embed, entry_bits, gram_over_z
from certify.lattice.form import Form

# Past this many views the table stops growing, which keeps it near 150 MB.
_TABLE_SIZE = 800_000
# The distance between points on a circle, and e^(the distance between circles).
_SPACING, _GROWTH = 3.0, 2.5


class View(NamedTuple):
    """Two independent vectors, as rows of Z⁶, and a hash of their Gram matrix up to signs."""

    key: int
    rows: bytes

    def vectors(self, form: Form) -> tuple[Vector, Vector]:
        first, second = marshal.loads(self.rows)
        return to_vector(form.ring, first), to_vector(form.ring, second)


class ViewTable:
    """The latest view for each key."""

    def __init__(self) -> None:
        self._rows: dict[int, bytes] = {}

    def get(self, key: int) -> View | None:
        rows = self._rows.get(key)
        return None if rows is None else View(key, rows)

    def add(self, view: View) -> None:
        if len(self._rows) < _TABLE_SIZE or view.key in self._rows:
            self._rows[view.key] = view.rows


def views(form: Form, base: Vector) -> Iterator[View]:
    """The views from ever more distant points, without end."""
    frame = form.orthogonal_frame(base)
    grams = gram_over_z(form)
    basis = to_rows(identity(form.ring))
    for circle in count():
        stretch = round(16 * _GROWTH**circle)  # 16·e^radius
        size = bit_length([*form.gram, base]) + stretch.bit_length() + entry_bits(basis)
        embedding = embed(form, frame, 48 + 2 * size)
        samples = max(1, round(pi * (stretch / 16 - 16 / stretch) / _SPACING))
        for i in range(samples):
            angle = 2 * pi * (i + 0.381966) / samples
            _, change = (basis * embedding * _move(angle, stretch)).lll(True)
            basis = change * basis
            yield _view(form, basis, grams)


def _move(angle: float, stretch: int) -> fmpz_mat:
    """A multiple of the coordinates at another point. It is exact, so it suits any distance."""
    n = stretch << 8
    m = round(n * tan(angle / 2))
    cos, sin, one = n * n - m * m, 2 * m * n, n * n + m * m
    # Turn, then stretch one null coordinate and shrink the other.
    cosh, sinh, unit = stretch**2 + 256, stretch**2 - 256, 32 * stretch
    rows = [
        [cosh * one, sinh * one, 0, 0, 0, 0],
        [sinh * cos, cosh * cos, -unit * sin, 0, 0, 0],
        [sinh * sin, cosh * sin, unit * cos, 0, 0, 0],
    ]
    return fmpz_mat(rows + [[unit * one * (i == j) for j in range(6)] for i in range(3, 6)])


def _view(form: Form, basis: fmpz_mat, grams: tuple[fmpz_mat, fmpz_mat]) -> View:
    a, b = (basis * gram * basis.transpose() for gram in grams)
    first = form.ring(int(a[0, 0]), int(b[0, 0]))
    for j in (1, 2):  # Three rows span more than a line over the ring.
        second = form.ring(int(a[j, j]), int(b[j, j]))
        mixed = form.ring(int(a[0, j]), int(b[0, j]))
        if first * second != mixed * mixed:
            break
    rows = [[int(basis[i, k]) for k in range(6)] for i in (0, j)]
    norms = [(first.a, first.b), (second.a, second.b)]
    if norms[0] > norms[1]:
        rows, norms = rows[::-1], norms[::-1]
    key = hash((*norms, max((mixed.a, mixed.b), (-mixed.a, -mixed.b))))
    return View(key, marshal.dumps(tuple(max(r, [-c for c in r]) for r in rows), 2))


def isometries(source: Form, seen: View, target: Form, view: View) -> Iterator[Matrix]:
    """Up to sign, the integral isometries that take the vectors of one view to those of another.

    The two forms must have the same determinant.
    """
    (u, v), (x, y) = seen.vectors(source), view.vectors(target)
    if (source.norm(u), source.norm(v)) != (target.norm(x), target.norm(y)):
        return
    sources = (u, v, source.normal(u, v))
    for second in (y, scale(-1, y)):
        if source.dot(u, v) == target.dot(x, second):
            normal = target.normal(x, second)
            for third in (normal, scale(-1, normal)):
                if g := integral_map(sources, (x, second, third)):
                    yield g
