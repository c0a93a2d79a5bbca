"""True certificates of version 2, from published diagrams and PARI, and tools to forge others.

Nothing here comes from `certify`. Numbers are PARI's: integers, or polynomials in y modulo f.
"""

from functools import cache, reduce
from itertools import count
from math import factorial
from operator import mul
from random import Random

from cypari2 import Pari

pari = Pari()


class Integers:
    def __init__(self):
        self.spelt, self.y = "Z", pari(0)

    def spell(self, z):
        return str(z)

    def sign(self, z):
        return int(pari(z).sign())

    def primes_of(self, z):
        return [p for p, times in zip(*pari(z).abs().factor(), strict=True) for _ in range(times)]


class NumberField:
    """Its place is the largest root, unless another is asked for."""

    def __init__(self, polynomial, place=-1, name=None):
        self.f = pari(polynomial)
        self.bnf, self.degree = pari.bnfinit(self.f, 1), int(self.f.poldegree())
        self.y, self.root = pari("y").Mod(self.f), list(self.f.polrootsreal(precision=2000))[place]
        # A named ring has the basis 1, y.
        self.use_basis([1, pari("y")] if name else list(self.bnf.nf_get_zk()))
        self.spelt = name or self.proof()

    def use_basis(self, basis):
        self.basis = [pari(w) for w in basis]
        self._inverse = pari.matconcat([w.Colrev(self.degree) for w in self.basis]) ** -1

    def spell(self, z):
        return [str(c) for c in self._inverse * pari(z).lift().Colrev(self.degree)]

    def sign(self, z):
        return int(pari(z).lift().subst("y", self.root).sign())

    def primes_of(self, z):
        """With the ideal itself in place of any factor that is not principal."""
        primes = []
        for ideal, times in zip(*pari.idealfactor(self.bnf, z), strict=True):
            exponents, generator = pari.bnfisprincipal(self.bnf, ideal, 3)
            if any(exponents):
                return [z]
            primes += [pari.nfbasistoalg(self.bnf, generator)] * int(times)
        return primes

    def small_primes(self):
        d = self.degree
        table = [(v * w * self.y**0).trace() for v in self.basis for w in self.basis]
        bound = pari.matrix(d, d, table).matdet().sqrt() * factorial(d) / d**d
        return list(pari.primes([2, max(2, bound.floor())]))

    def proof(self):
        t = pari.lcm([w.content().denominator() for w in self.basis])
        low = (self.root * 1000).floor()
        return {
            "polynomial": [str(c) for c in self.f.Vec()],
            "interval": [str(low), str(low + 1), "1000"],
            "basis": [[str(c) for c in (w * t).Vec(-self.degree)] for w in self.basis],
            "denominator": str(t),
            "primes": [spell(self, self.primes_of(p)) for p in self.small_primes()],
            "units": spell(self, [-1, *self.bnf.bnf_get_fu()]),
        }


Z = Integers()
field = cache(NumberField)


def spell(ring, value):
    if isinstance(value, list | tuple):
        return [spell(ring, item) for item in value]
    return ring.spell(value)


def combine(a, u, b, v):
    return [a * p + b * q for p, q in zip(u, v, strict=True)]


def unit_vectors(rank):
    return [[int(i == j) for j in range(rank)] for i in range(rank)]


def matrix(rows):
    return pari.matrix(len(rows), len(rows[0]), [z for row in rows for z in row])


def rows_of(m):
    return [list(column) for column in m.mattranspose()]


class Polytope:
    """A form, a point, and the walls of its chamber; or what is to pass for them."""

    def __init__(self, ring, gram, point, walls):
        self.ring, self.gram, self.point, self.walls = ring, gram, point, walls

    def dot(self, u, v):
        return sum(a * sum(map(mul, row, v)) for a, row in zip(u, self.gram, strict=True))

    def reflect(self, r, v):
        return combine(1, v, pari(-2 * self.dot(r, v)) / self.dot(r, r), r)

    def reflections(self, *roots):
        """The matrix that applies them in turn."""
        basis = unit_vectors(len(self.gram))
        images = (reduce(lambda v, r: self.reflect(r, v), roots, e) for e in basis)
        return [list(row) for row in zip(*images, strict=True)]

    def doubled(self, i):
        """The walls of the union of the chamber and its image in wall i."""
        others = self.walls[:i] + self.walls[i + 1 :]
        return others + [
            self.reflect(self.walls[i], r) for r in others if self.dot(self.walls[i], r)
        ]

    def in_basis(self, rows):
        """The rows are the new basis."""
        change = matrix(rows)
        gram = rows_of(change * matrix(self.gram) * change.mattranspose())
        point, *walls = rows_of(matrix([self.point, *self.walls]) * change**-1)
        return Polytope(self.ring, gram, point, walls)

    def _claim(self, verdict, norms, **parts):
        parts = {"gram": self.gram, "point": self.point} | parts
        if norms is None:
            parts["factors"] = self.ring.primes_of(matrix(self.gram).matdet())
        else:
            parts["norms"] = norms
        head = {"version": 2, "ring": self.ring.spelt, "verdict": verdict}
        return head | {key: spell(self.ring, value) for key, value in parts.items()}

    def reflective(self, norms=None, **parts):
        return self._claim("reflective", norms, **({"walls": self.walls} | parts))

    def nonreflective(self, automorphism, norms=None, **parts):
        return self._claim("nonreflective", norms, automorphism=automorphism, **parts)


