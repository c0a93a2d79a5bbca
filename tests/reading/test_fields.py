"""Fields of any degree, in each system's spelling, and the choice of their real place."""

import json
import re

import pytest
import sympy

from certify import Lattice, decide
from certify.errors import InputError
from certify.reading import check_field, read_element, read_source

F7 = "y^3+y^2-2*y-1"


def facts(source, field=None):
    reading = read_source(source, field)
    corner = reading.form.gram[0][0]
    return reading.notation.name, reading.notation.code(corner), round(float(corner), 3)


@pytest.mark.parametrize(
    ("source", "field", "variable"),
    [
        ("diag(-y, 1, 1)", F7, "y"),
        ("diag(-w, 1, 1)", "w**3 + w**2 = 2w + 1", "w"),
        ("diag(-2cos(2pi/7), 1, 1)", F7, "y"),
        (f"diag(-Mod(y, {F7}), 1, 1)", F7, "y"),
        (f"t = Mod(y, {F7}); matdiagonal([-t, 1, 1])", None, "y"),
        ("w = Mod(w, w^3+w^2-2*w-1); matdiagonal([-w, 1, 1])", None, "w"),
        ("K.<a> = NumberField(x^3+x^2-2*x-1); diagonal_matrix([-a, 1, 1])", None, "a"),
        ("K.<a> = NumberField(x^3+x^2-2*x-1, embedding=1.2); diagonal_matrix([-a,1,1])", None, "a"),
        ("K<t> := NumberField(x^3+x^2-2*x-1); DiagonalMatrix([-t, 1, 1]);", None, "t"),
        ('K, b = number_field(x^3+x^2-2*x-1, "b")\ndiagonal_matrix([-b, 1, 1])', None, "b"),
        ("diag(-2*cos(2*pi/7), 1, 1)", None, "y"),
        ("diag(2-4*cos(Pi/7)^2, 1, 1)", None, "y"),
        ("diag(4*sin(pi/7)^2-2, 1, 1)", None, "y"),
        ("diag(-2 Sin[3 Pi/14], 1, 1)", None, "y"),
        (sympy.diag(-2 * sympy.cos(2 * sympy.pi / 7), 1, 1), None, "y"),
    ],
    ids=str,
)
def test_the_cubic_field_of_the_heptagon(source, field, variable):
    assert facts(source, field) == (F7.replace("y", variable), f"-{variable}", -1.247)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("diag(-1, 1, 4*cos(pi/4)^2)", ("Z", "-1", -1)),
        ("diag(-2*cos(pi/3), 1, 1)", ("Z", "-1", -1)),
        ("diag(-sqrt(2)*sqrt(3), 1, 1)", ("sqrt6", "-w", -2.449)),
        ("diag(-sqrt(101), 1, 1)", ("sqrt101", "1-2*w", -10.05)),
        ("diag(-4*cos(pi/8)^2+2, 1, 1)", ("sqrt2", "-w", -1.414)),
        ("diag(1-2*cos(pi/8), 2+sqrt(2), 1)", ("y^4-4*y^2+2", "-y+1", -0.848)),
        ("diag(1-sqrt(2+sqrt(2)), 1, 1)", ("y^4-4*y^2+2", "-y+1", -0.848)),
        ("diag(3/2-2*cos(pi/12), 2+sqrt(3), 2+sqrt(2))", ("y^4-4*y^2+1", "-2*y+3", -0.864)),
    ],
)
def test_the_entries_generate_the_field(text, expected):
    assert facts(text) == expected


def test_a_note_says_what_y_is():
    (note,) = Lattice("diag(-2*cos(2*pi/7), 1, 1)").notes
    assert "y = 2cos(2π/7)" in note


@pytest.mark.parametrize(
    ("text", "field", "root"),
    [("y+1, 1, 1", F7, "-1.80194"), ("y, 1, 1", "y^2-2", "-1.41421"), ("-y,1,1", F7, "1.24698")],
)
def test_an_open_place_is_where_the_form_is_indefinite(text, field, root):
    (note,) = Lattice(text, field=field).notes
    assert f"y was taken as the root near {root} of" in note


def test_a_fixed_place_is_kept():
    with pytest.raises(InputError, match="only at another real place"):
        Lattice("K.<a> = NumberField(x^3+x^2-2*x-1, embedding=1.2); diagonal_matrix([a+1, 1, 1])")
    with pytest.raises(InputError, match="only at another real place"):
        Lattice("diag(1+2cos(2pi/7), 1, 1)")


