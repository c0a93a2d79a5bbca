"""Some walls of a chamber that never closes: the first mirrors that rays from inside it meet."""

from collections import deque
from math import acosh, ceil, cos, exp, log, pi, sin

from certify.arithmetic.matrices import Matrix, Vector, apply, inverse
from certify.proof.witness import InfiniteSymmetry
from certify.report.pictures.plane.camera import blend
from certify.search.mirrors import Mirrors

_RAY_LENGTH = 6.0
# How far the search goes along the segment, and the walls are carried along the axis, each way.
_SEGMENT_REACH, _AXIS_REACH = 12.0, 20.0
# A parabolic motion carries a wall out of sight far more slowly.
_PARABOLIC_PERIODS = 24
_FIRST_RAYS, _FINEST_TURN = 8, 2 * pi / 200
# A ray costs one search for each root norm. Counting these, not seconds, keeps a picture the same.
_SEARCHES, _LEAST_RAYS, _MOST_RAYS = 2400, 16, 500


def find_walls(witness: InfiniteSymmetry, mirrors: Mirrors) -> list[Vector]:
    """Outward roots of walls near the certified segment, and their images under the motion."""
    psi = witness.automorphism
    frames = _viewpoints(witness)
    hits: dict[tuple[Matrix, float], Vector | None] = {}
    step = 2 * pi / _FIRST_RAYS
    # Starting askew keeps the rays off the corners that a symmetry lines up.
    turns = [0.1 + k * step for k in range(_FIRST_RAYS + 1)]
    sectors = deque((f, turns[k], turns[k + 1]) for k in range(_FIRST_RAYS) for f in frames)
    rays = min(_MOST_RAYS, max(_LEAST_RAYS, _SEARCHES // len(mirrors.norms)))
    while sectors and len(hits) < rays:
        frame, low, high = sectors.popleft()
        for turn in (low, high):
            if (frame, turn) not in hits:
                hits[frame, turn] = _first_wall(mirrors, frame, turn)
        # The chamber is convex, so no other wall lies between two rays that meet the same one.
        settled = hits[frame, low] is not None and hits[frame, low] == hits[frame, high]
        if not settled and high - low > _FINEST_TURN:
            middle = (low + high) / 2
            sectors += [(frame, low, middle), (frame, middle, high)]
    found = dict.fromkeys(wall for wall in hits.values() if wall is not None)
    periods = ceil(_AXIS_REACH / witness.length) if witness.length else _PARABOLIC_PERIODS
    for g in (psi, inverse(psi)):
        fresh = list(found)
        for _ in range(periods):
            fresh = [image for wall in fresh if (image := apply(g, wall)) not in found]
            found |= dict.fromkeys(fresh)
    return list(found)


def segment_length(witness: InfiniteSymmetry) -> float:
    form, start = witness.form, witness.point
    log_cosh = form.dot(start, apply(witness.automorphism, start)).log() - form.norm(start).log()
    return log_cosh + log(2) if log_cosh > 20 else acosh(exp(max(0.0, log_cosh)))


def _viewpoints(witness: InfiniteSymmetry) -> list[Matrix]:
    """Frames at the middle of the segment, and about every two units from there."""
    form, start = witness.form, witness.point
    end = apply(witness.automorphism, start)
    each_way = int(min(segment_length(witness) / 2 + 0.5, _SEGMENT_REACH) / 2)
    offsets = sorted(range(-2 * each_way, 2 * each_way + 1, 2), key=abs)
    points = (blend(form, [(exp(-u), start), (exp(u), end)]) for u in offsets)
    return [form.orthogonal_frame(point, end) for point in points]


def _first_wall(mirrors: Mirrors, frame: Matrix, turn: float) -> Vector | None:
    form = mirrors.form
    direction = blend(form, [(cos(turn), frame[1]), (sin(turn), frame[2])])
    ray = mirrors.along((frame[0], direction, form.normal(frame[0], direction)))
    while ray.reached < _RAY_LENGTH / log(2):
        if roots := {form.normalise(root) for root in ray.advance()}:
            # Of the mirrors through a corner, only two are walls.
            return roots.pop() if len(roots) == 1 else None
    return None
