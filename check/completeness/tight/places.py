"""A field of narrow class number 1 with one prime over 2: its primes, and symbols at them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import product, takewhile
from math import prod

from check.completeness.hereditary.primes import Prime, primes_over
from check.completeness.statements import listing
from check.kernel.field import ProvenRing
from check.kernel.primes import first_not_prime, is_square_modulo, rational_primes
from check.kernel.ring import Integer
from check.kernel.rules import Meter, require

SQUARE, UNRAMIFIED, RAMIFIED = 1, -1, 0
# A class of squares at an odd prime: the valuation modulo 2, and the character of the unit part.
Class = tuple[int, int]


@dataclass(frozen=True)
class Place:
    """A prime ideal, and its totally positive generator, which is fixed up to a unit's square."""

    prime: Prime
    generator: Integer

    def valuation(self, z: Integer) -> tuple[int, Integer]:
        """That of a nonzero element, and what is left of it."""
        count = 0
        while self.generator.divides(z):
            count, z = count + 1, z.over(self.generator)
        return count, z


class Places:
    """`negative` is the unit that is negative at the chosen place alone, up to a square."""

    def __init__(self, proven: ProvenRing, generators: Sequence[Integer], meter: Meter) -> None:
        self.ring, self._meter = proven.ring, meter
        self.negative = negative_unit(proven, meter)
        i = first_not_prime(generators, meter)
        is_generator = i is None and all(z.is_totally_positive() for z in generators)
        require(is_generator, "prime-generator", "a member of primes is no totally positive prime")
        self._places = {prime: Place(prime, z) for z in generators for prime in [self.ideal(z)]}
        is_one = len(primes_over(self.ring, 2)) == 1
        require(is_one, "one-dyadic-prime", "the field has several primes over 2")
        (self.dyadic,) = self.all(primes_over(self.ring, 2))
        self.ramification = self.dyadic.valuation(2 * self.ring.one)[0]

    def ideal(self, prime: Integer) -> Prime:
        (found,) = (p for p in primes_over(self.ring, int(prime.inverse()[1])) if p.holds(prime))
        return found

    def all(self, primes: Iterable[Prime]) -> list[Place]:
        wanted = sorted(set(primes))
        missing = [prime.name for prime in wanted if prime not in self._places]
        require(not missing, "prime-listed", f"primes lacks a generator for {listing(missing)}")
        return [self._places[prime] for prime in wanted]

    def odd_up_to(self, norm: int) -> list[Place]:
        self._meter.spend(norm * self.ring.cost(30))
        rational = takewhile(lambda p: p <= norm, rational_primes())
        over = (prime for p in rational if p > 2 for prime in primes_over(self.ring, p))
        return self.all(prime for prime in over if prime.norm <= norm)

    def class_of(self, z: Integer, place: Place) -> Class:
        count, unit = place.valuation(z)
        return count % 2, 1 if is_square_modulo(unit, place.generator, self._meter) else -1

    def symbol(self, a: Class, b: Class, place: Place) -> int:
        """Hilbert's, at an odd prime."""
        return prod(
            [-1] * (a[0] * b[0] * place.prime.norm % 4 == 3) + [a[1]] * b[0] + [b[1]] * a[0]
        )

    def hasse(self, diagonal: Iterable[Integer], place: Place) -> int:
        """The product of the symbols of all pairs of entries, at an odd prime."""
        found, before = 1, (0, 1)
        for count, sign in (self.class_of(z, place) for z in diagonal):
            found *= self.symbol(before, (count, sign), place)
            before = (before[0] + count) % 2, before[1] * sign
        return found

    def extension(self, z: Integer, place: Place) -> tuple[int, int]:
        """How the prime behaves in K(√z), and the valuation of that extension's discriminant.

        For a unit z over 2, that is 2(e − j), for the largest j ≤ e such that z is a square modulo
        p^2j. Modulo p^(2e+1) it is a square only if it is one (O'Meara 63:1 to 63:3).
        """
        if place is not self.dyadic:
            count, sign = self.class_of(z, place)
            return (RAMIFIED, 1) if count else (sign, 0)
        (count, unit), e = place.valuation(z), self.ramification
        if count % 2:
            return RAMIFIED, 2 * e + 1
        self._meter.spend(4**self.ring.degree * self.ring.cost(10 * e))
        # The square of x modulo p^(2e+1) depends only on x modulo 2p, which divides 4.
        gaps = (unit - x * x for x in map(self.ring, product(range(4), repeat=self.ring.degree)))
        depth = max(2 * e + 1 if gap == self.ring.zero else place.valuation(gap)[0] for gap in gaps)
        if depth < 2 * e:
            return RAMIFIED, 2 * (e - depth // 2)
        return SQUARE if depth > 2 * e else UNRAMIFIED, 0


def negative_unit(proven: ProvenRing, meter: Meter) -> Integer:
    """Prove too that the units take all 2ᵈ patterns of signs, so that the narrow class number is 1.

    The pattern is a homomorphism on the 2ᵈ classes of units, and is onto if it is one to one.
    """
    ring, units = proven.ring, [proven.ring.one]
    longest = sum(unit.bits() for unit in proven.units)
    meter.spend(2**ring.degree * ring.cost(40), ring.degree * longest // 2)
    for unit in proven.units:
        units += [unit * other for other in units]
    is_narrow = sum(unit.is_totally_positive() for unit in units) == 1
    require(is_narrow, "unit-signs", "the units do not take every pattern of signs")
    return next(u for u in units if u.sign() < 0 and u.positive_embeddings() == ring.degree - 1)
