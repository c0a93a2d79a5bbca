"""The discriminant module L*/L, and the lattices between L and L* that its primes give.

A common factor of the entries is set aside first, as the paper's lattices are unscaled.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import prod

from certify.arithmetic.field import Ratio
from certify.arithmetic.ideals import gcd
from certify.arithmetic.matrices import adjugate, scale
from certify.arithmetic.modules import smith_diagonal, triangular_basis
from certify.arithmetic.primes import valuation
from certify.arithmetic.ring import Element
from certify.arithmetic.units import canonical, with_signs
from certify.budget import UNLIMITED, Budget
from certify.lattice.form import Form
from certify.lattice.relatives import RelatedForm, related_form


def invariant_factors(form: Form) -> tuple[Element, ...]:
    """The a | b | c | … for which L*/L is O/a ⊕ O/b ⊕ O/c ⊕ …."""
    return smith_diagonal(form.gram)


def exponents(form: Form, prime: Element) -> tuple[int, ...]:
    """The i ≤ j ≤ … for which O/pⁱ ⊕ O/pʲ ⊕ … is the p-part of the unscaled lattice's module."""
    first, *others = invariant_factors(form)
    return tuple(valuation(z / first, prime) for z in others)


def discriminant_primes(form: Form, budget: Budget = UNLIMITED) -> list[Element]:
    """The primes of the unscaled lattice's determinant."""
    return [prime for prime, _ in form.unscaled_factorisation(budget)]


def _glue(form: Form, divisor: Element, multiplier: Element) -> RelatedForm:
    """L + (c/divisor)·L*, where c is the largest invariant factor, unscaled and multiplied."""
    cofactors = adjugate(form.gram)
    minors = gcd(z for row in cofactors for z in row)
    multiples = [tuple(z / minors for z in row) for row in cofactors]  # c·L*
    own = [scale(divisor, e) for e in form.basis]
    basis = triangular_basis([*own, *multiples])
    return related_form(form, basis, divisor, Ratio(multiplier, form.content))


def dual(form: Form) -> RelatedForm:
    """L*, scaled so that the dual of the dual is isometric to the unscaled lattice."""
    first, *_, last = invariant_factors(form)
    factor = Ratio(canonical(last / first) * first)
    return related_form(form, adjugate(form.gram), form.determinant, factor)


def p_dual(form: Form, primes: Sequence[Element]) -> RelatedForm:
    """The rescaled dual at these distinct primes: L* at each of them, and L at all others.

    L and this lattice determine each other, so they have the same automorphisms and the same
    verdict (docs/operations.md).
    """
    power = prod((p ** exponents(form, p)[-1] for p in primes), start=form.ring.one)
    return _glue(form, power, power)


def p_filling(form: Form, prime: Element) -> RelatedForm:
    """L + pᵃ⁻¹·(its p-dual), for a prime whose largest exponent a is at least 2.

    That is integral, and its determinant is smaller. Every automorphism of L keeps it, so it is
    reflective if L is, but not conversely (docs/operations.md, "Relatives").
    """
    return _glue(form, prime, form.ring.one)


def duality_class(
    form: Form, budget: Budget = UNLIMITED
) -> Iterator[tuple[tuple[Element, ...], RelatedForm]]:
    """Each set of primes of the determinant, with the rescaled dual at that set."""
    primes = discriminant_primes(form, budget)
    for count in range(len(primes) + 1):
        for chosen in combinations(primes, count):
            budget.check("listing the duality class")
            yield chosen, p_dual(form, chosen) if chosen else unscaled(form)


def unscaled(form: Form) -> RelatedForm:
    """The lattice without its common factor, as far as positive definite conjugates allow."""
    if form.content == with_signs(form.ring, form.content.signs()):
        return RelatedForm.itself(form)
    return related_form(form, form.basis, form.ring.one)


def squarefree_steps(
    form: Form, budget: Budget = UNLIMITED
) -> Iterator[tuple[str, Element, RelatedForm]]:
    """The steps to a strongly squarefree lattice that every automorphism keeps.

    Unscale, fill while any exponent is above 1, then dualise where most of them are 1. Each step is
    its name up to a prime or divisor, that number, and the lattice that it reaches.
    """
    primes = discriminant_primes(form, budget)
    current = unscaled(form)
    if current.form != form:
        yield "the lattice without the common factor", form.content, current
    for prime in primes:
        while exponents(current.form, prime)[-1] > 1:
            budget.check("filling the lattice")
            current = current.then(p_filling(current.form, prime))
            yield "the filling at", prime, current
    for prime in primes:
        if 2 * sum(exponents(current.form, prime)) > form.rank:
            budget.check("dualising the lattice")
            current = current.then(p_dual(current.form, [prime]))
            yield "the rescaled dual at", prime, current
