"""The audits of the tight statements, on the highest ranks over Q(√5), which have few labels."""

import json
import shutil

import pytest
from flint import arb, fmpq

from certify import Lattice, decide
from certify.arithmetic.integers import INTEGERS
from certify.arithmetic.quadratic import ring_of
from certify.classifying.tight.labels import dense_labels, primes_for
from certify.classifying.tight.lattices import lattice_with
from certify.proof.fields import encode
from check.completeness.tight import compact, density, ranks
from check.completeness.tight.labels import Labels
from check.completeness.tight.lattices import label_of
from check.completeness.tight.places import Places
from check.kernel.named_rings import prove_ring
from check.kernel.rules import Meter
from check.kernel.verdict import Certificate
from tests.support.checking import check_verify, write
from tests.support.lattices import ROOT
from tests.support.rule_names import rule_of_test

SHIPPED = ROOT / "certify" / "theorems" / "compact"
RANGE = {"version": 2, "theorem": ranks.TEXT, "ring": "sqrt5", "reflective": 0}
COMPACT = {"version": 2, "theorem": compact.TEXT, "first": 13, "reflective": 0, "rings": ["sqrt5"]}


@pytest.fixture
def folder(tmp_path):
    """Rank 13, which has one label."""
    return shutil.copytree(SHIPPED / "sqrt5-tight13", tmp_path / "rank13")


@pytest.fixture
def refused(request):
    """The command must refuse the folder's own statement by the rule in the test's name."""

    def assert_refused(folder, phrase="", **changes):
        path = folder / "theorem.json"
        write(path, (json.loads(path.read_bytes()) if path.exists() else {}) | changes)
        answer = check_verify(folder, "--complete", "--json")
        (file,) = (each for each in answer.report["files"] if each["path"] == str(path))
        assert (answer.code, file["rule"]) == (1, rule_of_test(request.node.originalname))
        assert phrase in file["message"]

    return assert_refused


def primes(folder):
    return json.loads((folder / "theorem.json").read_bytes())["primes"]


def only_certificate(folder):
    (path,) = folder.glob("*/*.json")
    return path, json.loads(path.read_bytes())


def rank_seven(path, *certificates):
    """Over Q(√13) it has two labels, and its lattices are quick to decide."""
    ring = ring_of(13)
    found = [decide(lattice_with(label)).certificate for label in dense_labels(ring, 7)]
    for i, certificate in enumerate([*found, *certificates]):
        write(path / f"{i}.json", certificate)
    statement = json.loads((SHIPPED / "sqrt5-tight13" / "theorem.json").read_bytes())
    changes = {"ring": "sqrt13", "rank": 7, "nonreflective": 2}
    write(path / "theorem.json", statement | changes | {"primes": encode(primes_for(ring, 5))})
    return path


@pytest.mark.slow
def test_a_compact_arithmetic_coxeter_polytope_has_dimension_at_most_8():
    answer = check_verify(SHIPPED, "--complete", "--json")
    theorem = answer.report["theorem"]
    assert (answer.code, theorem["classes"], theorem["candidates"]) == (0, 0, {"density": 61})
    assert "dimension at most 8, over any field" in theorem["conclusion"]


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        (RANGE | {"first": 13, "last": None}, "no arithmetic reflection group of dimension 12 or"),
        (RANGE | {"first": 13, "last": 20}, "of dimension 12 to 19 over Q(√5)"),
        (COMPACT, "dimension at most 11"),
    ],
)
def test_a_true_statement_is_proven(folder, statement, words):
    write(folder.parent / "theorem.json", statement)
    answer = check_verify(folder.parent, "--complete", "--json")
    assert answer.code == 0
    assert words in answer.report["theorem"]["conclusion"]


def test_unit_signs_rejects_a_field_of_narrow_class_number_2(tmp_path, refused):
    refused(tmp_path, **RANGE | {"ring": "sqrt3", "first": 20, "last": None})


def test_one_dyadic_prime_rejects_a_field_in_which_2_splits(folder, refused):
    shutil.rmtree(folder / "nonreflective")
    refused(folder, ring="sqrt17", primes=[], nonreflective=0)


@pytest.mark.parametrize("wrong", [["6", "0"], ["-3", "0"], ["-1", "2"], ["1", "0"]])
def test_prime_generator_rejects_what_is_no_totally_positive_prime(folder, refused, wrong):
    refused(folder, primes=[*primes(folder), wrong])


@pytest.mark.parametrize("place", [0, 1])
def test_prime_listed_rejects_a_list_that_lacks_a_prime(folder, refused, place):
    refused(folder, primes=[z for k, z in enumerate(primes(folder)) if k != place])


def test_class_ring_rejects_a_certificate_over_another_ring(folder, refused):
    write(folder / "other.json", decide("I_{12,1}").certificate)
    refused(folder, "other.json")


def test_class_rank_rejects_a_certificate_of_another_rank(folder, refused):
    write(folder / "other.json", decide("diag(2, 2, 2, -2phi)").certificate)
    refused(folder, "other.json")


def test_class_norms_rejects_a_verdict_on_some_roots(folder, refused):
    path, certificate = only_certificate(folder)
    del certificate["factors"]
    write(path, certificate | {"norms": [["2", "0"]]})
    refused(folder)


