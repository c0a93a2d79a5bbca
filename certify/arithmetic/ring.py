"""The ring Z[ω] of a real quadratic field, ordered by the embedding with √d > 0."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, cached_property
from math import copysign, exp, isqrt, log

from flint import fmpz


class Ring:
    """Z[ω], where ω = (1 + √d)/2 if d ≡ 1 mod 4 and ω = √d if not. Get one from `ring_of`."""

    def __init__(self, d: int) -> None:
        self.d = d
        # ω² = trace·ω + offset, and 2ω = trace + √discriminant.
        self.trace, self.offset = (1, (d - 1) // 4) if d % 4 == 1 else (0, d)
        self.discriminant = self.trace + 4 * self.offset
        self.name = f"sqrt{d}"
        self.zero, self.one, self.omega = self(0), self(1), self(0, 1)

    def __call__(self, a: int, b: int = 0) -> Element:
        return Element(a, b, self)

    def __reduce__(self) -> tuple[object, tuple[int]]:
        return ring_of, (self.d,)

    def __repr__(self) -> str:
        return f"Z[(1+√{self.d})/2]" if self.trace else f"Z[√{self.d}]"

    @cached_property
    def unit(self) -> Element:
        """The fundamental unit, above 1.

        >>> ring_of(94).unit
        2143295+221064*w
        """
        steps = continued_fraction(self.one, self.omega)
        return self.one / next(z for z, _ in steps if z < 1 and z.is_unit())


@cache
def ring_of(d: int) -> Ring:
    """The one ring of integers of Q(√d), for squarefree d > 1."""
    return Ring(d)


class Element:
    """The integer a + bω. It mixes with `int`, and compares as a real number.

    >>> w = ring_of(2).omega
    >>> (1 + w) ** 2, 3 - 2 * w > 0, (20 - 15 * w).norm()
    (3+2*w, True, -50)
    """

    __slots__ = ("a", "b", "ring")

    def __init__(self, a: int, b: int, ring: Ring) -> None:
        self.a = a
        self.b = b
        self.ring = ring

    def __reduce__(self) -> tuple[object, tuple[int, int, Ring]]:
        return Element, (self.a, self.b, self.ring)

    def __add__(self, other: Element | int) -> Element:
        if isinstance(other, Element):
            return Element(self.a + other.a, self.b + other.b, self.ring)
        if isinstance(other, int):
            return Element(self.a + other, self.b, self.ring)
        return NotImplemented

    __radd__ = __add__

    def __sub__(self, other: Element | int) -> Element:
        if isinstance(other, Element):
            return Element(self.a - other.a, self.b - other.b, self.ring)
        if isinstance(other, int):
            return Element(self.a - other, self.b, self.ring)
        return NotImplemented

    def __rsub__(self, other: int) -> Element:
        return -self + other

    def __neg__(self) -> Element:
        return Element(-self.a, -self.b, self.ring)

    def __abs__(self) -> Element:
        return -self if self.sign() < 0 else self

    def __mul__(self, other: Element | int) -> Element:
        ring = self.ring
        if isinstance(other, Element):
            top = self.b * other.b
            return Element(
                self.a * other.a + ring.offset * top,
                self.a * other.b + self.b * other.a + ring.trace * top,
                ring,
            )
        if isinstance(other, int):
            return Element(self.a * other, self.b * other, ring)
        return NotImplemented

    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> Element:
        """A power; only a unit has negative ones."""
        if exponent < 0:
            return (self.ring.one / self) ** -exponent
        result = self.ring.one
        for bit in f"{exponent:b}":
            result = result * result * self if bit == "1" else result * result
        return result

    def quotient(self, divisor: Element | int) -> Element | None:
        """self / divisor, or None if that is not in the ring."""
        if isinstance(divisor, int):
            top, bottom = self, divisor
        else:
            top, bottom = self * divisor.conjugate(), divisor.norm()
        if top.a % bottom or top.b % bottom:
            return None
        return Element(top.a // bottom, top.b // bottom, self.ring)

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
        return Element(self.a + self.ring.trace * self.b, -self.b, self.ring)

    def norm(self) -> int:
        return self.a * (self.a + self.ring.trace * self.b) - self.ring.offset * self.b * self.b

    def trace(self) -> int:
        return 2 * self.a + self.ring.trace * self.b

    def is_unit(self) -> bool:
        return abs(self.norm()) == 1

    def is_totally_positive(self) -> bool:
        return self.norm() > 0 and self.trace() > 0

    def sign(self) -> int:
        # Of the two terms in 2z = trace + b√D, the sign of the norm tells which is larger.
        larger = self.trace() if self.norm() > 0 else self.b
        return (larger > 0) - (larger < 0)

    def floor(self, bits: int = 0) -> int:
        """The floor of 2^bits · self, exactly."""
        surd = isqrt(self.ring.discriminant * (self.b << bits) ** 2)
        return ((self.trace() << bits) + (surd if self.b >= 0 else -surd - 1)) // 2

    def sqrt(self) -> Element | None:
        """The non-negative square root, or None if the ring has none."""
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
        """log |self|, free of overflow and of cancellation."""
        larger = abs(self.trace() << 40) + isqrt(self.ring.discriminant * (self.b << 40) ** 2)
        log_larger = log(larger) - 41 * log(2)
        return log_larger if self.trace() * self.b >= 0 else log(abs(self.norm())) - log_larger

    def bit_length(self) -> int:
        return max(self.a.bit_length(), self.b.bit_length())

    def __float__(self) -> float:
        return copysign(exp(self.log()), self.sign()) if self else 0.0

    def __bool__(self) -> bool:
        return bool(self.a or self.b)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Element):
            return self.a == other.a and self.b == other.b and self.ring is other.ring
        if isinstance(other, int):
            return self.a == other and not self.b
        return NotImplemented

    def __hash__(self) -> int:
        return hash((self.a, self.b)) if self.b else hash(self.a)

    def __lt__(self, other: Element | int) -> bool:
        return (self - other).sign() < 0

    def __le__(self, other: Element | int) -> bool:
        return (self - other).sign() <= 0

    def __gt__(self, other: Element | int) -> bool:
        return (self - other).sign() > 0

    def __ge__(self, other: Element | int) -> bool:
        return (self - other).sign() >= 0

    def pair(self) -> list[str]:
        """The certificates' spelling. Unlike `int`, `fmpz` prints any number of digits."""
        return [str(fmpz(self.a)), str(fmpz(self.b))]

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

    def __repr__(self) -> str:
        return self.spell()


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
