"""The proof that a certificate's order is all the integers of its field, with class number 1."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, takewhile
from math import prod

from flint import fmpq, fmpq_poly, fmpz, fmpz_mat, nmod_poly

from check.kernel.matrices import combination, cost, solve
from check.kernel.place import Place
from check.kernel.polynomials import narrowing, polynomial, roots_between, sturm_chain
from check.kernel.primes import first_not_prime, is_unit_times, rational_primes
from check.kernel.ring import Coordinates, Integer, Ring
from check.kernel.rules import Meter, price, require


@dataclass(frozen=True)
class Field:
    """What a certificate says of its field. Polynomials run from the highest degree down."""

    polynomial: tuple[int, ...]
    interval: tuple[int, ...]
    basis: tuple[tuple[int, ...], ...]
    denominator: int
    primes: tuple[tuple[Coordinates, ...], ...]
    units: tuple[Coordinates, ...]


@dataclass(frozen=True)
class ProvenRing:
    """A ring of class number 1, a basis of its units modulo squares, and every prime over 2."""

    ring: Ring
    units: Sequence[Integer]
    dyadic_primes: Sequence[Integer]


def isolate_root(field: Field, meter: Meter) -> tuple[fmpq, fmpq]:
    """Prove that f is irreducible with only real roots, and that the interval holds just one.

    Return an interval round that root, so short that narrowing it further is always quick.
    """
    f, d, interval = polynomial(field.polynomial), len(field.basis), field.interval
    height = f.height_bits()
    meter.spend(10 * cost(d), d * (height + max(c.bit_length() for c in interval)))
    irreducible = f[d] == 1 and f.factor()[1] == [(f, 1)]
    require(irreducible, "field-polynomial", "ring.polynomial is not monic and irreducible")
    chain, far = sturm_chain(f), 2**height + 1  # Cauchy's bound
    require(roots_between(chain, -far, far) == d, "field-real", "the field has a complex place")
    low, high, q = interval
    isolated = q > 0 and roots_between(chain, fmpq(low, q), fmpq(high, q)) == 1
    require(isolated, "field-place", "ring.interval does not hold exactly one root")
    intervals, scale = narrowing(f, fmpq(low, q), fmpq(high, q)), 4 ** (d * (height + d))
    while True:
        left, right = next(intervals)
        meter.spend(20 + 2 * d, d * max(left.height_bits(), right.height_bits()))
        if (right - left) * scale <= 1:
            return left, right


def prove_order(field: Field, meter: Meter) -> Ring:
    """The span of the basis, proven to be an order of a totally real field, at the given place."""
    f, d, t = polynomial(field.polynomial), len(field.basis), field.denominator
    low, high = isolate_root(field, meter)
    longest = max(c.bit_length() for w in (*field.basis, [t], field.polynomial) for c in w)
    meter.spend(10 * d * cost(d), d * longest)
    numerators = [polynomial(w) for w in field.basis]
    change = fmpz_mat([[w[i] for w in numerators] for i in range(d)])
    is_basis = t > 0 and numerators[0] == polynomial([t]) and change.det() != 0
    require(is_basis, "field-basis", "ring.basis is not a basis that begins with 1")
    pairs = [v * w % f for v in numerators for w in numerators]
    table, divisor = solve(change * t, fmpz_mat([[p[i] for p in pairs] for i in range(d)]))
    require(divisor == 1, "field-order", "the span of ring.basis is not closed under products")
    place = Place(f, low, high, [fmpq_poly(w, t) for w in numerators])
    return Ring([fmpz_mat(d, d, row) for row in table.tolist()], place)


def primes_to_minkowskis_bound(ring: Ring) -> Iterator[int]:
    """And 2 in any case, as the norm of a root divides twice the determinant."""
    d, discriminant = ring.degree, combination(ring.traces, ring.products).det()
    top = prod(range(1, d + 1)) ** 2 * discriminant
    return takewhile(lambda p: p == 2 or (p * d**d) ** 2 <= top, rational_primes())


def check_primes(ring: Ring, lists: Sequence[Sequence[Integer]], meter: Meter) -> None:
    """Prove that each list is a factorisation of its rational prime, up to Minkowski's bound.

    Every maximal ideal within the bound is then principal. So every fractional ideal is, and the
    order is the maximal one (Theorem 1).
    """
    meter.spend(20 * len(lists), ring.degree * ring.weight.bit_length())
    primes = list(islice(primes_to_minkowskis_bound(ring), len(lists) + 1))
    place = "ring.primes does not have one list for each prime up to Minkowski's bound"
    require(len(primes) == len(lists), "field-bound", place)
    for i, (p, factors) in enumerate(zip(primes, lists, strict=False)):
        j = first_not_prime(factors, meter)
        require(j is None, "field-prime", f"ring.primes[{i}][{j}] is not prime")
        place = f"the product of ring.primes[{i}] is not a unit times {p}"
        require(is_unit_times(p * ring.one, factors, meter), "field-product", place)


def nonresidues(field: Field, meter: Meter) -> Iterator[int]:
    """For each character, the mask of the units at which it is −1.

    A character is the Legendre symbol modulo an odd prime p, with a root of f modulo p put for y.
    """
    f, d, t = polynomial(field.polynomial), len(field.basis), field.denominator
    units = (fmpz_mat(field.units) * fmpz_mat(field.basis) * t).tolist()  # t² times the units
    longest = max(c.bit_length() for u in units for c in u)
    for p in takewhile(lambda p: p < 5000, rational_primes()):
        if p != 2 and t % p:
            meter.spend(30 + 2 * d * d, longest // 20)
            residues = [nmod_poly(u[::-1], p) for u in units]
            for r, _ in nmod_poly(f.coeffs(), p).roots():
                symbols = (fmpz(int(u(r))).jacobi(p) for u in residues)
                yield sum(1 << i for i, symbol in enumerate(symbols) if symbol == -1)


def check_units(field: Field, units: Sequence[Integer], meter: Meter) -> None:
    """Prove that the d elements are a basis of the units modulo squares.

    That group has order 2ᵈ, by Dirichlet's theorem. Every character is 1 on squares, so it is
    enough that their values on these units have rank d over Z/2 (Theorem 1).
    """
    for i, unit in enumerate(units):
        meter.spend(unit.ring.cost(10), len(units) * unit.bits())
        require(abs(unit.norm()) == 1, "field-unit", f"ring.units[{i}] is not a unit")
    rows: dict[int, int] = {}  # Independent over Z/2, as their highest bits differ.
    for row in nonresidues(field, meter):
        while row.bit_length() in rows:
            row ^= rows[row.bit_length()]
        if row:
            rows[row.bit_length()] = row
        if len(rows) == len(units):
            break
    place = "ring.units are not shown to be independent modulo squares"
    require(len(rows) == len(units), "field-unit-classes", place)


def prove_field(field: Field, meter: Meter) -> ProvenRing:
    """The ring of integers that the data describe, if the rules of section 3, "A field", hold."""
    ring = prove_order(field, meter)
    primes, units = [list(map(ring, each)) for each in field.primes], list(map(ring, field.units))
    check_primes(ring, primes, meter)
    check_units(field, units, meter)
    return ProvenRing(ring, units, primes[0])


class _Tally(Meter):
    """Adds up what another meter is charged."""

    def __init__(self, meter: Meter) -> None:
        super().__init__(meter.max_length, meter.max_work)
        self._meter = meter

    def spend(self, units: int, bits: int = 0) -> None:
        self._meter.spend(units, bits)
        self.work += price(units, bits)


_recent: dict[Field, tuple[ProvenRing, int]] = {}


def prove_or_recall(field: Field, meter: Meter) -> ProvenRing:
    """A proof that is recalled costs the same, so no answer depends on what was checked before."""
    if known := _recent.get(field):
        meter.spend(known[1])
        return known[0]
    proven = prove_field(field, tally := _Tally(meter))
    if len(_recent) >= 64:
        _recent.clear()
    _recent[field] = proven, tally.work
    return proven
