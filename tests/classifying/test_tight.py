"""Tight labels and their lattices, and controls on the bound for the density of mirrors."""

import json
from random import Random

import pytest

from certify import Lattice, decide
from certify.arithmetic.integers import INTEGERS
from certify.arithmetic.matrices import apply, divide, scale, transpose
from certify.arithmetic.modules import triangular_basis
from certify.arithmetic.primes import factor
from certify.arithmetic.quadratic import ring_of
from certify.classifying.tight import labels
from certify.classifying.tight.labels import dense_labels, why_out_of_scope
from certify.classifying.tight.lattices import lattice_with, tight_label
from certify.classifying.tight.local import is_tight_at, second_dimension, sharp
from certify.cli import main
from certify.lattice.form import Form
from tests.support.checking import check_verify
from tests.support.commands import contents
from tests.support.lattices import ROOT

PUBLISHED = ROOT.parent / "shared" / "published"


def dual_at(form, prime):
    return Form(divide(form.restrict(sharp(form, prime)).gram, prime))


def tight_above(form):
    """By Lemma 1 and duality: a tight lattice that every automorphism of this one keeps."""
    form = form.scaled(2)
    for prime, _ in factor(form.determinant):
        while not is_tight_at(form, prime):
            columns = transpose(sharp(form, prime))
            singular = (apply(columns, v) for v in sharp(dual_at(form, prime), prime))
            basis = triangular_basis([*singular, *(scale(prime, e) for e in form.basis)])
            form = Form(divide(form.restrict(basis).gram, prime * prime))
        form = dual_at(form, prime) if 2 * second_dimension(form, prime) > form.rank else form
    return form


@pytest.mark.parametrize(("d", "rank"), [(1, 5), (2, 6), (5, 8), (13, 5)])
def test_a_labels_lattice_has_that_label_in_any_basis_and_any_dual(d, rank, monkeypatch):
    ring, random = INTEGERS if d == 1 else ring_of(d), Random(d)
    room = min(labels.room(ring, rank), 6)  # Fewer labels are quicker to list.
    monkeypatch.setattr(labels, "room", lambda *_: room)
    for label in random.sample(dense_labels(ring, rank), 4):
        form = lattice_with(label)
        others = [form.restrict(random.sample(form.basis, rank))]
        others += [tight_above(dual_at(form, part.prime)) for part in label.parts[-1:]]
        assert list(map(tight_label, others)) == [label, label]


@pytest.mark.parametrize(
    "text",
    [
        *(f"I_{{{n},1}}" for n in (4, 9, 13, 19)),
        "U + E8 + E8 + D4",
        "diag(-3, 1^13)",
        "diag(-phi, 1^7)",
        "diag(-1-√2, 1^6)",
    ],
)
def test_a_lattice_that_is_known_to_be_reflective_is_dense(text):
    assert tight_label(tight_above(Lattice(text)._form)).density() >= 1


@pytest.mark.slow
@pytest.mark.skipif(not PUBLISHED.is_dir(), reason="the published lists are not beside the project")
@pytest.mark.parametrize(
    "name", ["alvin", "higher-rank", "polyhedral-common", "vinbergs-algorithm-nf"]
)
def test_every_published_reflective_lattice_is_dense(name):
    rows = map(json.loads, (PUBLISHED / f"{name}.jsonl").read_text().splitlines())
    forms = [
        Lattice(row)._form for row in rows if row["verdict"] == "reflective" and row["rank"] > 4
    ]
    forms = [form for form in forms if not why_out_of_scope(form.ring)]
    assert min(tight_label(tight_above(form)).density() for form in forms) >= 1


@pytest.mark.slow
@pytest.mark.parametrize(("d", "rank"), [(2, 7), (5, 10), (13, 5), (13, 6)])
def test_labels_that_the_bound_dismisses_are_not_reflective(d, rank, monkeypatch):
    ring = ring_of(d)
    listed, room = dense_labels(ring, rank), labels.room(ring, rank)
    monkeypatch.setattr(labels, "room", lambda *_: 1.3 * room)
    dismissed = [label for label in dense_labels(ring, rank) if label not in listed]
    for label in Random(rank).sample(dismissed, 3):
        assert not decide(lattice_with(label)).reflective


def classify(out, *words):
    return main(["classify", *words, "--out", str(out), "--jobs", "1"])


def test_a_field_is_classified_and_proven_and_a_second_run_keeps_it(tmp_path, capsys):
    words = ["--field", "13", "--tight", "--rank", "7-"]
    assert classify(tmp_path, *words) == 0
    first, theorem = (
        contents(tmp_path),
        check_verify(tmp_path, "--complete", "--json").report["theorem"],
    )
    assert "no arithmetic reflection group of dimension 6 or more" in theorem["conclusion"]
    assert classify(tmp_path, *words) == 0
    assert "Wrote 0 certificates, and kept 2" in capsys.readouterr().out
    assert contents(tmp_path) == first


def test_an_undecided_lattice_is_named_and_leaves_its_rank_without_a_statement(tmp_path, capsys):
    assert classify(tmp_path, "--field", "13", "--tight", "--rank", "7-8", "--timeout", "0") == 4
    assert "undecided: sqrt13.7.t.2k0+.3ak1-" in capsys.readouterr().out
    assert list(contents(tmp_path)) == ["sqrt13-tight8/theorem.json"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--field 3 --tight --rank 6", "narrow class number"),
        ("--field 17 --tight --rank 6", "several primes lie over 2"),
        ("--field 5 --tight --rank 4-6", "rank 5 and above"),
        ("--field 5 --tight --rank 41", "the limit is 40"),
        ("--field 5 --tight", "need --rank"),
        ("--field 5 --all --rank 5", "for rank 3"),
        ("--tight --rank 5", "needs --field"),
        ("--field 5 --compact --rank 10-", "for all fields"),
        ("--compact --rank 9-", "from 10 or more"),
        ("--compact --rank 10", "from 10 or more"),
    ],
)
def test_what_is_out_of_scope_is_refused_by_name(words, cause, tmp_path, capsys):
    assert classify(tmp_path / "out", *words.split()) == 2
    assert cause in capsys.readouterr().err


def test_a_table_passes_over_statements_but_not_a_certificate_with_a_name_like_theirs(
    tmp_path, capsys
):
    assert classify(tmp_path, "--field", "13", "--tight", "--rank", "8-") == 0
    assert main(["decide", "I_{4,1}", "--out", str(tmp_path / "theorem-2.json")]) == 0
    capsys.readouterr()
    assert main(["table", str(tmp_path), "--format", "csv"]) == 0
    assert len(capsys.readouterr().out.splitlines()) == 2
