"""How much of a chamber's diagram can be read as a graph."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from certify.groups.permutations import Permutation, orbits
from certify.polytope.chamber import Chamber
from certify.polytope.diagram import ULTRAPARALLEL
from certify.report.pictures.diagram.geometry import Pair, Places, bounds, crossings
from certify.report.pictures.diagram.layout import lay_out

# For each node, the most edges and crossings that can be read.
_EDGES, _CROSSINGS = 2.2, 1.0
_MOST_NODES, _WIDEST = 100, 30
_MOST_PARTS, _MOST_IN_PART, _PART_EDGES = 3, 60, 1.7
Edges = dict[Pair, int]


class Graph(NamedTuple):
    """Some walls, and all the edges between them, or all but the dotted ones."""

    places: Places
    edges: Edges
    omits_dotted: bool


def edges_among(chamber: Chamber, walls: Sequence[int]) -> Edges:
    return {(i, j): m for i, j in combinations(walls, 2) if (m := chamber.coxeter[i][j]) != 2}


def solid(edges: Edges) -> Edges:
    return {edge: m for edge, m in edges.items() if m != ULTRAPARALLEL}


def readable_graph(chamber: Chamber, symmetries: Sequence[Permutation]) -> Graph | None:
    """On all the walls if that can be read; or else on a part, where a crossing costs a wall."""
    best, merit = _graph_on(chamber, range(chamber.sides), symmetries), 0
    for part in [] if best else _parts(chamber, symmetries):
        if len(part) > merit and (graph := _graph_on(chamber, part, symmetries)):
            own = len(part) - crossings(graph.places, graph.edges)
            if own > merit:
                best, merit = graph, own
    return best


def _graph_on(
    chamber: Chamber, walls: Sequence[int], symmetries: Sequence[Permutation]
) -> Graph | None:
    every = edges_among(chamber, walls)
    for edges in [every] if solid(every) == every else [every, solid(every)]:
        if edges and len(walls) <= _MOST_NODES and len(edges) <= _EDGES * len(walls):
            places = lay_out(walls, edges, symmetries)
            _, size = bounds(places.values())
            fits = max(size.real, size.imag) <= max(_WIDEST, chamber.form.rank)
            if fits and crossings(places, edges) <= _CROSSINGS * len(walls):
                return Graph(places, edges, edges != every)
    return None


def _parts(chamber: Chamber, symmetries: Sequence[Permutation]) -> list[list[int]]:
    """Sparse subdiagrams, the largest first: whole orbits, from the walls that meet most others."""

    def lines(walls: Sequence[int]) -> int:
        return len(solid(edges_among(chamber, walls)))

    growing: list[list[int]] = [[]]
    classes = orbits(range(chamber.sides), symmetries)
    for orbit in sorted(classes, key=lambda orbit: chamber.coxeter[orbit[0]].count(ULTRAPARALLEL)):
        part = sorted(growing[-1] + orbit)
        if len(part) <= _MOST_IN_PART and lines(part) <= _PART_EDGES * len(part):
            growing.append(part)
    parts: list[list[int]] = []
    for part in reversed(growing):
        is_smaller = len(part) <= (0.9 * len(parts[-1]) if parts else chamber.sides - 1)
        if is_smaller and chamber.form.rank <= len(part) <= 2 * lines(part):
            parts.append(part)
    return parts[:_MOST_PARTS]
