import pickle

import pytest
import sympy

import certify
import check
from tests.support.lattices import ROOT


@pytest.mark.parametrize("package", [certify, check])
def test_every_public_name_exists_and_is_documented(package):
    manual = (ROOT / "docs" / "library.md").read_text(encoding="utf-8")
    for name in package.__all__:
        assert getattr(package, name).__doc__
        assert f"`{name}" in manual or f"`check.{name}" in manual


@pytest.mark.parametrize("text", ["diag(1,1,-1-w)", "diag(1,1,5-18w)", "diag(1,1,-phi)"])
def test_results_pickle(text):
    result = certify.decide(text)
    copy = pickle.loads(pickle.dumps(result))
    assert (str(copy), copy.certificate) == (str(result), result.certificate)
    assert (copy.lattice, copy.chamber) == (result.lattice, result.chamber)


def test_errors_pickle():
    for error in (
        certify.Undecided("a stage"),
        check.Rejected("a", "b"),
        check.TooLarge("work", 1),
    ):
        assert str(pickle.loads(pickle.dumps(error))) == str(error)


def test_every_kind_of_source_gives_one_lattice():
    lattice = certify.Lattice("diag(1, 1, -sqrt(2))")
    sources = [sympy.diag(1, 1, -sympy.sqrt(2)), [[1, 0, 0], [0, 1, 0], [0, 0, (0, -1)]]]
    for source in (*sources, lattice, lattice.gram, certify.decide(lattice).certificate):
        assert certify.Lattice(source) == lattice


def test_a_result_cannot_be_changed_through_its_certificate():
    result = certify.decide("diag(1,1,-w)")
    result.certificate["roots"].pop()
    assert check.verify(result.certificate).verdict == "reflective"


@pytest.mark.parametrize(
    "options", [{"method": "guess"}, {"timeout": -1}, {"timeout": float("nan")}]
)
def test_bad_options(options):
    with pytest.raises(certify.InputError):
        certify.decide("diag(1,1,-w)", **options)
