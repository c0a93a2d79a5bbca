"""Pairs of short vectors u, v for which Δ = (u·v)² − u²v² is positive, and has a small norm.

Such a pair spans a geodesic, and the smaller the norm of Δ, the shorter the translation along it
tends to be. These are only suggestions: `automorphisms.py` computes Δ again, exactly.
"""

from heapq import heappop, heappush
from itertools import combinations
from math import log, prod
from operator import mul
from random import Random

from flint import fmpz_mat

from certify.arithmetic.linear import entry_bits
from certify.arithmetic.matrices import Vector, combine
from certify.arithmetic.rows import to_vector
from certify.lattice.form import Form
from certify.search.centre import Centre

Pair = tuple[Vector, Vector]


class ShortPairs:
    """The pairs that are short as seen from random points, ever farther away."""

    def __init__(self, form: Form, centre: Centre) -> None:
        self._form, self._centre, self._random = form, centre, Random(0)
        self._parts = form.parts_over_z()
        self._looked = 0
        self._sizes: set[int] = set()
        self._best: list[tuple[float, Pair]] = []

    def look(self) -> None:
        """Collect pairs from one more point: those whose norm of Δ, in floats, is new."""
        form, self._looked = self._form, self._looked + 1
        rows = self._centre.short_at(1 + 2 * log(self._looked) / (form.rank - 1)).tolist()
        rows = rows[: form.rank + 2 * form.ring.degree]
        grams, shift = self._at_each_place(fmpz_mat(rows))
        for i, j in combinations(range(len(rows)), 2):
            deltas = [g[i][j] ** 2 - g[i][i] * g[j][j] for g in grams]
            if deltas[0] > 1e-9 * grams[0][i][j] ** 2 and (size := abs(prod(deltas))):
                log_size = log(size) + 2 * shift * log(2)
                if (key := round(log_size * 1e5)) not in self._sizes:
                    self._sizes.add(key)
                    pair = to_vector(form.ring, rows[i]), to_vector(form.ring, rows[j])
                    heappush(self._best, (log_size, pair))

    def _at_each_place(self, basis: fmpz_mat) -> tuple[list[list[list[float]]], int]:
        """The Gram matrix at each place over a power of 2, and the sum of those exponents."""
        parts = [basis * part * basis.transpose() for part in self._parts]
        bits = 64 + len(parts) * max(map(entry_bits, parts))
        grams, total = [], 0
        for values in self._form.ring.values(bits):
            gram = sum(map(mul, parts[1:], values[1:]), parts[0] * values[0])
            shift = entry_bits(gram)
            grams.append([[int(z) / (1 << shift) for z in row] for row in gram.tolist()])
            total += shift - bits
        return grams, total

    def least(self) -> Pair | None:
        """The one with the least norm of Δ, of those not yet given."""
        return heappop(self._best)[1] if self._best else None

    def any_pair(self) -> Pair:
        """It need not be hyperbolic."""
        times = self._random.randint(0, 1 + self._looked.bit_length() // 4)
        return combine(1, self.any_vector(), times, self._centre.timelike), self.any_vector()

    def any_vector(self) -> Vector:
        random, weights = self._random, [0] * self._centre.short.nrows()
        for _ in range(random.randint(1, 1 + self._looked.bit_length())):
            weights[random.randrange(len(weights))] += random.choice((1, -1))
        return self._centre.vector(weights)
