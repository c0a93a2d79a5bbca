"""Random lattices, written as each system writes them, with the noise that real text has.

A number is a polynomial in ω, or in y = 2cos(2π/7). Nothing here uses the reader.
"""

import re
from fractions import Fraction
from itertools import combinations_with_replacement
from typing import NamedTuple

from flint import fmpz_poly

from certify.arithmetic.fields import field_of_polynomial
from certify.lattice.form import Form

CUBIC = 7
# By d: the generator's polynomial, and a number that is negative at just one place.
FIELDS = {
    1: ([0, 1], [-3]),
    2: ([-2, 0, 1], [-1, -1]),
    3: ([-3, 0, 1], [0, -1]),
    5: ([-1, -1, 1], [0, -1]),
    13: ([-3, -1, 1], [0, -1]),
    CUBIC: ([-1, -2, 1, 1], [0, -1]),
}


class Sample(NamedTuple):
    d: int
    rows: list

    @property
    def form(self):
        notation = field_of_polynomial(FIELDS[self.d][0], "y")
        y, zero = notation.generator.numerator, notation.ring(0)

        def element(z):
            return sum((y**k * int(c) for k, c in enumerate(z.coeffs())), zero)

        return Form(tuple(tuple(map(element, row)) for row in self.rows))

    @property
    def is_diagonal(self):
        return not any(z for i, row in enumerate(self.rows) for z in row[:i])


def random_sample(random):
    d, n = random.choice([1, *FIELDS]), random.choice([3, 3, 3, 4, 5, 6])
    f, negative = map(fmpz_poly, FIELDS[d])
    entries = [negative, *(fmpz_poly([1]) for _ in range(n - 1))]
    entries = [z * random.choice([1, 1, 1, 2, 3, 5, 12, 101]) for z in entries]
    random.shuffle(entries)
    rows = [[entries[i] * int(i == j) for j in range(n)] for i in range(n)]
    for _ in range(random.choice([0, 0, 1, 3, 6])):
        i, j = random.sample(range(n), 2)
        times = fmpz_poly([random.randint(-2, 2) for _ in range(f.degree())])
        rows[i] = [(a + times * b) % f for a, b in zip(rows[i], rows[j], strict=True)]
        for row in rows:
            row[i] = (row[i] + times * row[j]) % f
    return Sample(d, rows)


class Style(NamedTuple):
    times: str = "*"
    space: str = ""
    fraction: str = "{}/{}"

    def sum(self, terms):
        """Of (rational coefficient, symbol) pairs."""
        text = ""
        for c, symbol in ((Fraction(c), symbol) for c, symbol in terms if c):
            top, bottom = abs(c.numerator), c.denominator
            size = str(top) if bottom == 1 else self.fraction.format(top, bottom)
            sign = "-" if c < 0 else "+"
            text += f"{self.space}{sign}{self.space}" if text else sign.strip("+")
            text += (
                symbol if size == "1" and symbol else size + (self.times + symbol) * bool(symbol)
            )
        return text or "0"


def in_powers(z, name, style):
    symbols = ["", name, f"{name}^2"]
    return style.sum(zip(map(int, z.coeffs()), symbols, strict=False))


def in_surds(z, d, surd, style):
    a, b = int(z[0]), int(z[1])
    a, b = (a + Fraction(b, 2), Fraction(b, 2)) if d % 4 == 1 else (a, b)
    return style.sum([(a, ""), (b, surd)])


class System(NamedTuple):
    matrices: tuple  # (before, between entries, between rows, after); N stands for the rank
    diagonals: tuple
    surd: str
    quadratic: str | None = None  # defines w as the square root of D
    cubic: str | None = None
    cosine: str = "(2*cos(2*pi/7))"
    prompt: str = ""
    comment: str = "# {}"
    assign: str = "G = {}"
    style: Style = Style()


