"""The Coxeter matrix as a grid of coloured cells, which stays readable at any density."""

from collections.abc import Sequence
from itertools import accumulate

from certify.polytope.chamber import Chamber
from certify.polytope.diagram import PARALLEL, ULTRAPARALLEL
from certify.report.markup import Content, node
from certify.report.pictures.canvas import (
    INK,
    MIRROR,
    PAPER,
    Block,
    coordinates,
    moved,
    polyline,
    stroke,
    text,
)
from certify.report.pictures.captions import SAMPLE, Entry
from certify.report.pictures.norms import wall_colours, walls_by_norm

# Angles below π/6 share the last colour, and always carry their number.
_FILLS = {
    2: PAPER,
    3: "#7db8f0",
    4: "#f7b24a",
    5: "#86d19a",
    6: "#ee9bc6",
    7: "#c3aef2",
    PARALLEL: INK,
    ULTRAPARALLEL: "#d9dde5",
}
_NAMES = {7: "π/m, as marked", PARALLEL: "parallel", ULTRAPARALLEL: "ultraparallel"}
_MOST_NUMBERED = 100


def draw_grid(chamber: Chamber, orbits: Sequence[Sequence[int]]) -> Block:
    """Rows and columns are grouped by norm, and then by orbit."""
    groups, colours = walls_by_norm(chamber).values(), wall_colours(chamber)
    order = [i for walls in groups for orbit in orbits if orbit[0] in walls for i in sorted(orbit)]
    cell = max(9, min(22, 760 // len(order)))
    side, size, margin = cell * len(order), min(12.0, 0.8 * cell), 34
    cells: dict[str, list[str]] = {}
    lettering: list[Content] = []
    for row, i in enumerate(order):
        for column, j in enumerate(order):
            m, at = chamber.coxeter[i][j], cell * complex(column, row)
            if m != 2:
                fill = colours[i] if i == j else _FILLS[min(m, 7)]
                cells.setdefault(fill, []).append(f"M{coordinates(at)}h{cell}v{cell}h-{cell}z")
            if m > (2 if len(order) <= _MOST_NUMBERED else 6):
                lettering.append(text(str(m), at + cell * (0.5 + 0.5j), INK, size * 0.9))
        middle, name = cell * (row + 0.5), str(i + 1)
        left = text(name, complex(-4, middle), colours[i], size, text_anchor="end")
        top = text(name, complex(4, middle), colours[i], size, text_anchor="start")
        lettering += [left, node("g", top, transform="rotate(-90)")]
    content: Content = [
        [node("path", d="".join(squares), fill=fill) for fill, squares in cells.items()],
        stroke(_rules(range(0, side, cell), side), MIRROR, 0.3),
        stroke(_rules([0, *accumulate(cell * len(walls) for walls in groups)], side), INK, 1),
        lettering,
    ]
    return Block(side + 2 * margin, side + margin + 8, moved(margin * (1 + 1j), content))


def grid_key(chamber: Chamber) -> list[Entry]:
    used = {min(m, 7) for row in chamber.coxeter for m in row}
    box = {"x": SAMPLE - 14, "y": -7, "width": 14, "height": 14}
    return [
        (_NAMES.get(m, f"π/{m}"), node("rect", fill=fill, stroke=MIRROR, **box))
        for m, fill in _FILLS.items()
        if m in used
    ]


def _rules(offsets: Sequence[int], side: int) -> str:
    return "".join(
        polyline([k, k + side * 1j]) + polyline([k * 1j, k * 1j + side]) for k in offsets
    )
