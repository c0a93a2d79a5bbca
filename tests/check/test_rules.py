"""Forgeries. A test named test_<rule>_rejects_... needs both checkers to name that rule."""

from functools import partial
from itertools import combinations, permutations, product
from math import prod

import pytest
from flint import fmpz_poly

import check
from certify.arithmetic.ideals import gcd
from certify.arithmetic.matrices import combine, identity, scale, transpose
from certify.arithmetic.matrices import product as times
from certify.arithmetic.quadratic import ring_of
from tests.support.forgeries import (
    NONREFLECTIVE,
    OCTAGON,
    QUADRILATERAL,
    chain_claim,
    changed,
    characteristic_polynomial,
    doubled,
    genuine,
    inside,
    kernel_fault,
    leaves,
    nudged,
    opposite_walls,
    primes_of,
    replaced,
    rotations,
    second_fault,
    spell,
    squarefree_part,
    sturm_for,
    translation_claim,
    two_reflections,
    wall_and_foot,
    witness,
)
from tests.support.lattices import diagonal, form_of
from tests.support.rule_names import rule_of_test

Z = ring_of(2)
ZERO_VECTOR = (Z.zero,) * 3
POLYGONS = pytest.mark.parametrize("form", [QUADRILATERAL, OCTAGON], ids=["4-gon", "8-gon"])
BOTH_KINDS = pytest.mark.parametrize("form", [QUADRILATERAL, OCTAGON, NONREFLECTIVE])


def assert_rejected(rule, document, place=""):
    with pytest.raises(check.Rejected) as caught:
        check.verify(document)
    assert (caught.value.rule, second_fault(document)) == (rule, rule)
    assert str(caught.value).startswith(f"rule {rule}: ")
    assert place in caught.value.place


def assert_accepted(document):
    assert check.verify(document).verdict == document["verdict"]
    assert second_fault(document) is None


@pytest.fixture
def rejected(request):
    return partial(assert_rejected, rule_of_test(request.node.originalname))


def with_gram(form):
    return genuine(QUADRILATERAL) | {"gram": spell(form.gram)}


def with_factors(form, factors):
    return genuine(form) | {"factors": spell(factors)}


def with_sturm(**parts):
    document = genuine(NONREFLECTIVE)
    return document | {"sturm": document["sturm"] | parts}


def true_sturm():
    """The first polynomial, and the start of the interval."""
    sturm = genuine(NONREFLECTIVE)["sturm"]
    return fmpz_poly([int(c) for c in reversed(sturm["chain"][0])]), int(sturm["interval"][0])


def finite_order_claims(low):
    """The identity, each reflection and each rotation, with a point that is on no mirror."""
    chamber = witness(QUADRILATERAL)
    mirrors = [QUADRILATERAL.reflection(r) for r in chamber.roots]
    for matrix in [identity(Z, 3), *mirrors, *map(times, mirrors, [*mirrors[1:], mirrors[0]])]:
        sturm = sturm_for(squarefree_part(characteristic_polynomial(matrix)), low)
        yield translation_claim(QUADRILATERAL, matrix, inside(chamber), sturm)


# What is free to change.


def test_the_lattices_are_what_the_forgeries_need():
    assert sorted(witness(QUADRILATERAL).angles) == [2, 2, 3, 8]
    assert witness(OCTAGON).sides == 8
    assert genuine(NONREFLECTIVE)["verdict"] == "nonreflective"
    assert len(set(primes_of(NONREFLECTIVE))) >= 2 < len(primes_of(NONREFLECTIVE))


def test_a_chain_may_start_anywhere_run_either_way_and_lie_in_either_cone():
    for roots, sign in product(rotations(witness(QUADRILATERAL).roots), (1, -1)):
        assert_accepted(chain_claim(QUADRILATERAL, [scale(sign, r) for r in roots]))


def test_a_triangle_is_a_chain():
    triangle = form_of([[2, -1, 0], [-1, 2, (-2, -1)], [0, (-2, -1), (4, 2)]])
    assert witness(triangle).sides == 3
    assert_accepted(genuine(triangle))


def test_roots_may_be_scaled_by_positive_units():
    roots = witness(QUADRILATERAL).roots
    scaled = [scale(Z.unit**k, r) for k, r in zip([-3, 1, 0, 8], roots, strict=True)]
    assert_accepted(chain_claim(QUADRILATERAL, scaled))


