"""The audit of a statement, on a few true certificates and small made-up routes."""

import json
import os
import re
import shutil
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from itertools import islice
from pathlib import Path

import pytest

from certify.arithmetic.quadratic import ring_of
from certify.jobs.executor import Executor
from certify.paper import thin_lattices as job
from certify.paper import thin_parts as generator
from check.cli.outcome import examine
from check.cli.pool import spread
from check.completeness.evidence import Certified, Evidence, Theorem
from check.completeness.kinds import KINDS, Kind
from check.completeness.squarefree import area, theorem
from check.completeness.squarefree.audit import audit
from check.completeness.squarefree.integers import Surd
from check.completeness.squarefree.isometries import check_isometries, is_isometry
from check.completeness.squarefree.label import label_of_certificate
from check.completeness.squarefree.thin_parts import ThinLattice
from check.files.decoding import decode
from check.files.limits import Limits
from check.files.schema import validate
from check.kernel.rules import Meter, Rejected
from tests.support.checking import check_verify, write
from tests.support.forgeries import NONREFLECTIVE, genuine, nudged
from tests.support.lattices import CERTIFICATES, diagonal, form_of
from tests.support.rule_names import rule_of_test

pytestmark = pytest.mark.slow

SOURCE = CERTIFICATES / "sqrt2"
RELEASED = Path(__file__).parents[1] / "promises/released/replaced/theorem.json"  # of version 1
ONE_FOR_EACH_CONSTANT = ["1.t2", "2.t1", "2.t2", "7.t1.7a-", "7.t2.7a-", "14.t1.7a-", "14.t2.7a-"]
REFLECTIVE = [*ONE_FOR_EACH_CONSTANT, "9.t1.3-"]
NOT_REFLECTIVE = ["79.t2.79b+", "126.t2.3+.7b+"]
FILES = {name: f"reflective/{name}.json" for name in REFLECTIVE} | {
    name: f"nonreflective/{name}.json" for name in NOT_REFLECTIVE
}


@cache
def entry(name):
    certified = examine(SOURCE / FILES[name], Limits()).certified
    return replace(theorem.entry_of(certified), file=FILES[name])


def statement_of(reflective=REFLECTIVE, **changes):
    counts = {"reflective": len(reflective), "nonreflective": len(NOT_REFLECTIVE)}
    return json.loads(RELEASED.read_bytes()) | counts | {"classes": list(reflective)} | changes


@pytest.fixture
def routes(monkeypatch):
    """Each route has every reflective class, and one non-reflective class of its own."""
    made_up = {
        route: {entry(name).label for name in [*REFLECTIVE, own]}
        for route, own in zip(["thin parts", "area"], NOT_REFLECTIVE, strict=True)
    }
    monkeypatch.setattr(theorem, "enumerate_routes", lambda _: (made_up, []))
    return made_up


@pytest.fixture
def folder(tmp_path, routes):
    for file in FILES.values():
        write(tmp_path / "set" / file, (SOURCE / file).read_bytes())
    return write(tmp_path / "set" / "theorem.json", statement_of()).parent


@pytest.fixture
def refused(request, folder):
    """The command must refuse the folder's statement by the rule in the test's name."""

    def assert_refused(*phrases):
        answer = check_verify(folder, "--json")
        (file,) = (f for f in answer.report["files"] if f["path"].endswith("theorem.json"))
        assert (answer.code, answer.report["ok"], answer.report["theorem"]) == (1, False, None)
        assert file["rule"] == rule_of_test(request.node.originalname)
        assert [phrase for phrase in phrases if phrase not in file["message"]] == []

    return assert_refused


@pytest.fixture
def audit_refuses(request, routes):
    """The same for the audit alone, which is quick enough to try every position."""

    def assert_refused(entries, *phrases, statement=None, routes=routes):
        with pytest.raises(Rejected) as caught:
            audit(statement or statement_of(), entries, routes)
        assert caught.value.rule == rule_of_test(request.node.originalname)
        assert [phrase for phrase in phrases if phrase not in caught.value.place] == []

    return assert_refused


def entries_but(*names):
    return [entry(name) for name in FILES if name not in names]


def test_a_true_statement_is_proven_and_its_assumptions_are_named(folder):
    answer = check_verify(folder, "--complete")
    assert answer.code == 0
    assert "there are exactly 8 classes" in answer.out
    assert answer.out.index("Checked by this program") < answer.out.index("Assumed from")


def test_a_statement_named_alone_brings_in_the_files_beside_it(folder):
    report = check_verify(folder / "theorem.json", "--json").report
    assert (report["ok"], report["reflective"], report["nonreflective"]) == (True, 8, 2)
    assert report["theorem"]["classes"] == 8
    assert report["theorem"]["candidates"] == {"thin parts": 9, "area": 9}


