"""Places for a graph's nodes: the best of several tries for each component, packed in rows."""

from collections.abc import Iterator, Mapping, Sequence
from math import log2, sqrt
from random import Random

from certify.groups.permutations import Permutation
from certify.polytope.diagram import PARALLEL, ULTRAPARALLEL
from certify.report.pictures.diagram.geometry import Pair, Places, bounds, crossings, crowding
from certify.report.pictures.diagram.stress import Stress, levelling, loosened
from certify.report.pictures.diagram.symmetry import motions
from certify.report.pictures.diagram.twigs import Twigs

# The tries share a fixed effort, in pairs of nodes, so that a picture is the same every time.
_EFFORT, _FEWEST_TRIES, _MOST_TRIES = 4000, 3, 6
_MOST_MOTIONS = 6
# Other edges have the length 1. If lines cross, it often helps to let these be longer still.
_LENGTHS = ({ULTRAPARALLEL: 1.3}, {PARALLEL: 2.2, ULTRAPARALLEL: 2.2})
_ROW, _BETWEEN = 11.0, 1.2


def lay_out(
    nodes: Sequence[int], edges: Mapping[Pair, int], symmetries: Sequence[Permutation] = ()
) -> Places:
    """From the Coxeter matrix's entry for each edge (i, j), i < j. Every node keeps its gaps."""
    parts = []
    for part in _components(nodes, edges):
        within = {edge: m for edge, m in edges.items() if edge[0] in part}
        tries = _EFFORT // (len(nodes) * max(len(nodes), len(within)))
        tries = max(_FEWEST_TRIES, min(_MOST_TRIES, tries))
        parts.append(_best(within, symmetries, tries) if within else dict.fromkeys(part, 0j))
    return _packed(sorted(parts, key=len, reverse=True))


def _components(nodes: Sequence[int], edges: Mapping[Pair, int]) -> list[set[int]]:
    part_of = {i: {i} for i in nodes}
    for i, j in edges:
        joined = part_of[i] | part_of[j]
        part_of |= dict.fromkeys(joined, joined)
    return [part for i, part in part_of.items() if i == min(part)]


def _best(given: Mapping[Pair, int], symmetries: Sequence[Permutation], tries: int) -> Places:
    edges = list(given)

    def flaws(attempt: tuple[Places, float]) -> float:
        places, handicap = attempt
        zoom = crowding(places, edges)
        sprawl = zoom * _mean_length(places, edges) * len(edges) / 8
        return round(crossings(places, edges) + 8 * zoom + sprawl + handicap, 2)

    best: list[tuple[Places, float]] = []
    for longer in _LENGTHS if min(given.values()) <= PARALLEL else _LENGTHS[:1]:
        lengths = {edge: longer.get(m, 1.0) for edge, m in given.items()}
        best.append(min(_attempts(lengths, symmetries, tries), key=flaws))
        if not 0 < crossings(best[-1][0], edges) < len(edges):  # clean, or beyond help
            break
    places, _ = min(best, key=flaws)
    # Lines that cross need more room to be followed.
    wanted = min(1.9, 1 + 0.15 * crossings(places, edges))
    zoom = max(crowding(places, edges), wanted / _mean_length(places, edges))
    return {i: p * zoom for i, p in places.items()}


def _mean_length(places: Places, edges: list[Pair]) -> float:
    return sum(abs(places[i] - places[j]) for i, j in edges) / len(edges)


def _attempts(
    lengths: Mapping[Pair, float], symmetries: Sequence[Permutation], tries: int
) -> Iterator[tuple[Places, float]]:
    """Drawings, each with a handicap for what its crossings and crowding do not show."""
    edges, twigs = list(lengths), Twigs(list(lengths))
    core = {edge: length for edge, length in lengths.items() if twigs.core.issuperset(edge)}
    drawings = _settled(core, symmetries, tries) if core else [(twigs.trunk(), 0.0)]
    is_roomy = False
    for places, handicap in drawings:
        turn = levelling(twigs.grown(places), edges) if core else 1
        grown = twigs.grown({i: p * turn for i, p in places.items()})
        is_roomy |= crowding(grown, edges) == 1
        yield _eased(grown, edges, handicap)
    if not is_roomy and core != lengths:  # Straight twigs did not fit, so let them bend.
        for places, handicap in _settled(lengths, symmetries, tries):
            turn = levelling(places, edges)
            yield _eased({i: p * turn for i, p in places.items()}, edges, handicap + 1)


def _settled(
    lengths: Mapping[Pair, float], symmetries: Sequence[Permutation], tries: int
) -> Iterator[tuple[Places, float]]:
    """Drawings of low stress. A symmetric one is worth some crossings more."""
    stress, random = Stress(lengths), Random(0)
    density = len(lengths) / len(stress.nodes)
    for motion in (None, *motions(stress.nodes, symmetries)[:_MOST_MOTIONS]):
        order = max(map(len, motion.cycles)) if motion else 1
        for _ in range(tries):
            places = stress.minimum(random, motion)
            short = sorted(abs(places[i] - places[j]) for i, j in lengths)[len(lengths) // 4]
            zoom = sqrt(density) / max(short, 0.5)
            handicap = 20 * stress.of(places) - log2(order) * len(lengths) / (4 if order > 2 else 6)
            yield {i: p * zoom for i, p in places.items()}, handicap


def _eased(places: Places, edges: list[Pair], handicap: float) -> tuple[Places, float]:
    """A little more room all round keeps a drawing's shape; nudging its nodes does not."""
    zoom = min(1.6, crowding(places, edges))
    eased = loosened({i: p * zoom for i, p in places.items()}, edges)
    moved = sum(abs(eased[i] - p * zoom) for i, p in places.items())
    return eased, handicap + 2 * (zoom - 1) + 2 * moved


def _packed(parts: list[Places]) -> Places:
    boxes = [bounds(part.values()) for part in parts]
    area = sum((size.real + _BETWEEN) * (size.imag + _BETWEEN) for _, size in boxes)
    limit = max(_ROW, sqrt(area), *(size.real for _, size in boxes))
    rows: list[Places] = []
    right = limit
    for part, (corner, size) in zip(parts, boxes, strict=True):
        if right + size.real >= limit:
            rows.append({})
            right = 0.0
        shift = complex(right, -size.imag / 2) - corner
        rows[-1] |= {i: p + shift for i, p in part.items()}
        right += size.real + _BETWEEN
    places: Places = {}
    top = 0.0
    for row in rows:
        corner, size = bounds(row.values())
        places |= {i: p - corner + complex(-size.real / 2, top) for i, p in row.items()}
        top += size.imag + _BETWEEN
    return places
