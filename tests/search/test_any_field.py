from random import Random

import cypari2
import pytest

import check
from benchmarks import triangles
from benchmarks.random_forms import random_form, skewed
from certify import Lattice, decide, discriminant_module, dual, isometric, squarefree_reduction
from certify.arithmetic.fields import field_of_polynomial
from tests.support.lattices import invariant_summary

TRIANGLE = "[2,-1,0; -1,2,-y; 0,-y,2*y]"
FIELDS = {
    7: "y^3-5*y^2+6*y-1",
    9: "y^3-6*y^2+9*y-1",
    16: "y^4-8*y^3+20*y^2-16*y+2",
    11: "y^5-9*y^4+28*y^3-35*y^2+15*y-1",
}


@pytest.mark.parametrize(("m", "field"), FIELDS.items())
def test_the_triangles_2_3_m(m, field):
    result = decide(Lattice(TRIANGLE, field=field))
    assert result.chamber.angles == (m, 3, 2)
    assert check.verify(result.certificate) == check.Proven("reflective", field, None)


@pytest.mark.slow
def test_takeuchis_triangles():
    every = list(triangles.arithmetic_triangles())
    assert (len(every), sum(0 in triangle for triangle in every)) == (85, 9)
    for triangle in every[::9]:
        assert triangles.area(triangle) % triangles.chamber_area(triangle)[1] == 0


# The second has no power basis, the third has a totally positive unit that is no square.
@pytest.mark.slow
@pytest.mark.parametrize("f", [[-1, -3, 0, 1], [8, -10, -1, 1], [-1, -4, 0, 1], [-103, 0, 1]])
def test_no_answer_depends_on_the_basis(f):
    random, ring = Random(2), field_of_polynomial(f, "y").ring
    form = random_form(random, ring, 3, 1.1)
    results = [decide(Lattice(each)) for each in (form, skewed(random, form))]
    assert invariant_summary(results[0]) == invariant_summary(results[1])
    assert {check.verify(each.certificate).verdict for each in results} == {results[0].verdict}


def test_a_quadratic_field_above_100_is_carried_by_its_certificate():
    certificate = decide("diag(1, 1, -10-sqrt(101))").certificate
    assert (certificate["version"], certificate["ring"]["polynomial"]) == (2, ["1", "-1", "-25"])
    assert check.verify(certificate).verdict == certificate["verdict"]


@pytest.mark.parametrize(
    ("field", "entry"), [("t^3+t^2-2*t-1", "-t"), ("t^2-t-1", "-t"), ("8*t^3+4*t^2-4*t-1", "-2*t")]
)
def test_answers_are_in_the_users_variable(field, entry):
    result = decide(Lattice(f"diag({entry}, 1, 1, 1)", field=field))
    assert f"diag({entry}, 1, 1, 1)" in str(result) and field in str(result)
    summary = result.summary()
    assert (summary["ring"], summary["gram"][0][0]) == (field, entry)
    for system in ("gp", "sage", "magma"):
        assert f"{entry}, 0, 0, 0" in result.export(system)


@pytest.mark.parametrize("field", [FIELDS[7], "y^2-5*y+5"])
def test_the_gp_export_runs(field, tmp_path):
    result = decide(Lattice(TRIANGLE, field=field))
    (file := tmp_path / "result.gp").write_text(result.export("gp"), encoding="ascii")
    gp = cypari2.Pari()
    gp.read(str(file))
    assert gp("vector(#norms, i, (roots * gram * roots~)[i, i]) == norms")
    assert gp("vecmin([g~ * gram * g == gram | g <- symmetries])")
    assert gp("minpoly(-gram[2, 3], 'x) == subst(y.mod, 'y, 'x)")
    gp("kill(y)")


def test_the_operations_follow():
    lattice = Lattice("diag(-9*y, 1, 1, 2)", field="y^3+y^2-2*y-1")
    assert discriminant_module(lattice) == (18,)
    assert discriminant_module(dual(lattice)) == (18, 18, 18)
    assert discriminant_module(squarefree_reduction(lattice)[-1]) == (2,)
    assert isometric(lattice, dual(dual(lattice))).verdict != "not isometric"
