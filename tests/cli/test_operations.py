"""The commands for the lattice operations, and `certify export`."""

import json

import pytest

from certify.api import operations
from certify.api.lattice import Lattice
from certify.cli import main


@pytest.fixture
def run(capsys):
    def run(*words, code=0):
        assert main(words) == code
        printed = capsys.readouterr()
        return printed.err if code else printed.out

    return run


@pytest.mark.parametrize("text", ["-9-9√2,1,5", "-9-9√3,1,5", "-9phi,1,2"])
@pytest.mark.parametrize(
    ("words", "operation"),
    [
        (["dual"], operations.dual),
        (["fill", "3"], lambda text: operations.p_filling(text, 3)),
        (["p-dual", "-3"], lambda text: operations.p_dual(text, 3)),
        (["reduce"], lambda text: operations.squarefree_reduction(text)[-1]),
    ],
)
def test_a_printed_lattice_reads_back(run, text, words, operation):
    command, *rest = words
    assert Lattice(run(command, text, *rest)) == operation(text)
    assert Lattice(run(command, text, *rest, "--json")) == operation(text)


@pytest.mark.parametrize(
    ("command", "operation"),
    [("duality-class", operations.duality_class), ("enlargements", operations.enlargements)],
)
def test_each_lattice_of_a_list_reads_back(run, command, operation):
    text = "[2, -2, 0; -2, 4, -2phi; 0, -2phi, 2]"
    expected = list(operation(text))
    heading, *blocks = run(command, text).split("\n\n")
    assert heading.startswith(f"# {len(expected)} lattice")
    assert list(map(Lattice, blocks)) == expected
    assert list(map(Lattice, json.loads(run(command, text, "--json"))["lattices"])) == expected


def test_hull(run):
    text = "[1, 0, -phi; 0, 1, 0; -phi, 0, 1]"
    assert "hull for the basis roots" in run("hull", text)
    printed = run("hull", text, "--roots", "simple")
    assert Lattice(printed) == operations.reflective_hull(text, roots="simple")


def test_discriminant(run):
    assert (
        run("discriminant", "-9-9w,3,1") == "L*/L = O/(3) ⊕ O/(9), of order 729, where O = Z[√2]\n"
    )
    assert json.loads(run("discriminant", "-w,1,1", "--json")) == {
        "ring": "sqrt2",
        "invariant_factors": [["2", "1"]],
        "order": "2",
    }


def test_root_norms(run):
    assert run("root-norms", "-1-w,1,1").split() == ["1", "2+√2", "2"]
    assert json.loads(run("root-norms", "-1-w,1,1", "--json"))["norms"][1] == ["2", "1"]


def test_reduce_shows_each_step(run):
    assert "# the filling at 3" in run("reduce", "-27-27w,3,1")
    steps = json.loads(run("reduce", "-27-27w,3,1", "--json"))["steps"]
    assert [step["scale"] for step in steps] == [["1", "0", "1"]] * 2 + [["3", "0", "1"]]


def test_exit_codes(run):
    assert "not a prime" in run("fill", "-w,1,1", "6", code=2)
    assert "no such file" in run("dual", "absent.txt", code=2)
    hard = "-w(2^521-1)(2^607-1),1,1"
    for command in ("reduce", "root-norms", "duality-class"):
        assert "factoring" in run(command, hard, "--timeout", "0", code=4)


def test_export(run, tmp_path):
    printed = run("export", "-1-w,1,1", "--to", "gp")
    assert run("export", "-1-w,1,1", "--to", "gp", "--out", str(tmp_path / "a.gp")) == ""
    assert (tmp_path / "a.gp").read_text() == printed
    assert "angles = [8, 4, 2];" in printed
