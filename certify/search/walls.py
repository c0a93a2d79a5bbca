"""The walls of the chamber of one point, as far as they have been found, and their reflections."""

from collections.abc import Iterator

from flint import fmpz, fmpz_mat

from certify.arithmetic.field import Ratio
from certify.arithmetic.matrices import Vector, transpose
from certify.arithmetic.rows import from_rows, to_rows
from certify.proof.witness import InfiniteSymmetry
from certify.search.mirrors import Mirrors


class PointOnMirror(Exception):
    """The base point lies in no open chamber, so the searches must start again from another."""


class Walls:
    """Each of the `roots` points away from the base `point`. More may be appended at any time.

    The plane's route only reflects in them, so there they may be any mirrors.
    """

    def __init__(self, mirrors: Mirrors, point: Vector) -> None:
        self.mirrors, self.form, self.point = mirrors, mirrors.form, point
        self.roots: list[Vector] = []
        # The reflection in a root takes the row v to v − v·column·rows.
        self._factors: list[tuple[fmpz_mat, fmpz_mat]] = []
        self._coroots: list[list[fmpz]] = []
        self._columns = fmpz_mat(0, 0)

    def learn(self, roots: list[Vector]) -> None:
        """Add a wall, given the outward roots of all mirrors where a ray from the point first hits.

        That place is on the chamber's boundary. If one mirror passes through it, that is a wall.
        If several do, they are those of a finite reflection group, and the nearest to the base
        point is a wall. This raises `PointOnMirror` if the mirror holds the base point.
        """
        root = roots[0] if len(roots) == 1 else min(roots, key=self.distance)
        if not self.form.dot(root, self.point):
            raise PointOnMirror
        if root not in self.roots:
            self.roots.append(root)

    def distance(self, root: Vector) -> Ratio:
        """A number that grows with the distance from the point to a mirror."""
        return Ratio(self.form.dot(root, self.point) ** 2, self.form.norm(root))

    def separating(self, y: fmpz_mat) -> int | None:
        """The index of the first known wall that has the row y strictly on its far side."""
        if len(self._factors) < len(self.roots):
            for root in self.roots[len(self._factors) :]:
                column = to_rows(transpose([self.form.coroot(root)]))
                self._factors.append((column, to_rows([root])))
                self._coroots += column.transpose().tolist()
            self._columns = fmpz_mat(self._coroots).transpose()
        if not self.roots:
            return None
        ring, numbers = self.form.ring, map(int, (y * self._columns).entries())
        products: Iterator[int] = numbers
        if ring.degree > 1:
            products = (z.sign() for z in map(ring, *[numbers] * ring.degree))
        return next((i for i, product in enumerate(products) if product > 0), None)

    def reflect(self, wall: int, rows: fmpz_mat) -> fmpz_mat:
        """The rows, reflected in a wall that `separating` has given."""
        column, multiples = self._factors[wall]
        return rows - rows * column * multiples

    def witness(self, psi: fmpz_mat) -> InfiniteSymmetry:
        """For a symmetry of this chamber, on rows, that has infinite order."""
        return InfiniteSymmetry(self.form, transpose(from_rows(self.form.ring, psi)), self.point)
