"""Chains of type II: a long edge that may hide an A₂ corner, with none known elsewhere.

Walking straight on gives a chain with a symmetry τ. If the edge has an A₂ corner at v(x), the
chamber's symmetry is ψ(x) = ρ(x)τ instead. `docs/paper-algorithms.md` derives the formulas.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from certify.arithmetic.field import Ratio
from certify.arithmetic.matrices import (
    Matrix,
    Vector,
    apply,
    combine,
    divide,
    inverse,
    scale,
    trace,
)
from certify.arithmetic.ring import Element
from certify.paper.corners import Corner, squared_cosines
from certify.paper.notation import spell_polynomial
from certify.paper.polynomials import (
    Polynomial,
    SturmChain,
    coefficients_of,
    polynomial,
)

Line = tuple[Vector, Vector]  # a vector that is linear in x: its constant term and its slope


@dataclass(frozen=True)
class TypeTwoEdge:
    """The edge from `near` to `far`, on a root r of norm 2, in a chain with a translation τ."""

    near: Corner
    far: Corner
    tau: Matrix

    @cached_property
    def polynomials(self) -> dict[str, Polynomial]:
        """f₁ … f₅, with tr ψ(x) − 3 = (f₁z² + f₂z + f₃)/(f₄z) and z² = f₅; and h = f₁f₅ + f₃."""
        form, r, tau = self.near.form, self.near.after, self.tau
        v = self.near.point, combine(1, self.far.point, -1, self.near.point)
        ahead = form.dot(form.normal(r, v[0]), self.far.point).sign()
        w = scale(ahead, form.normal(r, v[0])), scale(ahead, form.normal(r, v[1]))

        def dot(a: Line, b: Line) -> Polynomial:
            middle = form.dot(a[0], b[1]) + form.dot(a[1], b[0])
            return polynomial([form.dot(a[0], b[0]), middle, form.dot(a[1], b[1])])

        def moved(a: Line) -> Line:
            return apply(tau, a[0]), apply(tau, a[1])

        def constant(top: Element, bottom: Element | int) -> Polynomial:
            return polynomial([Ratio(top, bottom)])

        root, one = (r, scale(0, r)), form.ring.one
        f4, f5 = -dot(v, v), dot(w, w) * constant(one, 6)
        ratio = constant(form.norm(v[0]) * -6, form.norm(w[0]))  # f₄/f₅
        f1 = dot(root, moved(w)) * ratio * constant(one, 4)
        f2 = -(
            f4 * constant(form.dot(r, apply(tau, r)) + 12, 4)
            + dot(w, moved(w)) * ratio * constant(one, 12)
            + dot(v, moved(v))
        )
        f3 = f4 * dot(w, moved(root)) * constant(-one, 4)
        return {"f₁": f1, "f₂": f2, "f₃": f3, "f₄": f4, "f₅": f5, "h": f1 * f5 + f3}

    @cached_property
    def chains(self) -> dict[str, SturmChain]:
        ring = self.near.form.ring
        return {
            name: SturmChain.of(self.polynomials[name], ring) for name in ("f₅", "f₄", "f₂", "h")
        }

    def signs_show_infinite_order(self, turn: int = 1) -> bool:
        """The paper's test that tr ψ(x) > 3 on [0, 1]: f₅, f₄, f₂ and h are positive there.

        With `turn` = −1, ρ(x) is replaced by its inverse, which negates h.
        """
        return [chain.sign for chain in self.chains.values()] == [1, 1, 1, turn]

    @cached_property
    def crossing_chain(self) -> SturmChain:
        """For h² − f₂²f₅ over f₄, which vanishes where tr ψ(x) = 3 for ρ(x) or its inverse."""
        f = self.polynomials
        crossing = (f["h"] ** 2 - f["f₂"] ** 2 * f["f₅"]).exquo(f["f₄"])
        return SturmChain.of(crossing, self.near.form.ring)

    def _tangents_of_finite_order(self) -> Iterator[Vector]:
        """The y ⊥ r in the lattice with y² = 6 for which the corner of (y − r)/2 makes ψ elliptic.

        With N = tr τ + 1 and m = τ⁻¹r − τr, we have 16N(tr ψ + 1) = (2N + y·m)². A finite order
        leaves tr ψ + 1 finitely many values, and each of them leaves y at most four.
        """
        form, r = self.near.form, self.near.after
        size = trace(self.tau) + 1
        m = combine(1, apply(inverse(self.tau), r), -1, apply(self.tau, r))
        n = form.normal(r, m)
        mm, nn = form.norm(m), form.norm(n)
        for gamma in (*squared_cosines(form.ring), form.ring(4)):
            surd = (size * gamma).sqrt()
            for along in () if surd is None else (surd * 4 - size * 2, -surd * 4 - size * 2):
                across = ((mm * 6 - along * along) * mm * nn).sqrt()
                for signed in () if across is None else (across, -across):
                    yield from divide([combine(along * nn, m, signed, n)], mm * nn) or ()

    def root_of_finite_order(self) -> Vector | None:
        """The root of an A₂ corner on the edge that closes the chamber, if there is one."""
        form, r = self.near.form, self.near.after
        for y in self._tangents_of_finite_order():
            for s in divide([combine(1, y, -1, r)], 2) or ():
                if form.dot(s, self.near.point) < 0 < form.dot(s, self.far.point):
                    return s
        return None

    def lines(self) -> Iterator[str]:
        """The polynomials and their Sturm chains, for people."""
        ring = self.near.form.ring
        yield "tr ψ(x) − 3 = (f₁z² + f₂z + f₃)/(f₄z), with z² = f₅ and h = f₁f₅ + f₃, where"
        for name, f in self.polynomials.items():
            yield f"  {name} = {spell_polynomial(coefficients_of(f, ring))}"
        for name, chain in {**self.chains, "(h² − f₂²f₅)/f₄": self.crossing_chain}.items():
            yield f"Sturm chain of {name}, made monic, with the signs at 0 and at 1:"
            yield from (f"  {line}" for line in chain.lines())
