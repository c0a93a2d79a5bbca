"""The two checkers agree on version 2: on true certificates, and on those near them."""

import random
from functools import cache
from itertools import combinations

import pytest

import certify
from tests.second_checker import gp
from tests.support.forgeries import changed, kernel_fault, leaves, second_fault, spell, value_at

HEPTAGONAL = "y^3+y^2-2*y-1"

# The form, its field and the chosen norms.
REFLECTIVE = {
    "Z": ("diag(-1,1,1)", None, None),
    "Z, compact": ("diag(-7,1,1,1)", None, None),
    "Z, a null basis vector": ("[[0,1,0,0],[1,0,0,0],[0,0,2,-1],[0,0,-1,2]]", None, None),
    "Z, norm 2": ("diag(-1,1,1,1)", None, (2,)),
    "Z, a cusp of three components": ("diag(-1,1,1,1,1)", None, (1,)),
    "Z, rank 10": ("diag(-1,1,1,1,1,1,1,1,1,1)", None, None),
    "sqrt5": ("diag(1,1,1,-(1+sqrt5)/2)", 5, None),
    "cubic": ("diag(1,1,-y)", HEPTAGONAL, None),
}
NONREFLECTIVE = {
    "Z": ("diag(-23,1,1,1)", None, None),
    "Z, norm 2": ("[[0,1,0],[1,0,0],[0,0,22]]", None, (2,)),
    "sqrt2, norm 1": ("diag(1,3,3,-sqrt2)", 2, (1,)),
    "sqrt101": ("diag(1,1,-sqrt101)", 101, None),
    "cubic": ("diag(1,3,-y)", HEPTAGONAL, None),
}
CASES = [
    pytest.param(verdict, case, id=f"{verdict}, {name}")
    for verdict, cases in (("reflective", REFLECTIVE), ("nonreflective", NONREFLECTIVE))
    for name, case in cases.items()
]


@cache
def certificate(form, field, norms):
    lattice = certify.Lattice(form, field=field)
    return certify.decide(lattice, norms=norms and list(norms)).certificate


def agreed_fault(document):
    first, second = kernel_fault(document), second_fault(document)
    # Where both rules of the walk fail either may be named, and the second checker names this one.
    assert first == second or (first, second) == ("edge-ends", "cusp-complete"), document
    return second


@pytest.mark.parametrize(("verdict", "case"), CASES)
def test_both_accept_a_true_certificate(verdict, case):
    document = certificate(*case)
    assert (document["version"], document["verdict"]) == (2, verdict)
    assert agreed_fault(document) is None


@pytest.mark.slow
@pytest.mark.parametrize(("verdict", "case"), CASES)
def test_both_name_the_same_rule_when_one_number_changes(verdict, case):
    document, faults, rng = certificate(*case), set(), random.Random(2)
    for path in leaves(document):
        if path in (("version",), ("verdict",), ("ring",)):
            continue
        number = int(value_at(document, path))
        other = rng.choice(sorted({number + 1, number - 1, -number, 2 * number, 0} - {number}))
        faults.add(agreed_fault(changed(document, path, spell(other))))
    # The changes reach the rules of the witness, and are not all stopped before them.
    assert faults & {"root-reflects", "wall-side", "isometry"}


@pytest.mark.slow
def test_both_find_the_gap_that_missing_walls_leave():
    faults, rng = set(), random.Random(3)
    for case in REFLECTIVE.values():
        document = certificate(*case)
        walls = document["walls"]
        assert agreed_fault(document | {"walls": rng.sample(walls, len(walls))}) is None
        parts = [part for k in (1, 2, 3) for part in combinations(walls, len(walls) - k)]
        for part in rng.sample(parts, min(len(parts), 12)):
            faults.add(agreed_fault(document | {"walls": rng.sample(part, len(part))}))
    assert faults == {"walk-start", "cusp-complete", "edge-ends"}


def parabolic_claim(k, step, point):
    """For the form 2ab + 2kc², the translation by `step` about the cusp (1, 0, 0)."""
    return {
        "version": 2,
        "ring": "Z",
        "gram": spell([[0, 1, 0], [1, 0, 0], [0, 0, 2 * k]]),
        "norms": ["4"],
        "verdict": "nonreflective",
        "point": spell(point),
        "automorphism": spell([[1, -k * step**2, -2 * k * step], [0, 1, 0], [0, step, 1]]),
    }


def test_both_judge_a_parabolic_witness_alike_at_any_depth_in_its_cusp():
    faults, rng = set(), random.Random(5)
    for _ in range(150):
        k, b, c = rng.randint(1, 12), rng.randint(1, 9), rng.randint(-5, 5)
        a = -(k * c * c // b) - rng.randint(1, 10 ** rng.randint(0, 4))
        faults.add(agreed_fault(parabolic_claim(k, rng.randint(-2, 2), [a, b, c])))
    assert faults == {None, "infinite-order", "segment-clear"}


def test_the_square_of_a_prime_is_not_prime():
    is_prime = gp()("z -> proven_prime(nfinit('y^4 - 6*'y^2 + 4), z) != 0")
    assert [bool(is_prime(gp()(z))) for z in ("'y^3/2 - 2*'y", "2", "0")] == [True, False, False]
