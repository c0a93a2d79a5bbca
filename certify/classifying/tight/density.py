"""The density R of a lattice's mirrors, which is at least 1 if it is reflective (docs/tight.md).

These are floats, which only choose what to decide. The audit makes its own list exactly.
"""

from functools import cache
from itertools import count
from math import factorial, gamma, isqrt, pi, prod

from flint import fmpz

from certify.arithmetic.fields import squarefree_part
from certify.arithmetic.primes import primes_over
from certify.arithmetic.ring import Ring

LEAST_RANK, LEAST_COMPACT_RANK = 5, 10
_EULER_PRIMES = 100
# The least discriminant in each degree. Minkowski's bound dismisses the degrees above these.
_LEAST = {2: 5, 3: 49, 4: 725, 5: 14_641, 6: 300_125}
_ZETA_4, _ZETA_5 = 1.0824, 1.0370


def real_factor(rank: int, degree: int, discriminant: int) -> float:
    """A·B^(d−1)·D^(−n/2), the share of the real places."""
    n = rank - 1
    chosen = 2 ** (rank / 2) * pi ** (n / 2) / ((n - 1) * gamma(n / 2))
    definite = (2 * pi) ** (rank / 2) / gamma(rank / 2)
    return float(chosen * definite ** (degree - 1) / discriminant ** (n / 2))


@cache
def room(ring: Ring, rank: int) -> float:
    """The real factor, times the most that each prime outside the determinant can give."""
    s, small = rank // 2, (p for p in range(2, _EULER_PRIMES + 1) if fmpz(p).is_prime())
    euler = prod(1 + abs(q.norm()) ** -s for p in small for q in primes_over(ring, p))
    rest = 1 - ring.degree / ((s - 1) * _EULER_PRIMES ** (s - 1))
    return float(real_factor(rank, ring.degree, ring.discriminant) * euler / rest)


def local_factor(
    norm: int, rank: int, k: int, signs: tuple[int, int] = (-1, -1), excess: int = 0
) -> float:
    """f over what `room` allows its prime, for residue forms of dimensions rank − k and k.

    A sign is 1 for a split form, and `excess` is w. The defaults give the most.
    """
    first, second = (
        1 + (1 if size % 2 else -sign) * norm ** -(size // 2) if size else 0
        for size, sign in zip((rank - k, k), signs, strict=True)
    )
    total = first * norm ** (-k / 2) + second * norm ** ((k - rank) / 2)
    return float(total * norm ** (-excess / 2) / (1 + norm ** -(rank // 2)))


def ranks_with_room(ring: Ring, first: int, last: int | None) -> list[int]:
    """Those of a range in which some lattice may be dense enough. The range may have no end."""
    found = []
    for rank in count(first) if last is None else range(first, last + 1):
        most, is_falling = (
            room(ring, rank),
            (4 * pi / (rank - 2)) ** ring.degree <= ring.discriminant,
        )
        if rank >= LEAST_COMPACT_RANK and most < 1 and is_falling:
            break
        for prime in primes_over(ring, 2):
            most *= max(local_factor(abs(prime.norm()), rank, k) for k in range(rank))
        found += [rank] if most >= 1 else []
    return found


def fields_with_room(rank: int) -> list[tuple[int, int]]:
    """The degrees above 1 and the discriminants that have room, whatever the class number.

    >>> fields_with_room(10)
    [(2, 5), (2, 8), (3, 49)]
    """
    found = []
    for degree, least in _LEAST.items():
        for D in count(least):
            squared = D * (factorial(degree) / degree**degree) ** 2  # of Minkowski's bound
            most = real_factor(rank, degree, D) * (2 * _ZETA_5) ** degree / 2
            if most * squared**2 * _ZETA_4**degree < 1:
                break
            d = squarefree_part(D)
            is_field = degree > 2 or (d > 1 and (d if d % 4 == 1 else 4 * d) == D)
            if is_field and most * _factorings(isqrt(int(squared + 1e-9)), degree) >= 1:
                found.append((degree, D))
    return found


def _factorings(most: int, parts: int) -> int:
    """The lists of so many positive integers with a product up to `most`."""
    return sum(_factorings(most // k, parts - 1) for k in range(1, most + 1)) if parts else 1
