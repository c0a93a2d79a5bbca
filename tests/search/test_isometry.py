import json
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from certify import Lattice, decide, isometric
from certify.arithmetic.primes import primes_over
from certify.arithmetic.quadratic import ring_of
from certify.cli import main
from certify.lattice.invariants import local_symbol
from tests.support.lattices import WORKED_EXAMPLE, bases, diagonal, random_form

FIELDS = st.sampled_from([2, 3, 5, 14])


@given(st.integers(0, 10**6), FIELDS.flatmap(bases))
def test_a_change_of_basis_is_found(seed, basis):
    a = random_form(Random(seed), basis[0][0].ring.d, 1)
    b = a.restrict(basis)
    answer = isometric(Lattice(a), Lattice(b))
    assert answer.verdict == "isometric"
    assert b.is_image_of(a, answer.isometry)


@pytest.mark.parametrize(
    ("first", "second", "reason"),
    [
        ("diag(1,1,-1-sqrt(2))", "diag(1,1,-phi)", "the ring"),
        ("diag(1,1,-1-w)", "diag(1,1,-w)", "the determinant"),
        ("diag(1,3,-3-3w)", "diag(1,1,-9-9w)", "the invariant factors"),
        ("diag(1,1,-7-7w)", "diag(1,7,-1-w)", "the label"),
        ("diag(1,1,-49-49w)", "diag(1,49,-1-w)", "the local symbol"),
    ],
)
def test_an_invariant_that_differs(first, second, reason):
    answer = isometric(first, second)
    assert (answer.verdict, bool(answer)) == ("not isometric", False)
    assert reason in answer.reason


@given(bases())
def test_the_local_symbol_is_an_invariant(basis):
    form, (three,) = diagonal((2, 1), 3, (-27, -27)), primes_over(ring_of(2), 3)
    assert local_symbol(form.restrict(basis), three) == ((0, 1, -1), (1, 1, 1), (3, 1, -1))


def test_chambers_give_every_isometry_and_no_other():
    one, other = (decide(text).chamber for text in ("diag(1,1,-1-w)", "diag(2,2,-2-2w)"))
    assert one.angles == other.angles
    assert len(list(one.isometries_to(one))) == 1
    assert list(one.isometries_to(other)) == []


def test_the_command(capsys):
    assert main(["isometric", repr(Lattice(WORKED_EXAMPLE)), "diag(1,1,-w)", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["verdict"] == "not isometric"
    assert main(["isometric", "diag(1,1,-w)", "diag(-w,1,1)", "--timeout", "0"]) == 4
    assert "cannot tell" in capsys.readouterr().out
