"""Batches as people keep them, and as this program writes them."""

import csv
from io import RawIOBase

import pytest

from certify import InputError, Lattice, duality_class, enlargements
from certify.classifying.shipped import FOLDER, table_text
from certify.cli import main
from certify.reading import limits
from tests.support.batches import entries, lattice_of
from tests.support.lattices import CERTIFICATES

A, B, PHI, ROOT_5 = "1,1,-3", "1,1,-5", "1,1,-phi", "1,1,-√5"
DENSE = "[2,-1,-1; -1,2,-3; -1,-3,2]"


def named(text):
    return [(entry.name, lattice_of(entry)) for entry in entries(text)]


@pytest.mark.parametrize(
    "text",
    [
        "1\tx^2 + y^2 - 3*z^2\n2\tx^2 + y^2 - 5*z^2",
        "1 x^2+y^2-3z^2\n2 x^2+y^2-5z^2",
        f"1. {A}\n2) {B}",
        f"1: {A}\n2: {B}",
        f"1;{A}\n2;{B}",
        f"1 | {A}\n2 | {B}",
        f"\\hline\n1 & $<{A}>$ \\\\\n2 & $<{B}>$ \\\\",
        f'1,"{A}"\n2,"{B}"',
        f'name,form\n1,"{A}"\n2,diag({B})',
        f'sep=;\nMy lattices;;\n;;\nForm;Walls;ID\n{A};3;1\n;;\nForm;Walls;ID\n"{B}";4;2',
        f',gram\n1,"1 0 0\n0 1 0\n0 0 -3"\n2,{B}',
        f"```csv\nx,y,z,id\n{A},1\n{B},2\n```",
        f"id,a,b,c\n1,{A}\n2,{B}",
        f"n,a_1,a_2,a_3,walls\n1,{A},3\n2,{B},4",
        f"| name | form |\n|---|---|\n| 1 | {A} |\n| 2 | {B} |",
        f'[\n{{"id": 1, "gram": "{A}"}},\n{{"name": "2",\n "gram": [{B}]}}\n]',
    ],
)
def test_names_and_numbers_are_carried_and_are_no_entries(text):
    assert named(text) == [("1", Lattice(A)), ("2", Lattice(B))]


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("K.<w> = QuadraticField(5)\n1,1,-w\n\n1,1,-w", [ROOT_5, ROOT_5]),
        ("K, a = quadratic_field(5)\nw = (1+a)/2\n1,1,-w\n1,1,-a", [PHI, ROOT_5]),
        ("w = sqrt(5)\n1,1,-w\nk = 3\n1,1,-3\nfield = 5\n1,1,-w", [ROOT_5, A, PHI]),
        ("# w = sqrt 5\n# checked\n1,1,-w\n# more\n1,1,-w", [ROOT_5, ROOT_5]),
        ("Lattices over Q(√5)\n1,1,-w\n# over Q(√3)\n1,1,-w\n1,1,-3", [PHI, "1,1,-√3", A]),
        ('d = 5\n(1 0) (1 0) (0 -1)\n{"gram": "1,1,-w"}', [PHI, PHI]),
        ('field = 3\n{"field": 5, "gram": "1,1,-w"}\nk=Q[sqrt 5]; <1,1,-T>', [PHI, PHI]),
        ("name;form;base field\na;1,1,-w;5\nb;1,1,-3;Q", [PHI, A]),
        ("form\tcomment\n1,1,-w\tw = sqrt(5)", [ROOT_5]),
        ("# AlVin\n<1, 1, -3> ; vmax=9\nk=RC7 ; <[-1,0,0], 1, 1>", [A, "-2cos(2pi/7),1,1"]),
        ("1 0 0\n0 1 0\n0 0 -3\n\n[2 -1 -1]\n[-1 2 -3]\n[-1 -3 2]", [A, DENSE]),
        ("[[2,-1,-1],\n [-1,2,-3],\n [-1,-3,2]]\nx^2+y^2-z^2\n+u^2", [DENSE, "1,1,1,-1"]),
        ("II₉,₁\nII9,1\n(1) ⊕ (1) ⊕ (-3)\n(2) + U", ["E10", "E10", A, "A1 + U"]),
        ("-w,1,1\n1,-w,1\n1,1,-w", ["-w,1,1", "1,-w,1", "1,1,-w"]),
        ("1,1,1,-1\n2,1,1,-1\n3,1,1,-1", ["1,1,1,-1", "2,1,1,-1", "3,1,1,-1"]),
        ("1.0,0.0,0.0\n0.0,1.0,0.0\n0.0,0.0,-3.0\n1.0,1.0,-5.0", [A, B]),
        (
            "1,1,1,-1\n1,1,2,-1\n2,1,3,-1\n2,3,3,-1",
            ["1,1,1,-1", "1,1,2,-1", "2,1,3,-1", "2,3,3,-1"],
        ),
        ("1,0,0,0,1,0,0,0,-w\n2,0,0,0,3,0,0,0,-w", ["1,1,-w", "2,3,-w"]),
        ("\\begin{pmatrix}\n2&-1&-1\\\\\n-1&2&-3\\\\\n-1&-3&2\n\\end{pmatrix}", [DENSE]),
        ("50.t1.5+\n14.t2.7b-\n1.t2", ["50.t1.5+", "14.t2.7b-", "1.t2"]),
    ],
)
def test_each_line_is_the_lattice_that_was_meant(text, plain):
    assert list(map(lattice_of, entries(text))) == list(map(Lattice, plain))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("5 x^2 + y^2 - z^2\n7 x^2+y^2-5*z^2", "number the row"),
        ("1,-1,1,1\n2,-2,1,1\n3,-3,1,1\n4,-5,1,1", "number the rows"),
        ("17,-1,1,1\n18,-2,1,1", "number the rows"),
        ("9 1 1 -1\n8 1 1 -2\n7 1 1 -3", "number the rows"),
        ("12,1,1,-1\n15,1,1,-2\n23,1,1,-3\n40,1,2,-5\n41,1,2,-7", "number the rows"),
        ("25\t-1\t1\t1\n17\t-2\t1\t1\n40\t-3\t1\t1", "number the rows"),
        ("17.0 & -1 & 1 & 1 \\\\\n18.0 & -2 & 1 & 1 \\\\", "number the rows"),
        ("Duals of these\n1,1,-3\n1,1,-5", "may change the question"),
        ("Z.24.3, Z.1.h", "two lattices"),
        ("2 -1 -1\n-1 2 -3\n-1 -3 2", "one matrix or as many diagonals"),
        ("item,left,middle,right\n7,1,1,-3", "which columns"),
        ('name,disc,form\na,5,"1,1,-w"', "may name the field"),
        ("# discriminant 5\n1,1,-w", "may name the field"),
        ("first: 1 1 3\nsecond: 1.t9", "definite|label"),
        ("id,a,b,c\n1,1,,-3\n2,,1,-3", "blank|nothing under"),
        ("#NAME?,1,1\n1,1,-3,#NAME?", "spreadsheet"),
        ("m = 5\n1,1,-w", "may name the field"),
        ("K.<w> = QuadraticField(10)\n1,1,-w", "class number"),
    ],
)
def test_each_line_is_refused_with_the_cause(text, cause):
    found = list(entries(text))
    assert found
    for entry in found:
        with pytest.raises(InputError, match=cause):
            lattice_of(entry)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("17,1,1,-1\n5,1,1,-2", "was read as an entry"),
        (f"# scaled by 2\n{A}\n{B}", "'scaled by 2' is not applied"),
        (f'name,form,twist\na,"{A}",2', "'twist' is not applied"),
        (f"dual of L: {A}", "'dual of L' is not applied"),
    ],
)
def test_each_line_has_the_note(text, note):
    assert {note in " ".join(lattice.notes) for _, lattice in named(text)} == {True}