@BOTH_KINDS
def test_factors_may_come_in_any_order_and_up_to_units(form):
    for primes in permutations(primes_of(form)):
        assert_accepted(with_factors(form, [p * (-Z.unit) ** k for k, p in enumerate(primes, 1)]))


def test_the_sturm_polynomial_may_have_other_roots():
    _, low = true_sturm()
    whole = squarefree_part(characteristic_polynomial(witness(NONREFLECTIVE).automorphism))
    assert whole.degree() == 5
    assert_accepted(with_sturm(**sturm_for(whole, low)))


# Every certificate.


@pytest.mark.parametrize(
    ("d", "place"),
    [(1, "between"), (100, "between"), (101, "between"), (9999, "between")]
    + [(d, "squarefree") for d in (4, 8, 12, 18, 49, 98, 99)]
    + [(d, "class number") for d in (10, 15, 65, 79, 82, 95)],
)
def test_ring_rejects_a_field_out_of_scope(rejected, d, place):
    rejected(genuine(QUADRILATERAL) | {"ring": f"sqrt{d}"}, place)


@BOTH_KINDS
def test_symmetric_rejects_a_change_to_any_entry_off_the_diagonal(rejected, form):
    for (i, j), part in product(permutations(range(3), 2), range(2)):
        rejected(nudged(genuine(form), ("gram", i, j, part)), f"gram[{i}][{j}]")


@pytest.mark.parametrize("bad", [0, -1, (1, 1), (0, 1)], ids=str)
def test_conjugate_definite_rejects_a_bad_entry_anywhere_on_the_diagonal(rejected, bad):
    for i in range(3):
        rejected(with_gram(diagonal(*replaced([1, 1, 1], i, bad))))


def test_conjugate_definite_rejects_two_negative_directions(rejected):
    for entries in permutations([(1, 1), (1, 1), (1, -1)]):
        rejected(with_gram(diagonal(*entries)))


def test_conjugate_definite_rejects_a_positive_diagonal_that_is_not_enough(rejected):
    for i, j in combinations(range(3), 2):
        rows = [[int(r == c) + 2 * ({r, c} == {i, j}) for c in range(3)] for r in range(3)]
        rejected(with_gram(form_of(rows)))


def test_signature_rejects_all_but_one_negative_direction(rejected):
    for entries in product([1, (1, -1)], repeat=3):
        if (positive := entries.count(1)) != 2:
            rejected(with_gram(diagonal(*entries)), f"({positive},{3 - positive})")


# Zero, units, a ramified and a split rational prime, squares of primes, a product of primes,
# and an element whose norm 3215031751 passes the strong test to the bases 2, 3, 5 and 7.
@pytest.mark.parametrize(
    "impostor",
    [
        *(Z(0), Z(1), Z.unit, Z(2), Z(7), Z(9), Z(3, 1) ** 2, Z(15), Z(0, 3), Z(3, 1) * Z(5, 2)),
        Z(13, 3) * Z(33, 13) * Z(199, 75),
    ],
    ids=str,
)
def test_factor_prime_rejects_an_impostor_at_every_position(rejected, impostor):
    primes = primes_of(NONREFLECTIVE)
    for i in range(len(primes) + 1):
        factors = [*primes[:i], impostor, *primes[i:]]
        rejected(with_factors(NONREFLECTIVE, factors), f"factors[{i}]")


@BOTH_KINDS
def test_factor_prime_rejects_two_primes_given_as_one(rejected, form):
    primes = primes_of(form)
    for i in range(len(primes) - 1):
        rejected(with_factors(form, [*primes[:i], prod(primes[i : i + 2]), *primes[i + 2 :]]))


@BOTH_KINDS
def test_factor_product_rejects_a_prime_left_out_repeated_or_swapped(rejected, form):
    primes = primes_of(form)
    rejected(with_factors(form, []))
    for i, prime in enumerate(primes):
        for new in ([], [prime, prime], [prime, Z(11)], [Z(11)]):
            rejected(with_factors(form, replaced(primes, i, *new)))


def test_factor_product_rejects_the_conjugate_of_a_split_prime(rejected):
    primes = primes_of(NONREFLECTIVE)
    split = [i for i, p in enumerate(primes) if not p.divides(p.conjugate())]
    assert split
    for i in split:
        rejected(with_factors(NONREFLECTIVE, replaced(primes, i, primes[i].conjugate())))


