"""Forgeries of version 2. A test named test_<rule>_rejects_... needs that rule to be named."""

from itertools import combinations, permutations
from random import Random

import pytest
from flint import fmpz_mat

import check
from tests.support.chambers import (
    SAMPLES,
    Polytope,
    Z,
    combine,
    diagonal,
    odd_unimodular,
    rootless,
    simplex,
    skewed,
    spell,
    tree,
    triangle,
    unit_vectors,
)
from tests.support.forgeries import changed, leaves, nudged, value_at
from tests.support.verdicts import assert_accepted, faults, rejecter

EACH = pytest.mark.parametrize("name", SAMPLES)
SOME = pytest.mark.parametrize("name", ["I(5,1)", "sqrt5", "(2,3,7)"])


@pytest.fixture
def rejected(request):
    return rejecter(request)


def times(factor, v):
    return [factor * z for z in v]


def with_each_wall(chamber, replacement, norms=None):
    for i, r in enumerate(chamber.walls):
        walls = [*chamber.walls[:i], *replacement(r), *chamber.walls[i + 1 :]]
        yield chamber.reflective(norms, walls=walls), f"walls[{i}]"


def for_norm_two(n):
    """For 4 ≤ n ≤ 9 the chamber of I(n,1) has one wall of norm 1."""
    chamber = odd_unimodular(n)
    return Polytope(Z, chamber.gram, chamber.point, chamber.doubled(n - 1))


def unipotent(norms):
    """The two walls of norm 1 of I(2,1) meet at its cusp."""
    chamber = odd_unimodular(2)
    return chamber.nonreflective(chamber.reflections(*chamber.walls[1:]), norms)


def coxeter_element(chamber, norms=None):
    return chamber.nonreflective(chamber.reflections(*chamber.walls), norms)


def with_gram(gram):
    """Nothing about the determinant is read before the form has passed."""
    document = odd_unimodular(len(gram) - 1).reflective()
    return document | {"gram": spell(Z, gram)}


# What is true.


@pytest.mark.slow
@EACH
def test_a_chamber_passes_in_any_basis_any_order_and_either_cone(name):
    for seed in range(2):
        chamber = skewed(SAMPLES[name](), seed)
        walls, sign = Random(seed).sample(chamber.walls, len(chamber.walls)), (-1) ** seed
        walls = [times(sign, r) for r in walls]
        assert_accepted(chamber.reflective(walls=walls, point=times(sign, chamber.point)))


@pytest.mark.parametrize(("n", "walls"), [(3, 4), (9, 10), (13, 15), (14, 17)])
def test_vinbergs_chambers_pass(n, walls):
    assert len(odd_unimodular(n).walls) == walls
    assert_accepted(odd_unimodular(n).reflective())


def test_a_chamber_with_hundreds_of_vertices_passes():
    assert check.verify(odd_unimodular(17).reflective()).verdict == "reflective"


def test_a_leading_minor_may_vanish_and_a_triangle_may_be_ideal():
    walls = [[-1, 1, 0], [0, 0, -1], [1, 0, 1]]
    assert_accepted(Polytope(Z, [[0, -1, 0], [-1, 0, 0], [0, 0, 2]], [9, 6, 1], walls).reflective())
    assert_accepted(simplex(Z, [[1, -1, -1], [-1, 1, -1], [-1, -1, 1]]).reflective([1]))


def test_a_point_deep_in_a_cusp_costs_little():
    chamber = odd_unimodular(3)
    point = combine(1, chamber.point, 10**12, [1, 1, 0, 0])
    limits = check.Limits(work=200_000)
    assert check.verify(chamber.reflective(point=point), limits=limits).verdict == "reflective"


def test_a_transvection_or_a_translation_proves_a_lattice_not_reflective():
    assert_accepted(rootless())
    assert_accepted(unipotent([2]))
    for chamber in (odd_unimodular(5), triangle(7)):
        assert_accepted(coxeter_element(chamber, [3]))


