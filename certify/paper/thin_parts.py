"""The strongly squarefree lattices that can have a thin part: the paper's section 3.

`docs/completeness.md` has the argument. The simple roots r, t, r′ of a thin part are described by
z₁ = 4μ², z₂ = 4μ′², z₃ = 4λ² and y = 8μμ′λ.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache
from itertools import product
from math import prod, sqrt

from certify.arithmetic import matrices
from certify.arithmetic.boxes import integers_in_box
from certify.arithmetic.fields import squarefree_part
from certify.arithmetic.matrices import Matrix
from certify.arithmetic.primes import divisors, factor
from certify.arithmetic.ring import Element, Ring
from certify.arithmetic.units import canonical, with_signs
from certify.lattice.form import Form
from certify.lattice.plane.enlargements import enlargements

# 4K² is at most this, as μ and μ′ are below 3.
_LARGEST_Z3 = 900


class Kind(Enum):
    """The five configurations. "Orthogonal" says that t is orthogonal to r′."""

    SHORT_EDGE = "short edge"
    SHORT_EDGE_ORTHOGONAL = "short edge, orthogonal"
    SHORT_PAIR = "short pair"
    SHORT_PAIR_ORTHOGONAL = "short pair, orthogonal"
    CLOSE_PAIR = "close pair"


@dataclass(frozen=True)
class Shape:
    """The angles and distances among the mirrors of r, t and r′."""

    z1: Element
    z2: Element
    z3: Element
    y: Element

    @property
    def d(self) -> Element:
        """Half the determinant of their Cartan matrix."""
        return 4 - self.z1 - self.z2 - self.z3 - self.y

    @property
    def kind(self) -> Kind:
        if self.z1 < 4:
            return Kind.SHORT_EDGE if self.z2 else Kind.SHORT_EDGE_ORTHOGONAL
        if self.z2 > 4:
            return Kind.CLOSE_PAIR
        return Kind.SHORT_PAIR if self.z2 else Kind.SHORT_PAIR_ORTHOGONAL


@dataclass(frozen=True)
class Candidate:
    """A lattice with the coordinates of its roots r, t, r′, which need not be simple roots."""

    kind: Kind
    form: Form
    roots: Matrix


def shapes(ring: Ring) -> Iterator[Shape]:
    """Every shape that a thin part of a chamber can have over a quadratic ring, and perhaps others.

    Allcock's theorem bounds each zᵢ, and the definite conjugate form gives 0 < zᵢ′ < 4. The other
    tests are Lemmas 4 and 5 of docs/completeness.md.
    """
    box = sorted(integers_in_box(ring, (0, _LARGEST_Z3), (0, 4)))
    by_core = defaultdict(list)
    for z in box:
        by_core[squarefree_part(z.norm())].append(z)
    meeting, apart = [z for z in box if z < 4], [z for z in box if 4 < z < 36]
    for z1, z2 in [*product(meeting + apart, [ring.zero, *meeting]), *product(apart, apart)]:
        mu, mu_prime = sqrt(float(z1)) / 2, sqrt(float(z2)) / 2
        k = 1 + mu + mu_prime + 2 * sqrt((1 + mu) * (1 + mu_prime))
        limit = 4 * k * k + 0.001  # Any upper bound is safe.
        gaps = [4 - z for z in (z1, z2) if z > 4]
        # z₁z₂z₃ is a square, so its norm is one.
        for z3 in by_core[squarefree_part(z1.norm() * z2.norm())] if z2 else box:
            if float(z3) > limit:
                break
            y = (z1 * z2 * z3).sqrt()
            if y is None or (gaps and z3 < 4):
                continue
            d = (shape := Shape(z1, z2, z3, y)).d
            if d < 0 < d.conjugate() and all(gap.divides(d * 4) for gap in gaps):
                yield shape


def spans(shape: Shape) -> Iterator[Form]:
    """Up to scale, the Gram matrices of r, t, r′ in which all three are roots of their span."""
    z1, z2, z3, y = shape.z1, shape.z2, shape.z3, shape.y
    # The norms of two roots are as a² to z, where a = −2u·v/v² divides z = 4cos².
    for a, b in product(divisors(z1), divisors(z2 or z3)):
        if z2:
            rr, tt, ss = a * a * z2 * 2, z1 * z2 * 2, b * b * z1 * 2
            rt, rs, ts = -a * z1 * z2, -a * b * y, -b * z1 * z2
        else:
            rr, tt, ss = z1 * z3 * 2, a * a * z3 * 2, b * b * z1 * 2
            rt, rs, ts = -a * z1 * z3, -b * z1 * z3, y
        if rr.divides(rs * 2) and ss.divides(rs * 2):
            yield Form(((rr, rt, rs), (rt, tt, ts), (rs, ts, ss)))


def candidates(shape: Shape, max_norm: int | None = None) -> Iterator[Candidate]:
    """Lattices among which is every strongly squarefree one with a thin part of this shape.

    Each lies between a span of r, t, r′ and its hull, and passes Lemmas 6 and 7 of
    docs/completeness.md. Isometric ones repeat. `max_norm` bounds the norm of the determinant.
    """
    for span in spans(shape):
        for index, divisor in _squarefree_indices(span, shape.d * 2):
            size = abs(span.determinant.norm() * index.norm() ** 4 // divisor.norm() ** 3)
            if max_norm is not None and size > max_norm:
                continue
            for enlargement in enlargements(span, index, primitive=True):
                scaled = span.restrict(enlargement.scaled_basis)
                gram = matrices.divide(scaled.gram, divisor)
                if gram is None:
                    continue
                form, (r, t, r_prime) = Form(gram), enlargement.roots
                apart = [root for root, z in ((r, shape.z1), (r_prime, shape.z2)) if z > 4]
                if not all(form.has_mirror(form.normal(root, t)) for root in apart):
                    continue
                form = _with_definite_conjugate(form)
                if max_norm is None or abs(form.determinant.norm()) <= max_norm:
                    yield Candidate(shape.kind, form, enlargement.roots)


def _squarefree_indices(span: Form, hull_index: Element) -> Iterator[tuple[Element, Element]]:
    """Each index, and scale·index², for which det(span)/index² is scale³ times a squarefree δ.

    Divided by the scale, the norm of each root must be an integer that divides 2δ.
    """
    ring = span.ring
    norms, two = [_exponents(span.gram[i][i]) for i in range(3)], _exponents(ring(2))
    room = _exponents(hull_index)
    choices = []
    for prime in room | norms[0] | norms[1] | norms[2]:
        orders = tuple(norm.get(prime, 0) for norm in norms)
        choices.append(_local_choices(prime, orders, room.get(prime, 0), two.get(prime, 0)))
    for choice in product(*choices):
        index, divisor = (prod(powers, start=ring.one) for powers in zip(*choice, strict=True))
        yield canonical(index), canonical(divisor)


@lru_cache(maxsize=1 << 14)
def _local_choices(
    prime: Element, orders: tuple[int, ...], room: int, two: int
) -> list[tuple[Element, Element]]:
    """The prime's share, from its exponents in the three norms, in the hull's index and in 2."""
    found = []
    for k in range(room + 1):
        scale, left = divmod(room + sum(orders) - 3 * two - 2 * k, 3)
        if left < 2 and scale <= min(orders) and max(orders) - scale <= two + left:
            found.append((prime**k, prime ** (scale + 2 * k)))
    return found


@lru_cache(maxsize=1 << 14)
def _exponents(z: Element) -> dict[Element, int]:
    return dict(factor(z))


def _with_definite_conjugate(form: Form) -> Form:
    """Where no unit has norm −1, entries that are coprime can leave the conjugate negative."""
    if form.gram[0][0].conjugate() > 0:
        return form
    return form.scaled(with_signs(form.ring, (1, -1)))
