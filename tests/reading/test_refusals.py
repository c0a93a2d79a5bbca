"""Input that is out of scope, ambiguous or too large is refused with its cause."""

import re
from contextlib import suppress
from random import Random

import pytest

from certify.errors import InputError
from tests.support.lattices import read

OUT_OF_SCOPE = {
    "[1, 0, w; 0, 1, 0; -w, 0, 1]": "entries (1,3) and (3,1) differ",
    "diag(w, 0, 1)": "degenerate",
    "diag(2+w, 1, 1)": "positive definite",
    "diag(-2-w, -1, -1)": "negative definite",
    "diag(-1, -1, 1, 1)": "signature (2,2)",
    "diag(1, 1, 1)": "positive definite",
    "diag(w, 1, 1)": "conjugate it (replace √2 by -√2)",
    "diag(w, w, 1)": "by -√2)",
    "diag(-2-w, 1, 1)": "not definite but has signature (2,1)",
    "[0, w, 0; w, 0, 0; 0, 0, 1]": "not arithmetic",
    "diag(-1, 1, 1+0*sqrt(2))": "a form over Z, so the conjugate form is the form itself",
    "-1" + ", 1" * 40: "rank 41: the limit is rank 40",
    "1 0\n0 -w": "rank 2",
    "x^2 - w y^2": "rank 2",
    "Matrix(K, 2, 2, [1, 0, 0, -w])": "rank 2",
    "-1.5, 1, 1": "1.5 is a decimal",
    "-1e3, 1, 1": "1e3 is a decimal",
    "-1,5;0;0\n0;1;0\n0;0;1": "is a decimal",
    "diag(-sqrt(15), 1, 1)": "class number above 1",
    "diag(-sqrt(1000003), 1, 1)": "below 1,000,000",
    "diag(-sqrt(-2), 1, 1)": "not real",
    "diag(-2^(1/3), 1, 1)": "by its polynomial",
    r"-\sqrt[3]{2}, 1, 1": "only square roots",
    "diag(-sqrt(1+√2), 1, 1)": "complex place",
    "K.<a> = NumberField(x^3 - 2); diag(-a, 1, 1)": "complex place",
    "K.<a> = NumberField(x^2 - 2, embedding=1); diag(a, 1, 1)": "other embedding",
    "diag(-sqrt2, sqrt3, 1)": "not arithmetic",
}
MALFORMED = {
    "": "no form",
    "Just a title": "no form",
    "7": "a single number",
    "\n[1, 2": "line 2: a '[' is never closed",
    "(1, 2]": "closes no bracket",
    "1 + , 1, 1": "missing after '+'",
    "-w,,1": "blank",
    "1 2 3\n4 5\n6 7 8": "3, 2, 3",
    "diag(-a, 1, 1)": "unknown symbol 'a'",
    "-w, 1, 1, a": "unknown symbol 'a'",
    "-w,0,0,a\n0,1,0,b\n0,0,1,c\n0,b,c,d": "unknown symbol 'a'",
    "diag(-w/0, 1, 1)": "divides by zero",
    "x^2 + y^2 - T^2": "w and T are numbers",
    "exp(1), 1, 1": "unknown function 'exp'",
    "G = diag(-w, 1, 1); G[1,1] = 3": "only a name",
    "diag(-w, 1, 1)\ndiag(-w, 1, 3)": "2 forms",
    '{"ring": "sqrt2", "gram": [1,': "JSON is broken",
    '{"ring": "Z"}': '"gram"',
}
AMBIGUOUS = [
    "-1/2w, 1, 1",
    "-w^3^2, 1, 1",
    "-w, 1 000, 1",
    "-w, 1½, 1",
    "-1 - 2 w 1 1",
    r"-\sqrt13, 1, 1",
    "-1, -1, 1, 0, 1, 0",
    "A = diag(-w, 1, 1); B = diag(-w, 1, 3)",
    "K<a> := QuadraticField(8); DiagonalMatrix([-a, 1, 1]);",
    "G = diag(-w, 1, 1) where\nu = w\nw = sqrt(5)",
    '{"ring": "sqrt2", "ring": "sqrt3", "gram": []}',
]
TOO_LARGE = {
    "size": (lambda: " " * 4_000_001, "4,000,000 bytes"),
    "symbols": (lambda: "(1+1+1+1)" * 25_000, "200,000 symbols"),
    "digits": (lambda: "9" * 10_001, "10,000 digits"),
    "power": (lambda: "(9^9999)^9999", "10,000 digits"),
    "exponent": (lambda: "1^10001", "exponent is too large"),
    "brackets": (lambda: "(" * 500, "40 levels"),
    "roots": (lambda: "√" * 500 + "1", "too many roots"),
    "terms": (lambda: "(a+b+c+d+e)^30", "too many terms"),
    "work": (lambda: "u = 9^9999\n" + "+u" * 2000, "too much arithmetic"),
    "JSON": (lambda: '{"gram": ' + "[" * 100_000, "40 levels"),
    "names": (lambda: "a = [1]\n" + "a = [a, a]\n" * 60, "too much arithmetic"),
    "chain": (lambda: "a = 1\n" + "a = [a, 1]\n" * 60, "40 levels"),
}


@pytest.mark.parametrize(("text", "cause"), (OUT_OF_SCOPE | MALFORMED).items())
def test_the_cause_is_named(text, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        read(text, None)


@pytest.mark.parametrize("text", AMBIGUOUS)
def test_ambiguous_text_is_called_so(text):
    with pytest.raises(InputError, match="ambiguous"):
        read(text, None)


@pytest.mark.parametrize("limit", TOO_LARGE)
def test_limits(limit):
    make, cause = TOO_LARGE[limit]
    with pytest.raises(InputError, match=cause):
        read(make(), None)


@pytest.mark.parametrize(
    ("text", "field", "cause"),
    [
        ("-sqrt2, 1, 1", 5, "involves √2, but the field was given as Q(√5)"),
        ("K.<a> = QuadraticField(3)\n-w, 1, 1", 2, "involves √3"),
        ('{"ring": "sqrt3", "gram": [[0, -1], 1, 1]}', 2, "certificate is over Q(√3)"),
        ("-w, 1, 1", 10, "class number"),
        ("-w, 1, 1", 8, "not squarefree"),
        ("-w, 1, 1", 2.0, "is no field"),
    ],
)
def test_a_wrong_field(text, field, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        read(text, field)


def test_text_is_never_run(tmp_path):
    mark = tmp_path / "mark"
    with pytest.raises(InputError):
        read(f"[-w, 1, open({str(mark)!r}, 'w').write('')]", None)
    assert not mark.exists()


@pytest.mark.slow
def test_mistyped_text_is_read_or_refused_but_never_crashes():
    generator = Random(5)
    pieces = [*"()[]{}<>,;&|=+-*/^\"'.!\\\n 0w√x", "\\\\", "diag", "Mod", "K.1", r"\frac", "var"]
    texts = [*OUT_OF_SCOPE, *MALFORMED, *AMBIGUOUS, "R.<x,y,z> = K[]\nx^2+y^2-w*z^2", "-w,1,1"]
    accepted = 0
    for _ in range(3000):
        text = generator.choice(texts)
        for _ in range(generator.randint(1, 3)):
            i = generator.randint(0, len(text))
            text = text[:i] + generator.choice(pieces) + text[i + generator.randint(0, 2) :]
        with suppress(InputError):
            form, _ = read(text, None)
            assert form.determinant.signs() in [(-1,), (-1, 1)]
            accepted += 1
    assert accepted
