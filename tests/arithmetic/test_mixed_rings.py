"""Arithmetic between elements of two rings is right, or raises."""

from itertools import permutations
from operator import add, lt, mul, sub, truediv

import pytest

from certify.arithmetic.field import Ratio
from certify.arithmetic.integers import INTEGERS
from certify.arithmetic.quadratic import ring_of
from certify.arithmetic.ring import Order, ring_at

ORDER = Order((-1, -2, 1, 1), ((1, 0, 0), (0, 1, 0), (0, 0, 1)))
FIELDS = [ring_of(2), ring_of(5), ring_at(ORDER, 2, "y", 1), ring_at(ORDER, 0, "y", 1)]
OPERATIONS = [add, sub, mul, truediv, lt]


@pytest.mark.parametrize("operation", OPERATIONS)
def test_a_rational_element_acts_as_the_integer_that_it_is(operation):
    for ours, theirs in permutations([INTEGERS, *FIELDS], 2):
        z = ours(6) if ours is INTEGERS else ours(6, 6)  # 6 times a unit
        assert operation(z, theirs(3)) == operation(z, ours(3))
        if ours is not INTEGERS:
            assert operation(theirs(12), z) == operation(ours(12), z)
            assert operation(Ratio(theirs(1), 2), Ratio(z)) == operation(Ratio(ours(1), 2), z)


@pytest.mark.parametrize("operation", OPERATIONS)
def test_irrational_elements_of_two_fields_or_places_do_not_mix(operation):
    for ours, theirs in permutations(FIELDS, 2):
        for kind in (abs, Ratio):
            with pytest.raises(TypeError, match="different rings"):
                operation(kind(ours(1, 1)), kind(theirs(1, 1)))


def test_the_name_of_the_variable_does_not_matter():
    y, t = (ring_at(ORDER, 2, name, 1)(0, 1) for name in "yt")
    assert y * t == y * y


def test_a_ratio_is_not_equal_to_an_element_for_its_first_coordinate():
    assert Ratio(INTEGERS(3)) != ring_of(2)(3, 1)
