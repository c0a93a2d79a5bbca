"""The lattice operations, over rings with units of either norm and every behaviour of 2."""

import pickle
from math import prod
from random import Random

import pytest

from certify.api import operations
from certify.api.deciding import decide
from certify.api.lattice import Lattice
from certify.arithmetic.field import Ratio
from certify.arithmetic.fields import principal_ring
from certify.arithmetic.matrices import determinant, identity, scale
from certify.arithmetic.quadratic import ring_of
from certify.arithmetic.units import canonical, with_signs
from certify.errors import InputError, Undecided
from certify.lattice import operations as on_forms
from certify.lattice.form import Form
from tests.support.lattices import WORKED_EXAMPLE, diagonal, form_of, random_form

W = ring_of(2).omega


def sample(d, seed):
    """A lattice with square factors in its determinant, and for odd seeds a common factor."""
    generator, ring = Random(seed), ring_of(d)
    one, zero = ring.one, ring.zero
    vectors = [
        (one, one, zero),
        (zero, ring(generator.choice([2, 3])), one),
        (zero, zero, ring(2, 1)),
    ]
    gram = random_form(generator, d).restrict(vectors).gram
    return Form(tuple(scale(6 if seed % 2 else 1, row) for row in gram))


samples = pytest.mark.parametrize(
    "form",
    [sample(d, seed) for d in (2, 3, 5, 14, 17) for seed in (0, 1)],
    ids=lambda f: f.ring.name,
)


def dot(form, u, v):
    return sum(u[i] * form.gram[i][j] * v[j] for i in range(3) for j in range(3))


def integral(vectors):
    return all(z.denominator == 1 for v in vectors for z in v)


def assert_is_relative(relative, form):
    """It is the stated span under the stated scale, and is in scope just as it stands."""
    for u, row in zip(relative.basis, relative.gram, strict=True):
        assert [relative.scale * dot(form, u, v) for v in relative.basis] == list(row)
    assert Lattice(relative.gram).gram == relative.gram


def test_discriminant_module():
    assert operations.discriminant_module("diag(-1-w, 1, 1)") == ()
    assert operations.discriminant_module("diag(-9-9w, 15, 5)") == (15, 45)
    assert operations.discriminant_module("3*diag(-w, 1, 1)") == (3, 3, 6 + 3 * W)


@samples
def test_invariant_factors_divide_in_turn_and_multiply_to_the_determinant(form):
    a, b, c = on_forms.invariant_factors(form)
    assert a.divides(b)
    assert b.divides(c)
    assert canonical(prod((b, c), start=a)) == canonical(form.determinant)


@samples
def test_the_dual_pairs_perfectly_with_the_lattice(form):
    dual = operations.dual(Lattice(form))
    assert_is_relative(dual, form)
    pairing = [[dot(form, v, e) for e in identity(form.ring, 3)] for v in dual.basis]
    assert integral(pairing)
    assert determinant([tuple(z.numerator for z in row) for row in pairing]).is_unit()


def assert_returns_to(form, first, second):
    """Two steps lead to a multiple cL of the lattice, with the form that makes it isometric."""
    both = first.then(second)
    multiple = Form(both.vectors).content
    assert determinant(both.vectors).quotient(multiple**3).is_unit()
    ratio = both.factor / on_forms.unscaled(form).factor
    stretch = Ratio(multiple, both.denominator)
    unit = ratio * stretch * stretch
    assert unit.denominator == 1
    assert unit.numerator.is_unit()
    assert unit.numerator.sqrt() is not None


@samples
def test_each_duality_is_an_involution(form):
    form = on_forms.unscaled(form).form
    dual = on_forms.dual(form)
    assert_returns_to(form, dual, on_forms.dual(dual.form))
    for prime in on_forms.discriminant_primes(form):
        once = on_forms.p_dual(form, [prime])
        low, high = on_forms.exponents(form, prime)
        assert on_forms.exponents(once.form, prime) == (high - low, high)
        assert_returns_to(form, once, on_forms.p_dual(once.form, [prime]))


@samples
def test_reduction_ends_strongly_squarefree(form):
    steps = operations.squarefree_reduction(Lattice(form))
    assert steps[0] == Lattice(form)
    for step in steps:
        assert_is_relative(step, form)
    last = Form(steps[-1].gram)
    assert last.content in (1, with_signs(form.ring, (1, -1)))
    assert {on_forms.exponents(last, p) for p in on_forms.discriminant_primes(last)} <= {(0, 1)}


def test_reduction_fills_before_it_dualises():
    steps = operations.squarefree_reduction("2*diag(-25-25w, 3, 27)")
    assert [step.operation for step in steps] == [
        "the given lattice",
        "the lattice without the common factor 2",
        "the filling at 3",
        "the filling at 5",
        "the rescaled dual at 3",
    ]
    assert steps[-1].label == Lattice("diag(-3-3w, 1, 1)").label


