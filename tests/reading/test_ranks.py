"""Forms of any rank, and over Z."""

import re
from random import Random

import pytest

from certify.arithmetic.integers import INTEGERS
from certify.arithmetic.notation import Notation
from certify.arithmetic.quadratic import ring_of
from certify.errors import InputError
from certify.reading import read_element, read_numbers, read_source
from tests.support.lattices import read

GRAM = ((2, -1, 0, 0), (-1, 2, -3, 0), (0, -3, 2, 1), (0, 0, 1, 4))


@pytest.mark.parametrize(
    "text",
    [
        "[2,-1,0,0; -1,2,-3,0; 0,-3,2,1; 0,0,1,4]",
        "2 -1 0 0\n-1 2 -3 0\n0 -3 2 1\n0 0 1 4",
        "4\n2 -1 0 0\n-1 2 -3 0\n0 -3 2 1\n0 0 1 4",
        "4 4\n2 -1 0 0\n-1 2 -3 0\n0 -3 2 1\n0 0 1 4",
        "4 4\n2 -1 0 0 -1 2 -3 0 0 -3 2 1 0 0 1 4",
        "2\n-1 2\n0 -3 2\n0 0 1 4",
        "2 -1 0 0\n2 -3 0\n2 1\n4",
        ",a,b,c,d\na,2,-1,0,0\nb,-1,2,-3,0\nc,0,-3,2,1\nd,0,0,1,4",
        "   0  1  2  3\n0  2 -1  0  0\n1 -1  2 -3  0\n2  0 -3  2  1\n3  0  0  1  4",
        "2,-1,0,0,-1,2,-3,0,0,-3,2,1,0,0,1,4",
        "matrix(ZZ, 4, [2,-1,0,0,-1,2,-3,0,0,-3,2,1,0,0,1,4])",
        "SymmetricMatrix([2, -1,2, 0,-3,2, 0,0,1,4])",
        "QuadraticForm(ZZ, 4, [2,-2,0,0, 2,-6,0, 2,2, 4])",
        "2a^2 - 2ab + 2b^2 - 6bc + 2c^2 + 2cd + 4d^2",
        "[-2,1,0,0; 1,-2,3,0; 0,3,-2,-1; 0,0,-1,-4]",
    ],
)
def test_a_form_of_rank_4_over_z(text):
    form, _ = read(text)
    assert (form.ring, form.gram) == (INTEGERS, GRAM)


@pytest.mark.parametrize("field", ["Q", "qq", "Z", "ZZ"])
def test_the_rationals_can_be_named(field):
    assert read("-1, 1, 2", field) == read("-1, 1, 2")
    with pytest.raises(InputError, match="given as Q"):
        read("-w, 1, 2", field)


def test_a_rational_form_is_not_arithmetic_over_another_field():
    with pytest.raises(InputError, match="not arithmetic"):
        read("-1, 1, 1", 2)


def test_the_scale_takes_in_fractions_and_the_sign():
    reading = read_source("1/2, -1, -1", None)
    assert (reading.form.determinant, reading.scale) == (-4, -2)
    assert "signature (1,2), so it was negated" in reading.notes[1]
    assert read_source("w, -1, -1", None).scale == -1


@pytest.mark.parametrize(
    ("text", "rank"),
    [
        ("-1,1,1,1,1,1", 6),
        ("-1,1,1,1,1,1,1,1,1", 9),
        ("-phi,1,1,1,1,1,1,1,1", 9),
        ("1,-2,-2,-2,1,-2,-2,-2,1", 3),
        ("0,1,0,1,0,0,0,0,2", 3),
    ],
)
def test_a_flat_list_has_its_one_hyperbolic_reading(text, rank):
    assert read(text)[0].rank == rank


@pytest.mark.parametrize("text", ["-1,1,1,1,1,1,1,1,2", "3\n-1\n1\n1"])
def test_a_flat_list_with_two_readings_is_refused(text):
    with pytest.raises(InputError, match="ambiguous"):
        read(text)


@pytest.mark.slow
@pytest.mark.parametrize(("corner", "term"), [("-1", "0"), ("-w", "0*w")])
def test_the_largest_rank_fits_the_limits(corner, term):
    generator, n = Random(1), 40
    rows = [[int(i == j) or (i < j) * generator.randint(-9, 9) for j in range(n)] for i in range(n)]

    def entry(i, j):
        rest = sum(row[i] * row[j] for row in rows[1:])
        return f"({rest}+{term}+({rows[0][i] * rows[0][j]})*({corner}))"

    matrix = ";".join(",".join(entry(i, j) for j in range(n)) for i in range(n))
    polynomial = "+".join(f"{entry(i, j)}*x{i}*x{j}" for i in range(n) for j in range(n))
    assert read(matrix)[0] == read(polynomial)[0]
    assert read(matrix)[0].rank == n


@pytest.mark.parametrize(
    ("source", "numbers"),
    [(2, [2]), ("2", [2]), ("-2,-4", [-2, -4]), ("[2, 4]", [2, 4]), ("2 4", [2, 4]), ("(2)", [2])],
)
def test_lists_of_numbers(source, numbers):
    for ring in (INTEGERS, ring_of(5)):
        assert read_numbers(source, Notation.of(ring), "a norm") == numbers


def test_numbers_lie_in_the_ring_of_the_lattice():
    notation = Notation.of(ring_of(2))
    assert read_numbers("2+w, 1/2", notation, "a norm")[0] == ring_of(2)(2, 1)
    with pytest.raises(InputError, match=re.escape("must lie in Z[√2]")):
        read_element("w/2", notation, "the prime")
    with pytest.raises(InputError, match="the lattice is over Q"):
        read_numbers("2+w", Notation.of(INTEGERS), "a norm")
