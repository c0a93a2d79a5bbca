"""Quantities that isometric lattices share."""

from collections.abc import Hashable, Iterator
from itertools import combinations_with_replacement, groupby
from math import prod

from certify.arithmetic.ideals import gcd
from certify.arithmetic.primes import residue_symbol, valuation
from certify.arithmetic.ring import Element
from certify.arithmetic.units import balanced
from certify.budget import Budget
from certify.lattice.form import Form
from certify.lattice.label import label_of
from certify.lattice.operations import discriminant_primes, invariant_factors
from certify.lattice.roots import root_norms


def invariants(form: Form, budget: Budget) -> Iterator[tuple[str, Hashable]]:
    """Names and values that an isometry keeps, the cheapest first.

    A value that differs proves that two lattices are not isometric, and agreement proves nothing.
    For two lattices, the names agree as long as the values do.
    """
    det = form.determinant
    yield "the ring", form.ring
    yield "the rank", form.rank
    yield "the determinant up to squares of units", balanced(det)
    yield "the invariant factors", invariant_factors(form)
    # At a prime that divides only the content, the determinant gives the symbol.
    primes = discriminant_primes(form, budget)
    yield "the label", str(label_of(form))
    for prime in primes:
        if prime.norm() % 2:
            yield f"the local symbol (scale, rank, sign) at {prime}", local_symbol(form, prime)
    yield "the possible root norms", tuple(root_norms(form, budget))
    norms = (form.content * 2, *(row[i] for i, row in enumerate(form.gram)))
    yield "the ideal of the norms", gcd(norms)


def local_symbol(form: Form, prime: Element) -> tuple[tuple[int, int, int], ...]:
    """At an odd prime: each Jordan constituent's scale, rank and determinant's residue symbol.

    These fix the completion there. The form is diagonalised over it, with an entry of least
    valuation for each pivot, and modulo a power of the prime that does not divide the determinant.
    """
    rows, diagonal = [list(row) for row in form.gram], []
    modulus = abs(prime.norm()) ** (valuation(form.determinant, prime) + 1)
    while rows:
        pairs = combinations_with_replacement(range(len(rows)), 2)
        order, _, i, j = min(
            (valuation(z, prime), i < j, i, j) for i, j in pairs if (z := rows[i][j])
        )
        if i < j:  # As 2 is a unit, the sum of the two has a norm that generates the whole scale.
            rows[i] = [x + y for x, y in zip(rows[i], rows[j], strict=True)]
            for row in rows:
                row[i] += row[j]
        pivot = [z / prime**order for z in rows.pop(i)]
        unit = pivot[i]
        diagonal.append((order, residue_symbol(unit, prime)))
        rows = [
            [
                _modulo((z * unit - row[i] * pivot[k]) * unit, modulus)
                for k, z in enumerate(row)
                if k != i
            ]
            for row in rows
        ]
    blocks = [(k, [sign for _, sign in block]) for k, block in groupby(diagonal, lambda e: e[0])]
    return tuple((order, len(signs), prod(signs)) for order, signs in blocks)


def _modulo(z: Element, modulus: int) -> Element:
    return z.ring(*(c % modulus for c in z.coordinates))
