"""The vectors of some norms in an ellipsoid, by Fincke and Pohst's method in floats."""

from collections.abc import Callable, Collection, Iterable, Iterator
from math import ceil, floor, isqrt, sqrt
from operator import mul

from flint import fmpz_mat

_SLACK = 1.001
# In a reduced basis, no short vector involves one that is this many bits too long.
_TOO_LONG = 200
# Near a cusp the first basis vector is very short. Past this many multiples, solve for the norm.
_LONG_LINE = 6
# The least and the greatest first coordinate, and the other coordinates.
Line = tuple[int, int, list[int]]


class Ellipsoid:
    """The integer points c with form(c) ≤ bound, for a reduced positive definite form.

    As a sum of squares, the form confines each coordinate to an interval once the later ones are
    chosen. The bound has some slack against rounding, so a point just outside may be listed too.
    `nodes` measures the work, and `check_time` is called now and then. The checker does the same in
    integers (Specification: "Enumeration").

    >>> disc = Ellipsoid(fmpz_mat([[1, 0], [0, 1]]), 5, lambda: None)
    >>> disc.with_values(fmpz_mat([[1, 0], [0, -1]]), {3})
    [[-2, 1], [2, 1]]
    """

    def __init__(self, form: fmpz_mat, bound: int, check_time: Callable[[], None]) -> None:
        self.nodes = 0
        self._size, self._check_time = form.nrows(), check_time
        self._lengths: list[float] = []
        lower: list[list[float]] = []
        for i, row in enumerate(form.tolist()):
            if row[i] >> _TOO_LONG > bound:
                break
            products: list[float] = []
            for entry, earlier in zip(row, lower, strict=False):
                products.append(int(entry) / bound - sum(map(mul, earlier, products)))
            slopes = [p / length for p, length in zip(products, self._lengths, strict=True)]
            self._lengths.append(max(int(row[i]) / bound - sum(map(mul, slopes, products)), 1e-300))
            lower.append(slopes)
        while self._lengths and self._lengths[-1] > _SLACK:
            self._lengths.pop()
        used = len(self._lengths)
        self._slopes = [[lower[j][i] for j in range(i + 1, used)] for i in range(used)]

    def with_values(self, exact: fmpz_mat, values: Collection[int]) -> list[list[int]]:
        """Up to sign, the points at which another form, perhaps indefinite, has such a value."""
        if not self._lengths:
            return []
        lines: list[Line] = []
        self._descend(len(self._lengths) - 1, [], _SLACK, lines)
        padding = [0] * (self._size - len(self._lengths))
        points = []
        for first, last, tail in lines:
            tail = tail + padding
            heads: Iterable[int] = (line := range(first, last + 1))
            if last - first > _LONG_LINE:
                heads = sorted({c for value in values for c in _solve(exact, value, tail, line)})
            points += [[c, *tail] for c in heads]
        if not points:
            return []
        images = (fmpz_mat(points) * exact).tolist()
        self.nodes += len(points) * self._size // 8
        return [c for c, row in zip(points, images, strict=True) if sum(map(mul, row, c)) in values]

    def _descend(self, i: int, tail: list[int], room: float, lines: list[Line]) -> None:
        """Choose coordinate i, given the later ones. The first is left as a range, in `lines`."""
        self.nodes += 1
        if not self.nodes & 0xFFF:
            self._check_time()
        length = self._lengths[i]
        centre = -sum(map(mul, self._slopes[i], tail))
        reach = sqrt(room / length) if room > 0 else 0.0
        first = ceil(centre - reach) if centre or any(tail) else int(i == 0)
        last = floor(centre + reach)
        if i:
            for c in range(first, last + 1):
                self._descend(i - 1, [c, *tail], room - length * (c - centre) ** 2, lines)
        elif first <= last:
            lines.append((first, last, tail))


def _solve(exact: fmpz_mat, value: int, tail: list[int], heads: range) -> Iterator[int]:
    """The first coordinates in a range that give the form its value."""
    image = (fmpz_mat([[0, *tail]]) * exact).entries()
    a, b, c = int(exact[0, 0]), int(image[0]), int(sum(map(mul, image[1:], tail))) - value
    if a and b * b >= a * c:
        root = isqrt(b * b - a * c)
        yield from (t for t in sorted({(root - b) // a, (-root - b) // a}) if t in heads)
    elif not a and b:
        yield from (t for t in [-c // (2 * b)] if t in heads)
    elif not (a or c):
        yield from heads
