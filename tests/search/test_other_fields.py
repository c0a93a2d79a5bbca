from fractions import Fraction
from random import Random

import pytest

import check
from certify import Lattice, decide
from certify.arithmetic.quadratic import ring_of
from certify.paper.thin_parts import Shape, spans
from tests.support.lattices import huge_basis, invariant_summary, random_form

# The real quadratic fields of class number 1 below 100 (OEIS A003172).
FIELDS = [2, 3, 5, 6, 7, 11, 13, 14, 17, 19, 21, 22, 23, 29, 31, 33, 37, 38, 41, 43, 46, 47, 53]
FIELDS += [57, 59, 61, 62, 67, 69, 71, 73, 77, 83, 86, 89, 93, 94, 97]

# Takeuchi's arithmetic triangles over these fields: those that no other tiles, and the rest.
MAXIMAL = {2: "2,3,8 2,6,8", 3: "2,3,12 2,4,12", 5: "2,4,5 2,4,10 2,5,6 2,3,10", 6: "3,4,6"}
TILED = {
    2: "2,4,8 3,3,4 2,8,8 4,4,4 3,8,8 4,8,8",
    3: "2,6,12 3,3,6 3,4,12 3,12,12 6,6,6 2,12,12 4,4,6 6,12,12",
    5: "2,5,5 4,4,5 2,10,10 5,10,10 3,5,5 2,5,10 3,3,5 5,5,5",
}
# 4cos²(π/m) as a + bω, in the one field that has it if it is irrational.
FOUR_COS_SQUARED = {2: (0,), 3: (1,), 4: (2,), 6: (3,)}
FOUR_COS_SQUARED |= {5: (1, 1), 8: (2, 1), 10: (2, 1), 12: (2, 1)}


def triangle(d, angles):
    """The span of three roots whose mirrors make these angles."""
    z2, z1, z3 = (ring_of(d)(*FOUR_COS_SQUARED[m]) for m in angles)
    form = next(spans(Shape(z1, z2, z3, (z1 * z2 * z3).sqrt())))
    return Lattice([list(row) for row in form.gram], field=d)


def cases(table):
    return [(d, tuple(map(int, each.split(",")))) for d in table for each in table[d].split()]


@pytest.mark.parametrize(("d", "angles"), cases(MAXIMAL))
def test_a_maximal_triangle_is_the_chamber_of_its_span(d, angles):
    result = decide(triangle(d, angles))
    assert tuple(sorted(result.chamber.angles)) == angles
    assert check.verify(result.certificate).ring == f"sqrt{d}"


@pytest.mark.parametrize(("d", "angles"), cases(TILED))
def test_the_chamber_tiles_each_other_triangle(d, angles):
    result = decide(triangle(d, angles))
    area = 1 - sum(Fraction(1, m) for m in angles)
    assert (area / result.chamber.area).denominator == 1
    assert (d, tuple(sorted(result.chamber.angles))) in cases(MAXIMAL) + cases(TILED)
    assert check.verify(result.certificate).verdict == "reflective"


@pytest.mark.slow
@pytest.mark.parametrize("d", FIELDS)
def test_a_random_lattice_in_a_random_basis(d):
    generator = Random(d)
    form = min(
        (random_form(generator, d, 1) for _ in range(4)), key=lambda f: -f.determinant.norm()
    )
    results = [
        decide(Lattice(f)) for f in (form, form.restrict(huge_basis(generator, form.ring, 6)))
    ]
    assert invariant_summary(results[0]) == invariant_summary(results[1])
    for result in results:
        proven = check.verify(result.certificate)
        assert (proven.ring, proven.verdict) == (f"sqrt{d}", result.verdict)
