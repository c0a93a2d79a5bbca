"""Automorphisms of infinite order to fold, from planes that two short vectors span.

For vectors u and v put Aw = (w·u)v − (w·v)u, so that A³ = ΔA with Δ = (u·v)² − u²v². A is skew, so
its Cayley transform 1 + 2(stA + t²A²)/(s² − Δt²) is an isometry over the field. If Δ > 0, it is a
translation along the geodesic of u and v, with the eigenvalue (s + t√Δ)/(s − t√Δ). To be integral
that must be a unit, which is Pell's equation. If Δ = 0, it is a *transvection*: a parabolic motion
about a cusp. Manual: "How the segment method works".
"""

from collections import Counter
from heapq import heappop, heappush
from itertools import count
from math import log

from flint import fmpq_mat, fmpz_mat

from certify.arithmetic.ideals import gcd
from certify.arithmetic.linear import integral, scalar_matrix
from certify.arithmetic.matrices import Vector, apply, combine, inner, scale
from certify.arithmetic.ring import Element
from certify.arithmetic.rows import to_rows
from certify.arithmetic.units import balanced
from certify.lattice.form import Form
from certify.search.centre import Centre
from certify.search.driver import Steps
from certify.search.mirrors import Mirrors
from certify.search.pairs import ShortPairs
from certify.search.pell import Solutions, pell_steps


class Wedge:
    """The map A = u ∧ v of two independent vectors, without its common factor, and its `delta`.

    The solution 3² − 2·2² = 1 of Pell's equation gives an automorphism of −2x² + y² + z²:

    >>> from certify import Lattice
    >>> form = Lattice("diag(-2, 1, 1)")._form
    >>> wedge = Wedge(form, *form.basis[:2])
    >>> wedge.delta, wedge.isometry(form.ring(2), form.ring(1)).tolist()
    (2, [[3, -4, 0], [-2, 3, 0], [0, 0, 1]])
    """

    def __init__(self, form: Form, u: Vector, v: Vector) -> None:
        self._form = form
        gu, gv = apply(form.gram, u), apply(form.gram, v)
        rows = tuple(combine(p, v, -q, u) for p, q in zip(gu, gv, strict=True))
        content = gcd(z for row in rows for z in row) or form.ring.one
        self._map = rows if content == 1 else tuple(tuple(z / content for z in r) for r in rows)
        self.delta = (inner(gu, v) ** 2 - inner(gu, u) * inner(gv, v)) / content**2

    def isometry(self, s: Element, t: Element) -> fmpz_mat | None:
        """The Cayley transform on rows, with the sign that keeps the cones, if it is integral."""
        bottom = s * s - self.delta * t * t
        common = bottom.cofactor() * t * 2
        first, second = (to_rows(scale(common * z, row) for row in self._map) for z in (s, t))
        moved = integral(fmpq_mat(first + second * to_rows(self._map)) / bottom.norm())
        return None if moved is None else (moved + scalar_matrix(moved.nrows())) * bottom.sign()

    def transvection(self) -> fmpz_mat | None:
        """For Δ = 0: 1 + A + A²/2 if that is integral, or else its square 1 + 2A + 2A²."""
        one = self._form.ring.one
        return self.isometry(one * 2, one) or self.isometry(one, one)


class _Race:
    """Pell's equations, each with a share of the steps that is inverse to its weight.

    No one knows beforehand which has a small solution, so none may hold up the others.
    """

    def __init__(self) -> None:
        self._heap: list[tuple[float, int, int, Wedge, Solutions]] = []
        self._entered = count()

    def enter(self, wedge: Wedge, log_weight: float) -> None:
        heappush(self._heap, (log_weight, next(self._entered), 1, wedge, pell_steps(wedge.delta)))

    def step(self) -> fmpz_mat | None:
        if not self._heap:
            return None
        key, number, steps, wedge, solutions = heappop(self._heap)
        if g := next(filter(None, (wedge.isometry(s, t) for s, t in next(solutions))), None):
            return g
        heappush(self._heap, (key + log(1 + 1 / steps), number, steps + 1, wedge, solutions))
        return None


def automorphisms(mirrors: Mirrors, centre: Centre) -> Steps[None]:
    """An endless supply: it yields automorphisms on rows, and None for a pause.

    A translation's length grows like the root of the norm of Δ, so one race takes the least Δ.
    Those planes may all lie in a reflective sublattice, so another takes any. Over Z a square Δ
    has no solution, but its plane has a null vector, about which there are transvections.
    """
    form, effort, pairs = mirrors.form, mirrors.effort, ShortPairs(mirrors.form, centre)
    any_planes, least_planes = _Race(), _Race()
    seen: Counter[Element] = Counter()
    for turn in count():
        pairs.look()
        effort.did("find short pairs")
        entrants = (any_planes, pairs.any_pair(), 1), (least_planes, pairs.least(), 4)
        for race, pair, steps in entrants:
            effort.did("try a pair")
            if pair and (wedge := Wedge(form, *pair)).delta > 0:
                if form.ring.degree == 1 and wedge.delta.sqrt():
                    yield _transvection(form, *pair, pairs.any_vector())
                elif seen[delta := balanced(wedge.delta)] <= turn // 64:
                    seen[delta] += 1
                    race.enter(wedge, log(abs(delta.norm())) / 2 if race is least_planes else 0)
            for _ in range(steps):
                effort.did("step in Pell's equation")
                yield race.step()


def _transvection(form: Form, u: Vector, v: Vector, w: Vector) -> fmpz_mat | None:
    """About a null vector of the plane of u and v, in the direction of a third vector."""
    (uu, uv), (_, vv) = form.restrict([u, v]).gram
    root = (uv * uv - uu * vv).sqrt() or uv
    null, other = (combine(root - uv, u, uu, v), u) if uu else (u, v)
    tangent = combine(form.dot(null, other), w, -form.dot(null, w), other)
    return Wedge(form, null, tangent).transvection() if form.norm(tangent) else None
