"""The audit of the hereditary statements. Most tests lower the bound, to have few labels."""

import json
import shutil
from copy import deepcopy
from functools import cache

import pytest
from flint import fmpq

from check.completeness.hereditary import area, quadratic, theorem
from tests.support import chambers
from tests.support.chambers import matrix, pari, rows_of
from tests.support.checking import check_verify, write
from tests.support.hereditary import CUBIC, classified, field_of, polynomial_of
from tests.support.lattices import ROOT
from tests.support.rule_names import rule_of_test

pytestmark = pytest.mark.slow

BOUND = "1/6"
Z = field_of("y")
# At that bound, these are the quadratic fields with a label.
QUADRATIC = [2, 3, 5, 13, 17]


@pytest.fixture(autouse=True)
def set_bound(monkeypatch):
    def set_to(bound):
        monkeypatch.setattr(area, "AREA_BOUND", fmpq(bound))

    set_to(BOUND)
    return set_to


def statement_of(certificates, ring=None):
    classes = [name for name, each in certificates.items() if each["verdict"] == "reflective"]
    return {
        "version": 2,
        "theorem": theorem.TEXT,
        "ring": ring or next(iter(certificates.values()))["ring"],
        "reflective": len(classes),
        "nonreflective": len(certificates) - len(classes),
        "classes": classes,
    }


def save(folder, certificates, ring=None, **changes):
    """The files' names say nothing of what is in them."""
    shutil.rmtree(folder, ignore_errors=True)
    for i, certificate in enumerate(certificates.values()):
        write(folder / f"{i}.json", certificate)
    return write(folder / "theorem.json", statement_of(certificates, ring) | changes).parent


@cache
def beyond_the_bound():
    """Certificates over Z of labels that are not asked for, and are not reflective."""
    return {f"{p}.h.{p}+": Z.certificate([[0, 1, 0], [1, 0, 0], [0, 0, 2 * p]]) for p in (107, 131)}


def over_z():
    return classified("y", BOUND) | beyond_the_bound()


def save_quadratic(folder, fields=QUADRATIC, **changes):
    shutil.rmtree(folder, ignore_errors=True)
    each = {d: classified(polynomial_of(d), BOUND) for d in fields}
    for i, certificates in enumerate(each.values()):
        save(folder / f"field{i}", certificates)
    total = sum(statement_of(certificates)["reflective"] for certificates in each.values())
    statement = {"version": 2, "theorem": quadratic.TEXT, "reflective": total, "fields": fields}
    return write(folder / "theorem.json", statement | changes).parent


def proven(folder):
    answer = check_verify(folder, "--complete", "--json")
    assert answer.code == 0, [file for file in answer.report["files"] if file["message"]]
    return answer.report["theorem"]


@pytest.fixture
def refused(request):
    """The command must refuse the folder's own statement by the rule in the test's name."""

    def assert_refused(folder, *phrases, rule=None):
        answer = check_verify(folder, "--complete", "--json")
        (file,) = (f for f in answer.report["files"] if f["path"] == str(folder / "theorem.json"))
        assert (answer.code, answer.report["ok"], answer.report["theorem"]) == (1, False, None)
        assert file["rule"] == (rule or rule_of_test(request.node.originalname))
        assert [phrase for phrase in phrases if phrase not in file["message"]] == []

    return assert_refused


@pytest.mark.parametrize(
    ("polynomial", "bound"),
    [
        ("y", "1/2"),
        (polynomial_of(3), "1/2"),
        (polynomial_of(17), "2/3"),
        (CUBIC, "1/4"),
        (polynomial_of(77), "64/3"),
        (polynomial_of(101), "64/3"),
    ],
)
def test_a_true_statement_is_proven(tmp_path, set_bound, polynomial, bound):
    set_bound(bound)
    certificates = classified(polynomial, bound)
    result = proven(save(tmp_path, certificates))
    assert result["classes"] == statement_of(certificates)["reflective"]
    assert result["candidates"] == {"area": len(certificates)}
    assert ("no arithmetic reflection group" in result["conclusion"]) == (result["classes"] == 0)


