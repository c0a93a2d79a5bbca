"""A scale is never factored, and the answer is about the lattice as given."""

import json
import tracemalloc
from itertools import islice
from math import prod

import pytest
from flint import fmpz

import certify
from certify import Lattice, Undecided, decide, isometric
from certify.arithmetic.units import balanced
from certify.budget import UNLIMITED
from certify.lattice.roots import root_norms
from check.files.decoding import decode
from check.kernel.lattice import Lattice as KernelLattice
from check.kernel.named_rings import prove_ring
from check.kernel.norms import possible_norms
from tests.support.chambers import odd_unimodular
from tests.support.forgeries import (
    OCTAGON,
    chain_claim,
    doubled,
    inside,
    kernel_fault,
    opposite_walls,
    two_reflections,
    witness,
)
from tests.support.mirror_searches import no_limits
from tests.support.verdicts import assert_accepted, assert_rejected

HARD = (2**127 - 1) * (2**521 - 1)
CUBIC = "y^3-5*y^2+6*y-1"
# Each form with its field.
FORMS = {
    "Z": ("diag(1,1,1,-6)", None),
    "sqrt2": ("diag(1,1,-1-sqrt(2))", None),
    "not reflective": ("diag(1,1,-7-14*sqrt(2))", None),
    "no totally positive content": ("diag(3+sqrt(3), 3+sqrt(3), -sqrt(3))", None),
    "cubic": ("[2,-1,0; -1,2,-y; 0,-y,2*y]", CUBIC),
}
EACH = pytest.mark.parametrize("name", FORMS)


@pytest.fixture(autouse=True)
def nothing_hard_is_factored(monkeypatch):
    monkeypatch.setattr(
        "certify.arithmetic.factoring._in_a_process", lambda *_: pytest.fail("it was factored")
    )


def plain_and_scaled(name, content=HARD):
    text, field = FORMS[name]
    plain = Lattice(text, field=field)
    ring = plain._form.ring
    scale = prod((unit**120 for unit in ring.units[:1]), start=ring(content))
    return plain, Lattice(plain._form.scaled(scale)), scale


def angles(result):
    return result.chamber and sorted(map(sorted, result.chamber.coxeter))


@pytest.mark.slow
@EACH
@pytest.mark.parametrize("content", [1, HARD], ids=["unit", "hard"])
def test_the_verdict_is_that_without_the_scale_and_about_the_form_with_it(name, content):
    plain, scaled, _ = plain_and_scaled(name, content)
    result = decide(scaled)
    assert angles(result) == angles(decide(plain))
    assert decode(result.certificate).gram == [
        tuple(z.coordinates for z in row) for row in scaled.gram
    ]
    assert_accepted(result.certificate)
    assert json.dumps(result.summary()) and str(result)


@pytest.mark.parametrize("method", ["vinberg", "walking"])
def test_the_papers_methods_set_the_scale_aside_too(method):
    assert decide(plain_and_scaled("sqrt2")[1], method=method).chamber.angles == (8, 4, 2)


@EACH
def test_chosen_norms_are_scaled_with_the_form(name):
    plain, scaled, scale = plain_and_scaled(name)
    norm = plain.gram[0][0]
    result = decide(scaled, norms=[norm * scale, 3])  # The second is no value of the form.
    assert angles(result) == angles(decide(plain, norms=[norm]))
    assert set(result.chosen_norms) == {norm * scale, norm.ring(3)}


def test_a_chosen_norm_may_hold_a_huge_unit_that_the_form_lacks():
    lattice = Lattice("diag(1,1,-1-sqrt(2))")
    unit = lattice._form.ring.units[0] ** 400
    norms = [n * unit for n in decide(lattice).chamber.norms]
    assert sorted(decide(lattice, norms=norms).chamber.norms) == sorted(norms)


def test_a_huge_unit_in_one_entry_is_no_fault():
    assert decide("diag(-1-sqrt(2), (1+sqrt(2))^600, 1, 1)").reflective


