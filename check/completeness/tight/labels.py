"""Labels, and the list of those whose mirrors can be dense enough (Lemmas 3 and 6)."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import prod
from typing import NamedTuple

from flint import fmpq

from check.completeness.tight.density import local_factor, room
from check.completeness.tight.places import RAMIFIED, Place, Places
from check.kernel.ring import Integer
from check.kernel.rules import Meter


class Local(NamedTuple):
    """The dimension k of the second residue form, whether v(δ) is odd, and the invariant c."""

    place: Place
    k: int
    is_odd: bool
    sign: int = 1


# The prime over 2, and then in order each other prime where k is not 0.
Label = tuple[Local, ...]


class Labels:
    """Those of one rank over one field."""

    def __init__(self, places: Places, rank: int, meter: Meter) -> None:
        self.places, self.rank, self._meter = places, rank, meter

    def name(self, label: Label) -> str:
        parts = [
            f".{each.place.prime.name}k{each.k}{'+' if each.sign > 0 else '-'}" for each in label
        ]
        return f"{self.rank}.t{'v' * (label[0].is_odd and self.rank % 2 == 0)}{''.join(parts)}"

    def discriminant(self, label: Sequence[Local]) -> Integer:
        """δ, up to a square: the determinant of q has the signs of the unit `negative`."""
        generators = (each.place.generator for each in label if each.is_odd)
        determinant = prod(generators, start=self.places.negative)
        return -1 * determinant if self.rank // 2 % 2 else determinant

    def model(self, delta: Integer) -> list[Integer]:
        """The diagonal of the space with this δ that c compares a space with."""
        one, minus_one = self.places.ring.one, -1 * self.places.ring.one
        last = [delta] if self.rank % 2 else [one, -1 * delta]
        return [one, minus_one] * ((self.rank - 1) // 2) + last

    def completed(self, label: Sequence[Local]) -> Label:
        """With the sign at the prime over 2 that the reciprocity law leaves.

        A space with one negative entry has the Hasse invariant 1 at every real place. The model has
        (−1)^(r(r−1)/2), where r counts its negative entries there.
        """
        dyadic, *odd = label
        planes, last = (self.rank - 1) // 2, (-1) ** (self.rank // 2 + self.rank + 1)
        negatives = [planes + (last > 0)] + [planes + (last < 0)] * (self.places.ring.degree - 1)
        real = (-1) ** sum(r * (r - 1) // 2 for r in negatives)
        return (dyadic._replace(sign=real * prod(each.sign for each in odd)), *odd)

    def least_dual(self, label: Label) -> Label:
        """The first of the labels that duality gives at the primes where k is half the rank.

        It scales the space by π, which multiplies each c by the symbol of π and δ.
        """
        places, duals, delta = self.places, [label], self.discriminant(label)

        def scaled(each: Local, z: Integer) -> Local:
            a, b = places.class_of(z, each.place), places.class_of(delta, each.place)
            return each._replace(sign=each.sign * places.symbol(a, b, each.place))

        for z in (each.place.generator for each in label if 2 * each.k == self.rank):
            duals += [self.completed([d[0], *(scaled(x, z) for x in d[1:])]) for d in duals]
        return max(duals, key=lambda dual: [each.sign for each in dual])

    def factor(self, each: Local, delta: Integer) -> fmpq | None:
        """`local_factor`, or None if no tight lattice has these invariants (Lemma 3)."""
        place, k, _, sign = each
        kind, depth = self.places.extension(delta, place)
        if self.rank % 2:
            signs, excess = (sign, sign), self.places.ramification * (place is self.places.dyadic)
        elif k % 2 != (kind == RAMIFIED):
            return None
        else:
            signs, excess = (sign * kind, sign), max(0, depth - 1)
        is_possible = k > 0 or sign > 0
        return local_factor(place.prime.norm, self.rank, k, signs, excess) if is_possible else None

    def dense(self) -> list[Label]:
        """Every label, up to duality, for which R < 1 is not proven."""
        places, most, found = self.places, room(self.places.ring, self.rank), []
        starts = [
            (Local(places.dyadic, k, is_odd), most * self._largest_factor(places.dyadic, k))
            for k in range(self.rank // 2 + 1)
            for is_odd in ([k % 2 == 1] if self.rank % 2 else [False, True])
        ]
        # At an odd prime of the determinant, f is at most 3/(2√Q).
        odd = places.odd_up_to(int((max(left for _, left in starts) * 3 / 2).ceil()) ** 2)
        odd.sort(key=lambda place: place.prime.norm)
        for shape in (
            shape for first, left in starts for shape in self._shapes([first], left, odd)
        ):
            dyadic, *rest = shape
            rest.sort(key=lambda each: each.place.prime)
            delta = self.discriminant(shape)
            for signs in product((1, -1), repeat=len(rest)):
                signed = (each._replace(sign=c) for each, c in zip(rest, signs, strict=True))
                label = self.completed([dyadic, *signed])
                factors = [self.factor(each, delta) for each in label]
                is_dense = None not in factors and prod(filter(None, factors), start=most) >= 1
                found += [label] if is_dense and self.least_dual(label) == label else []
        return found

    def _largest_factor(self, place: Place, k: int) -> fmpq:
        """Whatever the signs. Those of a form that is not split give the most, as does w = 0."""
        return local_factor(place.prime.norm, self.rank, k, (-1, -1), 0)

    def _shapes(self, chosen: list[Local], left: fmpq, odd: list[Place]) -> Iterator[list[Local]]:
        """The choices of further primes and their k that leave room for R ≥ 1.

        `_largest_factor` is below 1 at each odd prime, so a choice with no room has no extension.
        """
        if left >= 1:
            yield chosen
        for i, place in enumerate(odd if left >= 1 else ()):
            if 9 * left * left < 4 * place.prime.norm:
                return
            self._meter.spend(20 * self.rank)
            for k in range(1, self.rank // 2 + 1):
                further = [*chosen, Local(place, k, k % 2 == 1)]
                yield from self._shapes(
                    further, left * self._largest_factor(place, k), odd[i + 1 :]
                )