def test_more_certificates_than_are_needed_do_no_harm(tmp_path):
    assert statement_of(over_z())["nonreflective"] == 2
    assert proven(save(tmp_path, over_z()))["classes"] == len(classified("y", BOUND))


def rescaled(field, name, scale):
    """The lattice of a label, in another basis and at another scale."""
    change = matrix([[1, 2, 0], [1, 3, -1], [0, 2, -1]])
    gram = change * matrix(field.gram(field.labels(BOUND)[name])) * change.mattranspose()
    return field.certificate(rows_of(gram * pari(scale).Mod(field.polynomial)))


@pytest.mark.parametrize("scale", [1, 2, 3, 20])
def test_a_certificate_may_have_any_scale_and_basis(tmp_path, scale):
    others = {name: rescaled(Z, name, scale) for name in classified("y", BOUND)}
    assert others != classified("y", BOUND)
    assert proven(save(tmp_path, others))["classes"] == len(others)


@pytest.mark.parametrize("ring", ["sqrt77", chambers.field("y^2-y-499").spelt])
def test_a_field_with_no_label_needs_no_certificate(tmp_path, ring):
    assert (
        "no arithmetic reflection group over Q(√" in proven(save(tmp_path, {}, ring))["conclusion"]
    )


def test_a_statements_ring_is_proven_even_if_it_has_no_certificate(tmp_path, refused):
    refused(save(tmp_path, {}, "sqrt79"), "class number 1", rule="ring")
    refused(save(tmp_path, {}, chambers.field("y^2-y-57").spelt), rule="field-prime")
    ring = chambers.field(CUBIC).spelt
    refused(save(tmp_path, {}, ring | {"units": ring["units"][:2]}), "ring.units", rule="shape")


def test_a_statement_is_held_to_the_limits(tmp_path):
    save(tmp_path, {}, chambers.field("y^3-y^2-10*y+8").spelt)
    for flag, value in [("--max-degree", 2), ("--max-digits", 2), ("--max-work", 100)]:
        answer = check_verify(tmp_path, flag, value)
        assert (answer.code, f"over the limit {flag}" in answer.out) == (1, True)


def test_unit_signs_rejects_the_one_place_of_a_cubic_field_that_lacks_a_pattern(tmp_path, refused):
    """Every unit has the same sign at the two smaller roots of this polynomial."""
    fields = [chambers.field("y^3-4*y-1", place) for place in range(3)]
    signs = [[field.sign(u) for u in field.bnf.bnf_get_fu()] for field in fields]
    assert signs[0] == signs[1] != signs[2]
    refused(save(tmp_path, {}, fields[2].spelt))
    for field in fields[:2]:
        assert proven(save(tmp_path, {}, field.spelt))["classes"] == 0


def at_each_position(certificates, intruder):
    items = list(certificates.items())
    for i in range(len(items) + 1):
        yield i, dict([*items[:i], ("intruder", intruder), *items[i:]])


def test_class_ring_rejects_another_ring(tmp_path, refused):
    for i, certificates in at_each_position(over_z(), classified("y^2-2", BOUND)["2.h.2-"]):
        refused(save(tmp_path, certificates, "Z"), f"{i}.json")


def test_class_ring_rejects_another_place(tmp_path, refused):
    certificates = classified(CUBIC, BOUND)
    ring = deepcopy(certificates["1.h"]["ring"]) | {"interval": ["-1", "0", "1"]}
    refused(save(tmp_path, certificates, ring), "0.json")


def test_class_rank_rejects_rank_4(tmp_path, refused):
    """Its first three rows are those of the lattice that it replaces."""
    gram = [[0, 1, 0, 0], [1, 0, 0, 0], [0, 0, 2, 0], [0, 0, 0, 2]]
    refused(save(tmp_path, over_z() | {"1.h": Z.certificate(gram)}), "0.json")


def test_class_norms_rejects_a_lattice_that_is_not_reflective_for_some_norms(tmp_path, refused):
    claim = Z.certificate([[0, 1, 0], [1, 0, 0], [0, 0, 2]], norms="6")
    assert claim["verdict"] == "nonreflective"
    refused(save(tmp_path, over_z() | {"1.h": claim}), "0.json")


