"""The lattices in which roots are sought, and the norms that each one serves.

The ellipsoid for a norm n holds the roots of a norm a too, if Lₐ = Lₙ and Tr(a/n) is at most the
degree. So the norms 1 and 2 over Z need one search, and so do 1, 2 + √2 and 2 over Z[√2].
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import lgamma, log, pi

from flint import fmpz, fmpz_mat

from certify.arithmetic.ring import Element
from certify.arithmetic.units import balancing_unit
from certify.budget import Budget
from certify.lattice.form import Form
from certify.lattice.majorant import Majorant
from certify.lattice.roots import root_lattice

STAGE = "searching for mirrors"


@dataclass
class Track:
    """One search along a ray. Distances are in units of log 2.

    `units` has each norm that is sought, with the unit that takes such a root to the norm that was
    asked for. `values` has what the lattice's exact form makes of those roots.
    """

    norm: Element
    lattice: Majorant
    step: int
    units: dict[Element, Element]
    values: set[int]
    reached: int = 0

    def copy(self) -> "Track":
        return Track(self.norm, self.lattice.copy(), self.step, self.units, self.values)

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


def tracks_for(form: Form, norms: Sequence[Element], budget: Budget) -> list[Track]:
    """The smallest norms first."""
    tracks: list[Track] = []
    by_lattice: dict[tuple[fmpz, ...], list[Track]] = {}
    for norm in sorted(norms, key=lambda n: -n.norm()):
        budget.check(STAGE)
        basis = root_lattice(form, norm)
        alike = by_lattice.setdefault(tuple(basis.entries()), [])
        if not any(track.take_on(norm) for track in alike):
            alike.append(_track(form, norm, basis))
            tracks.append(alike[-1])
    return tracks[::-1]


def _track(form: Form, norm: Element, basis: fmpz_mat) -> Track:
    exact = basis * form.scaled(norm.cofactor() * 2).over_z() * basis.transpose() / norm.norm()
    ring, lattice = form.ring, Majorant(norm, basis, exact)
    return Track(norm, lattice, _step(exact, ring.degree), {norm: ring.one}, {2 * ring.degree})


def _step(exact: fmpz_mat, degree: int) -> int:
    """The sparser L_n is, the longer a piece can be before its ellipsoid fills up."""
    size = exact.nrows()
    sparseness = (abs(int(exact.det())) >> size).bit_length() // 2
    ball = (size / 2 * log(pi * degree) - lgamma(size / 2 + 1)) / log(2)
    # In high rank the roots far outnumber what the volume predicts.
    crowding = max(0, size // degree - 3) // 2
    return min(10, max(2, sparseness + 4 - max(2, round(ball)) - crowding))
