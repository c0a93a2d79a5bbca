"""The integer points in an ellipsoid, against brute force."""

from itertools import product
from math import isqrt

import pytest
from flint import fmpz_mat
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from check.kernel.ellipsoid import eliminate, lines_within, points_on, zeros
from check.kernel.rules import Meter, TooLarge
from tests.support.mirror_searches import no_limits


@st.composite
def matrices(draw, sizes=(1, 2, 3, 4, 6), largest=2):
    size = draw(st.sampled_from(sizes))
    row = st.lists(st.integers(-largest, largest), min_size=size, max_size=size)
    return fmpz_mat(draw(st.lists(row, min_size=size, max_size=size)))


def points_within(form, bound, meter):
    return ([c, *tail] for span, tail in lines_within(form, bound, meter) for c in span)


def value(rows, c):
    return sum(
        entry * a * b
        for row, a in zip(rows, c, strict=True)
        for entry, b in zip(row, c, strict=True)
    )


@settings(max_examples=60)
@given(matrices(), st.integers(0, 20))
def test_the_points_are_those_that_brute_force_finds(matrix, bound):
    size = matrix.nrows()
    form = matrix * matrix.transpose() + 2 * matrix**0
    # On the ellipsoid, cᵢ² is at most the bound times entry (i, i) of the inverse.
    reach = [isqrt(int((bound * form.inv()[i, i]).floor())) for i in range(size)]
    box = list(product(*(range(-r, r + 1) for r in reach)))
    assume(len(box) < 4000)
    rows = [list(map(int, row)) for row in form.tolist()]
    expected = [list(c) for c in box if c[::-1] > (0,) * size and value(rows, c) <= bound]
    assert sorted(points_within(form, bound, no_limits())) == expected


@given(matrices(largest=10**6), st.data())
def test_a_point_on_the_very_boundary_is_found_and_one_just_outside_is_not(matrix, data):
    size = matrix.nrows()
    form = matrix * matrix.transpose() + 10**12 * matrix**0
    point = [*data.draw(st.tuples(*[st.integers(-1, 1)] * (size - 1))), 1]
    bound = int(value(form.tolist(), point))
    assert point in points_within(form, bound, no_limits())
    assert point not in points_within(form, bound - 1, no_limits())


@settings(max_examples=200)
@given(matrices(largest=1), st.integers(0, 4))
@example(fmpz_mat([[0, 1], [0, 0]]), 0)  # Swapping its rows makes both pivots positive.
@example(fmpz_mat([[0, 1], [0, 0]]), 1)
def test_definite_means_that_every_leading_minor_is_positive(matrix, shift):
    form = matrix + matrix.transpose() + shift * matrix**0
    corners = ([row[:k] for row in form.tolist()[:k]] for k in range(1, form.nrows() + 1))
    assert (eliminate(form) is not None) == all(fmpz_mat(rows).det() > 0 for rows in corners)


def test_a_vast_ellipsoid_is_declined_before_it_is_searched():
    with pytest.raises(TooLarge, match="work"):
        next(points_within(fmpz_mat([[1, 0], [0, 1]]), 10**20, Meter(1, 10**6)))


def test_a_form_that_is_not_definite_is_the_checkers_own_failure():
    for rows in ([[0, 1], [1, 0]], [[1, 2], [2, 1]]):
        with pytest.raises(ArithmeticError, match="not positive definite"):
            lines_within(fmpz_mat(rows), 1, no_limits())


def test_the_zeros_of_a_quadratic_are_those_that_brute_force_finds():
    for a, b, c in product(range(-6, 7), repeat=3):
        expected = [t for t in range(-3, 5) if a * t * t + 2 * b * t + c == 0]
        assert list(zeros(a, b, c, range(-3, 5))) == expected


@given(matrices(sizes=(2, 3, 4)), st.integers(-3, 3))
def test_the_points_on_a_quadric_are_those_of_the_ellipsoid_with_that_value(matrix, wanted):
    quadric, form = matrix + matrix.transpose(), matrix * matrix.transpose() + matrix**0
    inside = points_within(form, 20, no_limits())
    expected = [c for c in inside if value(quadric.tolist(), c) == 2 * wanted]
    assert [c.entries() for c in points_on(quadric, 2 * wanted, form, 20, no_limits())] == expected


def test_a_very_short_null_vector_costs_no_time():
    quadric, form = fmpz_mat([[0, 1], [1, 2 * 10**20]]), fmpz_mat([[1, 0], [0, 10**60]])
    found = points_on(quadric, 2, form, 2 * 10**60, Meter(1, 1000))
    assert [c.entries() for c in found] == [[1 - 10**20, 1]]