@EACH
def test_isometry_and_the_operations_ignore_the_scale(name):
    plain, scaled, scale = plain_and_scaled(name)
    turned = Lattice(scaled._form.restrict(scaled._form.basis[::-1]))
    assert turned._form.is_image_of(scaled._form, isometric(scaled, turned).isometry)
    assert set(certify.root_norms(scaled)) == {
        balanced(n * scale) for n in certify.root_norms(plain)
    }
    for listing in (certify.duality_class, certify.squarefree_reduction):
        sizes = [abs(listing(each)[-1].determinant.norm()) for each in (plain, scaled)]
        assert sizes[0] == sizes[1]


def test_a_hull_gives_its_scale_from_the_form_as_given():
    plain, scaled, scale = plain_and_scaled("sqrt2")
    for operation in (certify.reflective_hull, lambda each: certify.enlargements(each)[-1]):
        small, large = operation(plain), operation(scaled)
        assert (large.gram, large.scale * scale) == (small.gram, small.scale)


def test_a_small_scale_is_factored_as_ever():
    certificate = decide("6*diag(1,1,-1)").certificate
    assert "scale" not in certificate and certificate["factors"] == ["2"] * 3 + ["3"] * 3


def test_a_scale_is_two_numbers_and_goes_with_neither_chosen_norms_nor_version_1():
    chamber, one = odd_unimodular(2), {"scale": ["1", "1"]}
    assert_accepted(chamber.reflective() | one)
    assert_rejected("schema", chamber.reflective([1, 2]) | one, "'norms'")
    assert_rejected("schema", decide("diag(1,1,-1-sqrt(2))").certificate | one)
    for scale in ("1", [], ["1"], ["1"] * 3):
        assert_rejected("schema", chamber.reflective() | {"scale": scale})
    assert_rejected("shape", chamber.reflective() | {"scale": [["1"], "1"]})
    for scale in (["0", "1"], ["1", "0"]):
        assert_rejected("scale-positive", chamber.reflective() | {"scale": scale})


# Many root norms.

PRIMES = [p for p in range(2, 200) if fmpz(p).is_prime()]


def test_too_many_root_norms_are_undecided_by_name_in_little_memory():
    form = Lattice(f"diag(1,1,1,-{prod(PRIMES)})")._form
    tracemalloc.start()
    try:
        with pytest.raises(Undecided, match="at least 101, and the limit is 100, which no flag"):
            root_norms(form, UNLIMITED, 100)
        assert tracemalloc.get_traced_memory()[1] < 5_000_000
    finally:
        tracemalloc.stop()


def test_the_checker_makes_its_root_norms_one_at_a_time():
    proven, entries = prove_ring("Z"), [1, 1, -prod(PRIMES)]
    gram = [[(z * (i == j),) for j in range(3)] for i, z in enumerate(entries)]
    lattice, primes = KernelLattice(proven.ring, gram, no_limits()), [[p] for p in PRIMES]
    det = proven.ring(entries[2:])
    norms = possible_norms(lattice, det, list(map(proven.ring, primes)), proven, no_limits())
    assert len(set(islice(norms, 10))) == 10


def test_every_batch_of_root_norms_is_searched(monkeypatch):
    chamber, union = witness(OCTAGON), odd_unimodular(5)
    claims = [two_reflections(OCTAGON, *pair, inside(chamber)) for pair in opposite_walls(chamber)]
    claims += [chain_claim(OCTAGON, doubled(chamber, i)) for i in range(chamber.sides)]
    claims += [union.reflective(norms, walls=union.doubled(4)) for norms in ([2, 1], [1, 2])]
    at_once = list(map(kernel_fault, claims))
    assert {"segment-clear", "chamber-uncut", "wall-nearest"} <= set(at_once)
    monkeypatch.setattr("check.kernel.norms.BATCH", 1)
    assert list(map(kernel_fault, claims)) == at_once