def hidden_norm_claims():
    """Forgeries that only mirrors with an odd prime in their norm expose, with that prime."""
    chamber = witness(OCTAGON)
    claims = [
        (partial(two_reflections, OCTAGON, r, s, inside(chamber)), prime)
        for (r, s), prime in product(opposite_walls(chamber), primes_of(OCTAGON))
        if prime.norm() % 2 and prime.divides(gcd([OCTAGON.norm(r), OCTAGON.norm(s)]))
    ]
    assert claims
    return claims


def test_factor_product_rejects_a_list_that_hides_a_root_norm(rejected, monkeypatch):
    claims = [
        claim([p for p in primes_of(OCTAGON) if p != prime])
        for claim, prime in hidden_norm_claims()
    ]
    for document in claims:
        rejected(document)
    monkeypatch.setattr("check.kernel.verdict.check_factors", lambda *_: None)
    assert {kernel_fault(document) for document in claims} == {None}


def test_factor_prime_rejects_a_composite_that_hides_a_root_norm(rejected):
    for claim, _ in hidden_norm_claims():
        rejected(claim([OCTAGON.determinant]))


# A reflective certificate.


@pytest.mark.parametrize("length", range(3))
def test_chain_length_rejects_fewer_than_three_roots(rejected, length):
    rejected(chain_claim(OCTAGON, witness(OCTAGON).roots[:length]), f"only {length}")


def with_each_root_replaced(form, replacement):
    roots = witness(form).roots
    for i, root in enumerate(roots):
        yield chain_claim(form, replaced(roots, i, replacement(root))), f"roots[{i}] "


@POLYGONS
def test_root_spacelike_rejects_a_timelike_or_zero_vector(rejected, form):
    for vector in (witness(form).corners[0], ZERO_VECTOR):
        for document, place in with_each_root_replaced(form, lambda _, v=vector: v):
            rejected(document, place)


@POLYGONS
@pytest.mark.parametrize("factor", [Z(2), Z(0, 1), Z(3), Z(3, 1), Z(3, -1)], ids=str)
def test_root_primitive_rejects_a_multiple_of_a_root(rejected, form, factor):
    for document, place in with_each_root_replaced(form, partial(scale, factor)):
        rejected(document, place)


@POLYGONS
def test_root_reflects_rejects_a_vector_close_to_a_root(rejected, form):
    def near(root):
        nearby = (combine(k, root, 1, e) for k in range(1000, 1020) for e in identity(Z, 3))
        return next(v for v in nearby if gcd(v) == 1 and form.norm(v) > 0)

    for document, place in with_each_root_replaced(form, near):
        rejected(document, place)


def test_root_reflects_rejects_a_fault_in_one_coordinate_alone(rejected):
    # The second vector of the basis has norm 3, and its products with the others are 0 and 1.
    form = form_of([[1, 1, 0], [1, 3, 0], [0, 0, (1, -1)]])
    for basis in permutations(identity(Z, 3)):
        vector = identity(Z, 3)[basis.index(identity(Z, 3)[1])]
        rejected(chain_claim(form.restrict(basis), [vector] * 3))


def walls_by_angles(chamber, wanted):
    """The walls whose two angles π/m and π/n have wanted(m, n)."""
    angles = chamber.angles
    walls = [i for i in range(chamber.sides) if wanted(angles[i - 1], angles[i])]
    assert walls
    return walls


def test_chain_obtuse_rejects_a_chamber_doubled_at_an_angle_of_60_degrees(rejected):
    chamber = witness(QUADRILATERAL)
    for i in walls_by_angles(chamber, lambda m, n: 3 in (m, n)):
        for roots in rotations(doubled(chamber, i)):
            m = len(roots)
            (k,) = (k for k in range(m) if QUADRILATERAL.dot(roots[k], roots[(k + 1) % m]) > 0)
            rejected(chain_claim(QUADRILATERAL, roots), f"roots[{k}] and roots[{(k + 1) % m}]")


@POLYGONS
def test_chain_obtuse_rejects_a_root_given_twice(rejected, form):
    for roots in rotations([*witness(form).roots, witness(form).roots[-1]]):
        rejected(chain_claim(form, roots))


