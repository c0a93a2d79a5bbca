"""A program written against the first release keeps working.

`released/library.md` is that release's page, whose examples run as a doctest.
"""

import json
import pickle
from operator import attrgetter

import pytest

import certify
import check
from tests.promises.record import COMMAND_LINES, RELEASED, observe, options, parameters
from tests.support.lattices import ROOT
from tests.support.rule_names import rules_in_code

THEN = json.loads((RELEASED / "behaviour.json").read_bytes())
# Words for people, and witnesses of which any valid one will do.
FREE = {"message", "error", "reason", "notes", "isometry"}
FREE |= {"automorphism", "point", "sturm", "roots"}


def broken(then, now, place=""):
    """Where today's data lacks or changes something of the release's. It may have more keys."""
    if type(then) is not type(now):
        yield f"{place}: {then!r} became {now!r}"
    elif isinstance(then, dict):
        for key, value in then.items():
            if key not in now:
                yield f"{place}: {key} is gone"
            elif key not in FREE or type(value) is not type(now[key]):
                yield from broken(value, now[key], f"{place}/{key}")
    elif isinstance(then, list) and len(then) == len(now):
        for i, pair in enumerate(zip(then, now, strict=True)):
            yield from broken(*pair, f"{place}/{i}")
    elif then != now and not isinstance(then, float):  # Only timings are floats.
        yield f"{place}: {then!r} became {now!r}"


def test_only_additions_pass_for_no_break():
    then = {"a": [{"b": 1}], "reason": "words"}
    assert not list(broken(then, {"a": [{"b": 1, "c": 2}], "reason": "others"}))
    for change in ({"a": []}, {"a": [{}]}, {"a": [{"b": 2}]}, {"a": [{"b": True}]}, {"reason": 1}):
        assert list(broken(then, then | change))


@pytest.mark.slow
@pytest.mark.parametrize("line", COMMAND_LINES)
def test_a_command_keeps_its_exit_code_and_its_data(line):
    assert list(broken(THEN["runs"][line], observe(line))) == []


@pytest.mark.parametrize("command", THEN["options"])
def test_a_command_keeps_its_flags_and_their_choices(command):
    assert list(broken(THEN["options"][command], options(command))) == []


def test_every_public_name_stays():
    now = {f"{each.__name__}.{name}" for each in (certify, check) for name in each.__all__}
    assert set(THEN["names"]) <= now


@pytest.mark.parametrize("name", THEN["parameters"])
def test_a_function_keeps_its_arguments_and_requires_no_other(name):
    then, now = THEN["parameters"][name], parameters(name)
    assert {key: now.get(key) for key in then} == then
    assert [key for key, (_, is_required) in now.items() if is_required and key not in then] == []


def test_every_rule_keeps_its_name():
    assert set(THEN["rules"]) <= rules_in_code(ROOT.glob("check/**/*.py"))


def test_every_attribute_keeps_its_value():
    """As the release gives them."""
    lattice = certify.Lattice("diag(1, 1, -1-sqrt(2))", field=2)
    result, relative = certify.decide(lattice), certify.dual("diag(1, 1, -sqrt(2))")
    z, ratio = lattice.determinant, relative.basis[2][2]
    for subject, names, values in [
        (lattice, "gram determinant", "(((1, 0, 0), (0, 1, 0), (0, 0, -1-w)), -1-w)"),
        (lattice, "field label notes", "(2, '1.t2', ())"),
        (result, "verdict reflective label", "('reflective', True, '1.t2')"),
        (result, "automorphism point lattice.field", "(None, None, 2)"),
        (result.chamber, "sides angles norms", "(3, (8, 4, 2), (2+w, 2, 1))"),
        (result.chamber, "area symmetry", "(Fraction(1, 8), 1)"),
        (result.chamber, "symmetries sides", "((((1, 0, 0), (0, 1, 0), (0, 0, 1)),), 3)"),
        (relative, "operation scale", "('the rescaled dual', 2+w)"),
        (ratio, "numerator denominator", "(-w, 2)"),
        (z, "a b", "(-1, -1)"),
    ]:
        assert repr(attrgetter(*names.split())(pickle.loads(pickle.dumps(subject)))) == values
    assert repr((z + 1, z - 1, z * z, z**3, z**3 / z)) == "(-w, -2-w, 3+2*w, -7-5*w, 3+2*w)"
    assert (z.norm(), z.trace(), z < 0 < z.conjugate(), round(float(z), 3)) == (
        -1,
        -2,
        True,
        -2.414,
    )
    assert [len(each) for each in (*result.chamber.roots, *result.chamber.corners)] == [3] * 6
    assert result.svg(diagram=False) == result._repr_svg_()
    assert (result.export(system="coxiter")[:4], result.summary()["symmetry"]) == ("3 2\n", 1)


def test_the_other_answers_and_the_errors_keep_their_attributes(tmp_path):
    result = certify.decide("diag(1, 1, 5-18*sqrt(2))")
    assert (result.chamber, len(result.automorphism), len(result.point)) == (None, 3, 3)
    result.save(path=tmp_path / "mine.json")
    assert certify.Lattice(tmp_path / "mine.json") == result.lattice
    same = certify.isometric("1, 1, -w", "1, 1, -4-3w")
    assert (bool(same), same.verdict, len(same.isometry)) == (True, "isometric", 3)
    assert certify.isometric("1, 1, -w", "1, 1, -1-w").reason
    with pytest.raises(certify.Undecided) as undecided:
        certify.decide(result.lattice, timeout=0)
    with pytest.raises(check.Rejected) as rejected:
        check.verify(result.certificate | {"factors": []})
    with pytest.raises(check.TooLarge):
        check.verify(result.certificate, limits=check.Limits(work=1))
    assert undecided.value.stage and rejected.value.place
    assert rejected.value.rule == "factor-product"
    assert issubclass(certify.InputError, ValueError)
    assert isinstance(certify.dual(result.lattice), certify.Lattice)
