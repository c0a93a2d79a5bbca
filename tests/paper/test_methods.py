"""Both methods on lattices as users bring them."""

import subprocess
import sys
from random import Random

import pytest
from hypothesis import given, settings

from certify.budget import UNLIMITED, Budget
from certify.cli import main
from certify.errors import Undecided
from certify.paper import vinberg, walking
from certify.paper.crosscheck import polygon_of
from certify.paper.inapplicable import Inapplicable
from certify.paper.start import start_on
from certify.paper.steps import Event
from certify.proof.certificate import certificate_for
from certify.search.plane.deciding import find_witness
from tests.paper.candidates import certified, start_of
from tests.support.lattices import ROOT, WORKED_EXAMPLE, bases, diagonal, form_of, random_form

METHODS = pytest.mark.parametrize("method", [vinberg, walking])
TRIANGLE_235 = form_of([[2, (0, -1), 0], [(0, -1), 2, (0, -1)], [0, (0, -1), 2]], 5)
ROOTLESS = form_of([[(2, -2), (3, 3), -9], [(3, 3), (0, -18), 27], [-9, 27, 162]], 5)
ELSEWHERE = [
    diagonal((0, -1), 1, 1, 5),
    diagonal((0, -1), 1, 1, 3),
    diagonal((-1, -1), 1, 1, 13),
    TRIANGLE_235,
    diagonal((-1, -1), 2, 2),
    diagonal((-1, -1), 1, 9),
    form_of([[6, -3, 0], [-3, 6, (-3, -3)], [0, (-3, -3), (6, 0)]]),
]


def confirmed(witness, form):
    assert witness.form == form
    certificate_for(witness)
    return polygon_of(witness)


@METHODS
@settings(max_examples=5)
@given(basis=bases())
def test_the_basis_does_not_matter(method, basis):
    form = WORKED_EXAMPLE.restrict(basis)
    assert confirmed(method.find_witness(form, UNLIMITED), form)[0] == (8, 3, 2, 2)


@pytest.mark.parametrize("form", ELSEWHERE)
def test_other_rings_and_square_factors(form):
    expected, start = polygon_of(find_witness(form, UNLIMITED)), start_on(form, UNLIMITED)
    assert confirmed(vinberg.search(start, UNLIMITED), form) == expected
    for allowance in (0, walking.DEFAULT_ALLOWANCE):
        result = walking.walk(start, UNLIMITED, allowance=allowance)
        assert confirmed(result.witness, form) == expected
        assert Event.TYPE_TWO not in result.events


@pytest.mark.slow
@pytest.mark.parametrize("d", [2, 3, 5])
def test_walking_agrees_with_the_segment_search_on_random_forms(d):
    generator = Random(d)
    for form in (random_form(generator, d, 1) for _ in range(5)):
        expected = polygon_of(find_witness(form, UNLIMITED))
        assert confirmed(walking.find_witness(form, UNLIMITED), form) == expected


def test_vinberg_finds_a_symmetry_of_infinite_order():
    start = start_of("103.t1.103a-")
    assert confirmed(vinberg.search(start, UNLIMITED), start.given) is None


def test_vinberg_uses_a_rotation_to_close_the_chain():
    chamber, lines = certified("161.t1.7a+.23b-"), []
    found = vinberg.find_witness(chamber.form, UNLIMITED, lines.append)
    assert confirmed(found, chamber.form) == polygon_of(chamber)
    assert any("by a symmetry of the chamber" in line for line in lines)


def test_a_mirror_without_corners():
    form = certified("25.t1.5-").form
    result = walking.walk(start_on(form, UNLIMITED), UNLIMITED)
    assert set(result.events) == {Event.NO_CORNER}
    assert confirmed(result.witness, form) is None
    with pytest.raises(Inapplicable, match=r"^undecided: the first mirror found crosses no other"):
        vinberg.find_witness(form, UNLIMITED)


@METHODS
def test_a_lattice_without_roots_is_undecided(method):
    with pytest.raises(Inapplicable, match="has no root"):
        method.find_witness(ROOTLESS, UNLIMITED)


def test_each_method_keeps_its_budget():
    start = start_of("446.t1.223a+")
    with pytest.raises(Undecided, match="ran out while walking round the chamber"):
        walking.walk(start, Budget(0))
    with pytest.raises(Undecided, match="ran out while searching Vinberg's batches"):
        vinberg.search(start, Budget(0))


@pytest.mark.parametrize("method, step", [("vinberg", "and height"), ("walking", "D = −q²p² =")])
def test_the_command_explains(method, step, capsys):
    gram = "[" + "; ".join(", ".join(map(repr, row)) for row in WORKED_EXAMPLE.gram) + "]"
    assert main(["decide", gram, "--method", method, "--explain"]) == 0
    output = capsys.readouterr().out
    assert step in output
    assert "π/8 π/3 π/2 π/2" in output


def test_the_methods_do_not_use_the_segment_search_or_the_checker():
    classifying = {"generate", "survey", "thin_lattices", "comparison"}  # These are no methods.
    files = (ROOT / "certify" / "paper").glob("*.py")
    for path in (path for path in files if path.stem not in classifying):
        text = path.read_text(encoding="utf-8")
        assert not any(name in text for name in ("certify.search", "from check", "import check"))
    program = (
        "import sys, certify.paper.vinberg, certify.paper.walking, certify.paper.type_two\n"
        "print([m for m in sys.modules if m.startswith(('certify.search', 'check.'))])"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, cwd=ROOT)
    assert done.stdout == "[]\n"
