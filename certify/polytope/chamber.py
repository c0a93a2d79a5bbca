"""The witness for a reflective lattice: the walls of its chamber."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Self

from certify.arithmetic.matrices import Matrix, Vector, apply
from certify.arithmetic.ring import Element
from certify.lattice.form import Form
from certify.polytope.diagram import Diagram
from certify.polytope.skeleton import Ends, Skeleton
from certify.polytope.symmetry import Matching


@dataclass(frozen=True, repr=False)
class Chamber:
    """A polytope of finite volume, by the outward `roots` of its walls."""

    form: Form
    roots: tuple[Vector, ...]
    # A vector strictly inside, and the norms of the roots that count, unless all do.
    inside: Vector = field(default=(), compare=False)
    chosen_norms: tuple[Element, ...] | None = None
    # From a search that has walked the edges already.
    known_ends: Ends | None = field(default=None, compare=False)
    # Symmetries, as the wall that each wall goes to, which spare the checker most of a long walk.
    permutations: tuple[tuple[int, ...], ...] = field(default=(), compare=False)

    @property
    def point(self) -> Vector:
        return self.inside

    @property
    def sides(self) -> int:
        """The number of walls."""
        return len(self.roots)

    @cached_property
    def norms(self) -> tuple[Element, ...]:
        return tuple(map(self.form.norm, self.roots))

    @property
    def angles(self) -> tuple[int, ...] | None:
        """Only a polygon has a sequence of angles, corners in order, and an area."""
        return None

    @property
    def corners(self) -> tuple[Vector, ...] | None:
        return None

    @property
    def area(self) -> Fraction | None:
        return None

    @cached_property
    def _diagram(self) -> Diagram:
        return Diagram(self.form, self.roots)

    @cached_property
    def coxeter(self) -> tuple[tuple[int, ...], ...]:
        """The Coxeter matrix, with 0 for parallel walls and −1 for ultraparallel ones."""
        walls = range(self.sides)
        return tuple(tuple(self._diagram.label(i, j) for j in walls) for i in walls)

    @cached_property
    def _ends(self) -> Ends:
        if self.known_ends:
            return self.known_ends
        skeleton = Skeleton(self._diagram)
        if not all(edge.end for edge in skeleton.walk()):
            raise ArithmeticError("the walls do not enclose a finite volume")
        return skeleton.ends()

    @property
    def vertices(self) -> int:
        """The number of finite vertices."""
        return self._ends.vertices

    @property
    def cusps(self) -> int:
        """The number of ideal vertices. The chamber is compact if there are none."""
        return len(self.cusp_types)

    @property
    def cusp_types(self) -> tuple[str, ...]:
        """The affine diagram at each cusp, such as `~E8+~B2`."""
        return self._ends.cusp_types

    @cached_property
    def _normalised(self) -> list[Vector]:
        return list(map(self.form.normalise, self.roots))

    def isometries_to(self, other: Chamber) -> Iterator[Matrix]:
        """Every isometry between the two lattices that takes this chamber to the other."""
        if self.sides == other.sides:
            matching = Matching(self.form, self._normalised, other.form, other._normalised)
            yield from (g for g, _ in matching.isometries())

    @cached_property
    def symmetries(self) -> tuple[Matrix, ...]:
        """The group H of automorphisms of the lattice that keep the chamber, the identity first."""
        return tuple(sorted(self.isometries_to(self), key=lambda g: g != self.form.basis))

    @cached_property
    def _group(self) -> tuple[int, list[Matrix]]:
        return Matching(self.form, self._normalised, self.form, self._normalised).group()

    @property
    def symmetry(self) -> int:
        """The order of H."""
        return self._group[0]

    @property
    def generators(self) -> list[Matrix]:
        """A few matrices that generate H."""
        return self._group[1]

    def image(self, isometry: Matrix, target: Form) -> Self:
        """The chamber in another lattice, or another basis."""
        roots = tuple(apply(isometry, r) for r in self.roots)
        inside = self.inside and apply(isometry, self.inside)
        return replace(self, form=target, roots=roots, inside=inside)

    def __repr__(self) -> str:
        return f"<Chamber with {self.sides} walls in dimension {self.form.rank - 1}>"
