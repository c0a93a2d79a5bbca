"""The rings Z[ω] of real quadratic fields, on pairs of plain integers, with √d > 0."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property
from math import isqrt, log
from operator import add, mul, sub

from certify.arithmetic.ring import Coordinates, Element, Order, Ring


class QuadraticRing(Ring):
    """Z[ω], where ω = (1 + √d)/2 if d ≡ 1 mod 4 and ω = √d if not. Get one from `ring_of`."""

    def __init__(self, d: int) -> None:
        self.d = d
        # ω² = trace·ω + offset, and 2ω = trace + √discriminant.
        self.trace, self.offset = (1, (d - 1) // 4) if d % 4 == 1 else (0, d)
        self.discriminant = self.trace + 4 * self.offset
        super().__init__(Order((-self.offset, -self.trace, 1), ((1, 0), (0, 1))), 1, "w")
        self.omega = self(0, 1)

    def __call__(self, a: int = 0, b: int = 0, *_: int) -> Element:
        return _Quadratic(a, b, self)

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return ring_of, (self.d,)

    @property
    def name(self) -> str:
        return f"sqrt{self.d}"

    def __repr__(self) -> str:
        return f"Z[(1+√{self.d})/2]" if self.trace else f"Z[√{self.d}]"

    @property
    def quadratic(self) -> QuadraticRing:
        return self

    @cached_property
    def unit(self) -> Element:
        """The fundamental unit, above 1.

        >>> ring_of(94).unit
        2143295+221064*w
        """
        steps = continued_fraction(self.one, self.omega)
        return self.one / next(z for z, _ in steps if z < 1 and z.is_unit())

    @cached_property
    def units(self) -> tuple[Element, ...]:
        return (self.unit,)

    def values(self, bits: int) -> list[list[int]]:
        omega = self.omega.floor(bits)
        return [[1 << bits, omega], [1 << bits, (self.trace << bits) - omega]]

    def inner(self, u: Sequence[Element], v: Sequence[Element]) -> Element:
        if len(u) == 3:  # Most of a classification's time is spent here.
            (p, q, r), (x, y, z) = u, v
            whole, top = p.a * x.a + q.a * y.a + r.a * z.a, p.b * x.b + q.b * y.b + r.b * z.b
            mixed = p.a * x.b + p.b * x.a + q.a * y.b + q.b * y.a + r.a * z.b + r.b * z.a
        else:
            whole = mixed = top = 0
            for p, x in zip(u, v, strict=True):
                a, b, c, d = p.a, p.b, x.a, x.b
                whole, mixed, top = whole + a * c, mixed + a * d + b * c, top + b * d
        return _Quadratic(whole + self.offset * top, mixed + self.trace * top, self)

    def multiples(self, v: Iterable[Element]) -> list[list[int]]:
        first: list[int] = []
        second: list[int] = []
        for z in v:
            first += z.a, z.b
            second += self.offset * z.b, z.a + self.trace * z.b
        return [first, second]


@cache
def ring_of(d: int) -> QuadraticRing:
    """The one ring of integers of Q(√d), for squarefree d > 1."""
    return QuadraticRing(d)


class _Quadratic(Element):
    __slots__ = ("a", "b")
    a: int
    b: int
    ring: QuadraticRing

    def __init__(self, a: int, b: int, ring: QuadraticRing) -> None:
        self.a = a
        self.b = b
        self.ring = ring

    @property
    def coordinates(self) -> Coordinates:
        return self.a, self.b

    def __add__(self, other: Element | int) -> Element:
        if type(other) is _Quadratic and other.ring is self.ring:
            return _Quadratic(self.a + other.a, self.b + other.b, self.ring)
        if isinstance(other, int):
            return _Quadratic(self.a + other, self.b, self.ring)
        return self._mixed(add, other)

    def __sub__(self, other: Element | int) -> Element:
        if type(other) is _Quadratic and other.ring is self.ring:
            return _Quadratic(self.a - other.a, self.b - other.b, self.ring)
        if isinstance(other, int):
            return _Quadratic(self.a - other, self.b, self.ring)
        return self._mixed(sub, other)

    def __neg__(self) -> Element:
        return _Quadratic(-self.a, -self.b, self.ring)

    def __mul__(self, other: Element | int) -> Element:
        ring = self.ring
        if type(other) is _Quadratic and other.ring is ring:
            top = self.b * other.b
            return _Quadratic(
                self.a * other.a + ring.offset * top,
                self.a * other.b + self.b * other.a + ring.trace * top,
                ring,
            )
        if isinstance(other, int):
            return _Quadratic(self.a * other, self.b * other, ring)
        return self._mixed(mul, other)

    def quotient(self, divisor: Element | int) -> Element | None:
        top: Element
        if isinstance(divisor, int):
            top, bottom = self, divisor
        elif divisor.ring is self.ring:
            top, bottom = self * divisor.conjugate(), divisor.norm()
        else:
            return super().quotient(divisor)
        if top.a % bottom or top.b % bottom:
            return None
        return _Quadratic(top.a // bottom, top.b // bottom, self.ring)

    def conjugate(self) -> Element:
        return _Quadratic(self.a + self.ring.trace * self.b, -self.b, self.ring)

    def norm(self) -> int:
        return self.a * (self.a + self.ring.trace * self.b) - self.ring.offset * self.b * self.b

    def trace(self) -> int:
        return 2 * self.a + self.ring.trace * self.b

    def is_totally_positive(self) -> bool:
        return self.norm() > 0 and self.trace() > 0

    def sign(self) -> int:
        # Of the two terms in 2z = trace + b√D, the sign of the norm tells which is larger.
        larger = self.trace() if self.norm() > 0 else self.b
        return (larger > 0) - (larger < 0)

    def floor(self, bits: int = 0) -> int:
        surd = isqrt(self.ring.discriminant * (self.b << bits) ** 2)
        return ((self.trace() << bits) + (surd if self.b >= 0 else -surd - 1)) // 2

    def sqrt(self) -> Element | None:
        norm = self.norm()
        if norm < 0 or isqrt(norm) ** 2 != norm:
            return None
        for root_norm in (isqrt(norm), -isqrt(norm)):
            trace_squared = self.trace() + 2 * root_norm
            b_squared = (self.trace() - 2 * root_norm) // self.ring.discriminant
            if min(trace_squared, b_squared) >= 0:
                for b in (isqrt(b_squared), -isqrt(b_squared)):
                    root = self.ring((isqrt(trace_squared) - self.ring.trace * b) // 2, b)
                    if root * root == self:
                        return abs(root)
        return None

    def log(self) -> float:
        larger = abs(self.trace() << 40) + isqrt(self.ring.discriminant * (self.b << 40) ** 2)
        log_larger = log(larger) - 41 * log(2)
        return log_larger if self.trace() * self.b >= 0 else log(abs(self.norm())) - log_larger

    def bit_length(self) -> int:
        return max(self.a.bit_length(), self.b.bit_length())

    def __bool__(self) -> bool:
        return bool(self.a or self.b)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Element):
            return self.ring is other.ring and self.a == other.a and self.b == other.b
        if isinstance(other, int):
            return self.a == other and not self.b
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash((self.a, self.b)) if self.b else hash(self.a)

    def spell(self, omega: str = "w", times: str = "*") -> str:
        """The element as text, with the given symbols.

        >>> ring_of(2)(20, -15).spell("√2", ""), ring_of(2)(0, -1).spell()
        ('20-15√2', '-w')
        """
        a, b = self.pair()
        if not self.b:
            return a
        term = b[:-1] + omega if abs(self.b) == 1 else b + times + omega
        return term if not self.a else a + ("+" if self.b > 0 else "") + term

    def cofactor(self) -> Element:
        return self.conjugate()

    def signs(self) -> tuple[int, ...]:
        return self.sign(), self.conjugate().sign()

    def logs(self) -> list[float]:
        return [self.log(), self.conjugate().log()]


def continued_fraction(alpha: Element, beta: Element) -> Iterator[tuple[Element, Element]]:
    """The successive bases of Zα + Zβ in the continued fraction of β/α.

    Their first members decrease to 0, through every element small enough at both embeddings.
    """
    alpha = abs(alpha)
    while True:
        yield alpha, beta
        norm = alpha.norm()
        scaled = beta * alpha.conjugate()
        whole = (scaled if norm > 0 else -scaled).floor() // abs(norm)
        alpha, beta = beta - alpha * whole, alpha
