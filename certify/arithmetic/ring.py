"""The integers of a totally real field, ordered by one chosen real place.

This is the whole arithmetic, for any degree. `integers` and `quadratic` only override what is
faster in degree 1 and 2.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import product
from math import copysign, exp, factorial, isqrt, log
from operator import add, index, mul, sub
from typing import Any, NamedTuple, Protocol, SupportsIndex, cast

from flint import fmpq_mat, fmpq_poly, fmpz, fmpz_mat

from certify.arithmetic.abroad import Exact, InRoot
from certify.arithmetic.linear import solve, solve_nearly
from certify.arithmetic.polynomials import scaled_roots, spell_polynomial

Coordinates = tuple[int, ...]


class Order(NamedTuple):
    """A monic polynomial, and a Z-basis that begins with 1 as polynomials in its root θ.

    Coefficients run upward. `units` are fundamental, and `primes` lists the prime elements over
    each small rational prime. Degrees 1 and 2 find those for themselves.
    """

    polynomial: Coordinates
    basis: tuple[Coordinates, ...]
    denominator: int = 1
    units: tuple[Coordinates, ...] = ()
    primes: tuple[tuple[int, tuple[Coordinates, ...]], ...] = ()


class Quadratic(Protocol):
    """What only the integers Z[ω] of Q(√d) have: ω with its `trace`, and a fundamental `unit`."""

    d: int
    trace: int
    omega: Element

    @property
    def unit(self) -> Element: ...


class Ring:
    """An order at a `place`, which counts the real roots upward from 0.

    Elements are spelled in a `variable`, which stands for θ/`stretch`. There is one object for
    each ring: get it from `certify.arithmetic.fields`.
    """

    def __init__(self, order: Order, place: int, variable: str = "y", stretch: int = 1) -> None:
        self.order, self.place, self.variable, self.stretch = order, place, variable, stretch
        self.degree = len(order.basis)
        self.zero, self.one = self(0), self(1)
        self._values: dict[int, list[list[int]]] = {}

    def __call__(self, *coordinates: int) -> Element:
        return Element((*coordinates, *[0] * (self.degree - len(coordinates))), self)

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return ring_at, (self.order, self.place, self.variable, self.stretch)

    @property
    def name(self) -> str:
        """What JSON calls the ring."""
        f = self.in_variable(fmpq_poly(list(self.order.polynomial))).numer()
        return spell_polynomial(fmpq_poly(f / f.content()), self.variable)

    def __repr__(self) -> str:
        return f"the integers of Q[{self.variable}]/({self.name})"

    def in_variable(self, polynomial: fmpq_poly) -> fmpq_poly:
        """A polynomial in θ, as one in the variable."""
        return fmpq_poly(polynomial(fmpq_poly([0, self.stretch])))

    @property
    def quadratic(self) -> Quadratic:
        """This ring, for code that knows it to be quadratic."""
        raise TypeError(f"{self} is not a quadratic ring")

    @cached_property
    def basis(self) -> tuple[Element, ...]:
        return tuple(self(*[0] * k, 1) for k in range(self.degree))

    @cached_property
    def units(self) -> tuple[Element, ...]:
        """With −1, these generate all units."""
        return tuple(self(*unit) for unit in self.order.units)

    def evaluate(self, polynomial: fmpq_poly) -> Element:
        """The value at θ, which must lie in the ring."""
        rest = polynomial % fmpq_poly(list(self.order.polynomial)) * self.order.denominator
        column = fmpq_mat(self.degree, 1, [rest[k] for k in range(self.degree)])
        solution = fmpq_mat(fmpz_mat(list(map(list, self.order.basis)))).transpose().solve(column)
        top, bottom = solution.numer_denom()
        if bottom != 1:
            raise ArithmeticError(f"{polynomial} is not integral in {self}")
        return self(*map(int, top.entries()))

    @cached_property
    def table(self) -> list[Coordinates]:
        """Row k holds coordinate k of the product of each pair of basis elements."""
        basis = [fmpq_poly(list(row), self.order.denominator) for row in self.order.basis]
        products = (self.evaluate(p * q).coordinates for p, q in product(basis, repeat=2))
        return list(zip(*products, strict=True))

    @cached_property
    def traces(self) -> Coordinates:
        """The trace of each basis element."""
        d = self.degree
        return tuple(sum(self.table[k][i * d + k] for k in range(d)) for i in range(d))

    @cached_property
    def trace_form(self) -> fmpz_mat:
        return fmpz_mat([[(x * y).trace() for y in self.basis] for x in self.basis])

    @cached_property
    def discriminant(self) -> int:
        return int(self.trace_form.det())

    @property
    def minkowski_bound(self) -> int:
        return minkowski_bound(self.degree, self.discriminant)

    def values(self, bits: int) -> list[list[int]]:
        """2^bits times each basis element, to within 2, at each place: the chosen one first."""
        known = 1 << max(7, (bits - 1).bit_length())
        if known not in self._values:
            self._values[known] = self._compute_values(known)
        return [[value >> (known - bits) for value in row] for row in self._values[known]]

    def _compute_values(self, bits: int) -> list[list[int]]:
        numbers = (*self.order.polynomial, *(c for row in self.order.basis for c in row))
        guard = (self.degree + 1) * (max(c.bit_length() for c in numbers) + 2) + 8
        working = bits + guard
        roots = scaled_roots(self.order.polynomial, working)
        rows = []
        for root in (roots[self.place], *roots[: self.place], *roots[self.place + 1 :]):
            powers = [(root**k << working) >> (k * working) for k in range(self.degree)]
            sums = (sum(map(mul, row, powers)) for row in self.order.basis)
            rows.append([total // self.order.denominator >> guard for total in sums])
        return rows

    def inner(self, u: Sequence[Element], v: Sequence[Element]) -> Element:
        """The sum of the products of two vectors' entries, which must all be of this ring."""
        left, right = (zip(*(z.coordinates for z in w), strict=True) for w in (u, v))
        pairs = [sum(map(mul, p, q)) for p, q in product(left, right)]
        return Element(tuple([sum(map(mul, pairs, row)) for row in self.table]), self)

    def multiples(self, v: Iterable[Element]) -> list[list[int]]:
        """The coordinates of each basis element times a vector."""
        d, entries = self.degree, [z.coordinates for z in v]
        blocks = ([row[k * d : k * d + d] for row in self.table] for k in range(d))
        return [[sum(map(mul, z, row)) for z in entries for row in block] for block in blocks]


