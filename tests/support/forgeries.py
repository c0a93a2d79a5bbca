"""True certificates to start from, and the tools to forge others.

All are built from Gram matrices, so nothing here depends on the numbers in a committed file.
"""

import json
from copy import deepcopy
from functools import cache, reduce
from itertools import count
from operator import getitem

from flint import fmpq_poly, fmpz, fmpz_mat, fmpz_poly

import check
from certify.arithmetic.matrices import apply, combine, identity, product
from certify.budget import UNLIMITED
from certify.proof.format1 import sturm_data
from certify.proof.witness import InfiniteSymmetry
from certify.search.plane.deciding import find_witness
from tests import second_checker
from tests.support.lattices import WORKED_EXAMPLE, diagonal, form_of
from tests.support.mirror_searches import mirrors_by_pari

QUADRILATERAL = WORKED_EXAMPLE  # with angles π/8, π/3, π/2, π/2
OCTAGON = form_of([[2, -1, (0, -1)], [-1, 2, 0], [(0, -1), 0, (0, -3)]])
NONREFLECTIVE = diagonal(1, 1, (-7, -14))  # It has mirrors, and det has three primes.


def spell(value):
    """Elements and integers, in lists of any depth, as a file has them."""
    if isinstance(value, list | tuple):
        return [spell(item) for item in value]
    return value.pair() if hasattr(value, "pair") else str(fmpz(value))


def primes_of(form):
    return [prime for prime, times in form.factorisation() for _ in range(times)]


def _lattice(form, factors):
    return {
        "version": 1,
        "ring": form.ring.name,
        "gram": spell(form.gram),
        "factors": spell(primes_of(form) if factors is None else factors),
    }


def chain_claim(form, roots, factors=None):
    """A file that calls the lattice reflective, truly or not."""
    return _lattice(form, factors) | {"verdict": "reflective", "roots": spell(roots)}


def translation_claim(form, automorphism, point, sturm=None, factors=None):
    """A file that calls the lattice non-reflective, truly or not."""
    return _lattice(form, factors) | {
        "verdict": "nonreflective",
        "automorphism": spell(automorphism),
        "point": spell(point),
        "sturm": sturm or sturm_data(automorphism),
    }


@cache
def witness(form):
    return find_witness(form, UNLIMITED, lambda line: None)


def genuine(form):
    found = witness(form)
    if isinstance(found, InfiniteSymmetry):
        return translation_claim(form, found.automorphism, found.point)
    return chain_claim(form, found.roots)


def kernel_fault(document):
    try:
        check.verify(_content(document))
    except check.Rejected as rejection:
        return rejection.rule
    return None


def second_fault(document):
    return second_checker.first_fault(_content(document))


def _content(document):
    return document if isinstance(document, bytes) else json.dumps(document).encode()


def leaves(value, path=()):
    """The path to each string or number in a document."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from leaves(value[key], (*path, key))
    else:
        yield path


def value_at(document, path):
    return reduce(getitem, path, document)


def changed(document, path, value):
    copy = deepcopy(document)
    value_at(copy, path[:-1])[path[-1]] = value
    return copy


def nudged(document, path, step=1):
    return changed(document, path, spell(int(value_at(document, path)) + step))


def replaced(items, i, *new):
    return [*items[:i], *new, *items[i + 1 :]]


def rotations(chain):
    """The chain from each start, both ways round: so a fault comes at every position."""
    return [[*way[i:], *way[:i]] for way in (chain, chain[::-1]) for i in range(len(chain))]


def doubled(chamber, i):
    """The walls of the union of a chamber and its image in wall i."""
    others = [*chamber.roots[i + 1 :], *chamber.roots[:i]]
    images = [chamber.form.reflect(chamber.roots[i], r) for r in reversed(others)]
    # A wall at right angles to wall i is its own image.
    return others + [r for r in images if r not in others]


def inside(chamber):
    return reduce(lambda p, q: combine(1, p, 1, q), chamber.corners)


def two_reflections(form, r, s, point, factors=None):
    """The product of two reflections, with correct Sturm data, as if it kept a chamber."""
    automorphism = product(form.reflection(r), form.reflection(s))
    return translation_claim(form, automorphism, point, factors=factors)


def opposite_walls(chamber):
    """Each pair of walls that do not meet."""
    m, roots = chamber.sides, chamber.roots
    return [(roots[i], roots[j]) for i in range(m) for j in range(i + 2, m - (i == 0))]


def wall_and_foot(translation):
    """A wall of the chamber that the translation moves, and a point of the chamber on it."""
    form, x = translation.form, translation.point
    for times in count(1):
        for root in filter(form.has_mirror, identity(form.ring, 3)):
            y = combine(times, form.reflect(root, x), 1, x)
            # The mirror of v meets the segment at |v·y|x + |v·x|y.
            weights = [
                (abs(form.dot(v, y)), abs(form.dot(v, x)), v) for v in mirrors_by_pari(form, x, y)
            ]
            for a, b, v in weights:
                first = all(b * c <= d * a for c, d, _ in weights)
                if first and form.reflect(v, apply(translation.automorphism, v)) != tuple(
                    -z for z in apply(translation.automorphism, v)
                ):
                    return v, combine(a, x, b, y)
        assert times < 5, "every wall in sight is kept by the translation"


def characteristic_polynomial(matrix):
    """Of the matrix as a map of Z⁶."""
    ring = matrix[0][0].ring
    basis = [tuple(z * w for z in e) for e in identity(ring, 3) for w in (ring.one, ring.omega)]
    return fmpz_mat([[c for z in apply(matrix, e) for c in (z.a, z.b)] for e in basis]).charpoly()


def sturm_for(polynomial, low):
    """The true Sturm chain of any polynomial, with the interval [low, low + 1]."""
    chain, f, g = [], fmpq_poly(polynomial), fmpq_poly(polynomial).derivative()
    while f:
        chain.append([c // f.numer().content() for c in reversed(f.numer().coeffs())])
        f, g = g, -(f % g) if g else g
    return {"chain": spell(chain), "interval": spell([low, low + 1])}


def squarefree_part(polynomial):
    return fmpz_poly(polynomial) // polynomial.gcd(polynomial.derivative())
