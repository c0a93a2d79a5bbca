"""Symmetries of the chamber from coincidences among its edges.

The walls of an edge, with one more at each end, are a basis over the field: a frame. An integral
isometry that takes one frame to another keeps the chamber.
"""

from flint import fmpz_mat

from certify.arithmetic.matrices import inner, transpose
from certify.arithmetic.rows import to_rows
from certify.polytope.diagram import Diagram, members
from certify.polytope.skeleton import Edge
from certify.polytope.symmetry import Matching
from certify.search.mirrors import Mirrors

_ROUNDS, _TRIES, _TABLE_SIZE = 3, 6, 500_000


class Frames:
    def __init__(self, diagram: Diagram, mirrors: Mirrors) -> None:
        self._diagram, self._mirrors = diagram, mirrors
        self._first: dict[int, int] = {}

    def match(self, edge: Edge) -> fmpz_mat | None:
        """A symmetry, on rows of integers, that takes an earlier frame to this edge's."""
        diagram, form = self._diagram, self._diagram.form
        ends = [next(members(end & ~edge.walls)) for end in (edge.start, edge.end)]
        frame = edge.walls | 1 << ends[0] | 1 << ends[1]
        key = self._key(frame, *ends)
        self._mirrors.work += 10 * form.rank
        if len(self._first) < _TABLE_SIZE:
            self._first.setdefault(key, frame)
        earlier = self._first.get(key, frame)
        if earlier == frame:
            return None
        sources, targets = ([diagram.roots[i] for i in members(each)] for each in (earlier, frame))
        matching = Matching(form, sources, form, targets, _TRIES)
        g, _ = next(matching.isometries(), (None, None))
        self._mirrors.work += (5 + 3 * matching.tried) * (form.rank * form.ring.degree) ** 2
        return None if g is None else to_rows(transpose(g))

    def _key(self, frame: int, first: int, second: int) -> int:
        """A hash of the frame's Gram matrix that does not depend on the order of the walls."""
        diagram = self._diagram
        colours = {i: hash((diagram.norms[i], i in (first, second))) for i in members(frame)}
        around = {
            i: [(j, diagram.label(i, j)) for j in members(diagram.joined[i] & frame)]
            for i in colours
        }
        for _ in range(_ROUNDS):
            colours = {
                i: hash((colour, sum([hash((colours[j], m)) ** 2 for j, m in around[i]])))
                for i, colour in colours.items()
            }
        return hash(
            (inner(diagram.images[first], diagram.roots[second]), *sorted(colours.values()))
        )
