"""The walk round a child's chamber, through copies of its parent's."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from flint import fmpq

from check.completeness.descent.polygon import Polygon
from check.completeness.descent.residues import Point

Action = Sequence[Callable[[Point], Point]]  # of the reflection in each wall, on the states


class Corner(NamedTuple):
    crossed: list[int]  # the walls that are no mirrors, on the way round it
    wall: int  # the mirror that is reached
    angle: fmpq


def orbits(states: Iterator[Point], action: Action) -> Iterator[list[Point]]:
    seen = set()
    for first in states:
        if first not in seen:
            seen.add(first)
            orbit = [first]
            for state in orbit:
                images = dict.fromkeys(reflect(state) for reflect in action)
                orbit += [image for image in images if image not in seen]
                seen.update(images)
            yield orbit


def period(polygon: Polygon, action: Action, state: Point, wall: int) -> Iterator[Corner]:
    """The corners along the boundary, until the state, the wall and the direction come round.

    The walk starts on a mirror: the reflection in that wall must fix the state (section 4).
    """
    n = len(action)
    start = (state, wall, ahead := (wall + 1) % n)
    while True:
        angle, crossed = polygon.angles[ahead if ahead == (wall + 1) % n else wall], []
        while (image := action[ahead](state)) != state:
            crossed.append(ahead)
            state, wall, ahead = image, ahead, wall
        yield Corner(crossed, ahead, angle * (len(crossed) + 1))
        wall, ahead = ahead, (2 * ahead - wall) % n
        if (state, wall, ahead) == start:
            return


def boundary(
    polygon: Polygon, action: Action, orbit: Sequence[Point]
) -> tuple[Point, list[Corner]] | None:
    """A state of the orbit, and the whole boundary of its chamber; None if it is not reflective.

    Let E be the turning in one period, less the area of one copy of the polygon for each state. By
    Gauss–Bonnet the step is reflective just if E > 0, and 2π/E periods then close up (Lemma 4).
    """
    mirrors = ((s, i) for s in orbit for i, reflect in enumerate(action) if reflect(s) == s)
    if (start := next(mirrors, None)) is None:
        return None
    corners = list(period(polygon, action, *start))
    excess = sum(1 - corner.angle for corner in corners) - len(orbit) * polygon.area
    return (start[0], corners * int(2 / excess)) if excess > 0 else None
