"""Certificates of version 2 that are built to be dear to check. `tests.hostile` runs them."""

from random import Random

from tests.support.chambers import (
    Polytope,
    Z,
    combine,
    diagonal,
    field,
    odd_unimodular,
    pari,
    skewed,
    triangle,
    unit_vectors,
)


def high_rank(n, steps=0):
    """The walls through one vertex of I(n,1)."""
    e = unit_vectors(n + 1)
    walls = [combine(-1, e[i], 1, e[i + 1]) for i in range(1, n)] + [[0] * n + [-1]]
    chamber = Polytope(Z, diagonal(-1, *[1] * n), [n * n, *range(n, 0, -1)], walls)
    return skewed(chamber, 0, steps).reflective()


def long_form(rank):
    """As many digits as fit in the file."""
    generator, digits = Random(0), min(19_000, 900_000 // rank**2)
    upper = [[generator.randrange(10**digits) for _ in range(i + 1)] for i in range(rank)]
    gram = [[pari(upper[max(i, j)][min(i, j)]) for j in range(rank)] for i in range(rank)]
    return Polytope(Z, gram, [1] * rank, []).reflective([2])


def cusp_with_many_edges(pairs):
    """Orthogonal pairs of parallel walls, which have 2^pairs edges."""
    gram = diagonal(0, 0, *[10**6] * pairs)
    gram[0][1] = gram[1][0] = -(10**6)
    e = unit_vectors(pairs + 2)
    walls = [r for v in e[2:] for r in (combine(-1, v, 0, v), combine(1, v, 1, e[0]))]
    return Polytope(Z, gram, [100 * pairs, 3, *[1] * pairs], walls).reflective([10**6])


def many_norms(number):
    return odd_unimodular(10).reflective(list(range(1, number + 1)))


def long_norm(digits):
    return odd_unimodular(10).reflective([1, 2, pari(10) ** digits + 1])


def long_point(digits):
    chamber = triangle(11)
    unit = chamber.ring.y ** -(digits * 10 // 6)
    return chamber.reflective(point=[unit * z for z in chamber.point])


def with_field(**parts):
    document = triangle(11).reflective()
    return document | {"ring": document["ring"] | parts}


def wide_interval(digits):
    return with_field(interval=["3", "1" + "0" * digits, "1"])


def over_polynomial(f, interval):
    """The ring Z[y], with nothing true in its primes or units."""
    d = int(f.poldegree())
    rows = [list(map(str, row)) for row in unit_vectors(d)]
    ring = {"polynomial": list(map(str, f.Vec())), "interval": interval, "basis": rows[::-1]}
    ring |= {"denominator": "1", "primes": [[rows[0]]], "units": rows}
    parts = {"gram": [rows[:1] * 3] * 3, "point": rows[:1] * 3, "factors": [], "walls": []}
    return {"version": 2, "ring": ring, "verdict": "reflective"} | parts


def long_polynomial(digits):
    """Of degree 16, with a root near each multiple of a long number."""
    step = pari(10) ** (digits // 16)
    f = pari.vecprod([pari("y") - k * step for k in range(16)]) + 1
    return over_polynomial(f, ["-1", "1", "1"])


def close_roots(digits):
    """Two roots near 1/a, on either side of the interval's end."""
    a = pari(10) ** (digits // 2)
    return over_polynomial(pari("y") ** 3 - 2 * (a * pari("y") - 1) ** 2, ["1", str(a), str(a)])


def long_units(digits):
    ring = triangle(11).ring
    units = [-1, *(u ** (2 * digits + 1) for u in ring.bnf.bnf_get_fu())]
    return with_field(units=[ring.spell(u) for u in units])


def high_degree(p):
    """Over the field of y = 2cos(2π/p), whose next conjugate is y² − 2."""
    ring = field(str(pari(f"minpoly(Mod(x + x^{p - 1}, polcyclo({p})), y)")))
    between = (8 * (ring.root + ring.root**2 - 2)).floor()
    form = Polytope(ring, diagonal(1, 1, between - 16 * ring.y), [-1, -2, 99], [[1, 0, 0]])
    return form.reflective([1])


CASES = {
    "high rank": (high_rank, (20, 30, 45, 63)),
    "skewed basis, rank 20": (lambda steps: high_rank(19, steps), (200, 2000, 20_000)),
    "skewed basis, rank 64": (lambda steps: high_rank(63, steps), (200, 2000, 8000)),
    "long form": (long_form, (6, 20, 64)),
    "cusp with many edges": (cusp_with_many_edges, (10, 16, 22, 40)),
    "many norms": (many_norms, (100, 1000, 100_000)),
    "long norm": (long_norm, (100, 1000, 19_000)),
    "long point": (long_point, (100, 1000, 5000, 15_000)),
    "wide interval": (wide_interval, (100, 1000, 19_000)),
    "long polynomial": (long_polynomial, (100, 1000, 19_000)),
    "close roots": (close_roots, (100, 3000, 19_000)),
    "long units": (long_units, (100, 3000, 15_000)),
    "high degree": (high_degree, (13, 17, 19, 23)),
}
