"""Every mirror that meets a segment.

A root v of norm a whose mirror meets [x, y] lies in L_a, and has (v·x)(v·y) ≤ 0 < −x·y. So

    F(v) = Tr(2v²/a) − 4(v·x)(v·y)/(a·x·y)

is at most 2d. F is positive definite, and we list the points of a slightly larger ellipsoid.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from flint import fmpz_mat

from check.kernel.ellipsoid import eliminate, points_on
from check.kernel.lattice import Lattice, Vector
from check.kernel.matrices import bits, combination, identity
from check.kernel.norms import RootLattice
from check.kernel.rules import Meter, TooLarge


def cut(x: Vector, y: Vector, offset: int, span: int, pieces: int) -> Iterator[Vector]:
    """x, then points 2ⁱx + 2ʲy of the segment at about equal steps, then y."""
    yield x
    for k in range(1, pieces):
        shift = offset + span * (2 * k - pieces) // pieces
        yield x * 2 ** max(0, -shift) + y * 2 ** max(0, shift)
    yield y


def form_below(lattice: Lattice, roots: RootLattice, x: Vector, y: Vector, k: int) -> fmpz_mat:
    """An integer form that is at most 2ᵏF on L_a, so that rounding loses no root (Lemma 5).

    Each entry is found to within 1 and rounded down. Errors of 2 move a value by at most 2m|c|².
    """
    ring, m, at_x = lattice.ring, lattice.size, lattice.against(x)
    inverse, divisor = (roots.norm * ring((at_x * y).entries())).inverse()
    # For basis vectors u and v, (u·x)(v·y)/(a·x·y) is column u times column v, over the divisor.
    left, right = inverse * at_x * roots.basis, lattice.against(y) * roots.basis
    error_bits = (8 * ring.weight).bit_length() + bits(left) + bits(right)
    precision = 1 << (k + max(0, error_bits + 1 - divisor.bit_length())).bit_length()
    products = combination(ring.place.scaled_basis(precision), ring.products)
    half, divisor = left.transpose() * products * right * -2, divisor << (precision - k)
    floors = fmpz_mat(m, m, [entry // divisor for entry in (half + half.transpose()).entries()])
    return roots.trace_form * (1 << k) + floors - identity(m) * (2 * m)


def reducing_rows(form: fmpz_mat) -> fmpz_mat:
    return form.lll(True, 0.99, 0.51, "gram")[1]


def reduce_on(
    lattice: Lattice, roots: RootLattice, x: Vector, y: Vector, meter: Meter
) -> tuple[RootLattice, fmpz_mat, int]:
    """L_a in a basis that suits [x, y]; in that basis a definite form at most 2ᵏF; and k."""
    m, k = lattice.size, 40
    # flint's LLL needs a definite form. The margin keeps the larger ellipsoid barely larger.
    while True:
        form = form_below(lattice, roots, x, y, k)
        longest = max(k, *(form[i, i].bit_length() for i in range(m)))
        # For elimination and LLL. In a small dimension the price of a piece covers them.
        meter.spend(m**3 * max(0, m - 6) * longest // 1000, longest)
        if eliminate(form - identity(m) * (4096 * m)) is not None:
            break
        k *= 2
        meter.spend(lattice.cost, k + lattice.bits + bits(x, y))
    rows = reducing_rows(form)
    if abs(rows.det()) != 1:
        raise ArithmeticError("LLL did not return a change of basis")
    change = rows.transpose()
    reduced = RootLattice(roots.norm, roots.basis * change, rows * roots.trace_form * change)
    return reduced, rows * form * change, k


def _step(lattice: Lattice, roots: RootLattice) -> int:
    """A piece's length over log 2. The ellipsoid grows as e^length; a sparse L_a can take more."""
    crowded = 5 * lattice.ring.degree - 7 + (lattice.rank - 3) * lattice.ring.degree // 2
    return min(10, max(3, roots.trace_form.det().bit_length() // 2 - crowded))


def mirrors_meeting(
    lattice: Lattice, all_roots: Sequence[RootLattice], x: Vector, y: Vector, meter: Meter
) -> Iterator[Vector]:
    """A root of each mirror that meets the closed segment between timelike x, y of one cone.

    Only the norms of `all_roots` are sought, and a mirror may come more than once. The segment is
    cut into short pieces that cover it. The roots for a piece lie in the ellipsoid F ≤ 2d (Lemma
    4), and each point of that is tested exactly. Where the cuts fall affects only the time.
    """
    (xx, xy), (_, yy) = ([z.log2() for z in row] for row in lattice.gram_of([x, y], meter))
    span = max(1, xy - (xx + yy) // 2 + 1)  # about the segment's length over log 2
    if (length := span * 693 // 1000) > meter.max_length:
        raise TooLarge("length", meter.max_length, length)
    counts = [-(-span // _step(lattice, roots)) for roots in all_roots]
    d, longest = lattice.ring.degree, lattice.bits + bits(x, y)
    meter.spend((100 + 2 * lattice.cost) * sum(counts), longest * max(2, d) // 2)
    for roots, count in zip(all_roots, counts, strict=True):
        for start, end in pairwise(cut(x, y, (xx - yy) // 2, span, count)):
            roots, form, k = reduce_on(lattice, roots, start, end, meter)
            for c in points_on(roots.trace_form, 2 * d, form, 2 * d << k, meter):
                meter.spend(20 + lattice.cost // lattice.size, longest)
                v = roots.basis * c
                vv, vx, vy = lattice.dots(v, [v, x, y])
                if vv == roots.norm and vx.sign() * vy.sign() <= 0 and lattice.is_primitive(v):
                    yield v
