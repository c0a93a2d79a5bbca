"""Fixed-point real coordinates for a lattice, at both embeddings. They only guide searches."""

from math import isqrt, log

from flint import fmpz, fmpz_mat

from certify.arithmetic.matrices import Matrix, apply, inner
from certify.lattice.form import Form


def embed(form: Form, frame: Matrix, bits: int) -> fmpz_mat:
    """The matrix that takes a row of Z⁶ to 2^bits times its real coordinates.

    These are its inner products with the three vectors of an orthogonal frame, scaled to unit
    length, and then the same for the conjugates. Each entry is right to within 2.
    """
    ring = form.ring
    images = [apply(form.gram, f) for f in frame]
    norms = [abs(inner(f, image)) for f, image in zip(frame, images, strict=True)]
    # A real value can be as small as its coordinates are large, so guard against both.
    guard = 2 * max(z.bit_length() for v in (*images, norms) for z in v) + 16
    working = bits + guard
    omega = ring.omega.floor(working)
    columns = []
    for value in (omega, (ring.trace << working) - omega):
        for image, norm in zip(images, norms, strict=True):
            length = isqrt(abs((norm.a << working) + norm.b * value) << working)
            column = []
            for z in image:
                real = (z.a << working) + z.b * value
                column += [(real << bits) // length, (real * value >> guard) // length]
            columns.append(column)
    return fmpz_mat(columns).transpose()


def exp_to_integer(value: float) -> int:
    """e^value to about 40 bits, however large it is."""
    whole, fraction = divmod(value / log(2), 1)
    return int(2 ** (40 + fraction)) << int(whole) >> 40


def gram_over_z(form: Form) -> tuple[fmpz_mat, fmpz_mat]:
    """The matrices A and B for which two rows of Z⁶ have the inner product uAvᵀ + ω·uBvᵀ."""
    omega = form.ring.omega
    powers = (form.ring.one, omega, omega * omega)
    entries = [
        form.gram[i // 2][j // 2] * powers[i % 2 + j % 2] for i in range(6) for j in range(6)
    ]
    return fmpz_mat(6, 6, [z.a for z in entries]), fmpz_mat(6, 6, [z.b for z in entries])


def entry_bits(matrix: fmpz_mat) -> int:
    return int(max(map(fmpz.bit_length, matrix.entries())))
