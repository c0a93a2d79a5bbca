"""Matching: symmetries of the chamber from coincidences among its edges.

The n − 1 walls of an edge, with one more at each end, are a basis over the field: a *frame*. Two
frames with one Gram matrix differ by an isometry over the field. If that is integral, it permutes
the chambers. It also takes one edge, and the side of it on which the chamber lies, to the other, so
it keeps the chamber. Manual: "How the segment method works".
"""

from certify.arithmetic.matrices import inner, transpose
from certify.arithmetic.rows import to_rows
from certify.polytope.diagram import Diagram, members
from certify.polytope.symmetry import Matching
from certify.proof.witness import Witness
from certify.search.driver import Steps
from certify.search.findings import Findings

_ROUNDS, _TRIES, _TABLE_SIZE = 3, 6, 500_000


def match_edges(found: Findings) -> Steps[Witness]:
    """The search: each turn takes one of `found.edges`, and tries the first frame that was like it.

    It ends only if the lattice is not reflective. The chamber then often has infinitely many edges
    in few orbits, so that matches come soon.
    """
    diagram, form, effort = found.diagram, found.walls.form, found.walls.mirrors.effort
    first: dict[int, int] = {}
    while True:
        edge = found.edges.pop()
        ends = [next(members(end & ~edge.walls)) for end in (edge.start, edge.end)]
        frame = edge.walls | 1 << ends[0] | 1 << ends[1]
        key = _key(diagram, frame, *ends)
        effort.did("hash a frame")
        if len(first) < _TABLE_SIZE:
            first.setdefault(key, frame)
        if (earlier := first.get(key, frame)) != frame:
            sources, targets = ([diagram.roots[i] for i in members(f)] for f in (earlier, frame))
            matching = Matching(form, sources, form, targets, _TRIES)
            g, _ = next(matching.isometries(), (None, None))
            effort.did("match frames", matching.tried)
            if g and (witness := found.add_symmetry(to_rows(transpose(g)))):
                return witness
        yield


def _key(diagram: Diagram, frame: int, first: int, second: int) -> int:
    """A hash of the frame's Gram matrix that does not depend on the order of the walls.

    Each wall is coloured by its norm and by whether it is one of the two at the ends, and then a
    few times by the colours of its neighbours.
    """
    colours = {i: hash((diagram.norms[i], i in (first, second))) for i in members(frame)}
    around = {
        i: [(j, diagram.label(i, j)) for j in members(diagram.joined[i] & frame)] for i in colours
    }
    for _ in range(_ROUNDS):
        colours = {
            i: hash((colour, sum([hash((colours[j], m)) ** 2 for j, m in around[i]])))
            for i, colour in colours.items()
        }
    return hash((inner(diagram.images[first], diagram.roots[second]), *sorted(colours.values())))
