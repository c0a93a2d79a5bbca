"""Exact arithmetic with real algebraic numbers, before it is known which ring a form is over."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import count
from typing import Any, NamedTuple

from flint import arb, ctx, fmpq, fmpq_mat, fmpq_poly, fmpz_poly

from certify.arithmetic.polynomials import scaled_roots

# An element of a `RealField`, as a polynomial in its generator.
Number = fmpq_poly
VARIABLE = fmpq_poly([0, 1])


class Root(NamedTuple):
    """A real root of an irreducible polynomial. Coefficients and roots both run upward."""

    polynomial: tuple[int, ...]
    place: int

    @property
    def degree(self) -> int:
        return len(self.polynomial) - 1

    def ball(self, bits: int) -> arb:
        return arb(scaled_roots(self.polynomial, bits)[self.place], 2) / arb(1 << bits)

    def is_between(self, low: fmpq, high: fmpq) -> bool:
        field = RealField(self)
        return field.sign(field.generator - low) > 0 > field.sign(field.generator - high)

    def __float__(self) -> float:
        return scaled_roots(self.polynomial, 128)[self.place] / (1 << 128)


def primitive(polynomial: fmpq_poly | fmpz_poly) -> tuple[int, ...]:
    """The coprime whole coefficients of a multiple with a positive leading term."""
    f = fmpq_poly(polynomial).numer()
    divisor = f.content() * (1 if f.leading_coefficient() > 0 else -1)
    return tuple(int(c // divisor) for c in f.coeffs())


def _precisions() -> Iterator[int]:
    return (64 << k for k in count())


def identify(polynomial: fmpq_poly, ball: Callable[[int], arb]) -> Root:
    """The root of a polynomial that ever smaller balls close in on."""
    factors = [primitive(f) for f, _ in polynomial.factor()[1]]
    roots = [Root(f, k) for f in factors for k in range(len(scaled_roots(f, 64)))]
    for bits in _precisions():
        with ctx.workprec(2 * bits):
            value = ball(bits)
            roots = [root for root in roots if root.ball(bits).overlaps(value)]
        if len(roots) < 2:
            break
    return roots[0]


class RealField:
    """The field that a `Root` generates."""

    def __init__(self, root: Root) -> None:
        self.root, self.degree = root, root.degree
        self.modulus = fmpq_poly(list(root.polynomial))
        self.generator = VARIABLE % self.modulus

    def multiply(self, x: Number, y: Number) -> Number:
        return x * y % self.modulus

    def inverse(self, z: Number) -> Number:
        return fmpq_poly(z.xgcd(self.modulus)[1])

    def substitute(self, polynomial: fmpq_poly, z: Number) -> Number:
        return fmpq_poly(polynomial(z)) % self.modulus

    def ball(self, z: Number, bits: int) -> arb:
        total, root = arb(0), self.root.ball(bits)
        for c in reversed(z.coeffs()):
            total = total * root + arb(c)
        return total

    def sign(self, z: Number) -> int:
        for bits in _precisions() if z else ():
            with ctx.workprec(2 * bits):
                if not (value := self.ball(z, bits)).contains(0):
                    return 1 if value > 0 else -1
        return 0

    def matrix(self, z: Number) -> fmpq_mat:
        """Of multiplication by z, on columns."""
        return self._columns([z.left_shift(k) % self.modulus for k in range(self.degree)])

    def _columns(self, numbers: Sequence[Number]) -> fmpq_mat:
        return fmpq_mat([[z[k] for z in numbers] for k in range(self.degree)])

    def as_root(self, z: Number) -> Root:
        if z == self.generator:
            return self.root
        return identify(self.matrix(z).charpoly(), lambda bits: self.ball(z, bits))

    def square_root(self, z: Number) -> Root:
        """Of a positive number; it need not lie in this field."""
        polynomial = fmpq_poly(self.matrix(z).charpoly()(VARIABLE**2))
        return identify(polynomial, lambda bits: self.ball(z, bits).nonnegative_part().sqrt())

    def express(self, numbers: Sequence[Number], z: Number) -> list[fmpq_poly] | None:
        """Each number as a polynomial in z, or None if one of them is none."""
        if z == self.generator:
            return list(numbers)
        powers = [fmpq_poly([1])]
        while len(powers) < self.degree:
            powers.append(self.multiply(powers[-1], z))
        return _combinations(self._columns([*powers, *numbers]), self.degree)

    def generator_of(self, numbers: Sequence[Number]) -> Number:
        """A generator of the subfield that the numbers generate."""
        found = fmpq_poly([0])
        for z in sorted((z for z in numbers if z.degree() > 0), key=size):
            if self.express([z], found) is None:
                z = fmpq_poly(list(primitive(z - z[0])))
                trials = (z + found * k for k in count())
                found = next(t for t in trials if self.express([z, found], t) is not None)
        return found

    def find(self, root: Root) -> Number | None:
        """The number, if it lies in this field."""
        if root == self.root or root.degree == 1:
            return self.generator if root == self.root else RealField(root).generator
        return None if self.degree % root.degree else _adjoin(self.root, root)[1]

    def joined(self, root: Root) -> RealField:
        both = _adjoin(self.root, root)[0]
        return RealField(root if root.degree == both.degree else both)


def size(z: Number) -> int:
    """In bits."""
    return max(z.numer().height_bits(), z.denom().bit_length())


def _combinations(columns: fmpq_mat, first: int) -> list[fmpq_poly] | None:
    """The later columns in terms of the first ones, of which the leading ones are independent."""
    reduced: Any
    reduced, rank = columns.rref()
    if rank > first or not reduced[rank - 1, rank - 1]:
        return None
    return [fmpq_poly([reduced[i, j] for i in range(rank)]) for j in range(first, columns.ncols())]


@lru_cache(maxsize=256)
def _adjoin(old: Root, new: Root) -> tuple[Root, Number | None]:
    """A generator of Q(old, new); and new as a polynomial in old, if it is one.

    Q(old) ⊗ Q(new) is a product of fields, one for each factor of a generator's polynomial.
    """
    n, m = old.degree, new.degree
    left, right = (RealField(root).matrix(VARIABLE) for root in (old, new))
    pairs = [(i, j) for i in range(n) for j in range(m)]
    y = fmpq_mat([[left[i, k] if j == h else 0 for k, h in pairs] for i, j in pairs])
    x = fmpq_mat([[right[j, h] if i == k else 0 for k, h in pairs] for i, j in pairs])
    for times in count(1):
        generator = y + x * times
        polynomial = generator.charpoly()
        if polynomial.gcd(polynomial.derivative()).is_one():
            break
    root = identify(polynomial, lambda bits: old.ball(bits) + new.ball(bits) * times)
    if root.degree > n:
        return root, None
    one = fmpq_mat(n * m, 1, [1] + [0] * (n * m - 1))
    vector = one * 0  # It ends in the one factor that these two real numbers belong to.
    for c in reversed((polynomial // fmpq_poly(list(root.polynomial))).coeffs()):
        vector = generator * vector + one * c
    powers = [vector]
    while len(powers) < n:
        powers.append(y * powers[-1])
    found = _combinations(fmpq_mat([v.entries() for v in (*powers, x * vector)]).transpose(), n)
    return old, found[0] if found else None