def test_twice_a_root_is_no_root():
    assert_accepted(unipotent([2, 4]))
    assert_accepted(for_norm_two(5).reflective([4, 2, 2]))


def test_chosen_norms_count_up_to_squares_of_units():
    chamber = triangle(7)
    assert faults(coxeter_element(chamber, [2 * chamber.ring.y**2])) == {"segment-clear"}


# The file.


def test_schema_rejects_keys_that_are_missing_or_do_not_belong(rejected):
    for document in (triangle(7).reflective(), unipotent([2])):
        for key in set(document) - {"version"}:
            rejected({k: v for k, v in document.items() if k != key}, "is a required")
        rejected(document | {"norms": ["2"], "factors": []}, "does not belong with 'norms'")
        rejected(document | {"walls": [], "automorphism": []}, "with this verdict")
        for key in ("roots", "sturm"):
            rejected(document | {key: []}, "unknown key")
        rejected(document | {"version": 1})
    rejected(unipotent([]), "norms")
    rejected(unipotent([2]) | {"gram": [["1", "0"], ["0", "-1"]]}, "gram")


def test_schema_rejects_a_misspelt_ring_or_field(rejected):
    document = triangle(7).reflective()
    ring = document["ring"]
    others = [{k: v for k, v in ring.items() if k != key} for key in ring]
    others += [ring | {"name": "K"}, ring | {"polynomial": ["1", "0"]}, ring | {"interval": ["1"]}]
    for other in [*others, "z", "Z\n", "Q", "sqrt02", ["Z"], None]:
        rejected(document | {"ring": other}, "ring")


def test_schema_rejects_a_bad_number_anywhere(rejected):
    for document in (triangle(7).reflective(), unipotent([2])):
        for i, path in enumerate(leaf for leaf in leaves(document) if len(leaf) > 1):
            rejected(changed(document, path, "01" if i % 2 else 1), path[0])


def test_shape_rejects_any_list_that_is_too_long_or_too_short(rejected):
    free = {"walls", "factors", "norms", "polynomial", "interval", "primes"}
    for document in (triangle(7).reflective(), unipotent([2]), coxeter_element(triangle(7), [3])):
        for path in {leaf[:k] for leaf in leaves(document) for k in range(1, len(leaf))}:
            value = value_at(document, path)
            if isinstance(value, list) and not {path[-1]} & free and path[-2:-1] != ("primes",):
                rejected(changed(document, path, [*value, value[0]]), "length")
                if path != ("gram",):
                    rejected(changed(document, path, value[1:]), "length")


def test_shape_rejects_an_element_of_another_kind_of_ring(rejected):
    rejected(changed(unipotent([2]), ("point", 2), ["1"]), "point[2] is not a decimal")
    rejected(changed(triangle(7).reflective(), ("walls", 1, 2), "100"), "walls[1][2] is not a list")
    rejected(unipotent([2]) | {"ring": "sqrt2"})
    rejected(SAMPLES["sqrt5"]().reflective() | {"ring": "Z"})


# The form.


def test_ring_rejects_a_name_out_of_scope(rejected):
    for name in ("sqrt10", "sqrt20", "sqrt101"):
        rejected(SAMPLES["sqrt5"]().reflective() | {"ring": name})


def test_symmetric_rejects_a_change_to_any_entry_off_the_diagonal(rejected):
    for i, j in permutations(range(5), 2):
        rejected(nudged(odd_unimodular(4).reflective(), ("gram", i, j)), f"gram[{i}][{j}]")


def test_conjugate_definite_rejects_one_bad_conjugate_of_several(rejected):
    chamber = triangle(7)
    y = chamber.ring.y  # near 3.2; its conjugates are near 1.6 and 0.2
    for entries in ([1, 1, 1 - y], [1, y - 1, 2 - y], [y - 1, y - 1, 2 - y], [1, 0, 2 - y]):
        for order in permutations(entries):
            rejected(chamber.reflective() | {"gram": spell(chamber.ring, diagonal(*order))})