def test_file_names_play_no_part_and_a_file_named_twice_counts_once(folder):
    for i, file in enumerate(FILES.values()):
        (folder / file).rename(folder / f"{i}.json")
    assert check_verify(folder, folder / "reflective" / ".." / "0.json", "--complete").code == 0


def test_complete_fails_with_no_statement(folder):
    (folder / "theorem.json").unlink()
    plain, complete = check_verify(folder), check_verify(folder, "--complete")
    assert (plain.code, complete.code) == (0, 1)
    assert "not proven that the list is complete" in plain.out
    assert "there is no statement" in complete.out


def dies(_):
    os._exit(0)


def test_the_routes_are_gathered_from_the_workers(monkeypatch):
    some = list(islice(theorem.shapes(), 40))
    monkeypatch.setattr(theorem, "shapes", lambda: some)
    monkeypatch.setattr(theorem, "labels_within_bound", lambda: [entry("2.t1").label])
    thin = [each for shape in some for each in theorem.lattices_with_shape(shape)]
    assert thin
    routes = {"thin parts": {each.label for each in thin}, "area": {entry("2.t1").label}}
    assert theorem.enumerate_routes(partial(spread, 2)) == (routes, thin)


def test_a_worker_that_dies_in_the_enumeration_proves_nothing(folder, monkeypatch):
    monkeypatch.undo()  # the made-up routes
    monkeypatch.setattr(theorem, "shapes", lambda: [None])
    monkeypatch.setattr(theorem, "lattices_with_shape", dies)
    answer = check_verify(folder, "--json")
    assert (answer.code, answer.report["theorem"]) == (3, None)


def test_a_statement_is_given_the_theorems_below_it_and_is_reported_first(folder, monkeypatch):
    def total(statement, evidence):
        classes = sum(each.classes for each in evidence.theorems)
        return Theorem(statement, classes, {}, [], [], f"{len(evidence.certificates)} files.")

    monkeypatch.setitem(KINDS, "a sum", Kind("theorem", total))
    monkeypatch.setattr("check.cli.outcome.validate_statement", lambda *_: None)
    shutil.copytree(folder, folder.parent / "copy")
    above = write(folder.parent / "all.json", {"theorem": "a sum"})
    report = check_verify(above, "--json").report
    assert [each["classes"] for each in report["theorems"]] == [16, 8, 8]
    assert (report["ok"], report["theorem"]) == (True, report["theorems"][0])
    assert check_verify(above).out.endswith("Proven from those assumptions: 20 files.\n")


def test_one_false_statement_among_two_fails_the_run(folder):
    write(folder / "wrong.json", statement_of(nonreflective=3))
    assert check_verify(folder, "--complete").code == 1


@pytest.mark.parametrize(
    "changes",
    [{"ring": "sqrt5"}, {"theorem": "more"}, {"theorem": []}, {"reflective": "8"}, {"extra": 1}],
    ids=str,
)
def test_a_malformed_statement_proves_nothing(folder, changes):
    answer = check_verify(write(folder / "theorem.json", statement_of() | changes), "--complete")
    assert answer.code == 1
    assert "rule schema" in answer.out
    assert "exactly 8 classes" not in answer.out


@pytest.mark.parametrize("form", [NONREFLECTIVE, diagonal(1, 1, (0, -1), d=5)], ids=["7²", "√5"])
def test_class_squarefree_rejects_a_true_certificate_out_of_scope(folder, refused, form):
    write(folder / "stranger.json", genuine(form))
    refused("stranger.json")


@pytest.mark.parametrize("name", [REFLECTIVE[3], NOT_REFLECTIVE[0]])
def test_class_unique_rejects_a_repeat_in_another_basis(folder, refused, name):
    gram = json.loads((folder / FILES[name]).read_bytes())["gram"]
    form, Z = form_of([[(int(a), int(b)) for a, b in row] for row in gram]), ring_of(2)
    basis = [(Z(0), Z(1), Z(2, 1)), (Z.unit, Z(0), Z(3)), (Z(0), Z(0), Z(-1))]
    write(folder / "repeat.json", genuine(form.restrict(basis)))
    refused("repeat.json", FILES[name], f"the class {name}")


def test_class_unique_rejects_a_repeat_of_any_class(audit_refuses):
    for name in FILES:
        audit_refuses([*entries_but(), replace(entry(name), file="again")], name)


@pytest.mark.parametrize("name", [REFLECTIVE[-1], NOT_REFLECTIVE[-1]])
def test_class_certified_rejects_a_folder_with_one_file_removed(folder, refused, name):
    (folder / FILES[name]).unlink()
    refused(f"missing a certificate for {name}")


def test_class_certified_rejects_the_removal_of_any_class_even_with_a_mended_count(audit_refuses):
    for name in FILES:
        rest = [other for other in REFLECTIVE if other != name]
        statement = statement_of(rest, nonreflective=len(FILES) - 1 - len(rest))
        audit_refuses(entries_but(name), f"for {name}", statement=statement)


