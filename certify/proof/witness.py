"""What a method of deciding hands back."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from certify.arithmetic.matrices import Matrix, Vector, apply, inverse, product
from certify.arithmetic.ring import Element
from certify.arithmetic.rows import to_rows
from certify.lattice.form import Form
from certify.lattice.motions import translation_length
from certify.polytope.chamber import Chamber


@dataclass(frozen=True)
class InfiniteSymmetry:
    """The witness for a non-reflective lattice: a motion of infinite order that keeps a chamber.

    No mirror meets the closed segment from `point` to its image under `automorphism`, so both lie
    in one chamber, which the automorphism keeps. A chamber of finite volume has only finitely
    many symmetries. With `chosen_norms`, only the mirrors of roots of those norms count.
    """

    form: Form
    automorphism: Matrix
    point: Vector
    chosen_norms: tuple[Element, ...] | None = None

    @cached_property
    def length(self) -> float:
        """How far the automorphism moves the points of its axis; 0 if it is parabolic."""
        return translation_length(to_rows(self.automorphism))

    def image(self, isometry: Matrix, target: Form) -> Self:
        """The witness in another lattice, or another basis."""
        conjugated = product(product(isometry, self.automorphism), inverse(isometry))
        return replace(
            self, form=target, automorphism=conjugated, point=apply(isometry, self.point)
        )


Witness = Chamber | InfiniteSymmetry
