"""Stabiliser chains against SymPy's."""

from random import Random

import pytest
from sympy import combinatorics

from certify.groups.permutations import PermutationGroup, orbits


def sparse(random, degree):
    """Permutations of a few points each generate groups of many kinds."""
    points, g = random.sample(range(degree), random.randint(2, 5)), list(range(degree))
    for point, image in zip(points, random.sample(points, len(points)), strict=True):
        g[point] = image
    return g


@pytest.mark.parametrize("seed", range(20))
def test_order_members_orbits_and_stabilisers_are_sympys(seed):
    random = Random(seed)
    generators = [sparse(random, 9) for _ in range(random.randint(1, 5))]
    theirs = combinatorics.PermutationGroup(list(map(combinatorics.Permutation, generators)))
    ours = PermutationGroup(9, generators)
    assert ours.order == theirs.order()
    assert sorted(map(sorted, orbits(range(9), generators))) == sorted(map(sorted, theirs.orbits()))
    for g in [*generators, *(sparse(random, 9) for _ in range(20))]:
        assert (g in ours) == theirs.contains(combinatorics.Permutation(g))
    for point in range(9):
        based = PermutationGroup(9, generators, point)
        assert based.stabiliser.order == theirs.order() // len(theirs.orbit(point))
        assert all(g[point] == point for g in based.stabiliser.generators)


def test_there_may_be_more_points_than_fit_in_a_byte():
    turn, flip = [*range(1, 300), 0], list(reversed(range(300)))
    assert PermutationGroup(300, [turn, flip, turn]).order == 600
    assert flip not in PermutationGroup(300, [turn])
