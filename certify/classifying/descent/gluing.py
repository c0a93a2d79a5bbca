"""The chamber of the reflections that fix one point, when a polygon's walls permute a finite set.

The copy wP of the polygon has the state w⁻¹·point, and its wall i is a mirror of the subgroup if
the reflection in wall i fixes that state.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from certify.arithmetic.matrices import Vector, apply, combine
from certify.polytope.polygon import Polygon

# For each wall, the state that each state goes to.
Moves = Sequence[Sequence[int]]


class Corner(NamedTuple):
    """The walls crossed round a corner of the copies, the next mirror, and the turn over π."""

    crossed: list[int]
    mirror: int
    turn: Fraction


def glued_chambers(polygon: Polygon, moves: Moves) -> Iterator[tuple[int, list[Vector]]]:
    """A state in each orbit whose subgroup has a chamber of finite area, with its walls in order.

    Let E be the turning in one period of the walk along the mirrors, less the area of one copy of
    the polygon for each state. By Gauss–Bonnet the chamber is a polygon just if E > 0, and 2π/E
    periods then close up (docs/descent.md, Lemma 4).
    """
    for orbit in _orbits(moves):
        flags = ((s, wall) for s in orbit for wall, move in enumerate(moves) if move[s] == s)
        if start := next(flags, None):
            corners = list(_boundary(polygon.angles, moves, *start))
            # By Gauss–Bonnet: 2/c if the chamber closes after c periods, and else at most 0.
            excess = sum(corner.turn for corner in corners) - len(orbit) * polygon.area
            if excess > 0:
                yield start[0], _walls(polygon, corners * int(2 / excess))


def _orbits(moves: Moves) -> Iterator[list[int]]:
    seen = [False] * len(moves[0])
    for first in range(len(seen)):
        if not seen[first]:
            orbit, seen[first] = [first], True
            for state in orbit:
                for move in moves:
                    if not seen[image := move[state]]:
                        seen[image] = True
                        orbit.append(image)
            yield orbit


def _boundary(angles: Sequence[int], moves: Moves, state: int, wall: int) -> Iterator[Corner]:
    """One period of the walk along the mirrors, from one of them."""
    sides, start, forwards = len(angles), (state, wall), True
    while True:
        following = (wall + (1 if forwards else -1)) % sides
        m, crossed = angles[wall if forwards else following], []
        while moves[following][state] != state:
            state = moves[following][state]
            crossed.append(following)
            wall, following, forwards = following, wall, not forwards
        wall = following
        yield Corner(crossed, wall, 1 - (Fraction(len(crossed) + 1, m) if m else Fraction(0)))
        if (state, wall) == start:
            return


def _walls(polygon: Polygon, corners: list[Corner]) -> list[Vector]:
    """The roots at which the walk turns, each moved by the reflections crossed on the way there."""
    roots, motion, walls = polygon.roots, polygon.form.basis, []
    for corner in corners:
        for wall in corner.crossed:
            pairs = zip(motion, apply(motion, roots[wall]), strict=True)
            motion = tuple(combine(1, row, -z, polygon.coroots[wall]) for row, z in pairs)
        if corner.turn:
            walls.append(apply(motion, roots[corner.mirror]))
    return walls