def diagonal(*entries):
    return [[z * (i == j) for j in range(len(entries))] for i, z in enumerate(entries)]


def simplex(ring, gram):
    """The lattice that a simplex's roots span."""
    adjugate = rows_of(matrix(gram).matadjoint())
    return Polytope(ring, gram, [sum(row) for row in adjugate], unit_vectors(len(gram)))


def tree(*branches):
    """The Gram matrix of roots of norm 2 in paths of these lengths from one centre."""
    gram, new = diagonal(*[2] * (1 + sum(branches))), count(1)
    for length in branches:
        last = 0
        for _ in range(length):
            i = next(new)
            gram[i][last] = gram[last][i] = -1
            last = i
    return gram


# The (2, 3, m) triangle lies over the field of t = 4cos²(π/m).
TRIANGLE_FIELDS = {
    7: "y^3-5*y^2+6*y-1",
    9: "y^3-6*y^2+9*y-1",
    16: "y^4-8*y^3+20*y^2-16*y+2",
    11: "y^5-9*y^4+28*y^3-35*y^2+15*y-1",
}


@cache
def triangle(m):
    t = (ring := field(TRIANGLE_FIELDS[m])).y
    return simplex(ring, [[2, -1, 0], [-1, 2, -t], [0, -t, 2 * t]])


@cache
def lanner(name=None):
    """The compact simplex [5, 3, 3, 3] over Z[φ]."""
    ring, gram = field("y^2-y-1", name=name), tree(4)
    gram[0][1] = gram[1][0] = -ring.y
    return simplex(ring, gram)


@cache
def odd_unimodular(n):
    """I(n,1) by Vinberg's algorithm, which is cut short too early for n > 17."""
    form = Polytope(Z, diagonal(-1, *[1] * n), None, [])
    e = unit_vectors(n + 1)
    form.walls += [combine(-1, e[i], 1, e[i + 1]) for i in range(1, n)] + [[0] * n + [-1]]

    def completions(r, missing):
        """With falling entries whose squares add up to that, and no acute angle so far."""
        if all(sum(map(mul, r[1:], s[1:])) <= r[0] * s[0] for s in form.walls[n:]):
            if missing == 0:
                yield r + [0] * (n + 1 - len(r))
            for c in range(r[-1], 0, -1):
                if c * c <= missing <= c * c * (n + 1 - len(r)):
                    yield from completions([*r, c], missing - c * c)

    steps = ((height**2 / norm, height, norm) for height in range(1, 7) for norm in (1, 2))
    for _, height, norm in sorted(steps):
        form.walls += list(completions([height], height**2 + norm))
    form.point = [n * n, *range(n, 0, -1)]
    return form


def skewed(polytope, seed, steps=20):
    """The same in a random basis."""
    generator, rows = Random(seed), unit_vectors(len(polytope.gram))
    for _ in range(steps):
        i, j = generator.sample(range(len(rows)), 2)
        factor = generator.randint(-2, 2) + generator.randint(-1, 1) * polytope.ring.y
        rows[i] = combine(1, rows[i], factor, rows[j])
    return polytope.in_basis(rows)


def rootless():
    """A true claim over Z: the lattice has no root, and a transvection keeps it."""
    form = Polytope(Z, [[0, 0, 49], [0, 49, 7], [49, 7, 3]], [1, 0, -1], [])
    u, v, _ = basis = unit_vectors(3)
    turn = matrix([combine(form.dot(w, u), v, -form.dot(w, v), u) for w in basis]).mattranspose()
    return form.nonreflective(rows_of(1 + 2 * turn + 2 * turn**2))


SAMPLES = {
    "I(2,1)": lambda: odd_unimodular(2),
    "I(5,1)": lambda: odd_unimodular(5),
    "I(10,1)": lambda: odd_unimodular(10),
    "E10": lambda: simplex(Z, tree(1, 2, 6)),
    "sqrt5": lambda: lanner("sqrt5"),
    "golden field": lanner,
    "(2,3,7)": lambda: triangle(7),
    "(2,3,16)": lambda: triangle(16),
    "(2,3,11)": lambda: triangle(11),
}
