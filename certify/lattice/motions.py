"""The kinds of motion of hyperbolic space, from an automorphism's matrix over Z.

The automorphism must keep each cone. The conjugate forms are definite, so all eigenvalues lie on
the unit circle but the e^±l of a translation by l (docs/specification.md, section 5).
"""

from math import log

from flint import fmpz_mat, fmpz_poly

from certify.arithmetic.linear import scalar_matrix
from certify.arithmetic.polynomials import scaled_roots

_T_MINUS_ONE = fmpz_poly([-1, 1])


def is_hyperbolic(rows: fmpz_mat) -> bool:
    """Whether an eigenvalue is above 1: only such a one makes a factor t − λ negative at 1."""
    polynomial = rows.charpoly()
    while not polynomial(1):
        polynomial //= _T_MINUS_ONE
    return bool(polynomial(1) < 0)


def is_parabolic(rows: fmpz_mat) -> bool:
    """Whether the eigenvalue 1 has a Jordan block of size above 1."""
    moved = rows - scalar_matrix(rows.nrows())
    return bool((moved * moved).rank() < moved.rank())


def has_infinite_order(rows: fmpz_mat) -> bool:
    return is_hyperbolic(rows) or is_parabolic(rows)


def translation_length(rows: fmpz_mat) -> float:
    """How far the points of the axis are moved, or 0 if there is no axis."""
    trace = int(sum(rows[i, i] for i in range(rows.nrows())))
    if trace >> 40 > rows.nrows():
        return log(trace)
    largest = scaled_roots(tuple(map(int, rows.charpoly().coeffs())), 60)[-1]
    return log(largest / 2**60) if is_hyperbolic(rows) else 0.0
