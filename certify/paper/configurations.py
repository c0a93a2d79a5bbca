"""The root configurations over Z[√2], counted as the paper's table counts them."""

from itertools import product

from certify.arithmetic.field import Ratio
from certify.arithmetic.primes import divisors
from certify.arithmetic.quadratic import ring_of
from certify.lattice.form import Form
from certify.paper.thin_parts import Shape

# 4cos²(3π/8): the paper's boxes hold it, but no two walls of a chamber meet at that angle.
_NO_COXETER_ANGLE = ring_of(2)(2, -1)


def has_coxeter_angles(shape: Shape) -> bool:
    return _NO_COXETER_ANGLE not in (shape.z1, shape.z2, shape.z3)


def configurations(shape: Shape, span: Form) -> int:
    """In how many ways the walls s and s′ join r, t, r′: the paper's choices of k and k′."""
    if not has_coxeter_angles(shape):
        return 0
    if shape.z1 < 4:
        return 1
    ks = divisors(shape.d * 4 / (4 - shape.z1))
    if shape.z2 < 4:
        return len(ks)
    # s is −2/k times the projection of r′ on the line of u, and s′ likewise with k′, r and v.
    r, t, r_prime = span.basis
    u, v = span.normal(r, t), span.normal(r_prime, t)
    along_u = Ratio(span.dot(r_prime, u), span.norm(u))
    along_v = Ratio(span.dot(r, v), span.norm(v))
    twice = along_u * along_v * span.dot(u, v) * 2
    p, q = twice / (along_u * span.dot(r_prime, u)), twice / (along_v * span.dot(r, v))
    # The condition on γ: 2s·s′/s² = pk/k′ and 2s·s′/s′² = qk′/k are integers.
    return sum(
        (k_prime * p.denominator).divides(p.numerator * k)
        and (k * q.denominator).divides(q.numerator * k_prime)
        for k, k_prime in product(ks, divisors(shape.d * 4 / (4 - shape.z2)))
    )
