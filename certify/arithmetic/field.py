"""Quotients of integers: the field of a ring."""

from __future__ import annotations

from math import copysign, exp, gcd, log

from certify.arithmetic.abroad import Exact, InRoot
from certify.arithmetic.ring import Element


class Ratio(Exact):
    """top / bottom, kept as a `numerator` in the ring over the least positive `denominator`.

    >>> from certify.arithmetic.quadratic import ring_of
    >>> w = ring_of(2).omega
    >>> Ratio(1 + w, w), Ratio(w, 2) * w == 1
    ((2+w)/2, True)
    """

    __slots__ = ("denominator", "numerator")

    def __init__(self, top: Element, bottom: Element | int = 1) -> None:
        if not bottom:
            raise ZeroDivisionError("division by zero")
        if isinstance(bottom, Element):
            top, bottom = top * bottom.cofactor(), bottom.norm()
        common = gcd(*top.coordinates, bottom) * (1 if bottom > 0 else -1)
        self.numerator: Element = top if common == 1 else top / common
        self.denominator: int = bottom // common

    def _coerce(self, other: Ratio | Element | int) -> Ratio:
        return other if isinstance(other, Ratio) else Ratio(self.numerator.ring.one * other)

    def __add__(self, other: Ratio | Element | int) -> Ratio:
        if not isinstance(other, _OURS):
            return NotImplemented
        other = self._coerce(other)
        top = self.numerator * other.denominator + other.numerator * self.denominator
        return Ratio(top, self.denominator * other.denominator)

    __radd__ = __add__

    def __neg__(self) -> Ratio:
        return Ratio(-self.numerator, self.denominator)

    def __sub__(self, other: Ratio | Element | int) -> Ratio:
        return self + -other

    def __rsub__(self, other: Element | int) -> Ratio:
        return -self + other

    def __mul__(self, other: Ratio | Element | int) -> Ratio:
        if not isinstance(other, _OURS):
            return NotImplemented
        other = self._coerce(other)
        return Ratio(self.numerator * other.numerator, self.denominator * other.denominator)

    __rmul__ = __mul__

    def __truediv__(self, other: Ratio | Element | int) -> Ratio:
        if not isinstance(other, _OURS):
            return NotImplemented
        other = self._coerce(other)
        return Ratio(self.numerator * other.denominator, other.numerator * self.denominator)

    def __rtruediv__(self, other: Element | int) -> Ratio:
        return self._coerce(other) / self

    def conjugate(self) -> Ratio:
        return Ratio(self.numerator.conjugate(), self.denominator)

    def sign(self) -> int:
        return self.numerator.sign()

    def signs(self) -> tuple[int, ...]:
        return self.numerator.signs()

    def __bool__(self) -> bool:
        return bool(self.numerator)

    def _in_root(self) -> InRoot:
        z = self.numerator._in_root()
        return z._replace(bottom=z.bottom * self.denominator)

    def __floor__(self) -> int:
        return self.numerator.floor() // self.denominator

    def __ceil__(self) -> int:
        return -(-self).__floor__()

    def __float__(self) -> float:
        if not self:
            return 0.0
        return copysign(exp(self.numerator.log() - log(self.denominator)), self.sign())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _OURS):
            return NotImplemented
        other = self._coerce(other)
        return (self.numerator, self.denominator) == (other.numerator, other.denominator)

    def __hash__(self) -> int:
        return hash(self.numerator if self.denominator == 1 else (self.numerator, self.denominator))

    def __lt__(self, other: Ratio | Element | int) -> bool:
        return (self - other).sign() < 0

    def __le__(self, other: Ratio | Element | int) -> bool:
        return (self - other).sign() <= 0

    def __gt__(self, other: Ratio | Element | int) -> bool:
        return (self - other).sign() > 0

    def __ge__(self, other: Ratio | Element | int) -> bool:
        return (self - other).sign() >= 0

    def spell(self, omega: str = "w", times: str = "*") -> str:
        """The quotient as text, with the symbols that `Element.spell` takes."""
        top = self.numerator
        text = top.spell(omega, times)
        if self.denominator == 1:
            return text
        is_sum = any(symbol in text[1:] for symbol in "+-/")
        return (f"({text})" if is_sum else text) + f"/{top.ring(self.denominator)}"

    def __repr__(self) -> str:
        return self.spell()


# With any other number, that number's own arithmetic takes over, or the operation raises.
_OURS = (Ratio, Element, int)
