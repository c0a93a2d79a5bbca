"""The kernel's list of the mirrors that meet a segment, against brute force and against PARI."""

from itertools import combinations, pairwise, product

import pytest
from flint import fmpz_mat
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from certify.arithmetic.matrices import combine, scale
from check.kernel import mirrors
from check.kernel.mirrors import cut, form_below
from check.kernel.named_rings import prove_ring
from tests.support.forgeries import QUADRILATERAL
from tests.support.lattices import diagonal, elements, form_of
from tests.support.mirror_searches import (
    from_kernel,
    kernel_lattices,
    mirror_of,
    mirrors_by_kernel,
    mirrors_by_pari,
    no_limits,
    small_roots,
    to_kernel,
)

FORMS = {
    "unimodular": diagonal(1, 1, (1, -1)),
    "worked example": QUADRILATERAL,
    "square factors": diagonal(1, 9, (0, -2)),
    "scaled by 3": form_of([[6, -3, 0], [-3, 6, 0], [0, 0, (3, -3)]]),
    "2 inert": form_of([[2, -1, 0], [-1, 2, 0], [0, 0, (0, -2)]], d=5),
    "unit of norm +1": diagonal(1, (2, 1), (0, -1), d=3),
    "2 split": diagonal(1, 2, (1, -1), d=17),
}
EACH_FORM = pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
FEW = settings(max_examples=8)


@st.composite
def points(draw, form):
    """Timelike vectors of one cone, near the mirrors that brute force knows."""
    centre = form.timelike_vector()
    for root in draw(st.lists(st.sampled_from(small_roots(form)), max_size=2)):
        centre = form.reflect(root, centre)
    step = tuple(draw(elements(form.ring.d, 2)) for _ in range(3))
    nearby = (combine(2**k, centre, 1, step) for k in range(99))
    return next(p for p in nearby if form.norm(p) < 0 and form.dot(p, centre) < 0)


def meets(form, v, x, y):
    return form.dot(v, x) * form.dot(v, y) <= 0


def confirmed_mirrors(form, x, y):
    """The kernel's answer, once it is seen to be sound and to miss nothing that the others find."""
    vectors = mirrors_by_kernel(form, x, y)
    assert all(form.has_mirror(v) and meets(form, v, x, y) for v in vectors)
    found = set(map(mirror_of, vectors))
    assert found >= {mirror_of(v) for v in small_roots(form) if meets(form, v, x, y)}
    assert found == set(map(mirror_of, mirrors_by_pari(form, x, y)))
    return found


@pytest.mark.slow
@EACH_FORM
@FEW
@given(data=st.data())
def test_every_mirror_across_a_segment_is_found(form, data):
    x, root = data.draw(points(form)), data.draw(st.sampled_from(small_roots(form)))
    confirmed_mirrors(form, x, data.draw(points(form)))
    # By symmetry this mirror passes through x + y, which is often a cut point.
    assert mirror_of(root) in confirmed_mirrors(form, x, form.reflect(root, x))


@pytest.mark.slow
@EACH_FORM
@FEW
@given(data=st.data())
def test_a_mirror_through_the_very_end_is_found_and_one_just_beyond_is_not(form, data):
    x, root = data.draw(points(form)), data.draw(st.sampled_from(small_roots(form)))
    assume(form.dot(root, x))
    foot = combine(1, x, 1, form.reflect(root, x))
    for ends in ((x, foot), (foot, x), (foot, foot)):
        assert mirror_of(root) in confirmed_mirrors(form, *ends)
    just_short = combine(1, x, 10**30, foot)
    assert mirror_of(root) not in confirmed_mirrors(form, x, just_short)


@EACH_FORM
def test_all_mirrors_through_a_corner_are_found(form):
    normals = (form.normal(r, s) for r, s in combinations(small_roots(form)[:8], 2))
    corners = [p for p in normals if form.norm(p) < 0][:4]
    assert corners
    for corner in corners:
        assert len(confirmed_mirrors(form, corner, scale(3, corner))) >= 2


def long_segment(form):
    """Its ends are images of one another under many reflections."""
    x = y = form.timelike_vector()
    while form.dot(x, y) * form.dot(x, y) < form.norm(x) * form.norm(y) * 10**12:
        y = min((form.reflect(r, y) for r in small_roots(form)), key=lambda p: form.dot(x, p))
    return x, y


@EACH_FORM
def test_mirrors_through_the_cut_points_of_a_long_segment_are_found(form, monkeypatch):
    x, y = long_segment(form)
    expected = mirrors_by_pari(form, x, y)
    assert confirmed_mirrors(form, x, y) == set(map(mirror_of, expected))
    # Now cut the segment exactly where the mirrors cross it.
    crossings = [
        combine(abs(form.dot(v, y)), x, abs(form.dot(v, x)), y)
        for v in expected
        if form.dot(v, x) and form.dot(v, y)
    ]
    assert len(crossings) >= 3
    usual = [from_kernel(form.ring, p) for p in cut(to_kernel(x), to_kernel(y), 0, 22, 6)]

    def along(p):
        return (form.dot(p, x).log() - form.dot(p, y).log(), str(p))

    stations = [x, *sorted(crossings[:12] + usual[1:-1], key=along), y]
    monkeypatch.setattr(mirrors, "cut", lambda *_: map(to_kernel, stations))
    assert set(map(mirror_of, mirrors_by_kernel(form, x, y))) == set(map(mirror_of, expected))


