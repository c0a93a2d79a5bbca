"""Every norm that a root can have, and for each the lattice that holds its roots."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, islice
from typing import NamedTuple

from flint import fmpz_mat

from check.kernel.field import ProvenRing
from check.kernel.lattice import Lattice
from check.kernel.matrices import bits, combination, kernel_modulo, repeated
from check.kernel.primes import first_not_prime, is_square_modulo, is_unit_times
from check.kernel.ring import Integer
from check.kernel.rules import Meter, require


@dataclass(frozen=True)
class RootLattice:
    """L_a = {v : 2Gv ∈ aOᴺ}, which holds the roots of norm a; the columns are a Z-basis."""

    norm: Integer
    basis: fmpz_mat
    trace_form: fmpz_mat  # Tr(2u·v/a) in that basis


Batches = Iterator[list[RootLattice]]  # To be gone through once.
BATCH = 256


def check_factors(det: Integer, factors: Sequence[Integer], meter: Meter) -> None:
    """Prove that the factors are primes, and that their product is the determinant up to a unit."""
    i = first_not_prime(factors, meter)
    require(i is None, "factor-prime", f"factors[{i}] is not prime")
    same_ideal = is_unit_times(det, factors, meter)
    require(same_ideal, "factor-product", "the factors' product is not a unit times det(gram)")


def check_norms(norms: Sequence[Integer], meter: Meter) -> None:
    for i, norm in enumerate(norms):
        meter.spend(norm.ring.cost(20), norm.ring.degree * norm.bits())
        require(norm.is_totally_positive(), "norm-positive", f"norms[{i}] is not totally positive")


def _basis_and_form(lattice: Lattice, a: Integer, meter: Meter) -> tuple[fmpz_mat, list[fmpz_mat]]:
    """A Z-basis of L_a, and each coordinate of 2u·v/a as a matrix in that basis."""
    longest = lattice.bits + lattice.ring.degree * a.bits()
    meter.spend(2 * lattice.cost, lattice.rank * longest // 4)
    return _solved(lattice, a)


@lru_cache(maxsize=8)  # Each prime asks for a = 1.
def _solved(lattice: Lattice, a: Integer) -> tuple[fmpz_mat, list[fmpz_mat]]:
    inverse, p = a.inverse()
    scaled = repeated((inverse * 2).tolist(), lattice.rank) * lattice.matrix  # p·2G/a
    basis = kernel_modulo(scaled, p)
    rows, images = basis.transpose(), scaled * basis / p
    return basis, [rows * part * images for part in lattice.pairing]


def root_lattice(lattice: Lattice, a: Integer, meter: Meter) -> RootLattice:
    basis, parts = _basis_and_form(lattice, a, meter)
    return RootLattice(a, basis, combination(lattice.ring.traces, parts))


class Power(NamedTuple):
    """A power of a prime that may divide a root's norm exactly."""

    prime: Integer
    power: Integer
    residue: Integer | None  # Modulo the prime, the rest of that norm is this times a square.

    def allows(self, norm: Integer, meter: Meter) -> bool:
        if self.residue is None:
            return True
        return is_square_modulo(2 * self.residue * norm.over(self.power), self.prime, meter)


def sole_residue(parts: Sequence[fmpz_mat], prime: Integer, meter: Meter) -> Integer | None:
    """If a form has rank 1 modulo the prime, an entry of its diagonal that is not 0 there."""
    ring, size = prime.ring, parts[0].nrows()

    def entry(j: int, k: int) -> Integer:
        return ring(part[j, k] for part in parts)

    i = next((i for i in range(size) if not prime.divides(entry(i, i))), None)
    if i is None:
        return None
    pivot, row = entry(i, i), fmpz_mat([[part[i, k] for k in range(size)] for part in parts])
    meter.spend(ring.cost(size**2), bits(row))
    # Each coordinate of the minors pivot·entry(j, k) − entry(i, j)·entry(i, k).
    minors = (
        (combination(weights, parts) - row.transpose() * products * row).entries()
        for weights, products in zip(pivot.block(), ring.products, strict=True)
    )
    return pivot if prime.divides_each(list(chain(*zip(*minors, strict=True)))) else None


def exact_powers(lattice: Lattice, prime: Integer, det: Integer, meter: Meter) -> Iterator[Power]:
    """At least those powers πʲ of the prime that divide the norm of some root exactly.

    Such a root lies in L_a for a = πʲ, is primitive, and has a norm that πʲ⁺¹ does not divide. A
    power is left out only if L_a has no such vector (section 7, "The norms").
    """
    power = lattice.ring.one
    # Euler's criterion is for an odd prime, and for a large one it costs more than it saves.
    has_symbol = prime.norm() % 2 and prime.norm().bit_length() <= 64
    while power.divides(2 * det):
        basis, parts = _basis_and_form(lattice, power, meter)
        if prime.divides_each(basis.transpose().entries()):
            return  # Nothing here is primitive, nor for a higher power.
        # The values of a form lie in the ideal of the u² and the 2u·v, for u and v in a Z-basis.
        entries = list(zip(*(part.entries() for part in parts), strict=True))
        squares, mixed = list(chain(*entries[:: lattice.size + 1])), list(chain(*entries))
        if not ((2 * prime).divides_each(squares) and prime.divides_each(mixed)):
            yield Power(prime, power, sole_residue(parts, prime, meter) if has_symbol else None)
        power = power * prime


def possible_norms(
    lattice: Lattice, det: Integer, factors: Sequence[Integer], proven: ProvenRing, meter: Meter
) -> Iterator[Integer]:
    """Norms such that every mirror has a root of one of them. Not all need occur.

    `factors` must be the proven primes of det G. A root's norm is totally positive and divides
    2·det G (Lemma 3), and a unit scales it by a square. So it is enough to multiply one of
    `exact_powers` for each prime, and a unit of each class modulo squares.
    """
    ring = lattice.ring
    primes: list[Integer] = []
    levels: list[list[Power]] = []
    for prime in dict.fromkeys((*proven.dyadic_primes, *factors)):
        meter.spend(ring.cost(10 * len(primes)), ring.degree * prime.bits() // 2)
        if not any(other.divides(prime) for other in primes):
            primes.append(prime)
            levels.append(list(exact_powers(lattice, prime, det, meter)))
    levels += [[Power(unit, z, None) for z in (ring.one, unit)] for unit in proven.units]
    count, largest = 1, ring.one
    for level in levels:  # Pay first, so that a list too long is declined at once.
        count, last = count * len(level), level[-1].power if level else ring.one
        meter.spend(ring.cost(20 * count), ring.degree * max(largest.bits(), last.bits()))
        largest = largest * last
    return _products(ring.one, levels if count else [[]], meter)


def _products(one: Integer, levels: list[list[Power]], meter: Meter) -> Iterator[Integer]:
    """Of one factor from each level, those that are totally positive and that each one allows."""
    pending: list[tuple[Integer, list[Power]]] = [(one, [])]
    while pending:
        norm, made = pending.pop()
        meter.spend(0)  # It is paid for, but a meter may also watch a clock.
        if len(made) < len(levels):
            pending += [(norm * each.power, [*made, each]) for each in levels[len(made)][::-1]]
        elif norm.is_totally_positive() and all(each.allows(norm, meter) for each in made):
            yield norm


def in_batches(lattice: Lattice, norms: Iterator[Integer], meter: Meter) -> Batches:
    """The L_a, so few at a time that memory does not grow with their number."""
    while batch := [root_lattice(lattice, norm, meter) for norm in islice(norms, BATCH)]:
        yield batch