@pytest.mark.parametrize(
    "entries", [(1, 1, 1, 1), (-1, -1, 1, 1), (1, -1, -1, -1), (-1, 0, 1, 1), (0, 0, 0, 0)], ids=str
)
def test_signature_rejects_all_but_one_negative_direction_and_no_radical(rejected, entries):
    for seed in range(3):
        gram = skewed(Polytope(Z, diagonal(*entries), [0] * 4, []), seed, 4 * seed).gram
        rejected(with_gram(gram), f"({entries.count(1)},{entries.count(-1)})")


def test_factor_prime_rejects_a_composite_over_any_ring(rejected):
    rejected(rootless() | {"factors": ["7", "7", "49", "7", "7"]}, "factors[2]")
    for impostor in ("0", "1", "-1", "3215031751"):
        rejected(odd_unimodular(2).reflective() | {"factors": [impostor]})
    rejected(triangle(7).reflective() | {"factors": [triangle(7).ring.spell(7)]})


def test_factor_product_rejects_a_prime_too_few_or_too_many(rejected):
    for count in (0, 5, 7):
        rejected(rootless() | {"factors": ["-7"] * count})
    rejected(triangle(7).reflective() | {"factors": []})


def test_norm_positive_rejects_a_norm_that_is_not_positive_at_some_place(rejected):
    rejected(unipotent([2, 0]), "norms[1]")
    rejected(unipotent([-2]), "norms[0]")
    y = triangle(7).ring.y
    for norm in (y - 1, 2 - y, y - 2, (y - 1) * (y - 2)):
        rejected(coxeter_element(triangle(7), [3, norm]), "norms[1]")


# Reflective.


def test_point_timelike_rejects_a_null_spacelike_or_zero_point(rejected):
    for point in ([1, 1, 0], [0, 1, 0], [0, 0, 0]):
        rejected(odd_unimodular(2).reflective(point=point))
        rejected(unipotent([2]) | {"point": spell(Z, point)})


def test_root_spacelike_rejects_a_null_timelike_or_zero_wall(rejected):
    for vector in ([1, 1, 0, 0], [1, 0, 0, 0], [0] * 4):
        for document, place in with_each_wall(odd_unimodular(3), lambda _, v=vector: [v]):
            rejected(document, place)


@SOME
def test_root_primitive_rejects_a_multiple_of_a_wall(rejected, name):
    for document, place in with_each_wall(SAMPLES[name](), lambda r: [times(2, r)]):
        rejected(document, place)


def test_root_reflects_rejects_a_vector_of_norm_5(rejected):
    for document, place in with_each_wall(odd_unimodular(3), lambda _: [[0, 0, -1, -2]]):
        rejected(document, place)


def test_wall_norm_rejects_a_wall_of_another_norm(rejected):
    rejected(odd_unimodular(5).reflective([2]), "walls[4]")
    rejected(odd_unimodular(5).reflective([1, 4]), "walls[0]")
    y = triangle(7).ring.y
    assert_accepted(triangle(7).reflective([2, 2 * y]))
    rejected(triangle(7).reflective([2, 2 * y**3]), "walls[2]")


@SOME
def test_wall_side_rejects_a_wall_that_faces_inward_or_holds_the_point(rejected, name):
    chamber = SAMPLES[name]()
    for document, place in with_each_wall(chamber, lambda r: [times(-1, r)]):
        rejected(document, place)
    for i, r in enumerate(chamber.walls):
        foot = combine(1, chamber.point, 1, chamber.reflect(r, chamber.point))
        rejected(chamber.reflective(point=foot), f"walls[{i}]")


@SOME
def test_wall_repeated_rejects_a_wall_given_twice(rejected, name):
    chamber = SAMPLES[name]()
    unit = 1 if chamber.ring is Z else chamber.ring.y
    for i, r in enumerate(chamber.walls):
        walls = [*chamber.walls, times(unit, r)]
        rejected(chamber.reflective(walls=walls), f"walls[{i}] and walls[{len(walls) - 1}]")