F7 = "x^3+x^2-2*x-1"
SYSTEMS = {
    "gp": System(
        (("[", ",", ";", "]"), ("Mat([", ", ", "; ", "])")),
        ("matdiagonal([{}])",),
        "sqrt(D)",
        "w = Mod(x, x^2-D);",
        "y = Mod(y, y^3+y^2-2*y-1);",
        prompt="? ",
        comment="\\\\ {}",
    ),
    "sage": System(
        (("matrix([[", ", ", "], [", "]])"), ("Matrix(K, N, [", ",", ", ", "])")),
        ("diagonal_matrix([{}])", "DiagonalQuadraticForm(K, [{}])", "matrix.diagonal([{}])"),
        "sqrt(D)",
        "K.<w> = QuadraticField(D)",
        f"K.<y> = NumberField({F7})",
        prompt="sage: ",
        style=Style(space=" "),
    ),
    "magma": System(
        (("Matrix(K, N, N, [", ",", ",\n  ", "])"), ("MatrixRing(K, N)![", ",", ", ", "]")),
        ("DiagonalMatrix(K, [{}])",),
        "Sqrt(D)",
        "K<w> := QuadraticField(D);",
        f"K<y> := NumberField({F7});",
        prompt="> ",
        comment="// {}",
        assign="G := {};",
    ),
    "oscar": System(
        (("K[", " ", "; ", "]"), ("matrix(K, [", " ", ";\n    ", "])")),
        ("diagonal_matrix(K, [{}])",),
        "sqrt(D)",
        "K, w = quadratic_field(D)",
        f'K, y = number_field({F7}, "y")',
        prompt="julia> ",
        style=Style(fraction="{}//{}"),
    ),
    "gap": System(
        (("[ [ ", ", ", " ], [ ", " ] ]"),),
        ("DiagonalMat([{}])",),
        "ER(D)",
        cosine="(E(7)+E(7)^6)",
        prompt="gap> ",
        assign="G := {};;",
    ),
    "maple": System(
        (("Matrix([[", ",", "],[", "]])"), ("<<", "|", ">, <", ">>")),
        ("LinearAlgebra:-DiagonalMatrix([{}])",),
        "D^(1/2)",
        cosine="(2*cos(2*Pi/7))",
        prompt="> ",
        assign="G := {}:",
    ),
    "mathematica": System(
        (("{{", ", ", "}, {", "}}"),),
        ("DiagonalMatrix[{{{}}}]",),
        "Sqrt[D]",
        cosine="(2 Cos[2 Pi/7])",
        prompt="In[1]:= ",
        comment="(* {} *)",
        style=Style(" ", " ", "({}/{})"),
    ),
    "latex": System(
        (
            (r"\begin{pmatrix}", " & ", r" \\ ", r"\end{pmatrix}"),
            ("\\left[\\begin{array}{*{N}{c}}\n", "&", "\\\\\n", "\n\\end{array}\\right]"),
        ),
        (r"\langle {} \rangle", r"{{\rm diag}}({})", r"\operatorname{{diag}}\left({}\right)"),
        r"\sqrt{D}",
        cosine=r"(2\cos(2\pi/7))",
        comment="% {}",
        assign="$G = {}$",
        style=Style("", "", r"\frac{{{}}}{{{}}}"),
    ),
    "pdf": System(
        (("⎛", "  ", "⎞\n⎝", "⎠"), ("", " ", "\n", "")),
        ("⟨{}⟩", "diag({})"),
        "√D",
        cosine="(2cos(2π/7))",
        assign="{}",
        style=Style("", "", "({}/{})"),
    ),
    "table": System(
        tuple(("", separator, "\n", "") for separator in ",;\t"),
        ("{}",),
        "sqrt(D)",
        assign="{}",
    ),
}
# The ways in which a text may say that w is the ω of Q(√D); P is its polynomial.
STATEMENTS = ("d = D", "field = D", "field: Q(sqrt(D))", "k = Q[sqrt D]", "P = 0")
HINTS = ("m = D", "n = D", "disc = D", "d: D", "field,D", "K = Q(√D)", "pol = P", "Q(√D)")
REMARKS = (
    *("d = D", "P = 0", "over Q(√D)", "field D", "discriminant D", "minimal polynomial P"),
    *("w satisfies P = 0", "K = QuadraticField(D)", "the ring of integers of Q(sqrt D)"),
)


def _declared(random, sample, system, is_noisy):
    """The lines that fix the field, and how a number is then written."""
    d, style = sample.d, system.style
    if d == CUBIC:
        name = "y" if system.cubic else system.cosine
        return [system.cubic] * bool(system.cubic), lambda z: in_powers(z, name, style)
    way = random.choice(["surd", "omega", "generator" if system.quadratic else "surd"])
    if d == 1 or way == "surd":
        return [], lambda z: in_surds(z, d, system.surd.replace("D", str(d)), style)
    if way == "generator":
        return [system.quadratic.replace("D", str(d))], lambda z: in_surds(z, d, "w", style)
    lines = STATEMENTS + (HINTS + tuple(map(system.comment.format, REMARKS))) * is_noisy
    # A d or an n that is the rank or the dimension says nothing of the field.
    is_size = d in (len(sample.rows) - 1, len(sample.rows))
    line = random.choice([line for line in lines if not (is_size and line[0] in "dn")])
    f = Style(space=" ").sum(zip(FIELDS[d][0][::-1], ["w^2", "w", ""], strict=True))
    return [line.replace("P", f).replace("D", str(d))], lambda z: in_powers(z, "w", style)


