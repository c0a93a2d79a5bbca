"""Isometries from coincidences: two points from which a lattice of rank 3 looks the same.

The *fingerprint* at a point is a pair of vectors that are short as seen from there, with their Gram
matrix. Points that differ by an automorphism have, as a rule, the same Gram matrix; and two pairs
with one Gram matrix give an isometry over the field, which is often integral. The plane modulo the
automorphisms has a finite area, the coarea. So by the birthday paradox the first coincidence comes
after about √coarea points. They lie on circles about a base point, so it moves that point by only
about log(coarea). Manual: "How the segment method works".
"""

import marshal
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import count
from math import pi, tan
from operator import neg
from typing import Any, NamedTuple

from flint import fmpz_mat

from certify.arithmetic.linear import entry_bits, integral
from certify.arithmetic.matrices import Vector, apply, bit_length, cross, identity, inner
from certify.arithmetic.ring import Ring
from certify.arithmetic.rows import flat, to_rows, to_vector
from certify.lattice.form import Form
from certify.lattice.plane.embedding import embed
from certify.search.mirrors import Mirrors

# Past this many fingerprints the table stops growing, which keeps it near 150 MB.
_TABLE_SIZE = 800_000
# The distance between points on a circle, and e^(the distance between circles).
_SPACING, _GROWTH = 3.0, 2.5
# A hash of the two vectors' Gram matrix up to signs, and their rows, packed to save memory.
Fingerprint = tuple[int, bytes]


class FingerprintTable(dict[int, bytes]):
    """The latest pair of vectors for each hash."""

    def add(self, key: int, pair: bytes) -> None:
        if len(self) < _TABLE_SIZE or key in self:
            self[key] = pair


def fingerprints(form: Form, base: Vector) -> Iterator[Fingerprint]:
    """The fingerprints at ever more distant points from a timelike vector, without end.

    Each basis is reduced from that of the point before, which is near, so each costs little.
    """
    frame = form.orthogonal_frame(base)
    grams = form.parts_over_z()
    basis = to_rows(identity(form.ring, 3))
    embedding, bits = fmpz_mat(0, 0), 0
    for circle in count():
        stretch = round(16 * _GROWTH**circle)  # 16·e^radius
        size = bit_length([*form.gram, base]) + stretch.bit_length() + entry_bits(basis)
        if bits < 48 + 2 * size:
            bits = 80 + 2 * size  # enough for the next few circles too
            embedding = embed(form, frame, bits)
        samples = max(1, round(pi * (stretch / 16 - 16 / stretch) / _SPACING))
        for i in range(samples):
            angle = 2 * pi * (i + 0.381966) / samples
            _, change = (basis * embedding * _move(angle, stretch, basis.nrows())).lll(True)
            basis = change * basis
            yield _fingerprint(form.ring, basis, grams)


def coincidences(mirrors: Mirrors, base: Vector) -> Iterator[tuple[bool, "Isometry | None"]]:
    """For each fingerprint: whether an earlier one matches, and the automorphism they may give.

    >>> from certify import Lattice
    >>> from certify.budget import Budget
    >>> form = Lattice("diag(-7, 1, 1)")._form
    >>> found = coincidences(Mirrors(form, Budget()), to_vector(form.ring, [9, 2, 1]))
    >>> g = next(g.rows for _, g in found if g)
    >>> g * form.over_z() * g.transpose() == form.over_z()
    True
    """
    form, table = mirrors.form, FingerprintTable()
    for key, pair in fingerprints(form, base):
        seen = table.get(key)
        table.add(key, pair)
        mirrors.effort.did("take a fingerprint")
        if seen is None or seen == pair:
            yield False, None
            continue
        mirrors.effort.did("match fingerprints")
        g = isometry(form, seen, form, pair)
        if g and form.dot(base, to_vector(form.ring, (flat([base]) * g.rows).entries())) > 0:
            g = Isometry(-g.rows, -g.determinant)  # The one of ±g that keeps the cones.
        yield True, g


@lru_cache(maxsize=512)  # Every lattice begins with the same points.
def _move(angle: float, stretch: int, size: int) -> fmpz_mat:
    """A multiple of the coordinates at another point. It is exact, so it suits any distance."""
    n = stretch << 8
    m = round(n * tan(angle / 2))
    cos, sin, one = n * n - m * m, 2 * m * n, n * n + m * m
    # Turn, then stretch one null coordinate and shrink the other.
    cosh, sinh, unit = stretch**2 + 256, stretch**2 - 256, 32 * stretch
    rows = [
        [cosh * one, sinh * one, 0],
        [sinh * cos, cosh * cos, -unit * sin],
        [sinh * sin, cosh * sin, unit * cos],
    ]
    others = [[unit * one * (i == j) for j in range(size)] for i in range(3, size)]
    return fmpz_mat([row + [0] * (size - 3) for row in rows] + others)


def _fingerprint(ring: Ring, basis: fmpz_mat, grams: list[fmpz_mat]) -> Fingerprint:
    size, columns = basis.nrows(), basis.transpose()
    parts = [basis * gram * columns for gram in grams]
    first = ring(*[int(part[0, 0]) for part in parts])
    for j in range(1, size):  # Some row spans a plane with the first that is not singular.
        second = ring(*[int(part[j, j]) for part in parts])
        mixed = ring(*[int(part[0, j]) for part in parts])
        if first * second != mixed * mixed:
            break
    norms, rows = [first.coordinates, second.coordinates], [0, j]
    if norms[0] > norms[1]:
        norms, rows = norms[::-1], rows[::-1]
    key = hash((*norms, max(mixed.coordinates, (-mixed).coordinates)))
    pair = ([int(basis[i, k]) for k in range(size)] for i in rows)
    return key, marshal.dumps([max(row, list(map(neg, row))) for row in pair], 2)


class Isometry(NamedTuple):
    """Its matrix on rows of integers, and its determinant over the ring."""

    rows: fmpz_mat
    determinant: int


def isometry(source: Form, seen: bytes, target: Form, new: bytes) -> Isometry | None:
    """An integral isometry that takes one fingerprint's vectors to another's up to signs, or None.

    The two forms must have the same determinant. Then the cross product of Gu and Gv is orthogonal
    to u and v, and its norm depends only on their Gram matrix. So the three are a basis whose image
    is fixed up to signs, and each choice of those is tried. The result may swap the cones.
    """
    u, v, x, y = (to_vector(source.ring, row) for row in marshal.loads(seen) + marshal.loads(new))
    gu, gv = apply(source.gram, u), apply(source.gram, v)
    gx, gy = apply(target.gram, x), apply(target.gram, y)
    uu, uv, vv, xy = inner(u, gu), inner(u, gv), inner(v, gv), inner(x, gy)
    if (uu, vv) != (inner(x, gx), inner(y, gy)) or uu * vv == uv * uv:
        return None
    inverse: Any = to_rows((u, v, cross(gu, gv))).inv()
    images = to_rows((x, y, cross(gx, gy)))
    for sign in (sign for sign in (1, -1) if uv == xy * sign):
        for turn in (sign, -sign):
            if rows := integral(inverse * (_signs(source.ring.degree, sign, turn) * images)):
                return Isometry(rows, sign * turn)
    return None


@cache
def _signs(degree: int, second: int, third: int) -> fmpz_mat:
    signs = [sign for sign in (1, second, third) for _ in range(degree)]
    return fmpz_mat([[sign * (i == j) for j in range(3 * degree)] for i, sign in enumerate(signs)])
