from random import Random

import pytest

import check
from benchmarks.random_forms import random_form, skewed
from certify import InputError, Lattice, Undecided, decide, isometric
from certify.arithmetic.integers import INTEGERS
from certify.arithmetic.matrices import transpose
from certify.arithmetic.quadratic import ring_of
from tests.support.lattices import invariant_summary


def diagonal(first, ones):
    return f"diag({first}{', 1' * ones})"


def proven(source, **options):
    result = decide(source, **options)
    assert check.verify(result.certificate).verdict == result.verdict
    return result


# Vinberg, On groups of unit elements of certain quadratic forms (1972).
@pytest.mark.parametrize(
    ("n", "walls", "symmetry", "cusps"),
    [
        (2, 3, 1, ("~A1",)),
        (3, 4, 1, ("~C2",)),
        (9, 10, 1, ("~B8", "~E8")),
        (10, 12, 1, ("~B9", "~E8+~A1")),
        (14, 17, 2, None),
    ],
)
def test_the_odd_unimodular_lattices(n, walls, symmetry, cusps):
    chamber = proven(diagonal(-1, n)).chamber
    assert (chamber.sides, chamber.symmetry, len(chamber.symmetries)) == (walls, symmetry, symmetry)
    assert cusps in (None, chamber.cusp_types)


@pytest.mark.slow
@pytest.mark.parametrize(("first", "ones"), [(-1, 20), (-3, 14), ("-phi", 8), (-43, 2), (-19, 3)])
def test_lattices_that_are_not_reflective(first, ones):
    assert proven(diagonal(first, ones)).verdict == "nonreflective"


def test_a_compact_simplex_has_its_vertices_and_no_cusp():
    summary = proven(diagonal("-phi", 4)).summary()
    assert [summary[key] for key in ("rank", "walls", "vertices", "cusps")] == [5, 5, 5, 0]
    labels = sorted(m for i, row in enumerate(summary["coxeter"]) for m in row[:i])
    assert (labels, summary["angles"]) == ([2] * 6 + [3, 3, 4, 5], None)


def test_an_ideal_triangle_has_three_angles_0():
    result = proven("[2,-2,-2; -2,2,-2; -2,-2,2]", norms=[2])
    assert (result.chamber.angles, result.chamber.area, result.chamber.symmetry) == (
        (0, 0, 0),
        1,
        6,
    )
    assert (result.chamber.vertices, result.chamber.cusps) == (0, 3)


def test_a_group_that_fixes_a_cusp_has_a_parabolic_witness():
    # An elliptic K3 surface of Picard number 3 with one fibration, of Mordell–Weil rank 1.
    result = proven("[0,1,0; 1,0,0; 0,0,4]", norms=[2])
    assert result.verdict == "nonreflective"
    assert "parabolic" in str(result)


@pytest.mark.parametrize("source", ["[6,2,1; 2,10,3; 1,3,-50]", "diag(-3,3,3,3,3)"])
def test_no_root_at_all(source):
    assert proven(source, norms=[7]).verdict == "nonreflective"


@pytest.mark.slow
@pytest.mark.parametrize("ring", [INTEGERS, ring_of(3), ring_of(5)], ids=str)
@pytest.mark.parametrize("rank", [3, 4, 5, 6])
def test_no_answer_depends_on_the_basis(ring, rank):
    random = Random(rank)
    form = random_form(random, ring, rank, 3 if ring.degree == 1 else 1.3)
    results = [proven(Lattice(each)) for each in (form, skewed(random, form, 10))]
    assert invariant_summary(results[0]) == invariant_summary(results[1])


def test_entries_of_hundreds_of_digits():
    form = skewed(Random(0), Lattice(diagonal(-3, 4))._form, 500)
    assert len(str(form.gram[0][0])) > 200
    assert proven(Lattice(form)).chamber.sides == 6


def test_a_cusp_that_is_a_million_times_wider_than_deep():
    assert proven("[0,1,0; 1,0,0; 0,0,2000006]").verdict == "nonreflective"


def test_the_symmetries_keep_the_form_and_permute_the_walls():
    chamber = proven(diagonal(-3, 10)).chamber
    assert len(set(chamber.symmetries)) == chamber.symmetry > 1
    for g in chamber.symmetries:
        assert chamber.form.restrict(transpose(g)) == chamber.form
        assert set(chamber.image(g, chamber.form).roots) == set(chamber.roots)


def test_chosen_norms_are_named_wherever_the_verdict_is():
    result = proven(diagonal(-1, 3), norms=2)
    assert set(result.chamber.norms) == {2} and result.chosen_norms == (2,)
    for text in (str(result), repr(result), result.export("gp")):
        assert "for the roots of norm 2 only" in text
    assert result.summary()["chosen_norms"] == result.certificate["norms"] == ["2"]
    assert check.verify(result.certificate).norms == ("2",)


@pytest.mark.parametrize(
    ("source", "norms", "chosen"),
    [
        ("diag(1,-1,-1,-1)", "-2", (2,)),
        ("diag(-1/2,1/2,1/2,1/2)", [1], (2,)),
        ("diag(-1,1,1,1)", ["2,1", 2], (1, 2)),
    ],
)
def test_norms_are_those_of_the_form_as_given(source, norms, chosen):
    assert proven(source, norms=norms).chosen_norms == chosen


def test_twice_a_root_is_no_root_of_four_times_the_norm():
    assert proven(diagonal(-1, 2), norms=[4]).verdict == "nonreflective"


def test_chosen_norms_in_a_compact_plane_need_format_2():
    result = proven("diag(-1-w,1,1)", norms="2+w, 2, 1")
    assert (result.certificate["version"], result.chamber.angles) == (2, (8, 4, 2))


@pytest.mark.parametrize("norms", [[], [0], "1/3", ["w"], range(1, 10**9)])
def test_impossible_norms_are_refused(norms):
    with pytest.raises(InputError):
        decide("diag(-1-w,1,1)", norms=norms)


def test_the_papers_methods_are_for_the_plane():
    with pytest.raises(InputError, match="rank 3"):
        decide(diagonal(-1, 3), method="vinberg")


def test_a_large_search_stops_with_the_budget():
    with pytest.raises(Undecided):
        decide(diagonal(-1, 39), timeout=0.5)


@pytest.mark.parametrize("source", [diagonal(-3, 4), diagonal("-phi", 3), "diag(-23,1,1)"])
def test_isometries_in_any_rank(source):
    form = Lattice(source)._form
    other = skewed(Random(1), form)
    assert other.is_image_of(form, isometric(Lattice(form), Lattice(other)).isometry)


def test_lattices_that_are_not_isometric():
    assert "rank" in isometric(diagonal(-1, 3), diagonal(-1, 4)).reason
    assert isometric("diag(-3,1,1,1)", "diag(-1,3,1,1)").verdict == "not isometric"
