"""The picture of a reflective lattice: its chamber among its reflected copies."""

from typing import NamedTuple

from certify.arithmetic.notation import Notation
from certify.polytope.chamber import Chamber
from certify.polytope.polygon import Polygon
from certify.report.angles import angle_sequence, raise_exponent, spell_angles
from certify.report.markup import Content, Node
from certify.report.pictures.canvas import (
    INK,
    PAPER,
    WALL_COLOURS,
    Block,
    badge,
    beside,
    coordinates,
    dot,
    moved,
    page,
    picture,
    plate,
    polyline,
    shorten,
    stacked,
    stroke,
    text_width,
)
from certify.report.pictures.captions import caption, origin, verdict
from certify.report.pictures.diagram.figure import coxeter_figure, ring_figure
from certify.report.pictures.norms import norm_key, norm_name, wall_colours
from certify.report.pictures.plane.disc import RADIUS, rim, tiling
from certify.report.pictures.plane.labels import LabelLayout
from certify.report.pictures.plane.outline import Edge, edges_of, interior
from certify.report.text import spell_area
from certify.report.wording import plural

WIDTH = 720
# Past these sizes the norms move from the walls to a key, and right angles keep only their mark.
_FEW_SIDES, _SHORT_NORM = 7, 19


def draw_polygon(
    chamber: Chamber, notation: Notation | None = None, *, diagram: bool = False
) -> str:
    notation = notation or Notation.of(chamber.form.ring)
    polygon = chamber.as_polygon()
    edges, colours = edges_of(polygon), wall_colours(chamber)
    norms = [norm_name(n, notation) for n in chamber.norms]
    spelled = chamber.sides <= _FEW_SIDES and max(map(len, norms)) <= _SHORT_NORM
    labels, complete = _labels(polygon, edges, colours, norms if spelled else None)
    if spelled and not complete:
        spelled = False
        labels, _ = _labels(polygon, edges, colours, None)
    heading, facts = _heading(chamber, notation), _facts(chamber, notation)
    figure = _figure(polygon, edges, colours, labels)
    if diagram:
        figure = beside([figure, coxeter_figure(chamber)])
    key = [] if spelled else [norm_key(chamber, notation, figure.width)]
    whole = stacked([figure, caption(heading, facts, figure.width), *key])
    return page(whole, f"{heading}. {' · '.join(facts)}")


def draw_thumbnail(chamber: Chamber) -> str:
    """The picture without lettering, and with only as much of the tiling as shows when small."""
    heading = _heading(chamber, Notation.of(chamber.form.ring))
    return _thumbnail(edges_of(chamber.as_polygon()), wall_colours(chamber), heading)


class Drawings(NamedTuple):
    picture: str
    thumbnail: str
    diagram: str


def draw_shape(polygon: Polygon) -> Drawings:
    """With nothing that depends on the lattice, such as the norms of the roots."""
    edges, colours = edges_of(polygon), [WALL_COLOURS[0]] * polygon.sides
    labels, _ = _labels(polygon, edges, colours, None)
    title = f"A polygon with angles {spell_angles(polygon.angles)}"
    return Drawings(
        page(_figure(polygon, edges, colours, labels), title),
        _thumbnail(edges, colours, title),
        page(ring_figure(Chamber(polygon.form, polygon.roots), colours), "Coxeter diagram"),
    )


def _heading(chamber: Chamber, notation: Notation) -> str:
    angles = shorten(raise_exponent(angle_sequence(chamber)), 37)
    return f"{verdict(chamber, notation)}: {chamber.sides} sides, angles {angles}"


def _facts(chamber: Chamber, notation: Notation) -> list[str]:
    polygon = chamber.as_polygon()
    cusps = polygon.angles.count(0)
    return [
        *origin(chamber, notation),
        *([f"{plural(cusps, 'cusp')} (∞)"] if cusps else []),
        f"area {spell_area(polygon.area)}",
        f"symmetry of order {chamber.symmetry}",
    ]


def _figure(polygon: Polygon, edges: list[Edge], colours: list[str], labels: Content) -> Block:
    disc = (tiling([e.line for e in edges]), rim(), _chamber(polygon, edges, colours), labels)
    return Block(WIDTH, WIDTH - 14, moved(WIDTH * (0.5 + 0.5j), disc))


def _thumbnail(edges: list[Edge], colours: list[str], title: str) -> str:
    half = RADIUS + 6
    disc = (tiling([e.line for e in edges], 3.9), rim(), interior(edges), _walls(edges, colours, 6))
    return picture(2 * half, 2 * half, title, moved(complex(half, half), disc))


def _walls(edges: list[Edge], colours: list[str], width: float) -> list[Node]:
    pairs = zip(edges, colours, strict=True)
    return [stroke(edge.path(), colour, width, stroke_linecap="round") for edge, colour in pairs]


def _chamber(polygon: Polygon, edges: list[Edge], colours: list[str]) -> list[Content]:
    corners = zip(edges, [*edges[1:], edges[0]], polygon.angles, strict=True)
    marks = "".join(_angle_mark(*corner) for corner in corners)
    cusps = [
        dot(edge.end, 4, PAPER, stroke=INK, stroke_width=1.4)
        for edge, m in zip(edges, polygon.angles, strict=True)
        if not m
    ]
    return [interior(edges), stroke(marks, INK, 1), _walls(edges, colours, 3), cusps]


def _angle_mark(before: Edge, after: Edge, m: int) -> str:
    """A small square in a right angle, nothing in a cusp, and an arc in any other."""
    corner = before.end
    room = min(abs(before.start - corner), abs(after.end - corner))
    size = min(9 if m == 2 else 5 * m, (0.6 if m == 2 else 0.45) * room)
    if size < 1:
        return ""
    first = before.point(1 - size / abs(before.start - corner))
    second = after.point(size / abs(after.end - corner))
    if m == 2:
        return polyline([first, first + second - corner, second])
    return f"M{coordinates(second)}A{size:.2f} {size:.2f} 0 0 1 {coordinates(first)}"


def _labels(
    polygon: Polygon, edges: list[Edge], colours: list[str], norms: list[str] | None
) -> tuple[list[Content], bool]:
    """The angles and the walls' numbers, and whether there was room for them all."""
    boundary = [
        edge.point(k / steps)
        for edge in edges
        for steps in [1 + int(abs(edge.end - edge.start) / 5)]
        for k in range(steps)
    ]
    layout = LabelLayout(complex(WIDTH / 2 - 2, WIDTH / 2 - 6), boundary)
    parts: list[Content] = []
    complete = True
    for i, (edge, m) in enumerate(zip(edges, polygon.angles, strict=True)):
        if m != 2 or polygon.sides <= _FEW_SIDES:
            following, words = edges[(i + 1) % len(edges)], f"π/{m}" if m else "∞"
            outward = edge.outward(edge.end) + following.outward(edge.end) if m else edge.end
            at = layout.place(edge.end, outward or edge.end, complex(text_width(words) + 6, 20))
            parts += [] if at is None else plate(words, at)
            complete &= at is not None
    # The shortest edges have the least choice, so they choose first.
    for i, edge in sorted(enumerate(edges), key=lambda pair: abs(pair[1].end - pair[1].start)):
        norm = norms[i] if norms else ""
        extra = text_width(norm) + 6 if norm else 0
        middle = edge.point(0.5)
        at = layout.place(middle, edge.outward(middle), complex(20 + extra, 20))
        complete &= at is not None
        if at is not None:
            parts += plate(norm, at + 10, colours[i]) if norm else []
            parts += badge(str(i + 1), at - extra / 2, colours[i])
    return [layout.leaders, parts], complete