@pytest.mark.parametrize("folder", ["Z-all", "sqrt2-hereditary", "sqrt13-all"])
def test_a_table_of_classes_and_a_list_of_their_names(folder):
    header, *lines = table_text(FOLDER / folder).splitlines()[:9]
    rows = list(csv.DictReader([header, *lines]))
    names = [row["name"] for row in rows]
    for listing in (
        [header, *lines],
        lines,
        names,
        ["name,walls", *(f"{name},3" for name in names)],
        [f"{k} {name}" for k, name in enumerate(names, 7)],
        [f"a,{name}" for name in names],
    ):
        found = [lattice for _, lattice in named("\n".join(listing))]
        assert found == [Lattice(row["gram"], field=row["field"]) for row in rows]


@pytest.mark.parametrize("options", [[], ["--json"]])
@pytest.mark.parametrize(
    ("command", "operation", "form"),
    [
        ("duality-class", duality_class, "diag(1, 3, -5)"),
        ("duality-class", duality_class, "diag(1, 3, -phi)"),
        ("duality-class", duality_class, "diag(1, 3, -2cos(2pi/7))"),
        ("enlargements", enlargements, "diag(2, 2, -2-2w)"),
    ],
)
def test_the_list_of_an_operation(command, operation, form, options, capsys):
    main([command, form, *options])
    assert named(capsys.readouterr().out) == [(each.operation, each) for each in operation(form)]


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["csv", "json"])
def test_our_own_table(kind, capsys):
    main(["table", str(CERTIFICATES), "--norm", "1-9", "--format", kind])
    rows = named(capsys.readouterr().out)
    assert len(rows) > 5
    assert all(name == lattice.label for name, lattice in rows)


class Endless(RawIOBase):
    def __init__(self, start, filling):
        self.start, self.filling, self.given = start, filling, 0

    def readable(self):
        return True

    def readinto(self, buffer):
        data, self.start = (self.start + self.filling * len(buffer))[: len(buffer)], b""
        buffer[:] = data
        self.given += len(data)
        return len(data)


@pytest.mark.parametrize(
    ("start", "filling"), [(b"", b"\0"), (b"", bytes(range(256))), (b"PK\3\4", b"a\n")]
)
def test_binary_data_is_refused_at_once(start, filling):
    with pytest.raises(InputError, match="binary"):
        next(entries(Endless(start, filling)))


def test_an_endless_line_ends_the_batch_after_those_above_it():
    stream = Endless(b"1,1,-3\n", b"1,")
    found = entries(stream)
    assert lattice_of(next(found)) == Lattice(A)
    with pytest.raises(InputError, match="line 2 has not ended"):
        next(found)
    assert stream.given < 2 * limits.SKIPPED
