"""Three ways to list the mirrors that meet a segment, on the generator's forms and vectors."""

import sys
from fractions import Fraction
from functools import cache
from itertools import product

from certify.arithmetic.matrices import apply, inner
from check.kernel.lattice import Lattice, check_form
from check.kernel.matrices import column
from check.kernel.mirrors import mirrors_meeting
from check.kernel.named_rings import prove_ring
from check.kernel.norms import possible_norms, root_lattice
from check.kernel.rules import Meter
from tests.second_checker import field, gp, to_gp


def no_limits():
    return Meter(sys.maxsize, sys.maxsize)


def to_kernel(v):
    return column((z.a, z.b) for z in v)


def from_kernel(ring, v):
    c = list(map(int, v.entries()))
    return tuple(map(ring, c[::2], c[1::2]))


def mirror_of(v):
    """The same for two vectors if and only if they are parallel."""
    first = next(z for z in v if z)
    ratios = (z * first.conjugate() for z in v)
    return tuple(Fraction(c, first.norm()) for z in ratios for c in (z.a, z.b))


def _primes(form):
    return [prime for prime, _ in form.factorisation()]


@cache
def kernel_lattices(form):
    """The lattice, and the L_a of every norm."""
    proven, meter = prove_ring(f"sqrt{form.ring.d}"), no_limits()
    lattice = Lattice(proven.ring, [[(z.a, z.b) for z in row] for row in form.gram], meter)
    primes = [proven.ring((z.a, z.b)) for z in _primes(form)]
    norms = possible_norms(lattice, check_form(lattice, meter), primes, proven, meter)
    return lattice, [root_lattice(lattice, norm, meter) for norm in norms]


def mirrors_by_kernel(form, x, y, meter=None):
    found = mirrors_meeting(
        *kernel_lattices(form), to_kernel(x), to_kernel(y), meter or no_limits()
    )
    return [from_kernel(form.ring, v) for v in found]


@cache
def _pari_search():
    return gp()(
        """(K, gram, factors, ends) ->
        my(G = read_matrix(K, gram), lattices = norm_lattices(K, G, read_elements(K, factors)));
        my(found = roots_across(K, G, lattices, read_vector(K, ends[1]), read_vector(K, ends[2])));
        [[[real(z), imag(z)] | z <- v] | v <- found]""".replace("\n", " ")
    )


def mirrors_by_pari(form, x, y):
    def rows(vectors):
        return to_gp([[z.pair() for z in v] for v in vectors])

    ring, factors = form.ring, to_gp([prime.pair() for prime in _primes(form)])
    found = _pari_search()(field(ring.d), rows(form.gram), factors, rows([x, y]))
    return [tuple(ring(int(a), int(b)) for a, b in v) for v in found]


@cache
def small_roots(form, size=2):
    """By brute force, a normal of each mirror that has one with coefficients up to `size`."""
    ring, found = form.ring, {}
    elements = [ring(a, b) for a, b in product(range(-size, size + 1), repeat=2)]
    for v in product(elements[len(elements) // 2 :], elements, elements):
        image = apply(form.gram, v)
        norm = inner(v, image)
        if norm > 0 and all(norm.divides(z * 2) for z in image):
            found.setdefault(mirror_of(v), v)
    return list(found.values())
