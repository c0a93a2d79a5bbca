"""The integers a + bω of Q(√d), and the proof of all that the other rules need about them."""

from dataclasses import dataclass
from functools import cache
from math import isqrt

from flint import fmpz

from check.kernel.rules import require


@dataclass(slots=True, unsafe_hash=True)
class Integer:
    """a + bω, where ω = (t + √D)/2 for the discriminant D, and t = D mod 2."""

    a: int
    b: int
    D: int

    def __add__(self, other: "Integer") -> "Integer":
        return Integer(self.a + other.a, self.b + other.b, self.D)

    def __sub__(self, other: "Integer") -> "Integer":
        return Integer(self.a - other.a, self.b - other.b, self.D)

    def __mul__(self, other: "Integer") -> "Integer":
        top = self.b * other.b  # ω² = tω + ⌊D/4⌋
        mixed = self.a * other.b + self.b * other.a
        return Integer(self.a * other.a + self.D // 4 * top, mixed + self.D % 2 * top, self.D)

    def __rmul__(self, k: int) -> "Integer":
        return Integer(k * self.a, k * self.b, self.D)

    def conjugate(self) -> "Integer":
        return Integer(self.a + self.D % 2 * self.b, -self.b, self.D)

    def trace(self) -> int:
        return 2 * self.a + self.D % 2 * self.b

    def norm(self) -> int:
        return (self.trace() ** 2 - self.D * self.b**2) // 4

    def sign(self) -> int:
        """Twice the number is trace + b√D, and the norm's sign says which term is larger."""
        larger = self.trace() if self.norm() > 0 else self.b
        return (larger > 0) - (larger < 0)

    def divides(self, other: "Integer") -> bool:
        product, norm = other * self.conjugate(), self.norm()
        return product.a % norm == 0 and product.b % norm == 0

    def bits(self) -> int:
        return (abs(self.a) + abs(self.b)).bit_length()


@dataclass(frozen=True)
class Ring:
    """A ring proven to have class number 1, its fundamental unit, and every prime over 2."""

    D: int
    unit: Integer
    dyadic_primes: tuple[Integer, ...]


def discriminant(d: int) -> int:
    return d if d % 4 == 1 else 4 * d


def is_inert(p: int, D: int) -> bool:
    """Whether a rational prime stays prime."""
    return D % 8 == 5 if p == 2 else fmpz(D).jacobi(p) == -1


def least_of_norm(size: int, D: int, tries: int) -> Integer | None:
    """The least (x + b√D)/2 of norm ±size with x ≥ 0 and 0 < b < tries, by b and then x."""
    for b in range(1, tries):
        for square in (D * b * b - 4 * size, D * b * b + 4 * size):
            if square >= 0 and isqrt(square) ** 2 == square:
                return Integer((isqrt(square) - D % 2 * b) // 2, b, D)
    return None


@cache
def prove_ring(d: int) -> Ring:
    """Primes up to Minkowski's bound √D/2 generate the class group: find a generator of each."""
    require(1 < d < 100, "ring", f"d = {d} is not between 2 and 99")
    require(all(d % (k * k) for k in range(2, d)), "ring", f"d = {d} is not squarefree")
    D = discriminant(d)
    small = [p for p in range(2, max(2, isqrt(D) // 2) + 1) if fmpz(p).is_prime()]
    found = {p: Integer(p, 0, D) if is_inert(p, D) else least_of_norm(p, D, 1000) for p in small}
    unit, two = least_of_norm(1, D, 10**6), found[2]
    require(None not in found.values(), "ring", f"Q(√{d}) is not shown to have class number 1")
    if unit is None or two is None:
        raise ArithmeticError(f"the search for the unit of Q(√{d}) ran out")
    return Ring(D, unit, (two, two.conjugate()))
