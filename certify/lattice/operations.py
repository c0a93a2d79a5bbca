"""The discriminant module L*/L, and the lattices between L and L* that its primes give.

A common factor of the entries is set aside first, as the paper's lattices are unscaled.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import prod

from certify.arithmetic.field import Ratio
from certify.arithmetic.ideals import canonical, gcd
from certify.arithmetic.matrices import adjugate, identity, scale
from certify.arithmetic.modules import triangular_basis
from certify.arithmetic.primes import valuation
from certify.arithmetic.ring import Element
from certify.budget import UNLIMITED, Budget
from certify.lattice.form import Form
from certify.lattice.relatives import RelatedForm, related_form
from certify.lattice.scaling import conjugate_sign_changer


def _minor_gcd(form: Form) -> Element:
    return gcd(z for row in adjugate(form.gram) for z in row)


def invariant_factors(form: Form) -> tuple[Element, Element, Element]:
    """The a | b | c for which L*/L is O/a ⊕ O/b ⊕ O/c."""
    minors = _minor_gcd(form)
    return form.content, canonical(minors / form.content), canonical(form.determinant / minors)


def exponents(form: Form, prime: Element) -> tuple[int, int]:
    """The i ≤ j for which O/pⁱ ⊕ O/pʲ is the p-part of the unscaled lattice's module."""
    first, second, third = invariant_factors(form)
    return valuation(second / first, prime), valuation(third / first, prime)


def discriminant_primes(form: Form, budget: Budget = UNLIMITED) -> list[Element]:
    """The primes of the unscaled lattice's determinant."""
    factors = form.factorisation(budget)
    return [prime for prime, times in factors if times > 3 * valuation(form.content, prime)]


def _glue(form: Form, divisor: Element, multiplier: Element) -> RelatedForm:
    """L + (c/divisor)·L*, where c is the largest invariant factor, unscaled and multiplied."""
    minors = _minor_gcd(form)
    multiples = [tuple(z / minors for z in row) for row in adjugate(form.gram)]  # c·L*
    own = [scale(divisor, e) for e in identity(form.ring)]
    basis = triangular_basis([*own, *multiples])
    return related_form(form, basis, divisor, Ratio(multiplier, form.content))


def dual(form: Form) -> RelatedForm:
    """L*, scaled so that the dual of the dual is isometric to the unscaled lattice."""
    first, _, third = invariant_factors(form)
    factor = Ratio(canonical(third / first) * first)
    return related_form(form, adjugate(form.gram), form.determinant, factor)


def p_dual(form: Form, primes: Sequence[Element]) -> RelatedForm:
    """The rescaled dual at these distinct primes: L* at each of them, and L at all others."""
    power = prod((p ** exponents(form, p)[1] for p in primes), start=form.ring.one)
    return _glue(form, power, power)


def p_filling(form: Form, prime: Element) -> RelatedForm:
    """For a prime whose larger exponent a is at least 2: L with pᵃ⁻¹ times its p-dual."""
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
    """The lattice without its common factor, as far as a positive definite conjugate allows."""
    if form.content in (1, conjugate_sign_changer(form.ring)):
        return RelatedForm.itself(form)
    return related_form(form, identity(form.ring), form.ring.one)


def squarefree_steps(
    form: Form, budget: Budget = UNLIMITED
) -> Iterator[tuple[str, Element, RelatedForm]]:
    """Unscale, fill while any exponent is above 1, then dualise where the exponents are (1, 1).

    Each step is its name up to a prime or divisor, that number, and the lattice that it reaches.
    """
    primes = discriminant_primes(form, budget)
    current = unscaled(form)
    if current.form != form:
        yield "the lattice without the common factor", form.content, current
    for prime in primes:
        while exponents(current.form, prime)[1] > 1:
            budget.check("filling the lattice")
            current = current.then(p_filling(current.form, prime))
            yield "the filling at", prime, current
    for prime in primes:
        if exponents(current.form, prime) == (1, 1):
            budget.check("dualising the lattice")
            current = current.then(p_dual(current.form, [prime]))
            yield "the rescaled dual at", prime, current