@SOME
def test_wall_obtuse_rejects_a_true_mirror_added_to_the_walls(rejected, name):
    chamber = SAMPLES[name]()
    for r, s in permutations(chamber.walls, 2):
        if chamber.dot(r, s):
            rejected(chamber.reflective(walls=[*chamber.walls, chamber.reflect(r, s)]))


def test_wall_obtuse_rejects_a_mirror_that_only_touches_a_wall_at_a_cusp(rejected):
    chamber = odd_unimodular(2)
    _, r, s = chamber.walls
    rejected(chamber.reflective(walls=[r, chamber.reflect(r, s)]))


@SOME
def test_wall_nearest_rejects_a_true_mirror_that_is_no_wall(rejected, name):
    chamber = SAMPLES[name]()
    for r, s in permutations(chamber.walls, 2):
        if chamber.dot(r, s):
            rejected(chamber.reflective(walls=[chamber.reflect(r, s)]), "walls[0]")


@pytest.mark.parametrize("n", [4, 7])
def test_wall_nearest_rejects_two_chambers_that_are_one_for_norm_2(rejected, n):
    union = for_norm_two(n)
    assert check.verify(union.reflective([2])).norms == ("2",)
    for i in range(len(union.walls)):
        walls = union.walls[i:] + union.walls[:i]
        assert_accepted(union.reflective([2], walls=walls))
        rejected(union.reflective(walls=walls))
        rejected(union.reflective([2, 1], walls=walls))


def test_wall_nearest_rejects_a_point_on_a_mirror_that_is_not_listed(rejected):
    union = for_norm_two(4)
    rejected(union.reflective(point=[*union.point[:-1], 0]), "walls[0]")


def permutations_of(document):
    """Of the walls of a chamber over Z, those that keep their inner products."""
    gram, walls = (
        fmpz_mat([list(map(int, row)) for row in document[key]]) for key in ("gram", "walls")
    )
    rows = (walls * gram * walls.transpose()).tolist()

    def extend(images):
        if len(images) == len(rows):
            yield list(map(str, images))
        for j in set(range(len(rows))).difference(images):
            more = [*images, j]
            if all(rows[len(images)][k] == rows[j][image] for k, image in enumerate(more)):
                yield from extend(more)

    return list(extend([]))


@pytest.mark.slow
def test_a_chamber_passes_with_its_symmetries():
    document = odd_unimodular(14).reflective()
    symmetries = permutations_of(document)
    assert len(symmetries) == 2
    assert_accepted(document | {"symmetries": symmetries})


def test_wall_symmetry_rejects_what_is_no_permutation_or_changes_a_product(rejected):
    document = odd_unimodular(3).reflective()
    for images in ("1023", "0132", "0122", "012", "01234", "0124", ["-4", "1", "2", "3"], ""):
        rejected(document | {"symmetries": [list("0123"), list(images)]})


@pytest.mark.slow
def test_symmetries_hide_no_missing_orbit_of_walls():
    document = odd_unimodular(14).reflective()
    (swap,) = (each for each in permutations_of(document) if each != sorted(each, key=int))
    for orbit in {frozenset((i, int(j))) for i, j in enumerate(swap)}:
        fewer = document | {"walls": [r for i, r in enumerate(document["walls"]) if i not in orbit]}
        with pytest.raises(check.Rejected, match=r"walk-start|cusp-complete|edge-ends"):
            check.verify(fewer | {"symmetries": permutations_of(fewer)})


def test_walk_start_rejects_walls_with_no_vertex(rejected):
    chamber = odd_unimodular(5)
    for count in range(5):  # Four are an edge with no end.
        rejected(chamber.reflective(walls=chamber.walls[:count]))
    rejected(triangle(7).reflective(walls=[]))
    rejected(triangle(7).reflective(walls=triangle(7).walls[:1]))


