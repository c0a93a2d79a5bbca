"""A chamber's Coxeter diagram: as much of it as can be read as a graph, and the rest otherwise."""

from cmath import rect
from collections.abc import Sequence
from math import pi, sin

from certify.arithmetic.notation import Notation
from certify.groups.permutations import orbits
from certify.polytope.chamber import Chamber
from certify.report.pictures.canvas import Block, beside, dot, page, stacked
from certify.report.pictures.captions import caption, key, origin, remark, verdict
from certify.report.pictures.diagram.choice import Graph, edges_among, readable_graph, solid
from certify.report.pictures.diagram.graph import NODE, UNIT, draw_graph, edge_key
from certify.report.pictures.diagram.grid import draw_grid, grid_key
from certify.report.pictures.norms import norm_key, wall_colours
from certify.report.wording import plural

_LEAST_WIDTH, _RING_WIDTH = 700, 560
_MOST_DOTTED_SIDES = 6
_RING = "#eef1f7"


def draw_diagram(chamber: Chamber, notation: Notation) -> str:
    """The whole picture, with its keys and its caption."""
    figure = coxeter_figure(chamber)
    heading = (
        f"{verdict(chamber, notation)}: {chamber.sides} walls in dimension {chamber.form.rank - 1}"
    )
    facts = [
        *origin(chamber, notation),
        plural(chamber.cusps, "cusp") if chamber.cusps else "compact",
        f"symmetry of order {chamber.symmetry}",
    ]
    parts = [
        figure,
        norm_key(chamber, notation, figure.width),
        caption(heading, facts, figure.width),
    ]
    return page(stacked(parts), f"{heading}. {' · '.join(facts)}")


def coxeter_figure(chamber: Chamber) -> Block:
    """The diagram with the key to its lines. With the grid or a remark, it gives every angle."""
    if chamber.polygon:
        return ring_figure(chamber, wall_colours(chamber))
    symmetries = chamber.group.on_walls.generators
    graph = readable_graph(chamber, symmetries)
    if graph and len(graph.places) == chamber.sides and not graph.omits_dotted:
        return _explained(graph, chamber)
    classes = orbits(range(chamber.sides), symmetries)
    if not graph:
        return _matrix(chamber, classes, "The Coxeter matrix. A graph would be too dense to read.")
    matrix = _matrix(chamber, classes, "The whole Coxeter matrix.")
    return beside([_explained(graph, chamber), matrix])


def _explained(graph: Graph, chamber: Chamber) -> Block:
    drawn, shown = draw_graph(graph.places, graph.edges, wall_colours(chamber)), len(graph.places)
    width, words, unjoined = max(drawn.width, _LEAST_WIDTH), [], "π/2"
    if shown < chamber.sides:
        words.append(f"The subdiagram of {shown} of the {chamber.sides} walls.")
    if graph.omits_dotted:
        words.append("Dotted lines, for ultraparallel walls, are left out.")
        unjoined = "π/2 or ultraparallel"
    parts = [drawn, key(edge_key(graph.edges, unjoined), width)]
    return stacked([*parts, remark(words, width)] if words else parts)


def _matrix(chamber: Chamber, classes: list[list[int]], words: str) -> Block:
    grid = draw_grid(chamber, classes)
    width = max(grid.width, _LEAST_WIDTH)
    return stacked([grid, key(grid_key(chamber), width), remark([words], width)])


def ring_figure(chamber: Chamber, colours: Sequence[str]) -> Block:
    """As in the disc, the first corner is at the top and the walls run clockwise."""
    sides = chamber.sides
    is_whole = sides <= _MOST_DOTTED_SIDES
    every = edges_among(chamber, range(sides))
    edges = every if is_whole else solid(every)
    radius = max(1.3 + 0.1 * sides, 0.48 / sin(pi / sides))
    places = {i: rect(radius, 2 * pi * (i - 0.5) / sides - pi / 2) for i in range(sides)}
    band = dot(0j, UNIT * radius, "none", stroke=_RING, stroke_width=2 * NODE)
    graph = draw_graph(places, edges, colours, () if is_whole else band)
    width = max(graph.width, _RING_WIDTH)
    parts = [graph, key(edge_key(edges, "π/2" if is_whole else "π/2, between neighbours"), width)]
    words = "Walls that are not neighbours on the ring are ultraparallel."
    return stacked(parts if is_whole else [*parts, remark([words], width)])
