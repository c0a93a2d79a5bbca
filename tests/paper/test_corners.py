import pytest

from certify.arithmetic.matrices import apply, identity, product, scale
from certify.budget import UNLIMITED
from certify.lattice.roots import root_norms
from certify.paper.corners import Corner
from certify.paper.crossings import first_crossing
from certify.paper.glue import can_have_a2_corner, glue_sign
from certify.paper.restricted import odd_corner_roots, orthogonal_roots, restricted_search
from certify.paper.units import next_even_corner, shortest_translation
from tests.paper.candidates import certified
from tests.support.lattices import CERTIFICATES

LABELS = ["2.t1", "9.t1.3-", "18.t1.3+", "23.t1.23a-", "50.t1.5+", "146.t1.73a+"]


def corners_of(chamber):
    roots = [chamber.form.normalise(r) for r in chamber.roots]
    walls = zip(roots, [*roots[1:], roots[0]], chamber.corners, strict=True)
    return [Corner(chamber.form, *basis) for basis in walls]


@pytest.fixture(scope="module")
def corners():
    return [corner for label in LABELS for corner in corners_of(certified(label))]


def test_any_root_at_a_corner_leads_to_the_simple_one(corners):
    assert {corner.angle for corner in corners} == {2, 3, 4, 6, 8}
    for corner in corners:
        form, roots = corner.form, [scale(-1, corner.before), corner.after]
        # Reflections list the other mirrors through the corner, on the same side of the first.
        while len(roots) < corner.angle:
            roots.append(scale(-1, form.reflect(roots[-1], roots[-2])))
        for root in roots[1:]:
            assert Corner.between(form, corner.before, root).after == corner.after


def test_the_point_inside_is_inside_every_wall():
    for label in LABELS:
        chamber = certified(label)
        for corner in corners_of(chamber):
            assert all(chamber.form.dot(r, corner.inside()) < 0 for r in chamber.roots)


def test_the_rotation_at_an_a2_corner_has_order_three(corners):
    odd = [corner for corner in corners if not corner.is_even]
    assert odd
    for corner in odd:
        rho = corner.rotation()
        assert apply(rho, corner.before) == corner.after
        assert product(rho, product(rho, rho)) == identity(corner.form.ring, 3)


def test_the_glue_lemmas_hold_in_every_reflective_class():
    paths = sorted((CERTIFICATES / "sqrt2" / "reflective").glob("*.json"))
    assert paths
    for chamber in (certified(path.stem) for path in paths):
        odd = [corner for corner in corners_of(chamber) if corner.angle == 3]
        assert can_have_a2_corner(chamber.form) == bool(odd)
        assert len({glue_sign(corner) for corner in odd}) <= 1
        assert all(corner.gram[0][0] == 2 and odd[0].map_to(corner) for corner in odd)


def test_batches_and_the_norm_equation_find_the_roots_that_translation_gives(corners):
    for corner in (each for each in corners if each.is_even):
        ray, phi = corner.ray, shortest_translation(corner.ray, UNLIMITED).matrix
        far, reach = next_even_corner(corner, phi), ray.reach(apply(phi, corner.point))
        sought = orthogonal_roots(root_norms(corner.form))
        assert ray.corner_with(first_crossing(ray, sought, reach, UNLIMITED)) == far
        finding = restricted_search(ray, sought, reach, 10**4, UNLIMITED)
        assert ray.corner_with(finding.root) == far
        sought, reach = odd_corner_roots(corner.gram[1][1]), ray.reach(far.point)
        finding = restricted_search(ray, sought, reach, 10**4, UNLIMITED)
        assert finding.complete
        assert finding.root == first_crossing(ray, sought, reach, UNLIMITED)
