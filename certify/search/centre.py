"""Where to search from: a point at which the lattice has short coordinates, and points about it.

Seen from a timelike x, a vector v has the size v² − 2(v·x)²/x², plus the conjugates of v². That is
a definite form over Z, the *majorant* at x, and "short as seen from x" means short under it.
"""

from math import isqrt, log, tanh
from random import Random

from flint import fmpz_mat

from certify.arithmetic.linear import solve
from certify.arithmetic.matrices import Vector, combine
from certify.arithmetic.rows import flat, to_vector
from certify.lattice.form import Form
from certify.lattice.majorant import Directions, Majorant, reduce_at, reduced_at

# Floats tell a point at this distance from one at infinity, with room to spare.
_FARTHEST = 10


class Centre:
    """A short `timelike` vector, and a Z-basis of the lattice that is `short` as seen from it."""

    def __init__(self, form: Form) -> None:
        self._form, self._random = form, Random(0)
        self.timelike = form.normalise(form.timelike_vector())
        self.short, self._gram = reduced_at(form, self.timelike)
        # In a skewed basis that vector is long, but its direction is soon met in the reduced one.
        solution, _ = solve(self.short.transpose(), flat([self.timelike]).transpose())
        coordinates = list(map(int, solution.entries()))
        largest = max(map(abs, coordinates))
        for times in (2**k for k in range(largest.bit_length() - 1)):
            near = self.vector([(2 * c * times + largest) // (2 * largest) for c in coordinates])
            if form.norm(near) < 0 and form.dot(near, self.timelike) < 0:
                self.timelike = near
                self.short, self._gram = reduced_at(form, near)
                break
        self._spread = 16
        exact = self.short * form.over_z() * self.short.transpose() * 2
        self._lattice = Majorant(form.ring.one, self.short, exact)

    def vector(self, coordinates: list[int]) -> Vector:
        """From its coordinates in the short basis."""
        return to_vector(self._form.ring, (fmpz_mat([coordinates]) * self.short).entries())

    def _any_vector(self) -> Vector:
        """In a direction at random, however the lengths in the short basis differ."""
        size = self.short.nrows()
        lengths = [isqrt(int(self._gram[i, i])) for i in range(size)]
        reach = self._spread * size * max(lengths)
        return self.vector([self._random.randint(-reach // n, reach // n) for n in lengths])

    def point_nearby(self) -> Vector:
        """A base point near the centre, at random and so most likely on no mirror.

        Each has longer coordinates than the one before, and is less likely to be on one.
        """
        self._spread *= 4
        form, offset, times = self._form, self._any_vector(), 1
        while True:
            x = combine(times, self.timelike, 1, offset)
            product = form.dot(x, self.timelike)
            # Within the distance arcosh √(5/4), which is about a half.
            if product < 0 and product * product * 4 < form.norm(x) * form.norm(self.timelike) * 5:
                return x
            times *= 2

    def short_at(self, distance: float) -> fmpz_mat:
        """A Z-basis that is short as seen from some point at about this distance."""
        form, centre = self._form, self.timelike
        tangent = form.tangent(centre, self._any_vector())
        if not any(tangent):
            return self.short
        log_ratio = (form.norm(tangent).log() - form.norm(centre).log()) / 2
        point = weighted(tangent, log_ratio - log(tanh(min(distance, _FARTHEST))), centre)
        lattice = self._lattice.copy()
        reduce_at(lattice, Directions(form, [point]))
        return lattice.basis


def weighted(u: Vector, log_weight: float, v: Vector) -> Vector:
    """A positive multiple of u + e^log_weight·v, to about 40 bits."""
    whole, fraction = divmod(log_weight / log(2) - 40, 1)
    weight = int(2 ** (40 + fraction))
    return combine(1 << max(0, -int(whole)), u, weight << max(0, int(whole)), v)
