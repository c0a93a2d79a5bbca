"""Files, encodings, Python objects and certificates."""

import io
import json
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import pytest
import sympy

from certify.api.deciding import decide
from certify.api.lattice import Lattice
from certify.arithmetic.field import Ratio
from certify.arithmetic.quadratic import ring_of
from certify.errors import InputError
from certify.reading import source_of_argument
from tests.support.lattices import WORKED_EXAMPLE, diagonal
from tests.support.notes import read

FORM = diagonal((-1, -1), 1, 1)
SURD = sympy.sqrt(2)
X, Y, Z = sympy.symbols("x y z")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "utf-32-le", "mac_roman", "cp437"],
)
def test_encodings_and_line_ends(encoding, line_end):
    text = line_end.join(["Forme étudiée", "-1-√2;0;0", "0;1;0", "0;0;1", ""])
    assert read(text.encode(encoding), None)[0] == FORM


def test_a_windows_code_page():
    assert read("–(1+w)·x² + y² + z²".encode("cp1252"), None)[0] == FORM


@pytest.mark.parametrize(
    "source",
    [
        [(-1, -1), 1, 1],
        [["-1 - sqrt(2)", 0, 0], [0, "1", 0], [0, 0, Fraction(2, 2)]],
        ["-1-w", "3 -2", "1"],
        FORM.gram,
        [Ratio(ring_of(2)(-2, -2), 2), 1, 1],
        [-1 - SURD, sympy.Integer(1), 1],
        sympy.diag(1 / (1 - SURD), 1, 1),
        sympy.ImmutableMatrix(sympy.diag(-1 - SURD, 1, 1)),
        -(1 + SURD) * X**2 + Y**2 + Z**2,
        sympy.Poly(-(1 + SURD) * X**2 + Y**2 + Z**2, X, Y, Z),
        SimpleNamespace(tolist=lambda: [[-1, -1], [1, 0], [1, 0]]),
    ],
    ids=lambda source: type(source).__name__,
)
def test_python_data(source):
    assert read(source, None) == (FORM, ())


def test_the_field_comes_from_the_entries():
    golden = diagonal((0, -1), 1, 1, 5)
    assert read([-sympy.GoldenRatio, 1, 1], None)[0] == golden
    assert read([-ring_of(5).omega, 1, 1], None)[0] == golden
    with pytest.raises(InputError, match="must lie in one field"):
        read([-ring_of(5).omega, ring_of(2).one, 1], None)


def test_a_matrix_that_behaves_as_sages_do():
    field = SimpleNamespace(
        defining_polynomial=lambda: "x^2 - 5", degree=lambda: 2, gen=lambda: "w"
    )

    class Entry:
        def __init__(self, text):
            self.text = text

        def parent(self):
            return field

        def __str__(self):
            return self.text

    rows = [["-1/2*w - 1/2", "0", "0"], ["0", "1", "0"], ["0", "0", "1"]]
    matrix = SimpleNamespace(rows=lambda: [map(Entry, row) for row in rows])
    assert read(matrix, None)[0] == diagonal((0, -1), 1, 1, 5)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ([-1.5, 1, 1], "decimal"),
        ([Decimal("1.5"), 1, 1], "decimal"),
        (sympy.diag(-1.5, 1, 1), "decimal"),
        (sympy.diag(-sympy.pi, 1, 1), "not built from"),
        ([True, 1, 1], "from a bool"),
        (None, "from a NoneType"),
        ([], "empty"),
        ([-(10**10_001), 1, 1], "10,000 digits"),
        (b"PK\3\4\0\0\xff\xfe\x90\x91\x92\x93", "binary"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_python_data(source, cause):
    with pytest.raises(InputError, match=cause):
        read(source, None)


def test_a_list_that_holds_itself():
    loop = []
    loop.append(loop)
    with pytest.raises(InputError, match="nested too deeply"):
        read(loop, None)


@pytest.mark.parametrize("form", [WORKED_EXAMPLE, diagonal((0, -1), 1, 1, 5)])
def test_a_certificate(form, tmp_path):
    result = decide(Lattice(form))
    result.save(tmp_path / "proof.json")
    for source in (result.certificate, json.dumps(result.certificate), tmp_path / "proof.json"):
        assert read(source, None) == (form, ())


def test_an_argument_is_a_file_standard_input_or_text(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"-1-w,1,1")))
    for name in ("form", "-odd name"):
        Path(name).write_text("-1-w,1,1")
    for argument in ("form", " -odd name", "-", " -1-w,1,1", "diag(-1-w,1,1)" + " " * 10_000):
        assert read(source_of_argument(argument), None)[0] == FORM


@pytest.mark.parametrize("name", ["absent.txt", "my forms/a b.csv", "../absent", "absent", "a/b"])
def test_a_missing_file_is_called_so(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match="no such file"):
        read(source_of_argument(name), None)


def test_a_string_is_never_a_file_name(tmp_path):
    (tmp_path / "form").write_text("-1-w,1,1")
    with pytest.raises(InputError):
        read(str(tmp_path / "form"), None)