def test_class_scale_rejects_a_certificate_that_lists_only_some_primes(tmp_path, refused):
    claim = over_z()["1.h"]
    gram = [[str(5 * int(z)) for z in row] for row in claim["gram"]]
    refused(
        save(tmp_path, over_z() | {"1.h": claim | {"gram": gram, "scale": ["5", "1"]}}), "0.json"
    )


@pytest.mark.parametrize("entries", [(1, 1, -1), (1, 1, -3), (1, 2, -9), (2, 3, -5)])
def test_class_hereditary_rejects_a_square_in_the_half_determinant(tmp_path, refused, entries):
    for i, certificates in at_each_position(over_z(), Z.diagonal(*entries)):
        refused(save(tmp_path, certificates), f"{i}.json")


@pytest.mark.parametrize("entry", [9, 25])
def test_class_hereditary_rejects_the_square_of_an_odd_prime(tmp_path, refused, entry):
    intruder = Z.certificate([[0, 1, 0], [1, 0, 0], [0, 0, 2 * entry]])
    refused(save(tmp_path, over_z() | {"intruder": intruder}), "5.json")


@pytest.mark.parametrize(
    ("polynomial", "scale"),
    [("y", 1), ("y", 6), ("y^2-3", "2+y"), ("y^2-3", "3+y"), (CUBIC, "y^2")],
)
def test_class_unique_rejects_a_repeat_in_another_basis_or_scale(
    tmp_path, refused, polynomial, scale
):
    certificates = classified(polynomial, BOUND)
    for i, name in enumerate(list(certificates)[:3]):
        repeat = rescaled(field_of(polynomial), name, scale)
        assert repeat["gram"] != certificates[name]["gram"]
        folder = save(tmp_path, certificates | {"repeat": repeat})
        refused(folder, f"{i}.json", f"{len(certificates)}.json", name)


@pytest.mark.parametrize(("polynomial", "bound"), [("y", BOUND), (polynomial_of(101), "8")])
def test_class_certified_rejects_a_missing_class(tmp_path, refused, set_bound, polynomial, bound):
    set_bound(bound)
    certificates = classified(polynomial, bound)
    for name in certificates:
        others = {other: each for other, each in certificates.items() if other != name}
        refused(save(tmp_path, others), f"for {name}")


def test_class_certified_rejects_a_forged_certificate(tmp_path, refused):
    forged = deepcopy(over_z())
    forged["1.h"]["walls"].pop()
    refused(save(tmp_path, forged), "for 1.h")


def test_route_contains_rejects_a_reflective_class_beyond_the_bound(tmp_path, refused):
    refused(save(tmp_path, classified("y", "1/4")), "2.h.2+")


def test_area_formula_rejects_a_wrong_zeta_value(tmp_path, refused, monkeypatch):
    monkeypatch.setattr(area, "zeta_at_minus_one", lambda *_: fmpq(1, 13))
    refused(save(tmp_path, over_z()), "the coarea 1/6·π, but its label gives 2/13·π")


def test_area_formula_rejects_any_one_chamber(tmp_path, refused, monkeypatch):
    true = theorem.measured_coarea
    for i in range(3):
        factors = iter(1 + (k == i) for k in range(3))
        monkeypatch.setattr(theorem, "measured_coarea", lambda *a, f=factors: true(*a) * next(f))
        refused(save(tmp_path, over_z()), f"{i}.json")


@pytest.mark.parametrize("change", [-1, 1])
@pytest.mark.parametrize("key", ["reflective", "nonreflective"])
def test_statement_count_rejects_a_wrong_number(tmp_path, refused, key, change):
    refused(save(tmp_path, over_z(), **{key: statement_of(over_z())[key] + change}), key)


def test_statement_classes_rejects_a_wrong_list(tmp_path, refused):
    true = statement_of(over_z())["classes"]
    for i, name in enumerate(true):
        others = true[:i] + true[i + 1 :]
        refused(save(tmp_path, over_z(), classes=others), name)
        refused(save(tmp_path, over_z(), classes=[*others, "107.h.107+"]), name, "107.h.107+")
        refused(save(tmp_path, over_z(), classes=[*true, name]), "a repeated label")


