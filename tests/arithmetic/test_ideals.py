from math import prod

import pytest
from hypothesis import given
from hypothesis import strategies as st

from certify.arithmetic.fields import principal_ring
from certify.arithmetic.ideals import gcd, residues
from certify.arithmetic.matrices import determinant, scale
from certify.arithmetic.modules import triangular_basis
from certify.arithmetic.primes import factor, primes_over, residue_symbol
from certify.arithmetic.quadratic import ring_of
from certify.arithmetic.rows import to_rows
from certify.arithmetic.units import canonical
from certify.budget import Budget
from certify.errors import InputError, Undecided
from tests.support.lattices import bases, elements

# 14, 23 and 43 are not norm-Euclidean.
FIELDS = st.sampled_from([2, 3, 5, 14, 17, 23, 43, 94])


def nonzero(d):
    return elements(d, 200).filter(bool)


@given(FIELDS.flatmap(lambda d: st.tuples(nonzero(d), nonzero(d))))
def test_gcd_of_multiples_of_coprime_elements(pair):
    common, z = pair
    assert gcd([common * z, common * (z + 1)]) == canonical(common)


@given(FIELDS.flatmap(nonzero), st.integers(-5, 5))
def test_associates_have_one_canonical_form(z, power):
    assert canonical(-z * z.ring.unit**power) == canonical(z) > 0


@given(FIELDS.flatmap(nonzero))
def test_factors_multiply_back(z):
    assert (z / prod((p**k for p, k in factor(z)), start=z.ring.one)).is_unit()


@pytest.mark.parametrize("seconds", [None, 600, 1e300])
def test_a_factor_too_large_for_the_quick_path_is_found(seconds):
    ring, p, q = ring_of(2), 10**29 + 469, 1_000_003
    z = primes_over(ring, 7)[0] * ring(p * p * q)
    assert prod(abs(prime.norm()) ** k for prime, k in factor(z, Budget(seconds))) == abs(z.norm())


def test_factoring_stops_with_the_budget():
    with pytest.raises(Undecided, match="factoring the determinant"):
        factor(ring_of(2)((10**60 + 7) * (10**61 + 93)), Budget(0.2))


@pytest.mark.parametrize(("d", "p"), [(2, 3), (2, 7), (3, 3), (5, 5), (5, 11), (13, 5), (17, 13)])
def test_residue_symbols_against_squaring(d, p):
    for prime in primes_over(ring_of(d), p):
        for z in residues(prime):
            is_square = any(prime.divides(x * x - z) for x in residues(prime))
            assert residue_symbol(z, prime) == (0 if prime.divides(z) else 1 if is_square else -1)


@given(FIELDS.flatmap(lambda d: st.tuples(bases(d), nonzero(d), nonzero(d))))
def test_a_triangular_basis_spans_the_same_module(data):
    (u, v, w), a, b = data
    vectors = [scale(a, u), scale(b, v), w]
    basis = triangular_basis([*vectors, scale(a * b, v)])
    assert to_rows(basis).hnf() == to_rows(vectors).hnf()
    assert canonical(determinant(basis)) == canonical(a * b)


@pytest.mark.parametrize(
    ("d", "cause"),
    [
        (10, "class number"),
        (79, "class number"),
        (8, "squarefree"),
        (4, "not a real"),
        (10**6 + 3, "1,000,000"),
    ],
)
def test_fields_out_of_scope(d, cause):
    with pytest.raises(InputError, match=cause):
        principal_ring(d)
