"""Exports: GP's is run by PARI, and the others are read back or compared with their format."""

import pytest

from certify.api.deciding import decide
from certify.api.lattice import Lattice
from certify.errors import InputError
from tests.support.lattices import WORKED_EXAMPLE, diagonal

REFLECTIVE = [WORKED_EXAMPLE, diagonal((0, -1), 1, 1, 5), diagonal((0, -1), 1, 3, 3)]
NONREFLECTIVE = [diagonal((-1, -1), 1, 29), diagonal((0, -11), 1, 7, 5)]


def run_gp(form, tmp_path):
    pari = pytest.importorskip("cypari2").Pari()
    result = decide(Lattice(form))
    (tmp_path / "result.gp").write_text(result.export("gp"), encoding="ascii")
    pari.read(str(tmp_path / "result.gp"))
    assert pari(f"matdet(gram) == {form.determinant}")
    assert pari("norm(matdet(gram))") == form.determinant.norm()
    return pari, result


@pytest.mark.parametrize("form", REFLECTIVE)
def test_pari_confirms_a_chamber(form, tmp_path):
    pari, result = run_gp(form, tmp_path)
    sides = result.chamber.sides
    pari("products = roots * gram * roots~")
    for i in range(1, sides + 1):
        j = i % sides + 1
        assert pari(f"products[{i},{i}] == norms[{i}]")
        cosine = f"-products[{i},{j}] * 1. / sqrt(norms[{i}] * norms[{j}] * 1.)"
        assert pari(f"abs({cosine} - cos(Pi / angles[{i}])) < 1e-12")
    assert pari("#symmetries") == result.chamber.symmetry
    assert all(pari("[g~ * gram * g == gram | g <- symmetries]"))


@pytest.mark.parametrize("form", NONREFLECTIVE)
def test_pari_confirms_a_translation(form, tmp_path):
    pari, _ = run_gp(form, tmp_path)
    assert pari("automorphism~ * gram * automorphism == gram")
    assert pari("automorphism^120 != matid(3)")
    assert pari("point~ * gram * automorphism * point < 0")


@pytest.mark.parametrize("form", REFLECTIVE + NONREFLECTIVE)
def test_scripts_read_back(form):
    result = decide(Lattice(form))
    for system in ("gp", "sage", "magma", "oscar"):
        again = Lattice(result.export(system))
        assert (again, again.notes) == (result.lattice, ())


def test_sage_and_magma_define_omega_from_the_square_root():
    result = decide("diag(-phi, 1, 1)")
    assert "K.<s> = QuadraticField(5)\nw = (1+s)/2\n" in result.export("sage")
    assert "K<s> := QuadraticField(5);\nw := (1+s)/2;\n" in result.export("magma")


@pytest.mark.parametrize(
    ("form", "field", "line"),
    [
        ("diag(-1, 1, 1, 1)", None, "K = QQ;"),
        ("diag(-phi, 1, 1)", None, "K, s = quadratic_field(5);\nw = (1+s)//2;"),
        ("diag(-(1+t)/2, 1, 1)", "t^2-5", "[(-t-1)//2, 0, 0,  0, 1, 0,  0, 0, 1]"),
        ("diag(-y, 1, 1)", "y^3+y^2-2*y-1", "K, y = number_field(y^3+y^2-2*y-1, :y);"),
        ("diag(-L, 1, 1)", "L^2-L-1", "Qx, y = polynomial_ring(QQ, :y);"),
    ],
)
def test_oscar_has_every_field_and_divides_exactly(form, field, line):
    result = decide(form, field=field)
    text = result.export("oscar")
    assert line in text
    assert "L = quadratic_lattice(K; gram = gram);" in text
    code = "".join(each for each in text.splitlines() if not each.startswith("#"))
    assert "/" not in code.replace("//", "")
    assert Lattice(text) == result.lattice


def test_coxiter_omits_right_angles_and_dots_walls_that_do_not_meet():
    assert decide(Lattice(WORKED_EXAMPLE)).export("coxiter") == "4 2\n1 2 8\n1 3 1\n2 3 3\n2 4 1\n"


def test_refusals():
    result = decide(Lattice(NONREFLECTIVE[0]))
    with pytest.raises(InputError, match="no finite Coxeter graph"):
        result.export("coxiter")
    with pytest.raises(InputError, match="unknown system 'maple'"):
        result.export("maple")