_RINGS: dict[tuple[Order, int, str, int], Ring] = {}


def ring_at(order: Order, place: int, variable: str, stretch: int) -> Ring:
    """The one ring with these arguments, for a degree above 2."""
    key = order, place, variable, stretch
    return _RINGS.get(key) or _RINGS.setdefault(key, Ring(*key))


def minkowski_bound(degree: int, discriminant: int) -> int:
    """The floor of (d!/dᵈ)·√discriminant: every ideal class has an ideal of at most this norm."""
    return isqrt(factorial(degree) ** 2 * discriminant) // int(degree**degree)


class Element(Exact):
    """An algebraic integer. It mixes with `int`, and compares as a real number.

    Arithmetic with an element of another ring needs one of the two to be rational, and raises
    `TypeError` otherwise. Elements of two rings are never equal, as caches are keyed by them.

    >>> from certify.arithmetic.quadratic import ring_of
    >>> w = ring_of(2).omega
    >>> (1 + w) ** 2, 3 - 2 * w > 0, (20 - 15 * w).norm()
    (3+2*w, True, -50)
    """

    __slots__ = ("_coordinates", "ring")

    def __init__(self, coordinates: Coordinates, ring: Ring) -> None:
        self._coordinates = coordinates
        self.ring = ring

    def __reduce__(self) -> tuple[object, tuple[int, ...]]:
        return self.ring, self.coordinates

    @property
    def coordinates(self) -> Coordinates:
        """In the ring's basis, which begins with 1."""
        return self._coordinates

    @property
    def a(self) -> int:
        return self.coordinates[0]

    @property
    def b(self) -> int:
        if self.ring.degree > 2:
            raise AttributeError("a + bω is for degree 2: use `.coordinates`")
        return sum(self.coordinates[1:])

    def is_rational(self) -> bool:
        return not any(self.coordinates[1:])

    def _mixed(self, operation: Callable[[Element, Element], Any], other: object) -> Element:
        """The operation with anything but an element of the same ring, in a ring that has both."""
        ring, left = self.ring, self
        if isinstance(other, int):
            other = ring(other)
        elif not isinstance(other, Element):
            return cast(Element, NotImplemented)
        elif other.is_rational():
            other = ring(other.a)
        elif (ring.order, ring.place) == (other.ring.order, other.ring.place):
            other = ring(*other.coordinates)
        elif self.is_rational():
            left = other.ring(self.a)
        else:
            raise TypeError(f"{self} and {other} lie in different rings: {ring} and {other.ring}")
        return cast(Element, operation(left, other))

    def __add__(self, other: Element | int) -> Element:
        if isinstance(other, Element) and other.ring is self.ring:
            return self.ring(*map(add, self.coordinates, other.coordinates))
        return self._mixed(add, other)

    def __radd__(self, other: int) -> Element:
        return self.__add__(other)

    def __sub__(self, other: Element | int) -> Element:
        if isinstance(other, Element) and other.ring is self.ring:
            return self.ring(*map(sub, self.coordinates, other.coordinates))
        return self._mixed(sub, other)

    def __rsub__(self, other: int) -> Element:
        return -self + other

    def __neg__(self) -> Element:
        return self * -1

    def __abs__(self) -> Element:
        return -self if self.sign() < 0 else self

    def __mul__(self, other: Element | int) -> Element:
        if isinstance(other, Element) and other.ring is self.ring:
            pairs = [p * q for p in self.coordinates for q in other.coordinates]
            return self.ring(*[sum(map(mul, pairs, row)) for row in self.ring.table])
        if isinstance(other, int):
            return self.ring(*[c * other for c in self.coordinates])
        return self._mixed(mul, other)

    def __rmul__(self, other: int) -> Element:
        return self.__mul__(other)

    def __pow__(self, exponent: int) -> Element:
        """A power; only a unit has negative ones."""
        if exponent < 0:
            return (self.ring.one / self) ** -exponent
        result = self.ring.one
        for bit in f"{exponent:b}":
            result = result * result * self if bit == "1" else result * result
        return result

    def _matrix(self) -> fmpz_mat:
        return fmpz_mat(self.ring.multiples([self])).transpose()

    def quotient(self, divisor: Element | int) -> Element | None:
        """self / divisor, or None if that is not in the ring."""
        if isinstance(divisor, int):
            exact = not any(c % divisor for c in self.coordinates)
            return self.ring(*[c // divisor for c in self.coordinates]) if exact else None
        if divisor.ring is not self.ring:
            return self._mixed(lambda x, y: x.quotient(y), divisor)
        column = fmpz_mat(self.ring.degree, 1, list(self.coordinates))
        top, bottom = solve(divisor._matrix(), column)
        return self.ring(*map(int, top.entries())) if bottom == 1 else None

    def __truediv__(self, divisor: Element | int) -> Element:
        """Exact division. `field.Ratio` has the other kind."""
        if not isinstance(divisor, Element | int):
            return NotImplemented
        result = self.quotient(divisor)
        if result is None:
            raise ArithmeticError(f"{divisor} does not divide {self}")
        return result

    def divides(self, other: Element) -> bool:
        return other.quotient(self) is not None

    def conjugate(self) -> Element:
        """The image under √d ↦ −√d. A rational number is its own."""
        if not self.is_rational():
            raise ArithmeticError("in a degree above 2 there is no single conjugate")
        return self

    def cofactor(self) -> Element:
        """The product of the other conjugates of a nonzero element."""
        return self.ring(self.norm()) / self

    def norm(self) -> int:
        return int(self._matrix().det())

    def trace(self) -> int:
        return sum(map(mul, self.coordinates, self.ring.traces))

    def is_unit(self) -> bool:
        return abs(self.norm()) == 1

    def _enclosure(self, bits: int, place: int) -> tuple[int, int]:
        """2^bits times the value at a place, and a bound for the error."""
        values = self.ring.values(bits)[place]
        return sum(map(mul, self.coordinates, values)), 2 * sum(map(abs, self.coordinates))

    def _sign_and_log(self, place: int) -> tuple[int, float]:
        """The exact sign at a place, and the rounded logarithm of the size there.

        An element other than 0 is 0 at no place, so doubling the precision ends.
        """
        bits = 128
        while self:
            value, error = self._enclosure(bits, place)
            if abs(value) > error << 52:
                return (1 if value > 0 else -1), log(abs(value)) - bits * log(2)
            bits *= 2
        return 0, float("-inf")

    def sign(self) -> int:
        """At the chosen place, exactly."""
        return self._sign_and_log(0)[0]

    def signs(self) -> tuple[int, ...]:
        """At each real place, the chosen one first."""
        return tuple(self._sign_and_log(place)[0] for place in range(self.ring.degree))

    def log(self) -> float:
        """log |self|, free of overflow and of cancellation."""
        return self._sign_and_log(0)[1]

    def logs(self) -> list[float]:
        return [self._sign_and_log(place)[1] for place in range(self.ring.degree)]

    def is_totally_positive(self) -> bool:
        return all(sign > 0 for sign in self.signs())

    def floor(self, bits: int = 0) -> int:
        """The floor of 2^bits · self, exactly."""
        extra = 64 + self.bit_length()
        while not self.is_rational():
            value, error = self._enclosure(bits + extra, 0)
            if (value - error) >> extra == (value + error) >> extra:
                return value >> extra
            extra *= 2
        return self.a << bits

    def sqrt(self) -> Element | None:
        """The non-negative square root, or None if the ring has none.

        A root's conjugates are the real roots of this element's, with some signs. Each choice of
        signs is rounded to an element, which is tested exactly.
        """
        if not self or not self.is_totally_positive() or not fmpz(self.norm()).is_square():
            return None if self else self
        ring, bits = self.ring, 2 * self.bit_length() + 128
        sizes = [isqrt(abs(self._enclosure(2 * bits, place)[0])) for place in range(ring.degree)]
        for signs in product((1, -1), repeat=ring.degree - 1):
            root = ring(*solve_nearly(ring.values(bits), list(map(mul, (1, *signs), sizes))))
            if root * root == self:
                return root
        return None

    def bit_length(self) -> int:
        return max(c.bit_length() for c in self.coordinates)

    def _in_root(self) -> InRoot:
        order = self.ring.order
        top = [sum(map(mul, self.coordinates, each)) for each in zip(*order.basis, strict=True)]
        return InRoot(top, order.denominator, order.polynomial, self.ring.place)

    def __floor__(self) -> int:
        return self.floor()

    def __ceil__(self) -> int:
        return -(-self).floor()

    def __float__(self) -> float:
        return copysign(exp(self.log()), self.sign()) if self else 0.0

    def __bool__(self) -> bool:
        return any(self.coordinates)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Element):
            return self.ring is other.ring and self.coordinates == other.coordinates
        if isinstance(other, int):
            return self.a == other and self.is_rational()
        try:  # the integers of SymPy, Sage and NumPy
            return self == index(cast(SupportsIndex, other))
        except TypeError:
            return NotImplemented

    def __hash__(self) -> int:
        return hash(self.a if self.is_rational() else self.coordinates)

    def __lt__(self, other: Element | int) -> bool:
        return (self - other).sign() < 0

    def __le__(self, other: Element | int) -> bool:
        return (self - other).sign() <= 0

    def __gt__(self, other: Element | int) -> bool:
        return (self - other).sign() > 0

    def __ge__(self, other: Element | int) -> bool:
        return (self - other).sign() >= 0

    def pair(self) -> list[str]:
        """The coordinates as decimals. Unlike `int`, `fmpz` prints any number of digits."""
        return [str(fmpz(c)) for c in self.coordinates]

    def spell(self, omega: str = "w", times: str = "*") -> str:
        """The element as text. Only a quadratic ring has an ω."""
        z = self._in_root()
        polynomial = self.ring.in_variable(fmpq_poly(list(z.top), z.bottom))
        return spell_polynomial(polynomial, self.ring.variable, times)

    def __repr__(self) -> str:
        return self.spell()