def test_class_scale_rejects_a_certificate_with_a_scale(folder, refused):
    path, certificate = only_certificate(folder)
    write(path, certificate | {"scale": [["1", "0"], ["1", "0"]]})
    refused(folder)


@pytest.mark.slow
@pytest.mark.parametrize("change", ["odd", "not tight", "the larger form second"])
def test_class_tight_rejects_a_lattice_that_has_no_label(tmp_path, refused, change):
    form = lattice_with(dense_labels(ring_of(13), 7)[0])
    other = {
        "odd": Lattice("diag(1, 1, 1, 1, 1, 1, -w)", field=13),
        "not tight": Lattice("diag(2, 2, 2, 2, 2, 2, -2w)", field=13),
        "the larger form second": form.scaled(2),
    }[change]
    refused(rank_seven(tmp_path, decide(other).certificate), "2.json")


def test_class_unique_rejects_a_repeat_in_another_basis(tmp_path, refused):
    form = lattice_with(dense_labels(ring_of(13), 7)[1])
    refused(rank_seven(tmp_path, decide(form.restrict(form.basis[::-1])).certificate), "both")


@pytest.mark.parametrize("lost", [0, 1])
def test_class_certified_rejects_the_loss_of_any_certificate(tmp_path, refused, lost):
    (rank_seven(tmp_path) / f"{lost}.json").unlink()
    refused(tmp_path, str(dense_labels(ring_of(13), 7)[lost]), nonreflective=1)


def test_class_listed_rejects_a_label_that_the_bound_dismisses(folder, refused, monkeypatch):
    monkeypatch.setattr(Labels, "dense", lambda _: [])
    refused(folder, "13.t.2k0+")


def test_statement_count_rejects_a_wrong_number(folder, refused):
    refused(folder.parent, **COMPACT | {"reflective": 1})
    refused(folder, nonreflective=2)


def test_statement_classes_rejects_a_class_that_is_not_reflective(folder, refused):
    refused(folder, classes=["13.t.2k0+"])


def test_rank_range_rejects_a_range_with_no_rank(tmp_path, refused):
    refused(tmp_path, **RANGE | {"first": 9, "last": 8})


@pytest.mark.parametrize(
    "statement",
    [
        RANGE | {"first": 12, "last": 13},
        RANGE | {"first": 12, "last": None},
        COMPACT | {"first": 12},
    ],
)
def test_rank_classified_rejects_a_missing_rank(folder, refused, statement):
    refused(folder.parent, "rank 12 over Q(√5)", **statement)


def test_rank_classified_rejects_a_rank_whose_own_statement_fails(folder, refused):
    only_certificate(folder)[0].unlink()
    refused(folder.parent, "rank 13", **COMPACT)


@pytest.mark.parametrize("rings", [[], ["sqrt2"], ["sqrt5", "sqrt5"]])
def test_field_listed_rejects_other_fields_than_the_bound_leaves(folder, refused, rings):
    refused(folder.parent, "5 in degree 2", **COMPACT | {"rings": rings})


def labels_over(ring, rank):
    proven, meter = prove_ring(ring.name), Meter(0, 10**9)
    generators = [proven.ring(z.coordinates) for z in primes_for(ring, rank)]
    return Labels(Places(proven, generators, meter), rank, meter), meter


@pytest.mark.parametrize(("d", "rank"), [(1, 24), (1, 25), (2, 7), (2, 8), (5, 10), (13, 6)])
def test_the_checker_and_the_generator_have_the_same_labels(d, rank):
    ring = INTEGERS if d == 1 else ring_of(d)
    (labels, meter), made = labels_over(ring, rank), dense_labels(ring, rank)
    assert sorted(map(labels.name, labels.dense())) == sorted(map(str, made)) != []
    form = lattice_with(made[-1])
    gram = [[z.coordinates for z in row] for row in form.gram]
    factors = [prime.coordinates for prime, _ in form.factorisation()]
    certificate = Certificate(2, ring.name, gram, factors, None, None)
    assert labels.name(label_of(certificate, labels, meter)) == str(made[-1])


@pytest.mark.parametrize("k", [4, 5, 10, 11, 39])
def test_the_constants_are_rounded_up_and_only_a_little(k):
    pairs = [
        (density.half_sphere(k), arb.pi() ** (arb(k) / 2) / (arb(k) / 2).gamma(), 1e-10),
        (
            density.root_above(fmpq(2, 3**k)) * 10**15,
            (arb(2) / 3**k).sqrt() * 10**15 * (1 - 1e-14),
            1e-10,
        ),
        (compact.ZETA_4, arb(4).zeta(), 1e-4),
        (compact.ZETA_5, arb(5).zeta(), 1e-4),
    ]
    for above, value, slack in pairs:
        assert 1 < arb(above) / value < 1 + slack


def test_the_ideals_of_small_norm_are_counted():
    assert [compact.ideals_up_to(norm, 2) for norm in range(1, 7)] == [1, 3, 5, 8, 10, 14]
    assert compact.ideals_up_to(4, 3) == 1 + 3 + 3 + 6
