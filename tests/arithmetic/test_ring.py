import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from certify.arithmetic.boxes import integers_in_box
from certify.arithmetic.field import Ratio
from certify.arithmetic.quadratic import ring_of
from tests.support.lattices import elements

FIELDS = st.sampled_from([2, 3, 5, 13, 14, 17, 94])
ELEMENTS = FIELDS.flatmap(lambda d: elements(d, 10**6))
PAIRS = FIELDS.flatmap(lambda d: st.tuples(elements(d, 999), elements(d, 999).filter(bool)))


def real(z):
    root = sympy.sqrt(z.ring.d)
    return z.a + z.b * ((1 + root) / 2 if z.ring.d % 4 == 1 else root)


@given(PAIRS)
def test_arithmetic_is_that_of_the_real_numbers(pair):
    x, y = pair
    assert real(x * y) == sympy.expand(real(x) * real(y))
    assert (x < y) == bool(real(x) < real(y))
    assert x * y / y == x
    assert x * x.conjugate() == x.norm()
    assert Ratio(x, y) * y == x


@given(ELEMENTS, st.integers(0, 40))
def test_floor_is_exact(z, bits):
    assert z.floor(bits) <= z * 2**bits < z.floor(bits) + 1


@given(ELEMENTS)
def test_square_roots(z):
    assert (z * z).sqrt() == abs(z)
    assert not z or (z * z * z.ring.unit).sqrt() is None


def test_a_tiny_number_with_huge_coordinates_keeps_its_sign_and_size():
    tiny = ring_of(2).unit ** -301
    assert 0 < tiny < 1
    assert float(tiny) == pytest.approx((2**0.5 - 1) ** 301, rel=1e-9)


def test_numbers_of_any_length_print_and_pickle():
    z = ring_of(5)(10**5000, -1)
    assert z.pair() == ["1" + "0" * 5000, "-1"]
    assert pickle.loads(pickle.dumps(z)) == z


def test_inexact_division_is_refused():
    with pytest.raises(ArithmeticError):
        ring_of(2)(1) / ring_of(2).omega
    with pytest.raises(TypeError):
        ring_of(2)(1) * Fraction(1, 2)


@pytest.mark.parametrize("d", [2, 3, 5, 21])
@pytest.mark.parametrize("box", [((0, 4), (0, 4)), ((4, 36), (0, 4)), ((-3, 2), (-9, 7))])
def test_a_box_against_brute_force(d, box):
    (low, high), (below, above) = box
    every = (ring_of(d)(a, b) for a in range(-40, 41) for b in range(-25, 26))
    expected = {z for z in every if low < z < high and below < z.conjugate() < above}
    assert sorted(integers_in_box(ring_of(d), *box)) == sorted(expected)
