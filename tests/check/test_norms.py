"""The list of possible norms leaves out only what no root can have."""

from itertools import product
from random import Random

import pytest

from check.kernel.lattice import Lattice, check_form
from check.kernel.named_rings import prove_ring
from check.kernel.norms import possible_norms
from check.kernel.primes import is_square_modulo
from tests.support.mirror_searches import no_limits

# Split, inert and ramified odd primes, all totally positive.
PRIMES = {
    "Z": [(3,), (5,), (7,)],
    "sqrt2": [(3, 0), (3, 1), (3, -1)],
    "sqrt5": [(2, 1), (3, 0), (3, 1)],
}
NEGATIVE = {"Z": (-1,), "sqrt2": (1, -1)}


def listed(name, diagonal, factors):
    proven = prove_ring(name)
    ring, size = proven.ring, range(len(diagonal))
    gram = [[(diagonal[i] if i == j else ring.zero).coordinates for j in size] for i in size]
    lattice = Lattice(ring, gram, no_limits())
    det = check_form(lattice, no_limits())
    return list(possible_norms(lattice, det, factors, proven, no_limits()))


def test_a_norm_with_the_wrong_residue_is_left_out():
    """A root of x² + y² − 3z² whose norm is 3b has b ≡ −z² mod 3."""
    ring = prove_ring("Z").ring
    norms = listed("Z", [ring.one, ring.one, ring([-3])], [ring([3])])
    assert sorted(norm.coordinates for norm in norms) == [(1,), (2,), (6,)]


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(("name", "rank", "reach"), [("Z", 3, 9), ("Z", 4, 3), ("sqrt2", 3, 1)])
def test_no_small_root_is_lost_where_odd_primes_have_many_powers(name, rank, reach, seed):
    ring, random = prove_ring(name).ring, Random(seed)
    diagonal, factors = [ring(NEGATIVE[name]), *[ring.one] * (rank - 1)], []
    for prime in random.choices(list(map(ring, PRIMES[name])), k=4):
        diagonal[random.randrange(rank)] *= prime
        factors.append(prime)
    norms, found = listed(name, diagonal, factors), set()
    small = list(map(ring, product(range(-reach, reach + 1), repeat=ring.degree)))
    for v in product(small[len(small) // 2 :], repeat=rank):
        images = [g * z for g, z in zip(diagonal, v, strict=True)]
        norm = sum((w * z for w, z in zip(images, v, strict=True)), ring.zero)
        is_unit = any(abs(z.norm()) == 1 for z in v)
        if is_unit and norm.sign() > 0 and all(norm.divides(2 * w) for w in images):
            found.add(norm)
    assert found
    assert [a for a in found if not any(a.divides(b) and b.divides(a) for b in norms)] == []


@pytest.mark.parametrize("name", PRIMES)
def test_eulers_criterion_finds_just_the_squares(name):
    ring = prove_ring(name).ring
    small = list(map(ring, product(range(-3, 4), repeat=ring.degree)))
    for prime, z in product(map(ring, PRIMES[name]), small):
        if not prime.divides(z):
            is_square = any(prime.divides(z - w * w) for w in small)
            assert is_square_modulo(z, prime, no_limits()) == is_square
