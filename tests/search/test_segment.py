from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import check
from certify import Lattice, Undecided, decide, root_norms
from certify.arithmetic.matrices import scale
from certify.arithmetic.quadratic import ring_of
from certify.arithmetic.units import balancing_unit
from certify.lattice.form import Form
from certify.polytope.chamber import Chamber
from certify.proof.certificate import certificate_for
from tests.support.lattices import (
    WORKED_EXAMPLE,
    bases,
    diagonal,
    form_of,
    huge_basis,
    invariant_summary,
    random_form,
)

RING = ring_of(2)
NO_MIRROR = form_of(
    [[(17, -2), (0, -1), (-1, -6)], [(0, -1), (17, 8), (5, 6)], [(-1, -6), (5, 6), (-5, -17)]]
)


def test_the_worked_example():
    result = decide(Lattice(WORKED_EXAMPLE))
    printed = [RING(2, 1), RING(6, 4), RING(6, 4), RING(50, 35)]
    assert result.lattice.determinant == RING(20, -15)
    assert result.chamber.angles == (8, 3, 2, 2)
    assert list(result.chamber.norms) == [n * balancing_unit(n) ** 2 for n in printed]
    assert (result.label, result.chamber.symmetry) == ("50.t1.5+", 1)


@pytest.mark.slow
@given(st.integers(0, 10**6), bases())
def test_a_change_of_basis_changes_neither_label_verdict_nor_angles(seed, basis):
    form = random_form(Random(seed), size=1)
    before, after = (
        invariant_summary(decide(Lattice(each))) for each in (form, form.restrict(basis))
    )
    assert before == after


@pytest.mark.parametrize("form", [WORKED_EXAMPLE, diagonal(1, 1, (5, -18)), NO_MIRROR])
def test_entries_of_100_digits(form):
    large = form.restrict(huge_basis(Random(1), RING, 50))
    assert len(max((z.pair()[0] for row in large.gram for z in row), key=len)) >= 100
    result = decide(Lattice(large))
    assert invariant_summary(result) == invariant_summary(decide(Lattice(form)))
    assert result.certificate["gram"] == [[z.pair() for z in row] for row in large.gram]
    assert check.verify(result.certificate).verdict == result.verdict


@pytest.mark.parametrize("factor", [RING(6), RING(10**30 + 57), RING(3, 1), RING.unit**200])
def test_a_common_factor_changes_no_angle(factor):
    result = decide(Lattice(Form(tuple(scale(factor, row) for row in WORKED_EXAMPLE.gram))))
    assert result.chamber.angles == (8, 3, 2, 2)
    assert check.verify(result.certificate).verdict == "reflective"


SQUARE_CLASS_TRAP = "[-4*w, -6, 0; -6, 36-4*w, -396*w; 0, -396*w, 13140+340*w]"


def test_a_form_whose_principal_minors_vanish_modulo_a_prime_may_have_full_rank_there():
    result = decide(Lattice(SQUARE_CLASS_TRAP, field=3))
    assert check.verify(result.certificate).verdict == result.verdict == "nonreflective"
    assert ring_of(3)(12, 4) in root_norms("[-4w,-6+2w,-2w;-6+2w,12-4w,-6+2w;-2w,-6+2w,36-4√3]")


@given(bases(3))
def test_the_root_norms_do_not_depend_on_the_basis(basis):
    form = Lattice(SQUARE_CLASS_TRAP, field=3)._form
    assert root_norms(Lattice(form.restrict(basis))) == root_norms(Lattice(form))


def test_the_verdict_is_for_the_lattice_and_not_for_a_squarefree_relative():
    verdicts = [decide(Lattice(diagonal(1, 1, (-k, -k)))).verdict for k in (1, 4, 16)]
    assert verdicts == ["reflective", "reflective", "nonreflective"]


def test_a_lattice_with_no_mirror_is_not_reflective():
    assert root_norms(Lattice(NO_MIRROR)) == ()
    assert decide(Lattice(NO_MIRROR)).verdict == "nonreflective"


def test_a_search_out_of_budget_is_undecided():
    with pytest.raises(Undecided) as caught:
        decide(Lattice(diagonal(1, 1, (-(10**15) - 37, -(10**15) - 37))), timeout=0.3)
    assert "undecided" in str(caught.value)


def test_a_false_witness_never_becomes_a_verdict():
    chamber = decide(Lattice(WORKED_EXAMPLE)).chamber
    with pytest.raises(RuntimeError, match="false witness"):
        certificate_for(Chamber(chamber.form, chamber.roots[:3]))