def _polynomial(random, rows, number, style):
    names = random.choice([("x{}", "x_{}", "x_{{{}}}"), ("u{}",)])
    name, terms = random.choice(names), []
    for i, j in combinations_with_replacement(range(len(rows)), 2):
        x, y = name.format(i + 1), name.format(j + 1)
        z, monomial = (rows[i][i], f"{x}^2") if i == j else (2 * rows[i][j], x + style.times + y)
        if z:
            terms.append(
                (int(z[0]), monomial) if z.degree() < 1 else (1, f"({number(z)}){monomial}")
            )
    return style.sum(terms)


def written(random, sample, system, is_noisy=False):
    lines, number = _declared(random, sample, system, is_noisy)
    rows = sample.rows if random.random() < 0.8 else [[-z for z in row] for row in sample.rows]
    if random.random() < 0.2 and not (sample.d == CUBIC and "E(" in system.cosine):
        body = _polynomial(random, rows, number, system.style)
    elif sample.is_diagonal and random.random() < 0.7:
        entries = ", ".join(number(row[i]) for i, row in enumerate(rows))
        body = random.choice(system.diagonals).format(entries)
    else:
        before, comma, semicolon, after = random.choice(system.matrices)
        entries = semicolon.join(comma.join(map(number, row)) for row in rows)
        body = before.replace("N", str(len(rows))) + entries + after
    lines = [*lines, system.assign.format(body) if random.random() < 0.6 else body]
    prompt = system.prompt * (random.random() < 0.4)
    text = "\n".join(prompt + line for line in lines)
    for noise in random.sample(NOISES, random.randint(1, 3)) if is_noisy else ():
        text = noise(random, text, system)
    return text


def _number(random):
    return random.choice([2, 3, 4, 7, 11, 25])


def _gap(random):
    return random.choice([" ", "  ", "     ", "\t"])


def _equation_number(random, text, _):
    shape = random.choice(["({})", "({}.1)", "({}a)", "[{}]", r"\tag{{{}}}", "(A.{})"])
    before = random.choice(["", "", ",", "."]) + random.choice([_gap(random), "\n"])
    return text + before + shape.format(_number(random))


def _item_number(random, text, _):
    shape = random.choice(["({}) ", "{}. ", "{}) ", "{}: ", "{}\t", "[{}] ", "Example {}. "])
    return shape.format(_number(random)) + text


def _title(random, text, _):
    title = random.choice(["Table {}", "Example {} (Bugaenko)", "Gram matrix:", "see page {}"])
    return f"{title.format(_number(random))}\n{text}"


def _comment(random, text, system):
    remark = random.choice(["{} walls", "from Table {}", "see (4), p. {}", "det = -{}", "row {}"])
    comment = system.comment.format(remark.format(_number(random)))
    return random.choice([f"{comment}\n{text}", f"{text} {comment}", f"{text}\n{comment}"])


def _wrapped(random, text, _):
    """A line that ran over, and was broken beside an operator or a comma."""
    places = [match.end() - random.randint(0, 1) for match in re.finditer(r"(?<=\S) ?[-+,]", text)]
    at = random.choice(places or [len(text)])
    return f"{text[:at]}\n{text[at:]}"


NOISES = (
    _equation_number,
    _item_number,
    _title,
    _comment,
    _wrapped,
    lambda random, text, _: text + random.choice([".", ",", ";", "\n\n", " \t"]),
    lambda random, text, _: f"{text}\n{_number(random)}",  # the number of a page
    lambda random, text, _: text.replace("-", random.choice(["−", "–", "- "])),
    lambda random, text, _: text.replace(" ", random.choice(["\xa0", "\u2009", "  "])),
    lambda random, text, _: text.replace("^2", random.choice(["²", "**2", "^{2}"])),
    lambda random, text, _: text.replace("*", random.choice(["·", "×", " * ", " "])),
    lambda random, text, _: text.replace("\n", random.choice(["\r\n", "\n\n", "\n   "])),
    lambda random, text, _: re.sub("[Ss]qrt|[Dd]iag", lambda word: word[0].upper(), text),
    lambda random, text, _: random.choice(["```\n{}\n```", "$${}$$", "\ufeff{}"]).format(text),
)
