"""Forgeries that break one rule and no other, which `python -m tests.guards` asks of each rule."""

from itertools import permutations

import pytest

from certify import decide
from tests.support.chambers import (
    Polytope,
    Z,
    diagonal,
    field,
    odd_unimodular,
    rootless,
    simplex,
    spell,
    triangle,
)
from tests.support.forgeries import nudged
from tests.support.verdicts import assert_accepted, rejecter


@pytest.fixture
def rejected(request):
    return rejecter(request)


def with_field(**parts):
    """A true certificate, but for these parts of its field."""
    chamber = triangle(7)
    document = chamber.reflective([2, 2 * chamber.ring.y])
    return document | {"ring": document["ring"] | parts}


def negated(value):
    return [negated(each) for each in value] if isinstance(value, list) else str(-int(value))


def test_ring_rejects_a_true_certificate_over_a_field_past_the_named_ones(rejected):
    document = decide("diag(1, 1, -10-sqrt(101))", norms=1).certificate
    assert document["ring"]["polynomial"] == ["1", "-1", "-25"]
    rejected(document | {"ring": "sqrt101"})


def test_field_polynomial_rejects_the_negative_of_the_right_one(rejected):
    rejected(with_field(polynomial=negated(triangle(7).ring.spelt["polynomial"])))


def test_field_place_rejects_the_right_interval_over_a_negative_denominator(rejected):
    rejected(with_field(interval=negated(triangle(7).ring.spelt["interval"])))


def test_field_basis_rejects_the_right_basis_over_a_negative_denominator(rejected):
    spelt = triangle(7).ring.spelt
    rejected(with_field(basis=negated(spelt["basis"]), denominator=negated(spelt["denominator"])))


def test_field_prime_rejects_a_unit_that_keeps_the_product(rejected):
    rejected(with_field(primes=spell(triangle(7).ring, [[-2, -1]])))


def test_field_product_rejects_a_true_prime_given_twice(rejected):
    rejected(with_field(primes=spell(triangle(7).ring, [[2, 2]])))


def test_field_unit_rejects_a_unit_times_a_square(rejected):
    ring = triangle(7).ring
    rejected(with_field(units=[ring.spell(-4), *ring.spelt["units"][1:]]))


def test_field_unit_classes_rejects_true_units_that_are_squares(rejected):
    rejected(with_field(units=spell(triangle(7).ring, [1, 1, 1])))


def test_scale_positive_rejects_a_form_that_only_the_scale_makes_hyperbolic(rejected):
    document = odd_unimodular(3).reflective()
    for scale in (["-1", "1"], ["1", "-1"]):
        rejected(document | {"gram": negated(document["gram"]), "scale": scale})


def test_scale_divides_rejects_a_form_that_only_rounds_to_a_reflective_one(rejected):
    document = odd_unimodular(2).reflective()
    document |= {"gram": spell(Z, diagonal(-23, 23, 23)), "scale": ["23", "1"]}
    assert_accepted(document)
    for i in range(3):
        rejected(nudged(document, ("gram", i, i)))


def rootless_parts():
    """No norm passes the local tests in this lattice, so no mirror is ever sought."""
    document = rootless()
    return ([list(map(int, row)) for row in document[key]] for key in ("gram", "automorphism"))


def test_conjugate_definite_rejects_a_true_claim_over_z_made_over_a_larger_ring(rejected):
    gram, psi = rootless_parts()
    rejected(Polytope(field("y^2-11", name="sqrt11"), gram, [1, 0, -1], []).nonreflective(psi))


def test_signature_rejects_a_true_claim_with_a_negative_direction_added(rejected):
    gram, psi = (
        [*([*row, 0] for row in rows), [0, 0, 0, last]]
        for rows, last in zip(rootless_parts(), (-(7**5), 1), strict=True)
    )
    rejected(Polytope(Z, gram, [1, 0, -1, 0], []).nonreflective(psi))


def test_point_timelike_rejects_a_spacelike_point_that_is_moved_far(rejected):
    rejected(rootless() | {"point": ["0", "0", "1"]})


def test_wall_side_rejects_the_walls_of_the_chamber_in_the_other_cone(rejected):
    document = odd_unimodular(3).reflective()
    rejected(document | {"point": negated(document["point"])})


def test_cusp_complete_rejects_an_ideal_triangle_with_nothing_above_it(rejected):
    """Three walls stand on the sides of the triangle, so each of its edges has two ends."""
    gram = [[1, -1, -1, 0], [-1, 1, -1, 0], [-1, -1, 1, 0], [0, 0, 0, 11]]
    chamber = Polytope(Z, gram, [100, 100, 100, -1], simplex(Z, gram).walls)
    assert not decide(gram, norms=[1, 11]).reflective
    for walls in permutations(chamber.walls):
        rejected(chamber.reflective([1, 11], walls=list(walls)))