def test_filling_lowers_only_the_largest_exponents():
    filled = operations.p_filling("diag(-27-27w, 9, 1)", 3)
    assert operations.discriminant_module(filled) == (3, 9)
    with pytest.raises(InputError, match="nothing to fill at 3"):
        operations.p_filling("diag(-3-3w, 3, 1)", 3)


@pytest.mark.parametrize("form", [WORKED_EXAMPLE, diagonal((-1, -1), 1, 1, 3)])
def test_a_duality_class_shares_one_chamber(form):
    members = operations.duality_class(Lattice(form))
    assert len(members) == 2 ** len(form.factorisation())
    for member in members:
        assert_is_relative(member, form)
    chambers = [decide(member).chamber for member in members]
    assert len({(chamber.angles, chamber.symmetry) for chamber in chambers}) == 1


def test_a_factor_that_the_signs_need_is_noted():
    dual = operations.p_dual("diag(-1-√3, 1, 1)", "1+√3")
    assert "common factor 1+√3" in dual.notes[0]


def test_every_ring_has_a_sign_changer():
    for d in range(2, 100):
        try:
            z = with_signs(principal_ring(d), (1, -1))
        except InputError:
            continue
        assert z.conjugate() < 0 < z
        assert z.is_unit() == (z.ring.unit.norm() < 0)


@pytest.mark.parametrize("prime", [2, "sqrt2", "-w", (2, 1), W])
def test_a_prime_is_named_by_any_generator(prime):
    assert operations.p_dual(Lattice(WORKED_EXAMPLE), prime).operation.endswith("at 2+√2")


@pytest.mark.parametrize(
    ("prime", "cause"),
    [(7, "3\\+√2"), (9, "not a prime"), (1, "not a prime"), (0, "not a prime"), ("1/2", "lie in")],
)
def test_what_is_no_prime_is_refused(prime, cause):
    with pytest.raises(InputError, match=cause):
        operations.p_dual(Lattice(WORKED_EXAMPLE), prime)


def test_root_norms_include_those_of_the_chamber():
    lattice = Lattice(WORKED_EXAMPLE)
    assert set(decide(lattice).chamber.norms) <= set(operations.root_norms(lattice))


def test_the_enlargements_are_all_the_submodules_of_the_hull_modulo_the_lattice():
    # Here the hull is L/2, and 2 is inert. The space F₄³ has 1 + 21 + 21 + 1 subspaces.
    found = operations.enlargements("[1, 0, -phi; 0, 1, 0; -phi, 0, 1]")
    assert [each.operation.split()[4] for each in found] == ["1", *["4"] * 21, *["16"] * 21, "64"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("form", "roots"),
    [
        (WORKED_EXAMPLE, "simple"),
        (diagonal((-1, -1), 1, 1), "simple"),
        (diagonal((-1, -1), 1, 1, 3), "simple"),
        (form_of([[2, -1, 0], [-1, 2, (-2, -1)], [0, (-2, -1), (4, 2)]]), "basis"),
        (form_of([[2, 0, (-2, -2)], [0, 2, 0], [(-2, -2), 0, 2]]), "basis"),
    ],
)
def test_enlargements_run_from_the_lattice_to_its_hull(form, roots):
    lattice = Lattice(form)
    vectors = identity(form.ring, 3) if roots == "basis" else decide(lattice).chamber.roots
    hull = operations.reflective_hull(lattice, roots=roots)
    found = operations.enlargements(lattice, roots=roots)
    for each in (hull, *found):
        assert_is_relative(each, form)
        assert integral([dot(form, v, r) * 2 / form.norm(r) for r in vectors] for v in each.basis)
    indices = [each._related.index for each in found]
    assert (indices[0], indices[-1]) == (1, hull._related.index)
    assert indices.count(1) == indices.count(indices[-1]) == 1


def test_a_hull_needs_roots():
    with pytest.raises(InputError, match="basis vector 1 is not a root"):
        operations.reflective_hull(Lattice(WORKED_EXAMPLE), roots="basis")
    with pytest.raises(InputError, match="not reflective"):
        operations.reflective_hull("diag(-11phi, 1, 7)", roots="simple")


def test_factoring_honours_the_timeout():
    hard = diagonal((0, -(2**521 - 1) * (2**607 - 1)), 1, 1)
    for operation in (operations.duality_class, operations.squarefree_reduction):
        with pytest.raises(Undecided, match="factoring"):
            operation(Lattice(hard), timeout=0)
    assert operations.p_dual(Lattice(hard), 2).determinant  # one prime needs no factoring


def test_a_relative_pickles_and_prints_as_input():
    dual = operations.dual(Lattice(WORKED_EXAMPLE))
    copy = pickle.loads(pickle.dumps(dual))
    assert (copy, copy.basis, copy.scale) == (dual, dual.basis, dual.scale)
    assert Lattice(str(dual)) == Lattice(repr(dual)) == dual
