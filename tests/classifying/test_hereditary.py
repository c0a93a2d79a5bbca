from fractions import Fraction
from itertools import product
from random import Random

import pytest

from benchmarks import controls
from benchmarks.random_forms import random_form, skewed
from certify import Lattice, decide
from certify.arithmetic.ideals import residues
from certify.arithmetic.matrices import cross, inner
from certify.arithmetic.quadratic import ring_of
from certify.arithmetic.residues import prime_name, primes_up_to, residue_field
from certify.classifying.hereditary.ascent import hereditary_above, labels_kept_by
from certify.classifying.hereditary.fields import fields_of, has_enough_units, quadratic_fields
from certify.classifying.hereditary.labels import hereditary_label, labels_within_area_bound
from certify.classifying.hereditary.lattices import lattice_with
from certify.lattice.even import EvenForm
from certify.reading import ring_of_field

CUBIC = "y^3+y^2-2*y-1"
FIELDS = ["Q", 2, 3, 5, 17, 94, 101, CUBIC, "y^3-y^2-3*y+1"]


@pytest.mark.parametrize("field", FIELDS)
def test_a_residue_field_is_a_field(field):
    for prime in primes_up_to(ring_of_field(field), 27):
        residue = residue_field(prime)
        numbers = list(range(residue.size))
        assert list(map(residue.number, residue.lifts)) == numbers
        assert residue.number(prime) == 0 and residue.products[1] == residue.sums[0] == numbers
        assert all(residue.quotients[x][x] == 1 for x in numbers[1:])


def test_primes_have_the_letters_of_the_squarefree_labels():
    ring = ring_of(2)
    names = {prime_name(p): residue_field(p).number(ring.omega) for p in primes_up_to(ring, 7)}
    assert names == {(2, ""): 0, (7, "a"): 3, (7, "b"): 4}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("field", "coarea"), [("Q", 12), (2, 24), (3, 12), (5, 20), (CUBIC, 42), ("y^3-3*y-1", 18)]
)
def test_the_least_coarea_is_that_of_a_known_triangle(field, coarea):
    label = min(labels_within_area_bound(ring_of_field(field)), key=lambda each: each.coarea)
    assert label.coarea == decide(Lattice(lattice_with(label))).chamber.area == Fraction(1, coarea)


@pytest.mark.slow
@pytest.mark.parametrize("field", FIELDS)
def test_a_lattice_has_its_label_in_any_basis_and_scale(field):
    random, labels = Random(0), labels_within_area_bound(ring_of_field(field))
    for label in random.sample(labels, min(8, len(labels))):
        form = lattice_with(label)
        assert form.determinant.signs() == (-1, *[1] * (label.ring.degree - 1))
        assert hereditary_label(skewed(random, form).scaled(6)) == label


def test_the_quadratic_fields_and_their_labels():
    counts = [len(labels_within_area_bound(field.ring)) for field in quadratic_fields()]
    assert (len(counts), sum(map(bool, counts)), sum(counts)) == (180, 83, 11329)


@pytest.mark.parametrize(
    ("field", "names"),
    [(CUBIC, ["cubic49"]), ("y^3-y^2-3*y+1", ["cubic148a", "cubic148b", "cubic148c"])],
)
def test_conjugate_places_are_classified_once(field, names):
    assert [each.name for each in fields_of(ring_of_field(field))] == names


def test_the_units_may_lack_a_pattern_of_signs_at_just_one_place():
    places = fields_of(ring_of_field("y^3-4*y-1"))
    assert sorted(has_enough_units(each.ring) for each in places) == [False, True, True]


@pytest.mark.parametrize("field", ["Q", 2, 5, 17, CUBIC])
def test_every_lattice_climbs_to_a_hereditary_one_that_keeps_its_roots(field):
    random, ring = Random(1), ring_of_field(field)
    for _ in range(6):
        form = random_form(random, ring, 3, 3)
        form = form.restrict(
            [(ring(4), ring(0), ring(0)), (ring(1), ring(6), ring(0)), form.basis[2]]
        )
        roots = [v for v in product(map(ring, (0, 1, -1)), repeat=3) if form.has_mirror(v)]
        above, images = hereditary_above(form, roots)
        assert hereditary_label(above).occurs and hereditary_label(form) is None
        assert all(
            above.norm(r).divides(z * 2)
            for r in images
            for z in (inner(r, row) for row in above.gram)
        )


def test_two_groups_hold_the_modular_group_of_level_2():
    form = Lattice("[2,-2,-2; -2,2,-2; -2,-2,2]")._form  # the ideal triangle
    assert sorted(map(str, labels_kept_by(form, form.basis))) == ["1.h", "2.h.2+"]


@pytest.mark.parametrize(
    "source", ["diag(-1,1,1)", "diag(-9,1,1)", "diag(-25,1,5)", "diag(-4,1,3)"]
)
def test_a_split_prime_can_be_added_just_when_the_walls_fix_an_isotropic_line(source):
    chamber = decide(source).chamber
    form, roots = hereditary_above(chamber.form, chamber.roots)
    even, added = EvenForm(form), {p for each in labels_kept_by(form, roots) for p, _ in each.signs}
    for p in (p for p in primes_up_to(form.ring, 7) if not p.divides(even.discriminant)):
        points = (v for v in product(list(residues(p)), repeat=3) if any(v))
        zeros = (v for v in points if p.divides(even.value(v)))
        moved = ([z for r in roots for z in cross(v, form.reflect(r, v))] for v in zeros)
        assert any(all(map(p.divides, each)) for each in moved) == (p in added)


@pytest.mark.slow
def test_thin_parts_give_the_same_classes_as_the_area_bound(capsys):
    assert controls.main(["thin-parts", "129", "--jobs", "1"]) == 0
    assert "differ" not in capsys.readouterr().out