def test_class_certified_rejects_a_class_whose_certificate_is_false(folder, refused):
    file = folder / FILES[NOT_REFLECTIVE[0]]
    write(file, nudged(json.loads(file.read_bytes()), ("automorphism", 2, 2, 1)))
    refused(NOT_REFLECTIVE[0])


def test_class_certified_rejects_a_certificate_kept_outside_the_folder(folder):
    moved = shutil.move(folder / FILES["9.t1.3-"], folder.parent)
    answer = check_verify(folder, moved)
    assert answer.code == 1
    assert "rule class-certified: missing a certificate for 9.t1.3-" in answer.out


def test_class_certified_rejects_many_gaps_with_a_short_message(audit_refuses):
    by_area = set(area.labels_within_bound())
    audit_refuses([], "for 1.t2, ", f" and {len(by_area) - 20} more", routes={"area": by_area})


def test_route_contains_rejects_a_route_that_lacks_any_reflective_class(audit_refuses, routes):
    for route in routes:
        for name in REFLECTIVE:
            short = routes | {route: routes[route] - {entry(name).label}}
            audit_refuses(entries_but(), f"by {route} lacks {name}", routes=short)


def test_area_formula_rejects_a_chamber_of_the_wrong_area(audit_refuses):
    for name in REFLECTIVE:
        wrong = replace(entry(name), coarea=2 * entry(name).coarea)
        audit_refuses([*entries_but(name), wrong], FILES[name])


@pytest.mark.parametrize("case", area.CONSTANTS, ids=str)
def test_area_formula_rejects_any_wrong_constant(audit_refuses, monkeypatch, case):
    true = area.CONSTANTS[case]
    monkeypatch.setitem(area.CONSTANTS, case, true + Fraction(1, 24))
    audit_refuses(entries_but(), f"gives the area constant {true}")


def test_area_constants_rejects_a_constant_that_no_chamber_measures(audit_refuses, routes):
    for name in ONE_FOR_EACH_CONSTANT:
        case = area.case_of(entry(name).label)
        gone = [other for other in REFLECTIVE if area.case_of(entry(other).label) == case]
        smaller = {route: {each.label for each in entries_but(*gone)} for route in routes}
        audit_refuses(entries_but(*gone), str(case), routes=smaller)


@pytest.mark.parametrize("key", ["reflective", "nonreflective"])
@pytest.mark.parametrize("step", [1, -1])
def test_statement_count_rejects_a_count_that_is_off_by_one(folder, refused, key, step):
    true = statement_of()[key]
    write(folder / "theorem.json", statement_of() | {key: true + step})
    refused(f"counts {true + step} {key} classes, but {true} are proven")


def test_statement_classes_rejects_a_label_swapped_dropped_or_repeated(audit_refuses):
    for name in REFLECTIVE:
        rest = [other for other in REFLECTIVE if other != name]
        for classes in (rest, [*rest, NOT_REFLECTIVE[0]], [*rest, rest[0]]):
            audit_refuses(entries_but(), name, statement=statement_of(classes=classes))
        repeated = statement_of(classes=[*REFLECTIVE, name])
        audit_refuses(entries_but(), "a repeated label", statement=repeated)


@cache
def thin_sample():
    """The checker's lattices and the generator's lines, for the classes of the sample folder."""
    Z, shapes = ring_of(2), list(theorem.shapes())[::25]
    found = (each for shape in shapes for each in theorem.lattices_with_shape(shape))
    lattices = [each for each in found if str(each.label) in FILES]
    same = [generator.Shape(*(Z(z.a, z.b) for z in shape)) for shape in shapes]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(job, "shapes", lambda _: same)
        thin = {k: v for k, v in job.thin_parts(Executor()).items() if str(k) in FILES}
    lines = job.isometries(thin, {k: SOURCE / FILES[str(k)] for k in thin}, Executor())
    assert len(lines) == len(lattices) > 10
    return lattices, lines


@pytest.fixture
def lines(folder, routes, monkeypatch):
    """The folder's statement becomes one of version 2, with these isometries."""
    lattices, lines = thin_sample()
    monkeypatch.setattr(theorem, "enumerate_routes", lambda _: (routes, lattices))
    restate(folder, lines)
    return lines


def restate(folder, lines):
    write(folder / "theorem.json", statement_of(version=2, isometries=lines))


def broken_rule(lines):
    with pytest.raises(Rejected) as caught:
        check_isometries(lines, thin_sample()[0], {name: entry(name).gram for name in FILES})
    return caught.value.rule


