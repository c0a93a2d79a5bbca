"""The audit of all reflective classes: over Z[√22] from end to end, and step by step elsewhere."""

import json
from dataclasses import replace
from functools import cache
from itertools import product

import pytest
from flint import fmpq

from certify import Lattice, decide
from check import Rejected, TooLarge
from check.completeness.descent import family, quadratic, theorem
from check.completeness.descent.family import Family, prime_of
from check.completeness.descent.residues import Residues
from check.completeness.evidence import Certified, Evidence
from check.completeness.hereditary.primes import primes_over
from check.files.decoding import decode
from check.files.spelling import spell_element
from check.kernel.primes import is_prime
from check.kernel.rules import Meter
from tests.support.chambers import diagonal, matrix, pari, rows_of
from tests.support.checking import check_verify, write
from tests.support.hereditary import CUBIC, field_of
from tests.support.rule_names import rule_of_test

Z, SQRT22 = field_of("y"), field_of("y^2-22")
CHANGE = matrix([[1, 2, 0], [1, 3, -1], [0, 2, -1]])


@pytest.fixture(scope="module")
def folder(all_over_sqrt22):
    return all_over_sqrt22


@pytest.fixture(scope="module")
def documents(folder):
    return {file.name: json.loads(file.read_bytes()) for file in sorted(folder.glob("*/*.json"))}


def reflective(documents):
    return [name for name, each in documents.items() if each["verdict"] == "reflective"]


_done = {}


def recalling(task, items):
    """Like `map`. The same certificates come up in hundreds of audits."""
    keys = [(task.func, task.args[0], repr(each.certificate)) for each in items]
    for key, each in zip(keys, items, strict=True):
        if key not in _done:
            _done[key] = task(each)
    return [_done[key] for key in keys]


def audit(documents, spread=recalling, **changes):
    """With counts that match, and without the kernel."""
    count = len(reflective(documents))
    statement = {"ring": "sqrt22", "reflective": count, "nonreflective": len(documents) - count}
    certified = [Certified(name, each["verdict"], decode(each)) for name, each in documents.items()]
    return theorem.prove(statement | changes, Evidence(certified, [], spread, Meter(0, 10**8)))


@pytest.fixture
def refused(request):
    def assert_refused(documents, *phrases, rule=None, **options):
        with pytest.raises(Rejected) as caught:
            audit(documents, **options)
        assert caught.value.rule == (rule or rule_of_test(request.node.originalname))
        assert [phrase for phrase in phrases if phrase not in caught.value.place] == []
        return caught.value.place

    return assert_refused


def without(documents, name):
    return {other: each for other, each in documents.items() if other != name}


def family_of(document):
    return theorem.Setting(decode(document).ring, 10**8).family(Certified("", "", decode(document)))


def invariant(document):
    return family_of(document).polygon.invariant


def rescaled(document, scale):
    """The same class over Z[√22], in another basis."""
    gram = matrix([[pari(f"{a}+({b})*y") for a, b in row] for row in document["gram"]])
    moved = CHANGE * gram * CHANGE.mattranspose() * pari(scale).Mod(SQRT22.polynomial)
    return SQRT22.certificate(rows_of(moved))


@pytest.mark.slow
def test_a_field_is_classified_and_proven_from_end_to_end(folder):
    answer = check_verify(folder, "--complete", "--json", "--jobs", 2)
    result = answer.report["theorem"]
    assert (answer.code, result["classes"]) == (0, 44)
    assert result["candidates"] == {"area": 59, "descent": 42}
    assert "over Q(√22), the number of reflective lattices of rank 3" in result["conclusion"]
    assert "strong approximation" in result["assumes"][-1]


def test_all_fields_need_all_the_classes_of_each_field_with_a_label(documents, monkeypatch):
    """Q(√10) has class number 2, and Q(√997) has no label."""
    fields = "check.completeness.hereditary.quadratic.fundamental_discriminants"
    monkeypatch.setattr(fields, lambda bound: [40, 88, 997])
    part = audit(documents)

    def prove(parts, **changes):
        statement = {"reflective": 44, "fields": [22]} | changes
        return quadratic.prove(statement, Evidence([], parts, map, Meter(0, 10**8)))

    proven = prove([part, replace(part, kind="hereditary", classes=2)])
    assert (proven.classes, proven.candidates) == (44, {"area": 59, "descent": 42})
    assert "exactly 44, up to scale and Galois conjugation" in proven.conclusion
    for parts, changes, rule in [
        ([replace(part, kind="hereditary")], {}, "field-classified"),
        ([part, part], {}, "field-unique"),
        ([part], {"fields": [22, 997]}, "statement-fields"),
        ([part], {"reflective": 45}, "statement-count"),
    ]:
        with pytest.raises(Rejected, match=rule):
            prove(parts, **changes)