def test_cusp_complete_rejects_a_cusp_with_an_elliptic_component(rejected):
    # Two parallel walls and a third at right angles to both leave a cusp open on one side.
    gram = [[2, -2, 0, -1], [-2, 2, 0, 0], [0, 0, 2, 0], [-1, 0, 0, 2]]
    chamber = simplex(Z, gram)
    for walls in permutations(chamber.walls[:3]):
        rejected(chamber.reflective([2], walls=list(walls), point=[30, 29, -1, 6]), "[0, 1, 2]")


@pytest.mark.parametrize("name", ["sqrt5", "(2,3,7)"])
def test_edge_ends_rejects_a_compact_simplex_with_a_wall_missing(rejected, name):
    for document, _ in with_each_wall(SAMPLES[name](), lambda _: []):
        rejected(document)


def test_edge_ends_rejects_a_cusp_with_nothing_below_it(rejected):
    chamber = odd_unimodular(2)
    rejected(chamber.reflective(walls=chamber.walls[1:]), "has only one end")


def test_edge_ends_rejects_a_triangle_with_two_walls_that_do_not_meet(rejected):
    ring = triangle(7).ring
    t = ring.y + 1  # above 4 at the place alone
    chamber = simplex(ring, [[2, -1, 0], [-1, 2, -t], [0, -t, 2 * t]])
    for walls in permutations(chamber.walls):
        rejected(chamber.reflective([2, 2 * t], walls=list(walls)))


def test_a_simplex_with_a_corner_beyond_an_incomplete_cusp_fails_either_rule():
    assert faults(simplex(Z, tree(1, 2, 7)).reflective([2])) <= {"cusp-complete", "edge-ends"}


@pytest.mark.slow
def test_no_wall_of_a_chamber_with_several_cusps_can_be_left_out():
    for document, _ in with_each_wall(odd_unimodular(10), lambda _: []):
        assert faults(document) <= {"walk-start", "cusp-complete", "edge-ends"}


# Not reflective.


def test_isometry_rejects_a_change_to_any_entry(rejected):
    for document in (coxeter_element(odd_unimodular(3), [3]), coxeter_element(triangle(7), [3])):
        for path in leaves(document["automorphism"], ("automorphism",)):
            rejected(nudged(document, path, 1000))


@SOME
def test_cone_kept_rejects_a_negated_symmetry(rejected, name):
    chamber = SAMPLES[name]()
    negated = [times(-1, row) for row in chamber.reflections(*chamber.walls)]
    rejected(chamber.nonreflective(negated, [3]))


@SOME
def test_infinite_order_rejects_the_identity_a_reflection_or_a_rotation(rejected, name):
    chamber = SAMPLES[name]()
    size = len(chamber.gram)
    rejected(chamber.nonreflective(unit_vectors(size), [3]))
    for roots in [*combinations(chamber.walls, 1), chamber.walls[:2], chamber.walls[: size - 1]]:
        rejected(chamber.nonreflective(chamber.reflections(*roots), [3]))


def test_a_parabolic_symmetry_need_not_be_unipotent():
    chamber = odd_unimodular(5)  # Without its first wall, the diagram is affine.
    assert_accepted(chamber.nonreflective(chamber.reflections(*chamber.walls[1:]), [3]))


def test_segment_clear_rejects_a_unipotent_product_of_two_reflections(rejected):
    for norms in (None, [1], [2, 1]):
        rejected(unipotent(norms))


@EACH
def test_segment_clear_rejects_the_product_of_all_walls(rejected, name):
    rejected(coxeter_element(skewed(SAMPLES[name](), 1)))


@pytest.mark.parametrize("build", [lambda: unipotent([2]), lambda: triangle(7).reflective()])
def test_a_change_to_any_number_is_noticed_or_leaves_a_true_certificate(build):
    document = build()
    for path in (path for path in leaves(document) if len(path) > 1):
        (fault,) = faults(nudged(document, path))
        free = {"point", "norms", "interval", "basis", "units", "primes", "factors"}
        is_scaled = path[0] == "walls" and path[1] == path[2]  # by a unit, perhaps
        assert fault or is_scaled or free & set(path), path
