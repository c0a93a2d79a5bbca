"""The checker's lists of candidates, against the generator's and against brute force."""

import random
from collections import Counter
from functools import cache
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from certify.arithmetic.matrices import scale
from certify.arithmetic.quadratic import ring_of
from certify.lattice import label as generator_label
from certify.paper import by_area
from certify.paper import thin_parts as generator
from check.completeness.squarefree import integers, thin_parts
from check.completeness.squarefree.area import labels_within_bound, measured_coarea, symmetry_order
from check.completeness.squarefree.integers import (
    ONE,
    ZERO,
    Surd,
    divisors,
    exact_quotient,
    rational_primes,
)
from check.completeness.squarefree.label import label_of
from check.completeness.squarefree.shapes import box, shapes, z3_bound
from check.completeness.squarefree.vectors import determinant
from check.kernel.ring import over_z
from tests.support.forgeries import NONREFLECTIVE, OCTAGON, QUADRILATERAL, witness
from tests.support.lattices import bases, random_form

Z = ring_of(2)


def to_surds(value):
    return list(map(to_surds, value)) if isinstance(value, list | tuple) else Surd(value.a, value.b)


@cache
def all_shapes():
    return list(shapes())


def label_text(gram):
    label = label_of(gram, rational_primes(determinant(gram).norm()))
    return label and str(label)


def generators_shape(shape):
    return generator.Shape(*(Z(z.a, z.b) for z in shape))


@cache
def sample_of_shapes(each=5):
    """As many from each of the five configurations."""
    kinds = {kind: [] for kind in generator.Kind}
    for shape in all_shapes():
        kinds[generators_shape(shape).kind].append(shape)
    return [s for group in kinds.values() for s in random.Random(3).sample(group, each)]


@pytest.mark.slow
def test_the_shapes_are_the_generators():
    assert len(all_shapes()) > 1000
    assert Counter(map(generators_shape, all_shapes())) == Counter(generator.shapes(Z))


def test_the_lattices_of_a_sample_of_shapes_are_the_generators():
    total = 0
    for shape in sample_of_shapes():
        forms = (candidate.form for candidate in generator.candidates(generators_shape(shape)))
        expected = Counter(str(generator_label.label_of(form)) for form in forms)
        found = thin_parts.lattices_with_shape(shape)
        assert Counter(label_text(each.gram) for each in found) == expected
        assert Counter(str(each.label) for each in found) == expected
        total += expected.total()
    assert total > 20


def test_the_labels_within_the_area_bound_are_the_generators():
    labels = Counter(map(str, labels_within_bound()))
    assert labels == Counter(map(str, by_area.labels_within_area_bound()))
    assert len(labels) == labels.total() > 1000


@pytest.mark.parametrize(("low", "high"), [(0, 4), (4, 36), (0, 60)])
def test_a_box_holds_what_brute_force_finds(low, high):
    every = (Z(a, b) for a, b in product(range(-10, 50), repeat=2))
    expected = [z for z in every if low < z < high and 0 < z.conjugate() < 4]
    assert Counter(box(low, high)) == Counter(to_surds(expected))


def test_the_bound_on_z3_is_rounded_outward_and_is_close():
    numbers = [ZERO, *box(0, 36)]
    for z1, z2 in product(numbers, numbers[::5]):
        mu, nu = (float(Z(z.a, z.b)) ** 0.5 / 2 for z in (z1, z2))
        true = 4 * (1 + mu + nu + 2 * ((1 + mu) * (1 + nu)) ** 0.5) ** 2
        assert true < z3_bound(z1, z2).a / 2**48 < true + 1e-3


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
@given(basis=bases())
def test_the_label_is_the_generators_in_any_basis(seed, basis):
    form = random_form(random.Random(seed))
    expected = generator_label.label_of(form)
    assert label_text(to_surds(form.restrict(basis).gram)) == (expected and str(expected))


def test_a_determinant_with_a_square_factor_has_no_label():
    assert label_text(to_surds(NONREFLECTIVE.gram)) is None