def test_the_scale_of_the_ends_changes_no_mirror_and_little_work():
    form = FORMS["unimodular"]
    unit, centre = form.ring.unit, form.timelike_vector()
    through = set(map(mirror_of, mirrors_by_kernel(form, centre, centre)))
    for k in range(-2, 3):
        assert confirmed_mirrors(form, centre, scale(unit**k, centre)) == through
    x, y = long_segment(form)
    meters = [no_limits() for _ in range(3)]
    ends = [(x, y), (scale(unit**31, x), y), (x, scale(2**40, y))]
    found = [mirrors_by_kernel(form, *pair, m) for pair, m in zip(ends, meters, strict=True)]
    assert len({frozenset(map(mirror_of, each)) for each in found}) == 1
    assert max(meter.work for meter in meters) < 1.5 * min(meter.work for meter in meters)


@given(st.integers(-50, 50), st.integers(1, 60), st.integers(1, 20))
def test_the_cut_points_lie_on_the_segment_in_order_and_include_its_ends(offset, span, pieces):
    x, y = fmpz_mat([[1], [0]]), fmpz_mat([[0], [1]])
    stations = list(cut(x, y, offset, span, pieces))
    assert (len(stations), stations[0], stations[-1]) == (pieces + 1, x, y)
    assert all(p[0, 0] > 0 < p[1, 0] for p in stations[1:-1])
    assert all(p[0, 0] * q[1, 0] >= p[1, 0] * q[0, 0] for p, q in pairwise(stations))


@given(elements(size=10**6), st.integers(-200, 200))
def test_the_logarithm_is_close_even_where_the_terms_cancel(z, power):
    assume(z)
    z = z * z.ring.unit**power
    estimate = prove_ring("sqrt2").ring((z.a, z.b)).log2()
    assert -0.02 <= estimate - z.log() / z.ring(2).log() <= 1.02


@EACH_FORM
@FEW
@given(data=st.data(), k=st.sampled_from([0, 3, 40]))
def test_the_rounded_form_is_below_the_true_one_and_close_to_it(form, data, k):
    x, y, ring = data.draw(points(form)), data.draw(points(form)), form.ring
    lattice, all_roots = kernel_lattices(form)
    roots = data.draw(st.sampled_from(all_roots))
    n, xy = ring(*roots.norm.coordinates), form.dot(x, y)
    rounded = form_below(lattice, roots, to_kernel(x), to_kernel(y), k)
    assert rounded == rounded.transpose()
    # The errors of rounding add up most against vectors of signs.
    signs = [(1, *rest) for rest in product((1, -1), repeat=5)]
    for c in [*signs, *fmpz_mat(6, 6, [int(i % 7 == 0) for i in range(36)]).tolist()]:
        column = fmpz_mat(6, 1, list(c))
        v = from_kernel(ring, roots.basis * column)
        value = int((column.transpose() * rounded * column)[0, 0])
        # Both sides are multiplied by −n·x·y, which is positive.
        true = (form.norm(v) * 2 / n).trace() * n * -xy + form.dot(v, x) * form.dot(v, y) * 4
        slack = 24 * sum(int(entry) ** 2 for entry in c)
        assert n * -xy * value <= true * 2**k < n * -xy * (value + slack)


@pytest.mark.parametrize(
    "form", [*FORMS.values(), diagonal(3, 3, (3, -3))], ids=[*FORMS, "3 times odd"]
)
def test_the_norm_of_every_small_root_is_listed_once(form):
    listed = [form.ring(*each.norm.coordinates) for each in kernel_lattices(form)[1]]
    assert all(n.is_totally_positive() for n in listed)
    for root in small_roots(form):
        norm = form.norm(form.normalise(root))
        ratios = (norm / n for n in listed if abs(n.norm()) == norm.norm() and n.divides(norm))
        assert sum(ratio.sqrt() is not None for ratio in ratios) == 1


def test_a_false_answer_from_lll_is_the_checkers_own_failure(monkeypatch):
    # A basis of a sublattice would hide mirrors.
    true_rows = mirrors.reducing_rows
    monkeypatch.setattr(mirrors, "reducing_rows", lambda form: true_rows(form) * 2)
    x = QUADRILATERAL.timelike_vector()
    with pytest.raises(ArithmeticError, match="LLL"):
        mirrors_by_kernel(QUADRILATERAL, x, x)
