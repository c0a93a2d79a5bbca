"""The lattices in which roots are sought, and the norms that each one serves.

The roots of a norm n are the primitive vectors of that norm in Lₙ = {v : n divides 2v·w for all w
in L} (Specification: "The norms"). The ellipsoid for n holds the roots of a norm a too, if Lₐ = Lₙ
and Tr(a/n) is at most the degree. So the norms 1 and 2 over Z need one search, and so do 1, 2 + √2
and 2 over Z[√2].
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import lgamma, log, pi

from flint import fmpz, fmpz_mat

from certify.arithmetic.ring import Element
from certify.arithmetic.units import balancing_unit
from certify.lattice.form import Form
from certify.lattice.majorant import Majorant
from certify.lattice.roots import root_lattice
from certify.search.driver import Effort


@dataclass
class RootLattice:
    """One Lₙ, and how far along a ray it has been searched.

    `reached` is that distance, and `step` is the length of the next piece, in units of log 2.
    `units` has each norm that is sought, with the unit that takes such a root to the norm that was
    asked for. `values` has what the lattice's exact form makes of those roots.
    """

    norm: Element
    majorant: Majorant
    step: int
    units: dict[Element, Element]
    values: set[int]
    reached: int = 0

    def copy(self) -> "RootLattice":
        return RootLattice(self.norm, self.majorant.copy(), self.step, self.units, self.values)

    def take_on(self, norm: Element) -> bool:
        """Seek another norm with the same lattice as well, if that costs nothing."""
        cofactor = self.norm.cofactor()
        unit = balancing_unit(norm * cofactor)
        sought = norm * unit * unit
        value, rest = divmod(2 * (sought * cofactor).trace(), self.norm.norm())
        if rest or value > 2 * norm.ring.degree:
            return False
        self.units[sought] = norm.ring.one / unit
        self.values.add(value)
        return True


def root_lattices(form: Form, norms: Sequence[Element], effort: Effort) -> list[RootLattice]:
    """Lattices that between them serve each of the norms once, with the smallest norms first."""
    lattices: list[RootLattice] = []
    by_basis: dict[tuple[fmpz, ...], list[RootLattice]] = {}
    for norm in sorted(norms, key=lambda n: -n.norm()):
        effort.check_time()
        basis = root_lattice(form, norm)
        alike = by_basis.setdefault(tuple(basis.entries()), [])
        if not any(lattice.take_on(norm) for lattice in alike):
            alike.append(_for_norm(form, norm, basis))
            lattices.append(alike[-1])
    return lattices[::-1]


def _for_norm(form: Form, norm: Element, basis: fmpz_mat) -> RootLattice:
    exact = basis * form.scaled(norm.cofactor() * 2).over_z() * basis.transpose() / norm.norm()
    degree, majorant = form.ring.degree, Majorant(norm, basis, exact)
    return RootLattice(norm, majorant, _step(exact, degree), {norm: form.ring.one}, {2 * degree})


def _step(exact: fmpz_mat, degree: int) -> int:
    """The sparser L_n is, the longer a piece can be before its ellipsoid fills up."""
    size = exact.nrows()
    sparseness = (abs(int(exact.det())) >> size).bit_length() // 2
    ball = (size / 2 * log(pi * degree) - lgamma(size / 2 + 1)) / log(2)
    # In high rank the roots far outnumber what the volume predicts.
    crowding = max(0, size // degree - 3) // 2
    return min(10, max(2, sparseness + 4 - max(2, round(ball)) - crowding))
