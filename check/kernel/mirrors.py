"""Every mirror that meets a segment.

A root v of norm n whose mirror meets [x, y] lies in L_n, and has (v·x)(v·y) ≤ 0 < −x·y. So

    F(v) = Tr(2v²/n) − 4(v·x)(v·y)/(n·x·y)

is at most 4. F is positive definite, and we list the points of a slightly larger ellipsoid.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from flint import fmpz, fmpz_mat

from check.kernel.ellipsoid import is_positive_definite, points_within
from check.kernel.lattice import Matrix, Vector, apply, bits, dot, from_z, inner, inners, over_z
from check.kernel.norms import RootLattice
from check.kernel.ring import Integer
from check.kernel.rules import Meter, TooLarge

IDENTITY = fmpz_mat([[int(i == j) for j in range(6)] for i in range(6)])
MARGIN = IDENTITY * 1000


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


def form_below(lattice: RootLattice, gx: Vector, gy: Vector, xy: Integer, k: int) -> fmpz_mat:
    """An integer form that is at most 2ᵏF on L_n, from Gx, Gy and x·y.

    Rounding each entry down leaves errors in [0, 1), which move a value by at most 6|c|².
    """
    D, bottom = xy.D, lattice.norm * xy
    factor, size = (-1 if bottom.norm() > 0 else 1) * bottom.conjugate(), abs(bottom.norm())
    # For basis vectors u and v, −(u·x)(v·y)/(n·x·y) is an entry of (a + bω)/size.
    a, b = inners(
        over_z([[factor * z for z in gx]]) * lattice.basis, over_z([gy]) * lattice.basis, D
    )
    # So F is (p + q√D)/size.
    q = b + b.transpose()
    p = lattice.trace_form() * size + (a + a.transpose()) * 2 + q * (D % 2)
    entries = zip((p * 2**k).entries(), (q * 2**k).entries(), strict=True)
    return fmpz_mat(6, 6, [(r + floor_times_root(s, D)) // size for r, s in entries]) - IDENTITY * 6


def search_piece(
    gram: Matrix, lattice: RootLattice, x: Vector, y: Vector, meter: Meter
) -> tuple[list[Vector], RootLattice]:
    """Up to sign, all v in L_n of norm n with F(v) ≤ 4, and maybe more; and L_n in a new basis."""
    gx, gy = apply(gram, x), apply(gram, y)
    k = 40
    # flint's LLL needs a definite form. The margin keeps the larger ellipsoid barely larger.
    while not is_positive_definite((form := form_below(lattice, gx, gy, inner(x, gy), k)) - MARGIN):
        k *= 2
        meter.spend(k, k + bits([x, y]))
    change = reducing_rows(form)
    if abs(change.det()) != 1:
        raise ArithmeticError("LLL did not return a change of basis")
    form, a, b = (change * each * change.transpose() for each in (form, *lattice.parts))
    basis = lattice.basis * change.transpose()
    found = []
    for point in points_within(form, 4 << k, meter):
        row, column = fmpz_mat(1, 6, point), fmpz_mat(6, 1, point)
        if (row * a * column)[0, 0] == 2 and (row * b * column)[0, 0] == 0:
            found.append(from_z(basis * column, lattice.norm.D))
    return found, RootLattice(lattice.norm, basis, (a, b))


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
    steps = [min(10, max(3, each.trace_form().det().bit_length() // 2 - 3)) for each in lattices]
    counts = [-(-span // step) for step in steps]
    meter.spend(300 * sum(counts), bits([*gram, x, y]))
    for lattice, count in zip(lattices, counts, strict=True):
        for start, end in pairwise(cut(x, y, (xx - yy) // 2, span, count)):
            vectors, lattice = search_piece(gram, lattice, start, end, meter)
            yield from (v for v in vectors if dot(gram, v, x).sign() * dot(gram, v, y).sign() <= 0)
