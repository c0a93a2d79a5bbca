from random import Random

import pytest

import check
from certify import decide
from certify.groups.orbits import Orbits
from certify.polytope.diagram import Diagram, members
from certify.polytope.skeleton import Skeleton
from check.kernel import orbits as kernel
from check.kernel.rules import Meter

# The symmetric group on 5 points acting on them and their pairs' two copies, and a wreath product.
GROUPS = [
    [[1, 0, 2, 3, 4, 6, 5, 7, 8, 9], [1, 2, 3, 4, 0, 6, 7, 8, 9, 5]],
    [
        [1, 2, 0, 3, 4, 5, 6, 7, 8, 9],
        [3, 4, 5, 6, 7, 8, 0, 1, 2, 9],
        [0, 2, 1, 3, 4, 5, 6, 7, 8, 9],
    ],
]


@pytest.mark.parametrize("generators", GROUPS)
def test_both_sides_choose_one_set_of_each_orbit(generators):
    meter, ours = Meter(0, 10**9), Orbits()
    theirs = kernel.Orbits(kernel.generated(generators, meter), meter)
    assert all(map(ours.add, generators)) and not ours.add(generators[0])
    for walls in Random(0).sample(range(1, 1024), 30):
        orbit = [frozenset(members(walls))]
        for each in orbit:
            orbit += {frozenset(g[i] for i in each) for g in generators}.difference(orbit)
        ((least, size),) = {ours.least(sum(1 << i for i in each)) for each in orbit}
        (chosen,) = {theirs.least({bytes(sorted(each))}) for each in orbit}
        assert size == len(orbit) and {frozenset(members(least)), frozenset(chosen)} <= set(orbit)


def test_a_group_too_large_to_list_gives_way_to_a_subgroup():
    generators, ours = [[1, 0, *range(2, 10)], [*range(1, 10), 0]], Orbits()
    assert list(map(ours.add, generators)) == [True, False]
    assert len(kernel.generated(generators, Meter(0, 10**9))) == ours.order == 2


def test_a_walk_by_orbits_counts_what_a_plain_one_does():
    result = decide("I_{18,1}")
    chamber, certificate = result.chamber, result.certificate
    plain = Skeleton(Diagram(chamber.form, chamber.roots))
    assert all(edge.end for edge in plain.walk())
    assert plain.ends() == (chamber.vertices, chamber.cusp_types)
    assert certificate.pop("symmetries") and check.verify(certificate).verdict == "reflective"