def test_with_isometries_the_thin_parts_do_not_assume_that_the_label_is_complete(folder, lines):
    def by_thin_parts(report):
        return [text for text in report["theorem"]["assumes"] if not text.startswith("Area")]

    restate(folder, lines[::-1])
    assert f"each of the {len(lines)} thin-part lattices" in check_verify(folder).out
    second = by_thin_parts(check_verify(folder, "--json").report)
    write(folder / "theorem.json", statement_of())
    assert "thin-part lattices" not in check_verify(folder).out
    first = by_thin_parts(check_verify(folder, "--json").report)
    assert first[:-1] == second
    assert ["label" in text for text in first] == [False, False, True]


def test_the_released_statement_is_proven_by_the_committed_certificates():
    """The routes are taken as the files' labels, since the gate runs the true enumeration."""
    released, committed = (json.loads(f.read_bytes()) for f in (RELEASED, SOURCE / "theorem.json"))
    validate(released, "theorem")
    certified = []
    for file in SOURCE.glob("*/*.json"):
        document = json.loads(file.read_bytes())
        certified.append(Certified(file.name, document["verdict"], decode(document)))
    labels = {label_of_certificate(each.certificate) for each in certified}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(theorem, "enumerate_routes", lambda _: ({"files": labels}, []))
        assert theorem.prove(released, Evidence(certified, [], map, Meter(1, 1))).classes == 146
    assert committed == released | {"version": 2, "isometries": committed["isometries"]}


def test_the_committed_isometries_are_those_that_the_generator_finds():
    thin = job.thin_parts(Executor(), 9)
    files = {label: next(SOURCE.glob(f"*/{label}.json")) for label in thin}
    found = job.isometries(thin, files, Executor())
    assert len(found) > 100
    assert json.loads((SOURCE / "theorem.json").read_bytes())["isometries"][: len(found)] == found


@pytest.mark.parametrize(
    "line", ["", "1.t2", "1.t2: 1 0 0 0 0 0", 7, f"1.t2: {'0 0 0 0 0 0, ' * 2}0 0 0 0 0 01"]
)
def test_a_malformed_isometry_proves_nothing(folder, lines, line):
    restate(folder, [*lines, line])
    assert f"rule schema: isometries[{len(lines)}]" in check_verify(folder).out


def test_only_version_2_has_isometries_and_it_must(folder, lines):
    for changes in ({"version": 2}, {"isometries": lines}):
        write(folder / "theorem.json", statement_of(**changes))
        assert "rule schema" in check_verify(folder).out


def test_isometry_target_rejects_a_class_with_no_certificate(folder, lines, refused):
    restate(folder, [*lines[:-1], "3.t2:" + lines[-1].split(":")[1]])
    refused(f"isometries[{len(lines) - 1}]", "3.t2")


def test_isometry_given_rejects_a_statement_with_none(folder, lines, refused):
    restate(folder, [])
    refused("of the class")


def test_isometry_given_rejects_any_line_dropped_or_sent_to_another_class():
    lines = thin_sample()[1]
    for i, line in enumerate(lines):
        rest, (name, vectors) = lines[:i] + lines[i + 1 :], line.split(":")
        other = next(each for each in FILES if each != name)
        for forged in (rest, [*rest, rest[0]], [*rest, f"{other}:{vectors}"]):
            assert broken_rule(forged) == "isometry-given"


def test_isometry_given_rejects_a_change_to_any_number():
    *rest, line = thin_sample()[1]
    numbers = list(re.finditer(r"(?<= )-?\d+", line))
    assert len(numbers) == 18
    for number in numbers:
        forged = f"{line[: number.start()]}{int(number[0]) + 7}{line[number.end() :]}"
        assert broken_rule([*rest, forged]) == "isometry-given"


def test_isometry_used_rejects_a_repeat_or_a_stray_line(folder, lines, refused):
    for extra in (lines[3], f"1.t2: {'0 0 0 0 0 0, ' * 2}0 0 0 0 0 0"):
        restate(folder, [*lines, extra])
        refused(f"isometries[{len(lines)}]")


def diagonal_of(*entries):
    return tuple(tuple(Surd(z * (i == j), 0) for j in range(3)) for i, z in enumerate(entries))


def test_an_isometry_must_be_integral_and_onto_and_keep_the_form():
    def holds(source, roots, target, images):
        lattice = ThinLattice(None, diagonal_of(*source), diagonal_of(*roots))
        return is_isometry(lattice, diagonal_of(*target), diagonal_of(*images))

    assert holds((1, 1, -1), (3, 1, 1), (1, 1, -1), (-3, 1, 1))
    assert not holds((1, 9, -1), (3, 1, 1), (9, 1, -1), (1, 3, 1))
    assert not holds((9, 1, -1), (1, 1, 1), (1, 1, -1), (3, 1, 1))
    assert not holds((1, 1, -1), (1, 1, 1), (1, 1, -3), (1, 1, 1))
