"""Quantities that isometric lattices share."""

from collections.abc import Hashable, Iterator
from itertools import combinations, groupby
from math import prod

from certify.arithmetic.ideals import balancing_unit
from certify.arithmetic.matrices import combine, identity
from certify.arithmetic.primes import residue_symbol, valuation
from certify.arithmetic.ring import Element
from certify.budget import Budget
from certify.lattice.form import Form
from certify.lattice.label import label_of
from certify.lattice.operations import invariant_factors
from certify.lattice.roots import root_norms


def invariants(form: Form, budget: Budget) -> Iterator[tuple[str, Hashable]]:
    """Names and values, the cheapest first. The names agree as long as the values do."""
    det = form.determinant
    yield "the ring", form.ring
    yield "the determinant up to squares of units", det * balancing_unit(det) ** 2
    yield "the invariant factors", invariant_factors(form)
    primes = [prime for prime, _ in form.factorisation(budget)]
    yield "the label", str(label_of(form))
    for prime in primes:
        if prime.norm() % 2:
            yield f"the local symbol (scale, rank, sign) at {prime}", local_symbol(form, prime)
    yield "the possible root norms", tuple(root_norms(form, budget))


def local_symbol(form: Form, prime: Element) -> tuple[tuple[int, int, int], ...]:
    """At an odd prime: each Jordan constituent's scale, rank and determinant's residue symbol."""
    remaining, diagonal = list(identity(form.ring)), []
    while remaining:
        # As 2 is a unit, one of these vectors has a norm that generates the whole scale.
        choices = [*enumerate(remaining)]
        choices += [(i, combine(1, u, 1, v)) for (i, u), (_, v) in combinations(choices, 2)]
        i, pivot = min(choices, key=lambda choice: valuation(form.norm(choice[1]), prime))
        order = valuation(form.norm(pivot), prime)
        unit = form.norm(pivot) / prime**order
        diagonal.append((order, residue_symbol(unit, prime)))
        del remaining[i]
        remaining = [combine(unit, v, -form.dot(v, pivot) / prime**order, pivot) for v in remaining]
    blocks = [(k, [sign for _, sign in block]) for k, block in groupby(diagonal, lambda e: e[0])]
    return tuple((order, len(signs), prod(signs)) for order, signs in blocks)
