"""The norms that a root can have, and where the roots of each norm lie."""

from flint import fmpz_mat

from certify.arithmetic.ideals import balancing_unit, canonical
from certify.arithmetic.matrices import scale
from certify.arithmetic.modules import congruence_solutions, to_vectors, triangular_basis
from certify.arithmetic.primes import factor, multiply, residue_symbol
from certify.arithmetic.ring import Element
from certify.budget import UNLIMITED, Budget
from certify.lattice.form import Form

_STAGE = "listing the root norms"


def root_lattice(form: Form, norm: Element) -> fmpz_mat:
    """A Z-basis of L_n = {v : 2Gv ∈ nO³}, which holds every root of norm n."""
    return congruence_solutions([scale(2, row) for row in form.gram], norm)


def root_norms(form: Form, budget: Budget = UNLIMITED) -> list[Element]:
    """Up to squares of units, the totally positive divisors of 2·det that pass the local tests.

    Every root has one of these norms. A norm on the list need not occur.
    """
    ring = form.ring
    # Each product of prime powers, with the square class that each odd prime asks of it.
    products: list[tuple[Element, list[tuple[Element, Element, int]]]] = [(ring.one, [])]
    for prime, exponent in multiply([form.factorisation(budget), factor(ring(2))]):
        choices = []
        for power in (prime**k for k in range(exponent + 1)):
            budget.check(_STAGE)
            symbol = _required_symbol(form, prime, power)
            if symbol is not None:
                choices.append((power, [(prime, power, symbol)] if symbol else []))
        products = [(m * power, [*old, *new]) for m, old in products for power, new in choices]
    norms = []
    for m, conditions in products:
        budget.check(_STAGE)
        for n in (canonical(m), canonical(m) * ring.unit):
            if n.is_totally_positive() and all(
                residue_symbol(n / power, prime) == symbol for prime, power, symbol in conditions
            ):
                norms.append(n * balancing_unit(n) ** 2)
    return sorted(norms, key=lambda n: (n.norm(), n.a, n.b))


def _required_symbol(form: Form, prime: Element, power: Element) -> int | None:
    """What a prime asks of a root norm n that it divides exactly to the given power.

    None if there is no such root, the residue symbol of n/power if that is forced, else 0.
    """
    part = form
    if power != 1:
        part = form.restrict(triangular_basis(to_vectors(form.ring, root_lattice(form, power))))
    doubled = [[z * 2 / power for z in row] for row in part.gram]
    pairs = ((0, 1), (0, 2), (1, 2))
    if prime.divides(form.ring(2)):
        values = [part.gram[i][i] for i in range(3)] + [part.gram[i][j] * 2 for i, j in pairs]
        return None if all((power * prime).divides(z) for z in values) else 0
    if all(prime.divides(z) for row in doubled for z in row):
        return None
    minors = (doubled[i][i] * doubled[j][j] - doubled[i][j] * doubled[i][j] for i, j in pairs)
    if not all(prime.divides(minor) for minor in minors):
        return 0
    # Modulo the prime the form has rank 1, so it takes values in one square class.
    return next(s for i in range(3) if (s := residue_symbol(doubled[i][i] * 2, prime)))
