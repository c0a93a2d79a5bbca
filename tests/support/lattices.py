"""Lattices that many tests use."""

from pathlib import Path

from hypothesis import strategies as st

from certify.arithmetic.matrices import bit_length, combine, identity
from certify.arithmetic.quadratic import ring_of
from certify.lattice.form import Form
from certify.reading import read_source

ROOT = Path(__file__).parents[2]
CERTIFICATES = ROOT / "certificates"


def form_of(rows, d=2):
    """From rows of integers and pairs (a, b)."""
    ring = ring_of(d)
    return Form(
        tuple(tuple(ring(*z) if isinstance(z, tuple) else ring(z) for z in row) for row in rows)
    )


def diagonal(a, b, c, d=2):
    return form_of([[a, 0, 0], [0, b, 0], [0, 0, c]], d)


WORKED_EXAMPLE = form_of(
    [
        [(60, -5), (20, -20), (10, -10)],
        [(20, -20), (18, -12), (9, -6)],
        [(10, -10), (9, -6), (6, -4)],
    ]
)


def elements(d=2, size=9):
    return st.builds(ring_of(d), st.integers(-size, size), st.integers(-size, size))


@st.composite
def bases(draw, d=2, steps=6, size=3):
    """Three vectors that are a basis of O³."""
    ring = ring_of(d)
    rows = list(draw(st.permutations(identity(ring, 3))))
    for _ in range(draw(st.integers(1, steps))):
        i, j, _k = draw(st.permutations(range(3)))
        unit = draw(st.sampled_from([ring.one, -ring.one, ring.unit, ring.unit**-1]))
        rows[i] = combine(unit, rows[i], draw(elements(d, size)), rows[j])
    return tuple(rows)


def random_form(generator, d=2, size=2):
    """A form of signature (2,1) with a definite conjugate, from a seeded `random.Random`."""
    ring = ring_of(d)

    def entry():
        b = generator.randint(-size, size)
        return ring(generator.randint(-3, 3) - ring(0, b).conjugate().floor(), b)

    while True:
        a, b, c, e, f, g = (entry() for _ in range(6))
        form = Form(((a, b, c), (b, e, f), (c, f, g)))
        minors = [a, a * e - b * b, form.determinant]
        hyperbolic = minors[2] < 0 and not (minors[0] < 0 < minors[1])
        if hyperbolic and all(m.conjugate() > 0 for m in minors):
            return form


def huge_basis(generator, ring, digits):
    """A basis of O³ whose coordinates have about so many digits."""
    rows = list(identity(ring, 3))
    while bit_length(rows) < 3.4 * digits:
        i, j = generator.sample(range(3), 2)
        times = ring(generator.randint(-9, 9), generator.randint(-9, 9))
        rows[i] = combine(1, rows[i], times, rows[j])
    return tuple(rows)


def read(source, field=None):
    """The form that a source gives, and the notes on it."""
    reading = read_source(source, field)
    return reading.form, reading.notes


def invariant_summary(result):
    """What `--json` prints, less what depends on the basis."""
    summary = result.summary()
    del summary["gram"]
    if summary["rank"] > 3 and summary["coxeter"]:
        summary["coxeter"] = sorted(map(sorted, summary["coxeter"]))
        summary["norms"].sort()
    return summary
