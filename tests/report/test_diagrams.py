"""Coxeter diagrams, read back from their SVG as a reader would see them."""

import re
from functools import cache
from itertools import combinations
from random import Random
from xml.etree.ElementTree import fromstring

import pytest

from certify.errors import InputError
from certify.report.drawing import atlas_drawings, draw
from certify.report.pictures.canvas import INK, PAPER, WALL_COLOURS
from certify.report.pictures.diagram.geometry import crossings, crowding, distance_to
from certify.report.pictures.diagram.graph import NODE
from certify.report.pictures.diagram.layout import lay_out
from tests.support import samples
from tests.support.lattices import WORKED_EXAMPLE
from tests.support.samples import SVG, diagonal_over_z, form_over, lettering, witness_for


def with_ones(first, count):
    places = range(count + 1)
    return form_over(first.ring, [[(i == j) * (1 if i else first) for j in places] for i in places])


ROOT_2, GOLDEN = samples.TRIANGLE.ring, samples.FIFTH.ring
WHOLE = {
    "a tree": diagonal_over_z(-1, *[1] * 10),
    "a cycle with twigs": diagonal_over_z(-1, *[1] * 14),
    "π/5": with_ones(GOLDEN(0, -1), 7),
    "π/8 and dotted lines": with_ones(ROOT_2(-1, -1), 5),
    "quadrilateral": WORKED_EXAMPLE,
    "triangle with a cusp": diagonal_over_z(-1, 1, 1),
}
WITHOUT_DOTTED = diagonal_over_z(-20, 2, 2, 3)
IN_PART = with_ones(ROOT_2(-1, -1), 6)
EVERY = WHOLE | {"no dotted lines": WITHOUT_DOTTED, "a part": IN_PART, "24-gon": samples.LARGEST}


@cache
def svg_of(form):
    return atlas_drawings(witness_for(form))["diagrams" if form.rank == 3 else "pictures"]


def point(element, x, y):
    return complex(float(element.get(x)), float(element.get(y)))


def read_graph(svg):
    """The places of the nodes, each line's entry of the Coxeter matrix, and the marks' places."""
    group = next(g for g in fromstring(svg).iter(f"{SVG}g") if g.find(f"{SVG}circle") is not None)
    texts = [
        (int(t.text), point(t, "x", "y") - 5j, t.get("fill")) for t in group.iter(f"{SVG}text")
    ]
    nodes = {number - 1: at for number, at, fill in texts if fill == PAPER}
    edges, marks = {}, [(m, at) for m, at, fill in texts if fill == INK]
    for path in (p for p in group.iter(f"{SVG}path") if p.get("stroke") == INK):
        x, y, u, v, *_ = map(float, re.findall(r"-?[\d.]+", path.get("d")))
        ends = (min(nodes, key=lambda i: abs(nodes[i] - z)) for z in (complex(x, y), complex(u, v)))
        m = 0 if float(path.get("stroke-width")) > 4 else 2 + path.get("d").count("M")
        edges[tuple(sorted(ends))] = -1 if path.get("stroke-dasharray") else m
    for m, at in marks:
        edges[min(edges, key=lambda e: distance_to(at, nodes[e[0]], nodes[e[1]]))] = m
    return nodes, edges, [at for _, at in marks]


def true_edges(form, walls, omitted=2):
    coxeter, pairs = witness_for(form).coxeter, combinations(sorted(walls), 2)
    return {(i, j): coxeter[i][j] for i, j in pairs if coxeter[i][j] not in (2, omitted)}


