"""The kernel's Sturm chains count the roots that PARI counts."""

from flint import fmpz_poly
from hypothesis import given, settings
from hypothesis import strategies as st

from check.kernel.polynomials import roots_between, sturm_chain
from tests.second_checker import gp
from tests.support.forgeries import squarefree_part


# Small coefficients make members vanish at the ends, and degrees drop by more than one.
@settings(max_examples=60)
@given(st.lists(st.integers(-3, 3), min_size=1, max_size=6))
def test_the_changes_of_sign_count_the_roots(coefficients):
    polynomial = squarefree_part(fmpz_poly([*coefficients, 1]))
    chain, in_pari = sturm_chain(polynomial), gp().Polrev([int(c) for c in polynomial.coeffs()])
    for k in range(-4, 4):
        roots = in_pari.polsturm([k, k + 1]) - (polynomial(k) == 0)
        assert roots_between(chain, k, k + 1) == roots
