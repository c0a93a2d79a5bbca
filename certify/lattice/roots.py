"""The norms that a root can have, and where the roots of each norm lie."""

from collections.abc import Iterator
from itertools import islice, product
from math import prod
from typing import NamedTuple

from flint import fmpz_mat

from certify.arithmetic.ideals import gcd
from certify.arithmetic.linear import scalar_matrix
from certify.arithmetic.modules import congruence_solutions, triangular_basis
from certify.arithmetic.primes import factor, multiply, residue_symbol
from certify.arithmetic.ring import Element
from certify.arithmetic.rows import to_vectors
from certify.arithmetic.units import balanced, unit_classes
from certify.budget import UNLIMITED, Budget, TooMany, over_limit
from certify.lattice.form import Form

_STAGE = "listing the root norms"
MOST_LISTED = 200_000
_TABLE_ROWS = 1024


def root_lattice(form: Form, norm: Element) -> fmpz_mat:
    """The Hermite basis over Z of L_n = {v : 2Gv ∈ nOᴺ}, which holds every root of norm n."""
    if norm.divides(form.ring(2)):  # L_n depends only on n/gcd(n, 2), and L_1 is all of Oᴺ.
        return scalar_matrix(form.rank * form.ring.degree)
    return congruence_solutions(form.scaled(2).gram, norm)


class _Choice(NamedTuple):
    """A factor of a root norm. Each bit stands for a character: a sign, or a residue symbol.

    A norm passes if, of the bits that some factor `asks` about, none is flipped an odd number of
    times.
    """

    factor: Element
    asks: int
    flips: int


def root_norms(form: Form, budget: Budget = UNLIMITED, most: int = MOST_LISTED) -> list[Element]:
    """Up to squares of units, the totally positive divisors of 2·det that pass the local tests.

    Every root has one of these norms (docs/specification.md, "The norms"), but not all need occur.
    If there are more than `most`, this raises `TooMany`.

    >>> from certify.arithmetic.integers import INTEGERS
    >>> gram = [(1, 0, 0), (0, 1, 0), (0, 0, -3)]
    >>> root_norms(Form(tuple(tuple(map(INTEGERS, row)) for row in gram)))
    [1, 2, 6]
    """
    found = list(islice(_passing(_choices(form, budget), budget), most + 1))
    if len(found) > most:
        cause = over_limit("the number of possible root norms", f"at least {len(found):,}", most)
        raise TooMany(f"{cause}; `decide --norms` can ask about some of them")
    norms = []
    for factors in found:
        budget.check(_STAGE)
        norms.append(balanced(prod(factors, start=form.ring.one)))
    return sorted(norms, key=lambda n: (n.norm(), n.coordinates))


def _choices(form: Form, budget: Budget) -> list[list[_Choice]]:
    """A root norm is the scale, times a power of each prime of the rest, times a unit."""
    ring, unscaled = form.ring, form.over_scale()
    powers = {
        prime: [each for each in _powers(unscaled, prime, k, budget) if each[1] is not None]
        for prime, k in multiply([form.unscaled_factorisation(budget), factor(ring(2))])
    }
    asking = [prime for prime, each in powers.items() if any(symbol for _, symbol in each)]
    bits = {prime: 1 << k for k, prime in enumerate(asking, ring.degree)}

    def signs(z: Element) -> int:
        return sum(1 << k for k, sign in enumerate(z.signs()) if sign < 0)

    def choice(z: Element, prime: Element | None = None, symbol: int | None = 0) -> _Choice:
        budget.check(_STAGE)
        symbols = (symbol if p == prime else residue_symbol(z, p) for p in bits)
        flips = sum(bit for bit, value in zip(bits.values(), symbols, strict=True) if value == -1)
        return _Choice(z, bits[prime] if prime and symbol else 0, flips | signs(z))

    return [
        [_Choice(form.scale, (1 << ring.degree) - 1, signs(form.scale))],
        list(map(choice, unit_classes(ring))),
        *([choice(z, prime, symbol) for z, symbol in each] for prime, each in powers.items()),
    ]


def _passing(levels: list[list[_Choice]], budget: Budget) -> Iterator[tuple[Element, ...]]:
    """The factors of each norm that passes, one from each level.

    Most products fail, so the first few levels are made a table, which is scanned for each choice
    from the others.
    """
    table: list[tuple[tuple[Element, ...], int, int]] = [((), 0, 0)]
    rest = iter(levels)
    for level in rest:
        table = [((*zs, z), asks | a, flips ^ f) for zs, asks, flips in table for z, a, f in level]
        if len(table) >= _TABLE_ROWS:
            break
    for others in product(*rest):
        budget.check(_STAGE)
        factors, asks, flips = [], 0, 0
        for each in others:
            factors.append(each.factor)
            asks, flips = asks | each.asks, flips ^ each.flips
        yield from [(*zs, *factors) for zs, a, f in table if not (asks | a) & (flips ^ f)]


def _powers(
    form: Form, prime: Element, exponent: int, budget: Budget
) -> Iterator[tuple[Element, int | None]]:
    """The powers of a prime that may divide a root norm exactly, each with `_required_symbol`.

    `exponent` is that of the prime in 2·det, which every root norm divides.
    """
    if exponent == 1 and prime.norm() % 2:
        # Modulo p such a root spans the radical, as does a row w of the adjugate: w² = wᵢ·det.
        minor = next(z for z in form.principal_minors if not prime.divides(z))
        yield form.ring.one, 0
        yield prime, residue_symbol(minor * form.determinant / prime, prime)
        return
    part = form  # the form on L_power, which only shrinks as the power grows
    for power in (prime**k for k in range(exponent + 1)):
        budget.check(_STAGE)
        if not (rows := root_lattice(form, power)).is_one():
            basis = triangular_basis(to_vectors(form.ring, rows))
            if prime.divides(gcd(z for v in basis for z in v)):  # A root is primitive.
                return
            part = form.restrict(basis)
        yield power, _required_symbol(part, prime, power)


def _required_symbol(part: Form, prime: Element, power: Element) -> int | None:
    """What a prime asks of a root norm n that it divides exactly to a power; `part` is L_power.

    None if there is no such root, the residue symbol of n/power if that is forced, else 0.
    """
    rows = part.gram
    if prime.divides(part.ring(2)):
        values = (z if i == j else z * 2 for i, row in enumerate(rows) for j, z in enumerate(row))
        return None if all(map((power * prime).divides, values)) else 0
    rows = tuple(tuple(z / power for z in row) for row in rows)
    pivot = next((row for i, row in enumerate(rows) if not prime.divides(row[i])), None)
    if pivot is None:
        return None if all(prime.divides(z) for row in rows for z in row) else 0
    # The values lie in one square class only if the form has rank 1 modulo the prime.
    value = pivot[rows.index(pivot)]
    pairs = zip(rows, pivot, strict=True)
    rest = (z * value - p * q for row, p in pairs for z, q in zip(row, pivot, strict=True))
    return residue_symbol(value, prime) if all(map(prime.divides, rest)) else 0
