"""Nodes and edges on the page, in Vinberg's notation."""

from collections.abc import Mapping, Sequence
from itertools import product

from certify.polytope.diagram import PARALLEL, ULTRAPARALLEL
from certify.report.markup import Content, Node
from certify.report.pictures.canvas import INK, PAPER, Block, badge, moved, polyline, stroke, text
from certify.report.pictures.captions import SAMPLE, Entry
from certify.report.pictures.diagram.geometry import Pair, Places, bounds, distance_to

# The length of an ordinary edge, and the radius of a node.
UNIT, NODE = 54, 12
_MARGIN, _MARK = 38, 9
_FIRST_MARKED = 6


def draw_graph(
    places: Places, edges: Mapping[Pair, int], colours: Sequence[str], ground: Content = ()
) -> Block:
    """An edge has its entry of the Coxeter matrix. The ground is drawn about the origin."""
    at = {i: UNIT * p for i, p in places.items()}
    corner, size = bounds(at.values())
    # The dotted lines go underneath.
    lines = [_line(at[i], at[j], m) for (i, j), m in sorted(edges.items(), key=lambda e: e[1])]
    nodes = [badge(str(i + 1), at[i], colours[i], NODE) for i in sorted(at)]
    content = moved(_MARGIN * (1 + 1j) - corner, ground, lines, _marks(at, edges), nodes)
    return Block(size.real + 2 * _MARGIN, size.imag + 2 * _MARGIN, content)


def edge_key(edges: Mapping[Pair, int], unjoined: str) -> list[Entry]:
    """The kinds of line that are used, and what it means to have none."""
    used = {min(m, _FIRST_MARKED) for m in edges.values()}
    names = {3: "π/3", 4: "π/4", 5: "π/5", PARALLEL: "parallel", ULTRAPARALLEL: "ultraparallel"}
    entries: list[Entry] = [(names[m], _line(0, SAMPLE, m)) for m in names if m in used]
    if _FIRST_MARKED in used:
        sample: Content = [_line(4j, SAMPLE + 4j, 3), text("m", SAMPLE / 2 - 4j, INK, 12)]
        entries.insert(len(used & {3, 4, 5}), ("π/m", sample))
    return [*entries, (f"no line: {unjoined}", [])]


def _line(start: complex, end: complex, m: int) -> list[Node]:
    path = polyline([start, end])
    if m == ULTRAPARALLEL:
        return [stroke(path, INK, 1.7, stroke_dasharray="0.1 4.5", stroke_linecap="round")]
    if m == PARALLEL:
        return [stroke(path, INK, 4.6)]
    aside = 1j * (end - start) / abs(end - start)
    offsets = {4: (-2.3, 2.3), 5: (-3.8, 0, 3.8)}.get(m, (0,))
    strands = "".join(polyline([start + k * aside, end + k * aside]) for k in offsets)
    return [stroke(strands, INK, 1.4)]


def _marks(at: Places, edges: Mapping[Pair, int]) -> list[Content]:
    """Each number goes beside its edge where there is room, and else in a gap in the edge."""
    centre = sum(at.values()) / len(at)
    taken: list[complex] = []
    marks: list[Content] = []

    def room(point: complex, own: Pair) -> float:
        return min(
            *(abs(point - p) - NODE for p in at.values()),
            *(abs(point - p) - _MARK for p in taken),
            *(distance_to(point, at[i], at[j]) - 4 for i, j in edges if (i, j) != own),
        )

    for (i, j), m in edges.items():
        if m >= _FIRST_MARKED:
            start, along = at[i], at[j] - at[i]
            aside = 1j * along / abs(along)
            aside *= (12 if m > 9 else 10) * (
                1 if ((start - centre + 1e-3 - 1j) / aside).real > 0 else -1
            )
            spots = [
                (start + t * along + side * aside, side)
                for sides in ((1, -1), (0,))
                for t, side in product((0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8), sides)
            ]
            spot, side = max(spots, key=lambda each: min(_MARK, room(each[0], (i, j))))
            gap = [spot + k * _MARK * along / abs(along) for k in (-1, 1)]
            marks += [[] if side else stroke(polyline(gap), PAPER, 3), text(str(m), spot, INK, 14)]
            taken.append(spot)
    return marks