def read_grid(svg):
    """The matrix, by the colours of the key, the numbers in the cells and the names of the rows."""
    groups = list(fromstring(svg).iter(f"{SVG}g"))
    samples_of_key = (g for g in groups if g.find(f"{SVG}rect") is not None)
    meaning = {g[0].get("fill"): g[1].text for g in samples_of_key}
    grid = next(g for g in groups if any("z" in p.get("d") for p in g.findall(f"{SVG}path")))
    texts = grid.findall(f"{SVG}text")
    order = [int(t.text) - 1 for t in texts if t.get("text-anchor") == "end"]
    matrix = [[2] * len(order) for _ in order]
    for path in grid.findall(f"{SVG}path"):
        for x, y, cell in re.findall(r"M(\d+) (\d+)h(\d+)", path.get("d")):
            corner, words = complex(int(x), int(y)), meaning.get(path.get("fill"), "π/1")
            if "marked" in words:
                middle = corner + int(cell) * (0.5 + 0.7j)
                words = "π/" + min(texts, key=lambda t: abs(point(t, "x", "y") - middle)).text
            m = {"parallel": "0", "ultraparallel": "-1"}.get(words, words[2:])
            matrix[order[int(y) // int(cell)]][order[int(x) // int(cell)]] = int(m)
    return tuple(map(tuple, matrix))


@pytest.mark.parametrize("form", WHOLE.values(), ids=list(WHOLE))
def test_a_sparse_diagram_has_every_wall_and_every_line(form):
    nodes, edges, _ = read_graph(svg_of(form))
    assert sorted(nodes) == list(range(witness_for(form).sides))
    assert edges == true_edges(form, nodes)
    assert "no line: π/2" in lettering(svg_of(form))


@pytest.mark.slow
@pytest.mark.parametrize("form", EVERY.values(), ids=list(EVERY))
def test_nothing_overlaps(form):
    nodes, edges, marks = read_graph(svg_of(form))
    assert min(abs(p - q) for p, q in combinations(nodes.values(), 2)) > 3 * NODE
    for i, j in edges:
        others = (p for k, p in nodes.items() if k not in (i, j))
        assert min(distance_to(p, nodes[i], nodes[j]) for p in others) > NODE + 8
    assert all(abs(mark - p) > NODE + 6 for mark in marks for p in nodes.values())
    assert all(abs(p - q) > 14 for p, q in combinations(marks, 2))


def test_a_tree_is_drawn_straight():
    nodes, edges, _ = read_graph(svg_of(WHOLE["a tree"]))
    steps = [nodes[i] - nodes[j] for i, j in edges]
    assert sorted((round(abs(z.real)), round(abs(z.imag))) for z in steps) == [
        (0, 54),
        *[(54, 0)] * 10,
    ]


def test_when_dotted_lines_are_left_out_the_key_says_so_and_the_grid_has_them():
    svg, chamber = svg_of(WITHOUT_DOTTED), witness_for(WITHOUT_DOTTED)
    nodes, edges, _ = read_graph(svg)
    assert len(nodes) == chamber.sides == 21
    assert edges == true_edges(WITHOUT_DOTTED, nodes, omitted=-1)
    assert "no line: π/2 or ultraparallel" in lettering(svg)
    assert read_grid(svg) == chamber.coxeter


@pytest.mark.slow
def test_a_dense_diagram_shows_a_subdiagram_and_the_whole_matrix():
    svg = svg_of(IN_PART)
    nodes, edges, _ = read_graph(svg)
    words = " ".join(lettering(svg))
    assert f"The subdiagram of {len(nodes)} of the 34 walls." in words
    assert edges == true_edges(IN_PART, nodes, -1 if "π/2 or ultraparallel" in words else 2)
    assert read_grid(svg) == witness_for(IN_PART).coxeter


@pytest.mark.parametrize("form", [samples.LARGEST, samples.LARGEST_OVER_Z], ids=["24", "28"])
def test_a_large_polygon_has_a_sentence_in_place_of_dotted_lines(form):
    nodes, edges, _ = read_graph(svg_of(form))
    assert len(nodes) == witness_for(form).sides
    assert edges == true_edges(form, nodes, omitted=-1)
    sentence = "Walls that are not neighbours on the ring are ultraparallel."
    assert sentence in lettering(draw(witness_for(form), diagram=True))


@pytest.mark.slow
def test_the_caption_and_the_colours():
    form = WHOLE["a cycle with twigs"]
    svg, chamber = svg_of(form), witness_for(form)
    assert "Reflective: 17 walls in dimension 14" in lettering(svg)
    assert "over Z · 5 cusps · symmetry of order 2" in lettering(svg)
    circles = [c for c in fromstring(svg).iter(f"{SVG}circle") if c.get("r") == str(NODE)]
    assert [c.get("fill") for c in circles] == [WALL_COLOURS[n.a - 1] for n in chamber.norms]
    assert draw(chamber, diagram=True) == svg
    chosen = lettering(draw(witness_for(diagonal_over_z(-1, 1, 1, 1), 1)))
    assert any(w.startswith("Reflective for the roots of norm 1 only:") for w in chosen)


@pytest.mark.parametrize("seed", range(6))
def test_any_graph_keeps_its_gaps(seed):
    random, nodes = Random(seed), range(14)
    pairs = random.sample(list(combinations(nodes, 2)), 4 + 5 * seed)
    places = lay_out(nodes, {pair: random.choice([3, 3, 4, 0, -1]) for pair in pairs})
    assert sorted(places) == list(nodes)
    assert crowding(places, pairs) == pytest.approx(1)


def test_a_bushy_tree_has_no_crossing():
    edges = {((i - 1) // 3, i): 3 for i in range(1, 22)}
    assert crossings(lay_out(range(22), edges), edges) == 0


def test_a_nonreflective_lattice_has_no_diagram():
    with pytest.raises(InputError, match=r"not reflective, so it has no Coxeter diagram.*rank 3"):
        draw(witness_for(diagonal_over_z(-1, 1, 1, 11)))
    with pytest.raises(InputError, match=r"no Coxeter diagram.*without one"):
        draw(witness_for(samples.WITH_CORNERS), diagram=True)
