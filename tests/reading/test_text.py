"""One form in every spelling, and the meaning of each system's symbols."""

from random import Random

import pytest
from hypothesis import given

from certify.api.lattice import Lattice
from certify.errors import InputError
from tests.support.lattices import WORKED_EXAMPLE, bases, diagonal, form_of, random_form
from tests.support.notes import read
from tests.support.pasted import SPELLINGS

TRIANGLE = form_of([[2, -1, 0], [-1, 2, (-2, -1)], [0, (-2, -1), (4, 2)]])


@pytest.mark.parametrize("text", SPELLINGS)
def test_spellings(text):
    assert read(text, None) == (diagonal((-1, -1), 1, 1), ())


@pytest.mark.parametrize(
    "text",
    [
        "SymmetricMatrix([2, -1, 2, 0, -2-w, 4+2*w])",
        "QuadraticForm(K, 3, [2, -2, 0, 2, -4-2*w, 4+2*w])",
        "2x^2 - 2xy + 2y^2 - (4+2w)yz + (4+2w)z^2",
        "2x9^2 - 2x9x10 + 2x10^2 + (4+2w)(x11 - x10)x11",
        "f(c,b,a) = 2c^2 - 2bc + 2b^2 + (4+2w)(a - b)a",
        "R.<c,b,a> = K[]\n2*c^2 - 2*b*c + 2*b^2 + (4+2*w)*(a - b)*a",
        "[2 -1 0]\n[-1 2 -w - 2]\n[0 -w - 2 2*w + 4]",
    ],
)
def test_entries_off_the_diagonal_land_in_their_places(text):
    assert read(text, None) == (TRIANGLE, ())


@pytest.mark.parametrize(
    ("text", "d", "entry"),
    [
        ("diag(-phi, 1, 1)", 5, (0, -1)),
        ("diag(-(1+sqrt(5))/2, 1, 1)", 5, (0, -1)),
        ("diag(-2cos(pi/5), 1, 1)", 5, (0, -1)),
        ("diag(-T(5), 1, 1)", 5, (0, -1)),
        ("w = quadgen(5); matdiagonal([-w, 1, 1])", 5, (0, -1)),
        ("w = quadgen(20); matdiagonal([-w, 1, 1])", 5, (1, -2)),
        ("K<w> := QuadraticField(5); DiagonalMatrix([-w, 1, 1]);", 5, (1, -2)),
        ("K := QuadraticField(5); O<t> := Integers(K); DiagonalMatrix([-t, 1, 1])", 5, (0, -1)),
        ("K.<a> = NumberField(x^2 - x - 3); diagonal_matrix([-a, 1, 1])", 13, (0, -1)),
        ("diag(-sqrt(12), 1, 1)", 3, (0, -2)),
        ("diag(-w*sqrt(3)*sqrt(3), 1, 1)", 3, (0, -3)),
        ("diag(-sqrt(3 + 2sqrt2), 1, 1)", 2, (-1, -1)),
        ("diag(-√94, 1, 1)", 94, (0, -1)),
    ],
)
def test_the_text_fixes_the_field_and_its_symbols(text, d, entry):
    assert read(text, None) == (diagonal(entry, 1, 1, d), ())


def test_w_is_omega_and_a_note_says_so_where_that_is_not_the_square_root():
    assert read("-w, 1, 1", 3) == (diagonal((0, -1), 1, 1, 3), ())
    form, (note,) = read("-w, 1, 1", 5)
    assert form == diagonal((0, -1), 1, 1, 5)
    assert "(1+√5)/2" in note


def test_a_comment_gives_the_field_only_when_nothing_else_does():
    text = "# over Q(sqrt(3))\n-w, 1, 1"
    form, (note,) = read(text, None)
    assert (form.ring.d, "comment" in note) == (3, True)
    assert read(text, 2)[0].ring.d == 2
    with pytest.raises(InputError, match="several fields"):
        read("# unlike √5\n" + text, None)


@pytest.mark.parametrize("text", ["2\n-1 2\n0 -2-w 4+2w", "2,-1,\n,2,-2-w\n,,4+2w"])
def test_a_triangle_is_completed_with_a_note(text):
    form, (note,) = read(text, None)
    assert form == TRIANGLE
    assert "blank" in note


@pytest.mark.parametrize(
    ("text", "expected", "factor"),
    [
        ("diag(-w/3, 1/2, 1)", diagonal((0, -2), 3, 6), "by 6,"),
        ("diag(-1/w, 1, 1)", diagonal((-1, -1), (2, 1), (2, 1)), "by 2+√2,"),
        ("diag(-1, w, w)", diagonal((-1, -1), (2, 1), (2, 1)), "by 1+√2,"),
        ("diag(-1, √3, √3)", diagonal((-1, -1), (3, 1), (3, 1), 3), "by 1+√3,"),
    ],
)
def test_rescaling_is_noted(text, expected, factor):
    form, (note,) = read(text, None)
    assert form == expected
    assert factor in note


def test_a_common_factor_is_kept():
    assert read("6*diag(-w, 1, 1)", None) == (diagonal((0, -6), 6, 6), ())


def test_numbers_longer_than_python_prints():
    form, _ = read(f"diag(-1{'0' * 9000}*w, 1, 1)", None)
    assert form == diagonal((0, -(10**9000)), 1, 1)
    assert Lattice(repr(Lattice(form))) == Lattice(form)


@pytest.mark.parametrize("d", [2, 3, 5, 13, 14])
def test_a_printed_lattice_reads_back(d):
    for seed in range(10):
        lattice = Lattice(random_form(Random(seed), d))
        assert Lattice(str(lattice)) == lattice
        again = Lattice(repr(lattice))
        assert (again, again.notes) == (lattice, ())


@given(bases())
def test_the_polynomial_of_a_form_reads_back(basis):
    form = WORKED_EXAMPLE.restrict(basis)
    terms = (f"({z})*x{i}*x{j}" for i, row in enumerate(form.gram) for j, z in enumerate(row))
    assert read(" + ".join(terms), None)[0] == form