@POLYGONS
def test_corner_timelike_rejects_a_chain_that_skips_a_wall(rejected, form):
    roots = witness(form).roots
    for i in range(len(roots)):
        rejected(chain_claim(form, replaced(roots, i)), f"roots[{(i - 1) % (len(roots) - 1)}] and")


def test_corner_timelike_rejects_a_chain_that_is_not_closed(rejected):
    for roots, length in product(rotations(witness(OCTAGON).roots), (3, 5)):
        rejected(chain_claim(OCTAGON, roots[:length]), f"roots[{length - 1}] and roots[0]")


def test_corner_timelike_rejects_both_sides_of_one_mirror(rejected):
    r, s = witness(OCTAGON).roots[:2]
    rejected(chain_claim(OCTAGON, [r, scale(-1, r), s]), "roots[0] and roots[1]")


@POLYGONS
def test_chain_convex_rejects_a_chain_that_winds_twice(rejected, form):
    for roots in rotations(witness(form).roots):
        rejected(chain_claim(form, roots * 2))


@POLYGONS
def test_chain_convex_rejects_a_chain_that_steps_back(rejected, form):
    for roots in rotations(witness(form).roots):
        rejected(chain_claim(form, [*roots[:2], *roots]))
        rejected(chain_claim(form, roots[:2] * 2))


@POLYGONS
def test_chain_convex_rejects_a_root_that_points_inward(rejected, form):
    chamber = witness(form)
    for i in walls_by_angles(chamber, lambda m, n: m == n == 2):
        for roots in rotations(replaced(chamber.roots, i, scale(-1, chamber.roots[i]))):
            rejected(chain_claim(form, roots))


def test_chain_convex_rejects_three_mirrors_through_one_point(rejected):
    chamber = witness(QUADRILATERAL)
    i = chamber.angles.index(3)
    r, s = chamber.roots[i], chamber.roots[(i + 1) % 4]
    third = scale(-1, QUADRILATERAL.reflect(r, s))
    for roots in rotations([r, s, third]):
        rejected(chain_claim(QUADRILATERAL, roots), "corner 0 is not strictly inside roots[2]")


