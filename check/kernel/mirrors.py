"""Every mirror that meets a segment.

A root v of norm n whose mirror meets [x, y] lies in L_n, and has (v·x)(v·y) ≤ 0 < −x·y. So

    F(v) = Tr(2v²/n) − 4(v·x)(v·y)/(n·x·y)

is at most 4. F is positive definite, and we list the points of a slightly larger ellipsoid.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from flint import fmpz, fmpz_mat

from check.kernel.ellipsoid import is_positive_definite, points_within
from check.kernel.lattice import Matrix, Vector, apply, bits, dot, from_z, inner, over_z
from check.kernel.norms import RootLattice
from check.kernel.ring import Integer
from check.kernel.rules import Meter, TooLarge

IDENTITY = fmpz_mat([[int(i == j) for j in range(6)] for i in range(6)])


def floor_times_root(q: fmpz, D: int) -> fmpz:
    """⌊q√D⌋, for D no square."""
    root = (D * q * q).isqrt()
    return root if q >= 0 else -root - 1


def log2(z: Integer) -> int:
    """About log₂|z|. It only chooses where to cut, so no verdict rests on it."""
    k = z.bits() + 8
    return int(((z.trace() << k) + floor_times_root(fmpz(z.b << k), z.D)).bit_length()) - k - 1


def cut(x: Vector, y: Vector, offset: int, span: int, pieces: int) -> Iterator[Vector]:
    """x, then points 2ⁱx + 2ʲy of the segment at about equal steps, then y."""
    yield x
    for k in range(1, pieces):
        shift = offset + span * (2 * k - pieces) // pieces
        yield [2 ** max(0, -shift) * p + 2 ** max(0, shift) * q for p, q in zip(x, y, strict=True)]
    yield y


def form_below(gram: Matrix, lattice: RootLattice, x: Vector, y: Vector, k: int) -> fmpz_mat:
    """An integer form that is at most 2ᵏF on L_n.

    Rounding each entry down leaves errors in [0, 1), which move a value by at most 6|c|².
    """
    D, t = lattice.norm.D, lattice.norm.D % 2
    gx, gy = apply(gram, x), apply(gram, y)
    bottom = lattice.norm * inner(x, gy)
    factor, size = (-1 if bottom.norm() > 0 else 1) * bottom.conjugate(), abs(bottom.norm())
    u = (over_z([[factor * z for z in gx]]) * lattice.basis).transpose()
    w = over_z([gy]) * lattice.basis
    # For basis vectors b and c, −2(b·x)(c·y)/(n·x·y) is an entry of (p + q√D)/size.
    p = u * fmpz_mat([[2, t], [t, t + 2 * (D // 4)]]) * w
    q = u * fmpz_mat([[0, 1], [1, t]]) * w
    p, q = (lattice.trace_form * size + p + p.transpose()) * 2**k, (q + q.transpose()) * 2**k
    entries = zip(p.entries(), q.entries(), strict=True)
    return fmpz_mat(6, 6, [(a + floor_times_root(b, D)) // size for a, b in entries]) - IDENTITY * 6


def short_vectors(
    gram: Matrix, lattice: RootLattice, x: Vector, y: Vector, meter: Meter
) -> tuple[list[Vector], RootLattice]:
    """Up to sign, all v ≠ 0 in L_n with F(v) ≤ 4 and maybe more; and L_n in a better basis."""
    k = 40
    form = form_below(gram, lattice, x, y, k)
    # flint's LLL needs a definite form. The margin keeps the larger ellipsoid barely larger.
    while not is_positive_definite(form - IDENTITY * 1000):
        k *= 2
        meter.spend(k, k + bits([x, y]))
        form = form_below(gram, lattice, x, y, k)
    change = reducing_rows(form)
    if abs(change.det()) != 1:
        raise ArithmeticError("LLL did not return a change of basis")
    basis = lattice.basis * change.transpose()
    points = points_within(change * form * change.transpose(), 4 << k, meter)
    vectors = [from_z(basis * fmpz_mat(6, 1, c), lattice.norm.D) for c in points]
    trace_form = change * lattice.trace_form * change.transpose()
    return vectors, RootLattice(lattice.norm, basis, trace_form)


def reducing_rows(form: fmpz_mat) -> fmpz_mat:
    return form.lll(True, 0.99, 0.51, "gram")[1]


def mirrors_meeting(
    gram: Matrix, lattices: Sequence[RootLattice], x: Vector, y: Vector, meter: Meter
) -> Iterator[Vector]:
    """A normal of each mirror that meets the closed segment between timelike x, y of one cone."""
    xx, xy, yy = (log2(dot(gram, u, v)) for u, v in ((x, x), (x, y), (y, y)))
    span = max(1, xy - (xx + yy) // 2 + 1)  # about the segment's length over log 2
    if span * 7 // 10 > meter.max_length:
        raise TooLarge("length", meter.max_length)
    # The ellipsoid grows as e^length, so a sparser L_n can take longer pieces.
    steps = [min(10, max(3, each.trace_form.det().bit_length() // 2 - 2)) for each in lattices]
    counts = [-(-span // step) for step in steps]
    meter.spend(300 * sum(counts), bits([*gram, x, y]))
    for lattice, count in zip(lattices, counts, strict=True):
        for start, end in pairwise(cut(x, y, (xx - yy) // 2, span, count)):
            vectors, lattice = short_vectors(gram, lattice, start, end, meter)
            for v in vectors:
                gv = apply(gram, v)
                if inner(v, gv) == lattice.norm and inner(x, gv).sign() * inner(y, gv).sign() <= 0:
                    yield v