@pytest.mark.parametrize("form", [QUADRILATERAL, OCTAGON], ids=["4-gon", "8-gon"])
def test_the_measured_area_does_not_depend_on_the_scale_of_the_roots(form):
    chamber = witness(form)
    roots = [scale(Z.unit ** (7 * i * (-1) ** i), r) for i, r in enumerate(chamber.roots)]
    gram, roots = to_surds([form.gram, roots])
    assert symmetry_order(gram, roots) == chamber.symmetry
    assert measured_coarea(gram, roots) == generator_label.label_of(form).coarea


def residues(d):
    hermite = over_z([[d]]).transpose().hnf()
    return [Surd(a, b) for a in range(int(hermite[0, 0])) for b in range(int(hermite[1, 1]))]


def span_of(rows):
    """A name for the O-module that the rows generate."""
    return str(over_z(list(zip(*rows, strict=True))).transpose().hnf())


def lattice_in_hull(cartan, coordinates):
    """The span of the basis in which r, t, r′ have these coordinates; None outside the hull."""
    basis = []
    for root, row in zip(cartan, coordinates, strict=True):
        for known, c in zip(basis, row, strict=False):
            root = [p - c * q for p, q in zip(root, known, strict=True)]
        if not all(row[len(basis)].divides(z) for z in root):
            return None
        basis.append([exact_quotient(z, row[len(basis)]) for z in root])
    return span_of(basis)


def enlargements_by_brute_force(cartan, index):
    """Every Hermite form of this determinant whose first pivot is 1."""
    for d2 in divisors(index):
        d3 = exact_quotient(index, d2)
        for alpha, beta, gamma in product(residues(d2), residues(d3), residues(d3)):
            rows = [[ONE, ZERO, ZERO], [alpha, d2, ZERO], [beta, gamma, d3]]
            if found := lattice_in_hull(cartan, rows):
                yield found


def test_the_enlargements_are_those_that_brute_force_finds():
    sizes = Counter()
    diagonal = [[Surd(6 * (i == j), 0) for j in range(3)] for i in range(3)]
    spans = (next(thin_parts.spans(shape), None) for shape in sample_of_shapes())
    cartans = [
        [[exact_quotient(2 * row[i], span[i][i]) for i in range(3)] for row in span]
        for span in filter(None, spans)
    ]
    for cartan in [diagonal, *cartans]:
        for index in (z for z in divisors(determinant(cartan)) if z.norm() <= 16):
            found = [lattice_in_hull(cartan, c) for c in thin_parts.enlargements(cartan, index)]
            assert Counter(found) == Counter(enlargements_by_brute_force(cartan, index))
            sizes[min(len(found), 2)] += 1
    assert sizes[1] > 10 < sizes[2]


def test_an_inexact_division_is_the_checkers_own_failure():
    for top in (Surd(1, 3), Surd(3, 1)):
        with pytest.raises(ArithmeticError, match="does not divide"):
            exact_quotient(top, Surd(3, 0))


def test_a_prime_that_is_not_found_is_the_checkers_own_failure(monkeypatch):
    monkeypatch.setattr(integers, "least_of_norm", lambda *_: None)
    with pytest.raises(ArithmeticError, match="no element has norm ±7"):
        integers.primes_over.__wrapped__(7)


def test_a_candidate_with_no_label_is_the_checkers_own_failure(monkeypatch):
    monkeypatch.setattr(thin_parts, "lattices", lambda _: [(to_surds(NONREFLECTIVE.gram), [])])
    with pytest.raises(ArithmeticError, match="squarefree"):
        thin_parts.lattices_with_shape(None)


@given(st.lists(st.integers(-20, 20), min_size=4, max_size=4))
def test_the_fast_arithmetic_is_the_kernels(numbers):
    def facts(y, z):
        results = [each.coordinates for each in (y + z, y - z, y * z, 3 * y)]
        return results, y.block(), y.norm(), y.sign(), z.norm() and z.divides(y)

    y, z = numbers[:2], numbers[2:]
    assert facts(Surd(*y), Surd(*z)) == facts(Surd.ring(y), Surd.ring(z))