def test_only_what_the_kernel_accepts_is_counted(tmp_path, folder, documents):
    write(tmp_path / "theorem.json", (folder / "theorem.json").read_bytes())
    name = reflective(documents)[0]
    write(tmp_path / name, documents[name] | {"roots": documents[name]["roots"][1:]})
    answer = check_verify(tmp_path, "--complete", "--json")
    assert (answer.code, answer.report["theorem"]) == (1, None)
    assert [file["status"] for file in answer.report["files"]] == ["rejected", "rejected"]


@pytest.mark.parametrize("change", [{"classes": []}, {"reflective": "0"}, {"ring": "Q"}])
def test_a_statement_must_fit_its_schema(tmp_path, change):
    true = {"version": 2, "theorem": theorem.TEXT, "ring": "sqrt991", "reflective": 0}
    write(tmp_path / "theorem.json", true | {"nonreflective": 0} | change)
    assert check_verify(tmp_path, "--json").report["files"][0]["rule"] == "schema"


def test_the_steps_are_held_to_the_limit_on_work():
    parent = Family(decode(Z.certificate(Z.gram(()))), ring_of(Z), Meter(0, 1000))
    with pytest.raises(TooLarge):
        list(parent.children(table(Z)))


@pytest.mark.slow
@pytest.mark.parametrize("scale", ["197+42*y", "5+y"])
def test_a_class_may_come_in_any_basis_and_scale(documents, scale):
    others = {name: rescaled(documents[name], scale) for name in reflective(documents)[::9]}
    assert audit(documents | others).classes == 44


@pytest.mark.slow
def test_step_certified_rejects_the_loss_of_any_class_that_has_a_parent(documents, refused):
    names = [name for name in reflective(documents) if ".h" not in name]
    assert len(names) == 42
    for i, name in enumerate(names):
        place = refused(without(documents, name), "a child of sqrt22.")
        if i % 6 == 0:
            gram = place[place.index("[") : place.index("]") + 1]
            named = decide(Lattice(gram, field="22")).certificate
            assert invariant(named) == invariant(documents[name])


def test_step_certified_rejects_many_losses_in_a_short_message(documents, refused):
    leaves = [name for name in documents if name.split(".")[1] in ("82944", "746496")]
    rest = {name: each for name, each in documents.items() if name not in leaves}
    assert refused(rest, f"and for {len(leaves) - 3} more").count("a child of") == 3


@pytest.mark.parametrize("verdict", ["reflective", "nonreflective"])
def test_the_loss_of_a_hereditary_class_is_refused(documents, refused, verdict):
    names = [
        name for name, each in documents.items() if ".h" in name and verdict == each["verdict"]
    ]
    for name in names[:3]:
        label = name.removeprefix("sqrt22.").removesuffix(".json")
        refused(without(documents, name), f"for {label}", rule="class-certified")


@pytest.mark.slow
@pytest.mark.parametrize("scale", ["1", "197+42*y", "5+y", "6"])
def test_class_distinct_rejects_a_repeat_in_another_basis_or_scale(documents, refused, scale):
    for name in ("sqrt22.4.1.json", "sqrt22.162.2.json", "sqrt22.2.h.2-.json"):
        repeat = rescaled(documents[name], scale)
        rule = "class-unique" if ".h" in name else None
        refused(documents | {"repeat": repeat}, name, "repeat", rule=rule)


def test_a_certificate_out_of_scope_is_refused(documents, refused):
    refused(documents | {"intruder": Z.diagonal(1, 1, -1)}, "intruder", rule="class-ring")
    chosen = SQRT22.certificate(diagonal(1, 1, pari("-4-y")), norms="2")
    refused(documents | {"intruder": chosen}, "intruder", rule="class-norms")


def test_class_reached_rejects_a_class_that_no_step_gives(documents, refused, monkeypatch):
    true = Family.children
    monkeypatch.setattr(Family, "children", lambda *a: (c for c in true(*a) if c[0].p != 3))
    refused(documents, "sqrt22.54.1.json", spread=lambda task, items: list(map(task, items)))


