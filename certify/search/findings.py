"""What the searches from one base point know between them."""

from collections import deque

from flint import fmpz_mat

from certify.arithmetic.matrices import Vector
from certify.polytope.diagram import Diagram
from certify.polytope.skeleton import Edge, Skeleton
from certify.proof.witness import InfiniteSymmetry
from certify.search.centre import Centre
from certify.search.group import Group
from certify.search.symmetric import Symmetries
from certify.search.walls import Walls

EDGES_KEPT, _CUSPS_KEPT = 32, 4


class Findings:
    """Any search may add to the `walls`, and offer a symmetry. Closing keeps the rest up to date.

    `diagram` is the Coxeter diagram of the first so many walls, and `skeleton` is the walk along
    their edges. `edges` has the latest edges with two ends, for matching. `cusps` has the latest
    incomplete cusps, each with a direction in which it is open, for folding.
    """

    def __init__(self, walls: Walls, centre: Centre) -> None:
        self.walls, self.centre, self.diagram = walls, centre, Diagram(walls.form)
        self.skeleton, self.symmetries = Skeleton(self.diagram), Symmetries(walls)
        self.edges: deque[Edge] = deque(maxlen=EDGES_KEPT)
        self.cusps: deque[tuple[Vector, Vector]] = deque(maxlen=_CUSPS_KEPT)
        self._group = Group(walls.form)

    def vertices(self) -> int:
        return self.skeleton.vertices

    def add_symmetry(self, g: fmpz_mat) -> InfiniteSymmetry | None:
        """Given a symmetry on rows, a witness if those so far show one of infinite order.

        A symmetry of finite order is not wasted: it takes walls to walls, and shortens the walk.
        """
        self.symmetries.note(g)
        psi = self._group.add(g)
        return self.walls.witness(psi) if psi else None
