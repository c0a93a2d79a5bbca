"""The chamber's symmetries as motions of the page."""

from cmath import rect
from collections.abc import Iterator, Sequence
from math import lcm, pi
from random import Random
from typing import NamedTuple

from certify.groups.permutations import Permutation, compose, orbits

_SAMPLES = 60


class Motion(NamedTuple):
    """A turn about the origin, or an upright mirror, that moves each cycle of nodes one step."""

    cycles: list[list[int]]
    is_mirror: bool

    def impose(self, z: list[complex]) -> None:
        """Move the points to the nearest places that have this symmetry."""
        for cycle in self.cycles:
            if self.is_mirror:
                mean = (z[cycle[0]] - z[cycle[-1]].conjugate()) / 2
                z[cycle[0]], z[cycle[-1]] = mean, -mean.conjugate()
            else:
                turns = [rect(1, 2 * pi * k / len(cycle)) for k in range(len(cycle))]
                mean = sum(z[i] / turn for i, turn in zip(cycle, turns, strict=True)) / len(cycle)
                for i, turn in zip(cycle, turns, strict=True):
                    z[i] = mean * turn if cycle[1:] else 0j


def motions(nodes: Sequence[int], generators: Sequence[Permutation]) -> list[Motion]:
    """A few symmetries of these nodes that a drawing could have, on their positions in the list.

    Each is an involution as a mirror, or a turn whose cycles are of one length but for at most one
    fixed node. They are sampled, so some may be missed. The highest orders come first.
    """
    position = {i: k for k, i in enumerate(nodes)}
    found: dict[tuple[int, int, bool], Motion] = {}
    for g in _elements(generators):
        if all(g[i] in position for i in nodes):
            cycles = [[position[i] for i in cycle] for cycle in orbits(nodes, [g])]
            order = lcm(*map(len, cycles))
            short = sum(len(cycle) for cycle in cycles if len(cycle) < order)
            if order == 2:
                found.setdefault((order, short, True), Motion(cycles, True))
            if order > 1 and short <= 1:
                found.setdefault((order, short, False), Motion(cycles, False))
    return [found[kind] for kind in sorted(found, key=lambda kind: (-kind[0], kind[1]))]


def _elements(generators: Sequence[Permutation]) -> Iterator[Permutation]:
    """The generators, some products of them, and their squares and cubes."""
    random, products = Random(0), list(generators)
    for _ in range(_SAMPLES if generators else 0):
        step = products[int(random.random() * len(products))]
        products.append(compose(products[-1], step))
    for g in products:
        yield from (g, compose(g, g), compose(compose(g, g), g))
