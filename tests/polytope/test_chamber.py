from dataclasses import replace
from random import Random

import pytest

from certify import Chamber, decide
from certify.arithmetic.matrices import scale
from certify.proof.certificate import certificate_for


@pytest.mark.parametrize("form", ["diag(-1,1,1)", "diag(-1,1,1,1)", "diag(-1,1,1,1,1)"])
def test_only_rank_3_has_a_polygon(form):
    chamber = decide(form).chamber
    views = chamber.polygon, chamber.angles, chamber.corners, chamber.area
    assert type(chamber) is Chamber
    assert [each is None for each in views] == [chamber.form.rank != 3] * 4


@pytest.mark.parametrize("form", ["diag(-23,1,1)", "diag(-7,1,1,1)", "diag(-3,1,1,1,1)"])
def test_the_faces_and_cusps_make_a_sphere(form):
    chamber = decide(form).chamber
    n = chamber.form.rank - 1
    counts = [len(set(chamber.faces(n - dimension))) for dimension in range(n)]
    assert (counts[0], counts[-1]) == (chamber.vertices, chamber.sides)
    assert chamber.cusps + sum(counts[::2]) - sum(counts[1::2]) == 1 - (-1) ** n
    assert not any(chamber.faces(n + 1))


def test_what_is_for_the_plane_alone_names_the_rank():
    with pytest.raises(ValueError, match="rank 4 is no polygon"):
        decide("diag(-1,1,1,1)").chamber.as_polygon()


def test_walls_in_any_order_give_the_same_polygon():
    chamber, random = decide("diag(-23,1,1)").chamber, Random(0)
    assert chamber.sides > 5
    for _ in range(5):
        again = replace(chamber, roots=tuple(random.sample(chamber.roots, chamber.sides))).ordered()
        assert (again.angles, again.norms) == (chamber.angles, chamber.norms)


@pytest.mark.parametrize("form", ["diag(-1,1,1)", "diag(-1,1,1,1)"])
def test_a_copy_holds_the_point_from_either_cone(form):
    chamber = decide(form).chamber
    form, point = chamber.form, chamber.point
    for root in chamber.roots:
        point = form.reflect(root, point)
    copy = chamber.copy_around(scale(-1, point))
    assert copy != chamber and all(form.dot(root, point) < 0 for root in copy.roots)
    assert certificate_for(copy)["verdict"] == "reflective"