@pytest.mark.parametrize("change", [{"reflective": 43}, {"reflective": 45}, {"nonreflective": 56}])
def test_statement_count_rejects_a_wrong_number(documents, refused, change):
    refused(documents, f" {next(iter(change))} classes", **change)


@cache
def ring_of(field):
    label = next(iter(field.labels("1/2").values()))
    return theorem.Setting(decode(field.certificate(field.gram(label))).ring, 10**8).proven()


def table(field):
    """The generators with small coordinates."""
    ring, reach = ring_of(field).ring, 30 if field is Z else 3
    small = product(range(-reach, reach + 1), repeat=field.degree)
    return {prime_of(ring, z): z for z in small if is_prime(ring(z), Meter(0, 10**6))}


def sublattices(p):
    """A basis of each lattice strictly between Z³ and pZ³."""
    for v in product(range(p), repeat=3):
        if next(filter(None, v), 0) == 1:
            for spanning in (matrix([v]).mattranspose(), matrix([v]).Mod(p).matker().lift()):
                yield pari.matconcat([spanning, p * pari.matid(3)]).mathnf()


def is_step(whole, basis, p):
    """Whether pZ³ is its Watson's sublattice at p, by the definition, and p² divides its t."""
    gram = basis.mattranspose() * whole * basis
    values = [gram[i, j] * (1 + (i != j)) for i in range(3) for j in range(3)]
    even = 2 * gram / pari(values).content()
    vectors = (matrix([v]).mattranspose() for v in product(range(p), repeat=3))
    radical = [v for v in vectors if even * v % p == 0]
    radical = [v for v in radical if (v.mattranspose() * even * v)[0, 0] % (2 * p) == 0]
    watson = (basis * pari.matconcat([*radical, p * pari.matid(3)])).mathnf()
    return watson == p * pari.matid(3) and even.matdet() / 2 % p**2 == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rows", "p"),
    [
        ([[0, 1, 0], [1, 0, 0], [0, 0, 2]], 2),
        ([[0, 1, 0], [1, 0, 0], [0, 0, 2]], 3),
        ([[0, 1, 0], [1, 0, 0], [0, 0, 6]], 3),
        (diagonal(1, 1, -3), 2),
        (diagonal(1, 4, -16), 2),
        (diagonal(1, 7, -21), 2),
    ],
)
def test_the_children_over_z_are_the_reflective_sublattices_that_a_search_finds(rows, p):
    gram = matrix(rows)
    steps = (basis for basis in sublattices(p) if is_step(gram, basis, p))
    decided = [Z.certificate(rows_of(basis.mattranspose() * gram * basis)) for basis in steps]
    searched = {invariant(each) for each in decided if each["verdict"] == "reflective"}
    children = family_of(Z.certificate(rows)).children(table(Z))
    assert decided
    assert {child.invariant for prime, child in children if prime.p == p} == searched


@pytest.mark.slow
def test_a_child_over_a_cubic_field_has_the_chamber_that_a_search_finds():
    field = field_of(CUBIC)
    parent = field.certificate(field.gram(()))
    children = list(family_of(parent).children(table(field)))
    assert {prime.norm for prime, _ in children} >= {7, 8}
    for _, child in children[:4]:
        ring = decode(parent).ring
        rows = [[pari(spell_element(z.coordinates, ring)) for z in row] for row in child.gram]
        searched = family_of(field.certificate(rows)).polygon
        assert (searched.invariant, searched.area) == (child.invariant, child.area)


def test_the_small_primes_go_up_to_the_bound_itself():
    ring = ring_of(field_of("y^2-2")).ring
    at_nine = fmpq(64, 3) / 36
    assert [prime.norm for prime in family.small_primes(ring, at_nine)] == [2, 9, 7, 7]
    assert [prime.norm for prime in family.small_primes(ring, at_nine * 1001 / 1000)] == [2, 7, 7]


@pytest.mark.parametrize(("polynomial", "p"), [("y^2-2", 2), ("y^2-2", 3), (CUBIC, 2), (CUBIC, 13)])
def test_the_residues_are_the_classes_modulo_the_prime(polynomial, p):
    ring = ring_of(field_of(polynomial)).ring
    for prime in primes_over(ring, p):
        residues = Residues(ring, prime)
        assert residues.lifts[:2] == [ring.zero, ring.one]
        assert len(set(residues.points())) == prime.norm**2 + prime.norm + 1
        for z in map(ring, product(range(-2, 3), repeat=ring.degree)):
            assert prime.holds(z - residues.lifts[residues.of(z)])