def test_negative_definite_conjugates_are_rescaled():
    lattice = Lattice("y+1, 1, 1", field=F7)
    again = Lattice("(y+1)*(-y), -y, -y", field=F7)
    assert "negative definite" in again.notes[-1]
    assert again.determinant.signs() == lattice.determinant.signs() == (-1, 1, 1)


def test_a_quadratic_polynomial_keeps_its_variable_only_as_the_field():
    assert facts("-t, 1, 1", "t^2-5") == ("t^2-5", "-t", -2.236)
    assert facts("K.<t> = NumberField(x^2-5); -t, 1, 1") == ("sqrt5", "1-2*w", -2.236)


@pytest.mark.parametrize(
    ("field", "name"),
    [("5", 5), ("sqrt5", 5), ("Q(√5)", 5), ("Q[ sqrt 5 ]", 5), ("RC7", F7), ("Q(cos(2pi/7))", F7)],
)
def test_names_of_fields(field, name):
    assert Lattice("-y,1,1" if name == F7 else "-w,1,1", field=field).field == name


@pytest.mark.parametrize(
    ("field", "cause"),
    [
        ("y^2-4", "reducible"),
        ("y^3-2", "complex place"),
        ("y^2-10", "class number"),
        ("y^2-x", "one variable"),
        ("banana", "is no field"),
        ("", "is no field"),
        (10, "class number"),
    ],
)
def test_a_bad_field_is_refused_at_once(field, cause):
    with pytest.raises(InputError, match=cause):
        check_field(field)


@pytest.mark.parametrize(
    ("text", "field", "cause"),
    [
        ("-w, 1, 1", F7, "ω of a quadratic field"),
        ("-t, 1, 1", F7, "the field's variable is y"),
        ("-cos(pi/9), 1, 1", F7, "does not lie in that field"),
        ("-sqrt(2), 1, 1", F7, "involves √2"),
        ("y, 1, 1", F7, "indefinite at 2 of the 3 real places"),
        ("-cos(1), 1, 1", None, "multiples of π"),
        ("-cos(pi/97), 1, 1", None, "degree is out of scope"),
    ],
)
def test_refusals(text, field, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        Lattice(text, field=field)


LATTICES = [
    ("-1, 1, 1, 3", None),
    ("-1, 1, 1, 13", None),
    ("-w, 1, 1, 1", 5),
    ("t, 1, 1", "t^2-2"),
    ("-w, 1, 1", 101),
    ("y+1, 1, 1", F7),
    ("-2*a, 1, 1", "8*a^3+4*a^2-4*a-1"),
]


def _values(lattice):
    return [[round(float(z), 6) for z in row] for row in lattice.gram]


@pytest.mark.parametrize(("text", "field"), LATTICES)
def test_every_output_is_an_input(text, field):
    lattice = Lattice(text, field=field)
    result = decide(lattice)
    exports = [result.export(system) for system in ("gp", "sage", "magma")]
    for source in (repr(lattice), str(lattice), json.dumps(result.summary()), *exports):
        again = Lattice(source)
        assert (again, again.field) == (lattice, lattice.field)
    assert Lattice(lattice.gram) == Lattice(lattice, field=lattice.field) == lattice
    assert _values(Lattice(result.certificate)) == _values(lattice)
    entry = lattice.gram[0][0]
    assert read_element(lattice._notation.code(entry), lattice._notation, "it") == entry


@pytest.mark.parametrize(
    ("text", "field", "norms"),
    [("-1, 1, 1", None, "2"), ("-w, 1, 1", 5, "2, 2+w"), ("1/2, 1, -y", F7, "2, 1")],
)
def test_chosen_norms_stay_with_whatever_was_written_for_them(text, field, norms):
    result = decide(text, field=field, norms=norms)
    exports = map(result.export, ("gp", "sage", "magma", "oscar"))
    for source in (result.certificate, result.summary(), str(result), *exports):
        again = decide(source)
        assert (again.verdict, again.chosen_norms) == (result.verdict, result.chosen_norms)
        assert "counts only the roots of norm" in again.lattice.notes[-1]
    assert decide(result.certificate, norms="all").chosen_norms is None
    assert decide(result.certificate, norms=4).chosen_norms == (4,)


def test_the_norms_of_walls_are_no_choice():
    result = decide("-1, 1, 1, 1")
    for source in (result.certificate, result.summary(), str(result), result.export("gp")):
        assert (Lattice(source).notes, decide(source).chosen_norms) == ((), None)
    assert decide({"gram": "-1, 1, 1", "norms": [2]}).chosen_norms == (2,)