@POLYGONS
def test_chamber_uncut_rejects_a_chamber_doubled_across_an_edge(rejected, form):
    chamber = witness(form)
    for i in walls_by_angles(chamber, lambda m, n: m % 2 == n % 2 == 0):
        chains = rotations(doubled(chamber, i))
        for roots in chains if form is QUADRILATERAL else chains[i :: len(chains) // 2]:
            rejected(chain_claim(form, roots), "cuts the polygon")


def test_chamber_uncut_rejects_the_triangle_of_a_subgroup(rejected):
    # This triangle has three angles π/4, and the lattice also has the mirrors that bisect them.
    triangle = form_of([[2, (0, -1), (0, -1)], [(0, -1), 2, (0, -1)], [(0, -1), (0, -1), 2]])
    for roots in rotations(identity(Z, 3)):
        rejected(chain_claim(triangle, roots))


# A non-reflective certificate.


def test_isometry_rejects_a_change_to_any_entry(rejected):
    document = genuine(NONREFLECTIVE)
    for path in leaves(document["automorphism"], ("automorphism",)):
        rejected(nudged(document, path))


def test_isometry_rejects_a_matrix_that_changes_one_inner_product_alone(rejected):
    basis, document = identity(Z, 3), genuine(NONREFLECTIVE)
    for i in range(3):
        columns = replaced(basis, i, scale(2, basis[i]))
        rejected(document | {"automorphism": spell(columns)}, f"gram[{i}][{i}]")
    for i, j in combinations(range(3), 2):
        form = diagonal(*(1 if k in (i, j) else (-7, -14) for k in range(3)))
        matrix = transpose(replaced(basis, j, basis[i]))
        claim = document | {"gram": spell(form.gram), "automorphism": spell(matrix)}
        rejected(claim, f"gram[{i}][{j}]")


def test_point_timelike_rejects_a_spacelike_or_zero_vector(rejected):
    for vector in (*identity(Z, 3)[:2], ZERO_VECTOR):
        rejected(genuine(NONREFLECTIVE) | {"point": spell(vector)})


def test_cone_kept_rejects_an_automorphism_that_swaps_the_cones(rejected):
    found = witness(NONREFLECTIVE)
    swapping = [scale(-1, row) for row in found.automorphism]
    rejected(genuine(NONREFLECTIVE) | {"automorphism": spell(swapping)})


def test_sturm_divides_rejects_a_change_to_any_coefficient(rejected):
    document = genuine(NONREFLECTIVE)
    for path in leaves(document["sturm"]["chain"][0], ("sturm", "chain", 0)):
        rejected(nudged(document, path))


def test_sturm_divides_rejects_a_polynomial_that_is_not_monic(rejected):
    polynomial, _ = true_sturm()
    coefficients = polynomial.coeffs()[::-1]
    for first in ([-c for c in coefficients], [0, *coefficients], [0], [-1], [2]):
        rejected(changed(genuine(NONREFLECTIVE), ("sturm", "chain", 0), spell(first)))


def test_sturm_divides_rejects_finite_order_with_borrowed_data(rejected):
    for document in finite_order_claims(1):
        rejected(document | {"sturm": genuine(NONREFLECTIVE)["sturm"]})


def test_sturm_squarefree_rejects_a_repeated_root(rejected):
    whole = characteristic_polynomial(witness(NONREFLECTIVE).automorphism)
    rejected(with_sturm(**sturm_for(whole, true_sturm()[1])))


def test_sturm_chain_rejects_a_change_to_any_later_coefficient(rejected):
    document = genuine(NONREFLECTIVE)
    for path in leaves(document["sturm"]["chain"], ("sturm", "chain")):
        if path[2] > 0:
            rejected(nudged(document, path), f"sturm.chain[{path[2]}]")


def test_sturm_chain_rejects_a_member_dropped_repeated_scaled_or_padded(rejected):
    chain = genuine(NONREFLECTIVE)["sturm"]["chain"]
    for i, member in list(enumerate(chain))[1:]:
        multiples = [[spell([k * int(c) for c in member])] for k in (-1, 2)]
        for new in ([], [member, member], [member, ["0"]], [["0", *member]], *multiples):
            rejected(with_sturm(chain=replaced(chain, i, *new)))


def test_sturm_chain_rejects_finite_order_with_a_chain_that_shows_a_false_root(rejected):
    # V(1) = 1 and V(2) = 0 along this chain.
    document = next(finite_order_claims(1))
    rejected(changed(document, ("sturm", "chain"), spell([[1, -1], [2, -3], [1]])))


def test_sturm_interval_rejects_all_but_two_neighbours_from_1_up(rejected):
    _, k = true_sturm()
    for interval in ([0, 1], [-1, 0], [k, k], [k, k + 2], [k + 1, k], [k - 1, k + 1]):
        rejected(with_sturm(interval=spell(interval)))


def test_sturm_interval_rejects_finite_order_with_the_eigenvalue_1(rejected):
    for document in finite_order_claims(0):
        rejected(document)


def test_sturm_root_rejects_finite_order_with_correct_data(rejected):
    for document in finite_order_claims(1):
        rejected(document)


def test_sturm_root_rejects_the_next_intervals_and_a_constant(rejected):
    polynomial, k = true_sturm()
    for sturm in (sturm_for(polynomial, k - 1), sturm_for(polynomial, k + 1), sturm_for([1], k)):
        rejected(with_sturm(**sturm))


@POLYGONS
def test_segment_clear_rejects_a_reflective_lattice_refuted_by_two_reflections(rejected, form):
    chamber = witness(form)
    for r, s in opposite_walls(chamber):
        rejected(two_reflections(form, r, s, inside(chamber)))


def test_segment_clear_rejects_a_point_on_a_wall_of_the_chamber(rejected):
    # The segment stays in the closed chamber, and touches mirrors with its ends alone.
    _, foot = wall_and_foot(witness(NONREFLECTIVE))
    rejected(genuine(NONREFLECTIVE) | {"point": spell(foot)})
    just_inside = combine(10**12, foot, 1, witness(NONREFLECTIVE).point)
    assert_accepted(genuine(NONREFLECTIVE) | {"point": spell(just_inside)})


def test_segment_clear_rejects_a_point_in_another_chamber(rejected):
    found = witness(NONREFLECTIVE)
    wall, foot = wall_and_foot(found)
    for point in (found.point, combine(10**12, foot, 1, found.point)):
        rejected(genuine(NONREFLECTIVE) | {"point": spell(NONREFLECTIVE.reflect(wall, point))})
