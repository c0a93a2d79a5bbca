"""The label of a tight lattice, and the list of those that may be reflective (docs/tight.md)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations, product
from math import ceil, prod
from typing import NamedTuple

from certify.arithmetic.primes import primes_over, residue_symbol, valuation
from certify.arithmetic.residues import prime_name, primes_up_to
from certify.arithmetic.ring import Element, Ring
from certify.arithmetic.units import unit_classes, with_signs
from certify.classifying.tight.density import local_factor, room


class Local(NamedTuple):
    """At a prime: the dimension of the second residue form, whether it divides δ, and c."""

    prime: Element
    k: int
    divides: bool
    sign: int = 1


@dataclass(frozen=True)
class Tight:
    """The prime over 2 comes first, and then in order each other prime where k is not 0."""

    rank: int
    parts: tuple[Local, ...]

    @staticmethod
    def of(rank: int, parts: Sequence[Local]) -> Tight:
        """With the sign at the prime over 2 that Hilbert's reciprocity law leaves."""
        dyadic, *odd = parts
        odd.sort(key=lambda part: prime_name(part.prime))
        by_place = zip(*(z.signs() for z in Tight(rank, tuple(parts)).model()), strict=True)
        pairs = sum(signs.count(-1) * (signs.count(-1) - 1) // 2 for signs in by_place)
        sign = (-1) ** pairs * prod(part.sign for part in odd)
        return Tight(rank, (dyadic._replace(sign=sign), *odd))

    @property
    def ring(self) -> Ring:
        return self.parts[0].prime.ring

    @property
    def determinant(self) -> Element:
        """That of q, up to a square. It is negative at the chosen place alone."""
        negative = -with_signs(self.ring, (1, *[-1] * (self.ring.degree - 1)))
        return prod((part.prime for part in self.parts if part.divides), start=negative)

    @property
    def delta(self) -> Element:
        return -self.determinant if self.rank // 2 % 2 else self.determinant

    def model(self) -> list[Element]:
        """The diagonal of the space that the signs c compare with: it has the most planes."""
        one = self.ring.one
        last = [self.delta] if self.rank % 2 else [one, -self.delta]
        return [one, -one] * ((self.rank - 1) // 2) + last

    def sign_of(self, diagonal: Sequence[Element], prime: Element) -> int:
        """c at an odd prime, for a space with this label's δ."""
        return hasse(diagonal, prime) * hasse(self.model(), prime)

    def least_dual(self) -> Tight:
        """The chosen one of the labels that duality gives where both residue forms are as large."""
        duals = [self]
        for z in (part.prime for part in self.parts if 2 * part.k == self.rank):
            for dyadic, *odd in [dual.parts for dual in duals]:
                scaled = (p._replace(sign=p.sign * symbol(z, self.delta, p.prime)) for p in odd)
                duals.append(Tight.of(self.rank, [dyadic, *scaled]))
        return max(duals, key=lambda dual: [part.sign for part in dual.parts])

    def density(self) -> float:
        """An upper bound for R, or 0 if no lattice has this label."""
        total, delta = room(self.ring, self.rank), self.delta
        for prime, k, _, sign in self.parts:
            e, is_odd_rank = valuation(self.ring(2), prime), self.rank % 2
            kind, excess = (1, e) if is_odd_rank else _extension(delta, prime, e)
            if (k == 0 and sign < 0) or (not is_odd_rank and k % 2 == abs(kind)):
                return 0
            total *= local_factor(abs(prime.norm()), self.rank, k, (sign * kind, sign), excess)
        return total

    def __str__(self) -> str:
        mark = "v" if self.parts[0].divides and self.rank % 2 == 0 else ""
        names = ("".join(map(str, prime_name(part.prime))) for part in self.parts)
        parts = (
            f".{n}k{p.k}{'+' if p.sign > 0 else '-'}"
            for n, p in zip(names, self.parts, strict=True)
        )
        return f"{self.rank}.t{mark}{''.join(parts)}"


def symbol(a: Element, b: Element, prime: Element) -> int:
    """Hilbert's, at an odd prime."""
    (i, u), (j, v) = _square_class(a, prime), _square_class(b, prime)
    return int((-1) ** (i * j * (abs(prime.norm()) // 2)) * u**j * v**i)


@cache
def _square_class(z: Element, prime: Element) -> tuple[int, int]:
    count = valuation(z, prime)
    return count % 2, residue_symbol(z / prime**count, prime)


def hasse(diagonal: Sequence[Element], prime: Element) -> int:
    if not any(map(prime.divides, diagonal)):
        return 1
    return prod(symbol(a, b, prime) for a, b in combinations(diagonal, 2))


@cache
def _extension(z: Element, prime: Element, e: int) -> tuple[int, int]:
    """1, −1 or 0 as the prime splits, stays or ramifies in K(√z), for a squarefree z; and w."""
    if prime.divides(z) or not e:
        return (0, 2 * e) if prime.divides(z) else (residue_symbol(z, prime), 0)
    roots = (z.ring(*c) for c in product(range(4), repeat=z.ring.degree))
    depth = max(valuation(z - x * x, prime) if z != x * x else 2 * e + 1 for x in roots)
    return (0, 2 * (e - depth // 2) - 1) if depth < 2 * e else (1 if depth > 2 * e else -1, 0)


def why_out_of_scope(ring: Ring) -> str | None:
    if sum(unit.is_totally_positive() for unit in unit_classes(ring)) > 1:
        return "its narrow class number is above 1"
    return "several primes lie over 2" if len(primes_over(ring, 2)) > 1 else None


def primes_for(ring: Ring, rank: int) -> list[Element]:
    """The prime over 2, and by norm each other that can divide a dense lattice's determinant.

    At such a prime f is at most 3/(2√Q). Each is totally positive.
    """
    (dyadic,) = primes_over(ring, 2)
    most = max(local_factor(abs(dyadic.norm()), rank, k) for k in range(rank // 2 + 1))
    bound = ceil(1.5 * most * room(ring, rank) + 1e-9) ** 2
    return [dyadic, *(prime for prime in primes_up_to(ring, bound) if prime.norm() % 2)]


def dense_labels(ring: Ring, rank: int) -> list[Tight]:
    """Up to duality, each label whose bound for R is at least 1.

    >>> from certify.arithmetic.integers import INTEGERS
    >>> [str(label) for label in dense_labels(INTEGERS, 28)]
    ['28.t.2k0+.3k1+']
    """
    dyadic, *odd = primes_for(ring, rank)

    def shapes(chosen: list[Local], left: float, start: int) -> Iterator[list[Local]]:
        if left >= 1:
            yield chosen
            for i, prime in enumerate(odd[start:], start + 1):
                if 9 * left * left < 4 * (norm := abs(prime.norm())):
                    return
                for k in range(1, rank // 2 + 1):
                    further = [*chosen, Local(prime, k, k % 2 == 1)]
                    yield from shapes(further, left * local_factor(norm, rank, k), i)

    found = []
    for k, divides in product(range(rank // 2 + 1), (False, True)):
        left = room(ring, rank) * local_factor(abs(dyadic.norm()), rank, k)
        is_possible = rank % 2 == 0 or divides == k % 2
        for first, *rest in shapes([Local(dyadic, k, divides)], left * is_possible, 0):
            for signs in product((1, -1), repeat=len(rest)):
                signed = (part._replace(sign=c) for part, c in zip(rest, signs, strict=True))
                label = Tight.of(rank, [first, *signed])
                found += [label] if label.density() >= 1 and label.least_dual() == label else []
    return found
