from random import Random

import pytest

from certify.arithmetic.ideals import gcd
from certify.arithmetic.matrices import divide
from certify.arithmetic.quadratic import ring_of
from certify.classifying.representatives import lattice_with
from certify.lattice.form import Form
from certify.lattice.label import Label, label_of
from certify.lattice.plane.enlargements import enlargements
from certify.paper.by_area import AREA_BOUND, labels_within_area_bound
from certify.paper.thin_parts import Kind, candidates, shapes, spans
from tests.support.lattices import random_form

SHAPES = list(shapes(ring_of(2)))
LABELS = sorted(labels_within_area_bound(), key=Label.sort_key)


def test_all_five_configurations_occur():
    assert {shape.kind for shape in SHAPES} == set(Kind)


@pytest.mark.slow
@pytest.mark.parametrize("shape", Random(0).sample(SHAPES, 25), ids=lambda shape: shape.kind.value)
def test_the_filter_on_indices_loses_no_lattice(shape):
    """Against every enlargement, rescaled by its gcd, with no shortcut."""
    expected = []
    for span in spans(shape):
        for each in enlargements(span):
            scaled = span.restrict(each.scaled_basis)
            form, (r, t, r_prime) = Form(divide(scaled.gram, scaled.content)), each.roots
            normals = [form.normal(r, t), form.normal(r_prime, t)]
            walls = all(form.has_mirror(s) for s in normals if form.norm(s) > 0)
            if all(gcd(root) == 1 for root in each.roots) and walls and form.is_squarefree():
                expected.append(str(label_of(form)))
    found = list(candidates(shape))
    assert sorted(str(label_of(each.form)) for each in found) == sorted(expected)
    assert all(each.form.has_mirror(root) for each in found for root in each.roots)


def test_a_bound_on_the_norm_only_filters():
    for shape in SHAPES[::40]:
        small = [c for c in candidates(shape) if abs(c.form.determinant.norm()) <= 98]
        assert list(candidates(shape, 98)) == small


def test_a_representative_has_its_label():
    for label in LABELS[::25]:
        assert label_of(lattice_with(label)) == label


def test_random_lattices_are_on_the_list_exactly_when_their_area_is_small():
    generator = Random(1)
    labels = {label_of(random_form(generator)) for _ in range(150)} - {None}
    assert {label.coarea <= AREA_BOUND for label in labels} == {True, False}
    assert labels & set(LABELS) == {label for label in labels if label.coarea <= AREA_BOUND}


def test_the_label_that_no_lattice_has():
    with pytest.raises(ValueError, match="no lattice"):
        lattice_with(Label(False, 1, frozenset()))


def test_the_spans_of_a_shape_are_the_same_each_time():
    shape = SHAPES[0]
    assert list(spans(shape)) == list(spans(shape)) != []
