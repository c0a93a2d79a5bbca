"""Three ways to list the mirrors that meet a segment, on the generator's forms and vectors."""

import sys
from fractions import Fraction
from functools import cache
from itertools import product

from certify.arithmetic.matrices import apply, inner
from check.kernel.mirrors import mirrors_meeting
from check.kernel.norms import root_lattices
from check.kernel.ring import Integer, prove_ring
from check.kernel.rules import Meter
from tests.second_checker import field, gp, to_gp


def no_limits():
    return Meter(sys.maxsize, sys.maxsize)


def to_kernel(value):
    """An element, or lists of them, in the kernel's own type."""
    if isinstance(value, list | tuple):
        return [to_kernel(item) for item in value]
    return Integer(value.a, value.b, value.ring.discriminant)


def mirror_of(v):
    """The same for two vectors if and only if they are parallel."""
    first = next(z for z in v if z)
    ratios = (z * first.conjugate() for z in v)
    return tuple(Fraction(c, first.norm()) for z in ratios for c in (z.a, z.b))


def _primes(form):
    return [prime for prime, _ in form.factorisation()]


@cache
def kernel_lattices(form):
    ring = prove_ring(form.ring.d)
    return root_lattices(to_kernel(form.gram), to_kernel(_primes(form)), ring, no_limits())


def mirrors_by_kernel(form, x, y, meter=None):
    gram, x, y = to_kernel([form.gram, x, y])
    found = mirrors_meeting(gram, kernel_lattices(form), x, y, meter or no_limits())
    return [tuple(form.ring(z.a, z.b) for z in v) for v in found]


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
