"""Input as people paste it from papers and from other systems."""

import re

import pytest
import sympy

from certify import Lattice, decide
from certify.errors import InputError
from tests.support.lattices import ROOT
from tests.support.pasted import READ, REFUSED

SAMPLES = ROOT.parent / "shared" / "inputs"


@pytest.mark.parametrize(("text", "plain"), READ.items())
def test_it_is_read_rightly(text, plain):
    assert Lattice(text) == Lattice(plain)
    assert Lattice(text.replace("\n", "\r\n").encode("utf-16")) == Lattice(plain)


@pytest.mark.parametrize(("text", "cause"), REFUSED.items())
def test_it_is_refused_with_the_cause(text, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        Lattice(text)


@pytest.mark.parametrize(
    ("name", "rank", "determinant"),
    [("A5", 5, 6), ("D2", 2, 4), ("D4", 4, 4), ("D7", 7, 4), ("E6", 6, 3), ("E7", 7, 2)],
)
def test_root_lattices(name, rank, determinant):
    lattice = Lattice(f"U + {name} + E8")
    assert (lattice.rank, lattice.determinant) == (rank + 10, -determinant)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("diag(1, 1, -w)", "by default"),
        ("(1 0) (1 0) (0 -1)", "by default"),
        ("d = 5; diag(1, 1, -w)", "taken from 'd = 5'"),
        ("# w^2 = 3\n1, 1, -w", "taken from a title or a comment"),
        ("diag(1, 1, -1)   (4)", "(4) was taken for numbering"),
        ("U + 2A1", "2 copies"),
        ("diag(-1, 2^3, 1)", "as a power"),
        ("diag(1, 1, -3)  # twisted by 2", "'twisted by 2' is not applied"),
        ("Gram matrix of the dual:\n1, 3, -3", "taken as written"),
        ("1,0,0,dual\n0,1,0\n0,0,-3", "'dual' is not applied"),
        ("? G = [1,0,0;0,1,0;0,0,-3]\nand its even sublattice", "is not applied"),
        ("# norms 2\ndiag(1, 1, -3)", "only --norms"),
        ("gram = diag(1, 1, -3); norms = [1, 2]", "--norms"),
        ('{"gram": "1, 1, -3", "scale": 2}', "'scale' is not applied"),
    ],
)
def test_what_was_assumed_is_noted(text, note):
    assert any(note in each for each in Lattice(text).notes)


@pytest.mark.parametrize("text", ["diag(1, 1, -sqrt(2))", "diag(1, 1, -3)", "U + E8"])
def test_a_plain_statement_needs_no_note(text):
    assert Lattice(text).notes == ()


def test_whole_floats():
    assert Lattice([-7.0, 1.0, sympy.Float(2)]) == Lattice("-7, 1, 2")


@pytest.mark.slow
@pytest.mark.parametrize(("junk", "limit"), [("[1]\n", "20,000 lines"), (",a", "40,000 symbols")])
def test_long_junk_is_refused_before_it_is_parsed(junk, limit):
    with pytest.raises(InputError, match=limit):
        Lattice(junk * 100_000)


X, Y, Z = sympy.symbols("x y z")
DRAWN = [
    sympy.diag(1, 1, -sympy.GoldenRatio.rewrite(sympy.sqrt)),
    sympy.Matrix([[2, -1, 0], [-1, 2, -sympy.sqrt(12) / 2 - 1], [0, -sympy.sqrt(3) - 1, 2]]),
    sympy.diag(sympy.Rational(1, 2), 1, -3 * sympy.sqrt(13) / 2),
    X**2 + 3 * Y**2 - 7 * Z**2 + X * Y,
    X**2 + Y**2 - (1 + sympy.sqrt(2)) * Z**2,
    X**2 / 2 + Y**2 - (1 + sympy.sqrt(5)) * Z**2 / 2,
]


@pytest.mark.parametrize("use_unicode", [True, False])
@pytest.mark.parametrize("form", DRAWN, ids=str)
def test_what_sympy_draws(form, use_unicode):
    assert Lattice(sympy.pretty(form, use_unicode=use_unicode)) == Lattice(form)


@pytest.mark.parametrize("label", ["1.t2", "50.t1.5+", "14.t2.7b-", "119.t2.7a+.17b-"])
def test_a_label_names_its_lattice(label):
    assert Lattice(label).label == label


@pytest.mark.skipif(not SAMPLES.is_dir(), reason="the folder of samples is not there")
@pytest.mark.parametrize(
    ("name", "answer"),
    {
        "equation-number.txt": (8, 4, 2),
        "field-by-name.txt": (5, 4, 2),
        "oscar-field.jl": (10, 4, 2),
        "maple.txt": (8, 4, 2),
        "upper-case.txt": (8, 4, 2),
        "cubic.gp": (7, 3, 2),
        "alvin-line.txt": [4, 0],
        "integer-diagonal.txt": [13, 3],
        "oscar-prompt.txt": [8, 2],
        "named-sum.txt": [6, 1],
        "k3.tex": [6, 1],
        "size-first.txt": [4, 1],
        "ternary.txt": [5, 0],
    }.items(),
)
def test_the_samples(name, answer):
    summary = decide(SAMPLES / name).summary()
    assert answer in (tuple(summary["angles"] or ()), [summary["walls"], summary["cusps"]])
