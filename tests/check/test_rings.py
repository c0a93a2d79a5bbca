"""What the kernel proves about each ring, against PARI."""

import random
from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from certify.arithmetic.fields import principal_ring
from certify.arithmetic.matrices import combine, identity, scale
from certify.errors import InputError
from certify.lattice.form import Form
from check.kernel import named_rings
from check.kernel.field import primes_to_minkowskis_bound
from check.kernel.primes import is_prime
from check.kernel.rules import Rejected
from tests.second_checker import field, gp
from tests.support.forgeries import kernel_fault, second_fault, two_reflections
from tests.support.mirror_searches import mirrors_by_pari, no_limits

FIELDS = [d for d in range(2, 100) if field(d) != 0]
WITH_POSITIVE_UNIT = [d for d in FIELDS if field(d)[2].norm() == 1]


def in_pari(z, d):
    return z.coordinates[0] + z.coordinates[1] * field(d)[1]


def prove_ring(d):
    return named_rings.prove_ring(f"sqrt{d}")


def test_there_are_38_rings_and_all_others_are_refused():
    assert (len(FIELDS), len(WITH_POSITIVE_UNIT)) == (38, 26)
    for d in range(-3, 130):
        if d in FIELDS:
            assert principal_ring(d).discriminant == gp().quaddisc(d)
            assert (
                in_pari(prove_ring(d).ring((0, 1)) * prove_ring(d).ring((0, 1)), d)
                == field(d)[1] ** 2
            )
            continue
        with pytest.raises(Rejected, match="rule ring"):
            prove_ring(d)
        if d < 100:
            with pytest.raises(InputError):
                principal_ring(d)


@pytest.mark.parametrize("d", FIELDS)
def test_the_unit_and_the_primes_are_paris(d):
    ring, K = prove_ring(d), field(d)
    assert [in_pari(unit, d) for unit in ring.units] == [-1, K[2]]
    prime_ideal = gp()("prime_ideal")
    over_two = {str(gp().idealhnf(K[0], P)) for P in gp().idealprimedec(K[0], 2)}
    ideals = (prime_ideal(K, in_pari(z, d)) for z in ring.dyadic_primes)
    assert {str(gp().idealhnf(K[0], P)) for P in ideals} == over_two
    is_prime_element = gp()("is_prime_element")
    for a, b in product(range(-12, 13), range(3)):
        z = ring.ring((a, b))
        assert is_prime(z, no_limits()) == bool(is_prime_element(K, in_pari(z, d))), z
        assert z.sign() == in_pari(z, d).sign(), z
        assert 0 <= z.bits() - max(abs(a), b).bit_length() <= 1, z


@pytest.mark.parametrize("d", [2, 3, 5, 17, 94])
@given(st.lists(st.integers(-30, 30), min_size=4, max_size=4), st.integers(0, 40))
def test_the_arithmetic_is_paris(d, numbers, power):
    ring = prove_ring(d).ring
    y, z, (a, b) = ring(numbers[:2]), ring(numbers[2:]), prove_ring(d).units[1].coordinates
    for _ in range(power):  # A tiny number, whose sign a float would get wrong.
        y = y * ring((a + (d % 4 == 1) * b, -b))
    p, q = in_pari(y, d), in_pari(z, d)
    results = [y + z, y - z, y * z, 3 * y]
    assert [in_pari(each, d) for each in results] == [p + q, p - q, p * q, 3 * p]
    assert (y.sign(), y.norm()) == (p.sign(), p * p.conj())
    assert y.positive_embeddings() == (p.sign() > 0) + (p.conj().sign() > 0)
    if q != 0:
        assert z.divides(y * z)
        assert z.divides(y) == bool(gp()("is_integral")(p / q))


def test_a_unit_that_is_not_found_is_the_checkers_own_failure(monkeypatch):
    monkeypatch.setattr(named_rings, "least_of_norm", lambda *_: None)
    with pytest.raises(ArithmeticError, match="unit"):
        named_rings.quadratic_field(5)


@pytest.mark.parametrize("d", [2, 7, 14, 47, 59, 83])
def test_each_prime_up_to_minkowskis_bound_is_shown_principal(d):
    # Below 100 a smaller bound gives the same answers, but would not prove them.
    sought, D = list(primes_to_minkowskis_bound(prove_ring(d).ring)), gp().quaddisc(d)
    assert sought == [p for p in (2, 3, 5, 7, 11) if p == 2 or 4 * p * p <= D]


def crossing_only_norm_two(ring):
    """A form and a point whose path under two reflections meets only mirrors of norm 2."""
    generator, (r, s, t) = random.Random(ring.d), identity(ring, 3)
    # With c > 2 the mirrors of r and s do not meet, and |c′| < 2 keeps the conjugate definite.
    candidates = (ring(a, b) for a in range(-20, 20) for b in (1, 2))
    choices = [z for z in candidates if z > 2 and abs(z.conjugate()) < 2]
    for _ in range(200):
        c, k = generator.choice(choices), ring(generator.randint(3, 40), generator.randint(-1, 1))
        form = Form(((ring(2), -c, ring(1)), (-c, ring(2), ring(0)), (ring(1), ring(0), k)))
        x = combine(20, combine(1, r, 1, s), 1, t)
        if form.determinant < 0 < form.determinant.conjugate() and form.norm(x) < 0:
            y = form.reflect(r, form.reflect(s, x))
            norms = [form.norm(v) for v in mirrors_by_pari(form, x, y)]
            if all((n * 2).sqrt() is not None and n.norm() == 4 for n in norms):
                return form, x
    raise AssertionError("other mirrors were always in the way")


@pytest.mark.slow
@pytest.mark.parametrize("d", WITH_POSITIVE_UNIT)
def test_the_root_norms_of_both_unit_classes_are_searched(d, monkeypatch):
    ring = principal_ring(d)
    form, x = crossing_only_norm_two(ring)
    # The same forgery twice: the mirrors that expose it have norm 2 in one, and 2ε in the other.
    forms = [form, Form(tuple(scale(ring.unit, row) for row in form.gram))]
    claims = [two_reflections(each, *identity(ring, 3)[:2], x) for each in forms]
    assert [kernel_fault(claim) for claim in claims] == ["segment-clear"] * 2
    assert [second_fault(claim) for claim in claims] == ["segment-clear"] * 2

    proven = prove_ring(d)
    one_class_only = replace(proven, units=proven.units[:1])
    monkeypatch.setattr("check.kernel.verdict.prove_ring", lambda _: one_class_only)
    assert {kernel_fault(claim) for claim in claims} == {"segment-clear", None}