def test_all_quadratic_fields_are_proven_and_other_fields_are_not_counted(tmp_path):
    save_quadratic(tmp_path)
    total = sum(len(classified(polynomial_of(d), BOUND)) for d in QUADRATIC)
    save(tmp_path / "rational", over_z())
    save(tmp_path / "cubic", classified(CUBIC, BOUND))
    assert proven(tmp_path)["classes"] == total
    text = " ".join(check_verify(tmp_path, "--complete").out.split())
    assert (text.count("Proven from those assumptions"), text.count("Hersch")) == (3, 1)
    # The fields up to 40 have the discriminants 5, 8, 12, 13, 17, 21, 24, 28, 29, 33, 37 and 40.
    assert "of the 12 fields up to there, 1 have a larger class number, 6 have no such" in text
    assert "5 of these fields have such a group. There is none at all over the other 6" in text


def test_a_field_with_no_label_may_be_listed_or_not(tmp_path):
    for fields in (QUADRATIC, [*QUADRATIC, 77]):
        save_quadratic(tmp_path)
        save(tmp_path / "more", {}, "sqrt77")
        statement = json.loads((tmp_path / "theorem.json").read_bytes())
        write(tmp_path / "theorem.json", statement | {"fields": fields})
        assert proven(tmp_path)["classes"] == statement["reflective"]


def test_field_classified_rejects_a_missing_field(tmp_path, refused):
    for d in QUADRATIC:
        refused(save_quadratic(tmp_path, [each for each in QUADRATIC if each != d]), f"d = {d}")


def test_field_classified_rejects_a_field_whose_own_statement_fails(tmp_path, refused):
    (save_quadratic(tmp_path) / "field3" / "0.json").unlink()
    refused(tmp_path, "d = 13")


def test_field_classified_rejects_a_field_that_is_beside_the_folder(tmp_path, refused):
    shutil.move(save_quadratic(tmp_path / "all") / "field0", tmp_path / "beside")
    refused(tmp_path / "all", "d = 2")
    assert check_verify(tmp_path, "--complete").code == 1


def test_field_unique_rejects_a_field_that_is_classified_twice(tmp_path, refused):
    shutil.copytree(save_quadratic(tmp_path) / "field1", tmp_path / "again")
    refused(tmp_path, "Q(√3)")


def test_field_unique_rejects_another_polynomial_and_place(tmp_path, refused):
    save(save_quadratic(tmp_path) / "named", {}, "sqrt77")
    save(tmp_path / "given", {}, chambers.field("y^2-77", 0).spelt)
    refused(tmp_path, "Q(√77)")


@pytest.mark.parametrize(
    "fields", [QUADRATIC[1:], QUADRATIC[:-1], [*QUADRATIC, 77], [*QUADRATIC, 17], QUADRATIC[::-1]]
)
def test_statement_fields_rejects_a_wrong_list(tmp_path, refused, fields):
    statement = json.loads((save_quadratic(tmp_path) / "theorem.json").read_bytes())
    total = sum(len(classified(polynomial_of(d), BOUND)) for d in fields if d in QUADRATIC)
    write(tmp_path / "theorem.json", statement | {"fields": fields, "reflective": total})
    refused(tmp_path)


def test_statement_count_rejects_a_wrong_total(tmp_path, refused):
    total = proven(save_quadratic(tmp_path))["classes"]
    for wrong in (total - 1, total + 1):
        refused(save_quadratic(tmp_path, reflective=wrong), f"but {total} are proven")


@pytest.mark.parametrize(
    ("changes", "rule"),
    [({"version": 1}, "version"), ({"fields": [2]}, "schema"), ({"classes": [1]}, "schema")],
)
def test_a_statement_must_fit_its_schema(tmp_path, refused, changes, rule):
    refused(save(tmp_path, over_z(), **changes), rule=rule)


def test_a_statement_spells_its_ring_as_a_certificate_does():
    ours, theirs = (
        json.loads((ROOT / "schemas" / f"{name}.schema.json").read_bytes())
        for name in ("hereditary", "certificate-2")
    )
    assert ours["properties"]["ring"] == theirs["properties"]["ring"]
    assert ours["$defs"] == theirs["$defs"]
