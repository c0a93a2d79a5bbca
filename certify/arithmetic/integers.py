"""Z, the ring of degree 1, on plain integers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import log
from operator import add, mul, sub

from certify.arithmetic.ring import Coordinates, Element, Order, Ring


class _Whole(Element):
    __slots__ = ("a",)
    a: int

    def __init__(self, a: int, ring: Ring) -> None:
        self.a = a
        self.ring = ring

    @property
    def coordinates(self) -> Coordinates:
        return (self.a,)

    def __add__(self, other: Element | int) -> Element:
        if type(other) is _Whole:
            return _Whole(self.a + other.a, self.ring)
        return _Whole(self.a + other, self.ring) if type(other) is int else self._mixed(add, other)

    def __sub__(self, other: Element | int) -> Element:
        if type(other) is _Whole:
            return _Whole(self.a - other.a, self.ring)
        return _Whole(self.a - other, self.ring) if type(other) is int else self._mixed(sub, other)

    def __mul__(self, other: Element | int) -> Element:
        if type(other) is _Whole:
            return _Whole(self.a * other.a, self.ring)
        return _Whole(self.a * other, self.ring) if type(other) is int else self._mixed(mul, other)

    def quotient(self, divisor: Element | int) -> Element | None:
        if type(divisor) is _Whole:
            divisor = divisor.a
        elif not isinstance(divisor, int):
            return super().quotient(divisor)
        whole, rest = divmod(self.a, divisor)
        return None if rest else _Whole(whole, self.ring)

    def norm(self) -> int:
        return self.a

    def sign(self) -> int:
        return (self.a > 0) - (self.a < 0)

    def signs(self) -> tuple[int, ...]:
        return (self.sign(),)

    def log(self) -> float:
        return log(abs(self.a))

    def bit_length(self) -> int:
        return self.a.bit_length()

    def __float__(self) -> float:
        return float(self.a)

    def __bool__(self) -> bool:
        return self.a != 0

    def __hash__(self) -> int:
        return hash(self.a)


class _Integers(Ring):
    def __call__(self, *coordinates: int) -> Element:
        return _Whole(coordinates[0], self)

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return _the_integers, ()

    @property
    def name(self) -> str:
        return "Z"

    def __repr__(self) -> str:
        return "Z"

    def values(self, bits: int) -> list[list[int]]:
        return [[1 << bits]]

    def inner(self, u: Sequence[Element], v: Sequence[Element]) -> Element:
        return _Whole(sum([p.a * q.a for p, q in zip(u, v, strict=True)]), self)

    def multiples(self, v: Iterable[Element]) -> list[list[int]]:
        return [[z.a for z in v]]


INTEGERS: Ring = _Integers(Order((0, 1), ((1,),)), 0)


def _the_integers() -> Ring:
    return INTEGERS
