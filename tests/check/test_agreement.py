"""The two checkers agree, on true certificates and on those one change away."""

import random

import pytest

import check
from tests.second_checker.__main__ import main as second_main
from tests.support.checking import write
from tests.support.forgeries import (
    NONREFLECTIVE,
    QUADRILATERAL,
    changed,
    genuine,
    kernel_fault,
    leaves,
    nudged,
    second_fault,
    spell,
    value_at,
)
from tests.support.lattices import CERTIFICATES, diagonal


def sample(verdict, size):
    files = sorted((CERTIFICATES / "sqrt2" / verdict).glob("*.json"))
    return random.Random(4).sample(files, size)


@pytest.mark.parametrize(
    "file", sample("reflective", 8) + sample("nonreflective", 24), ids=lambda file: file.stem
)
def test_both_accept_a_sample_of_the_committed_certificates(file):
    assert check.verify(file) == check.Proven(file.parent.name, "sqrt2", file.stem)
    assert second_fault(file.read_bytes()) is None


def neighbours(document, path):
    value = value_at(document, path)
    if len(path) == 1:
        others = {"version": [0, 3], "ring": ["sqrt3", "sqrt5", "sqrt10"]}
        choices = others.get(path[0], ["reflective", "nonreflective"])
        return [changed(document, path, other) for other in choices if other != value]
    negated = [changed(document, path, spell(-int(value)))] if value != "0" else []
    return [nudged(document, path), nudged(document, path, -1), *negated]


@pytest.mark.slow
@pytest.mark.parametrize(
    "form", [QUADRILATERAL, NONREFLECTIVE, diagonal(1, 1, (0, -1), d=5)], ids=["4-gon", "ψ", "√5"]
)
def test_a_change_to_any_leaf_is_noticed_or_leaves_a_true_certificate(form):
    document = genuine(form)
    for path in leaves(document):
        for other in neighbours(document, path):
            fault = kernel_fault(other)
            assert second_fault(other) == fault, path
            # A point may move in its chamber, a factor or a root may be multiplied by a unit,
            # and a chain may happen to serve for another form too.
            assert fault or path[0] in ("point", "factors", "roots", "gram"), path


def test_the_second_checkers_command_names_each_fault(tmp_path, capsys):
    good = write(tmp_path / "good.json", genuine(QUADRILATERAL))
    write(tmp_path / "theorem.json", {})
    assert second_main([str(tmp_path)]) == 0
    write(tmp_path / "bad.json", nudged(genuine(QUADRILATERAL), ("gram", 0, 1, 0)))
    assert second_main([str(tmp_path), str(good) + ".missing"]) == 1
    out = capsys.readouterr().out
    assert "bad.json': symmetric" in out
    assert out.endswith("1 of 3 certificates verified\n")


def test_the_second_checkers_command_fails_with_nothing_to_check(tmp_path):
    assert second_main([str(tmp_path)]) == 1
