"""A witness as input for PARI/GP, Sage, Magma, OSCAR or CoxIter."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from certify.arithmetic.notation import Notation
from certify.arithmetic.ring import Element
from certify.errors import InputError
from certify.lattice.form import Form
from certify.polytope.chamber import Chamber
from certify.polytope.diagram import PARALLEL, ULTRAPARALLEL
from certify.proof.witness import Witness


@dataclass(frozen=True)
class _Language:
    """Templates for `str.format`. `quadratic` defines s = √d, and `field` a root of f.

    `lattice` makes the system's own object, and `over` divides exactly.
    """

    comment: str
    assignment: str
    rationals: str | None
    quadratic: str | None
    field: str
    matrix: str
    row: str
    between_rows: str
    vector: str
    opening: str | None = None
    lattice: str | None = None
    over: str = "/"

    def write(self, rows: Sequence[Sequence[str]]) -> str:
        body = self.between_rows.join(self.row.format(", ".join(row)) for row in rows)
        return self.matrix.format(body, rows=len(rows), rank=len(rows[0]))


_LANGUAGES = {
    "gp": _Language(
        comment="\\\\",
        assignment="{} = {};",
        rationals=None,
        quadratic=None,
        field="{y} = Mod('{y}, {quoted});",
        matrix="[{}]",
        row="{}",
        between_rows="; ",
        vector="[{}]~",
    ),
    "sage": _Language(
        comment="#",
        assignment="{} = {}",
        rationals="K = QQ",
        quadratic="K.<s> = QuadraticField({})",
        field="{y} = polygen(QQ, '{y}')\nK.<{y}> = NumberField({f}, embedding={place!r})",
        matrix="matrix(K, [{}])",
        row="[{}]",
        between_rows=", ",
        vector="vector(K, [{}])",
    ),
    "magma": _Language(
        comment="//",
        assignment="{} := {};",
        rationals="K := Rationals();",
        quadratic="K<s> := QuadraticField({});",
        field="P<{y}> := PolynomialRing(Rationals());\nK<{y}> := NumberField({f});",
        matrix="Matrix(K, {rows}, {rank}, [K | {}])",
        row="{}",
        between_rows=",  ",
        vector="Matrix(K, {rank}, 1, [K | {}])",
    ),
    "oscar": _Language(
        comment="#",
        assignment="{} = {};",
        rationals="K = QQ;",
        quadratic="K, s = quadratic_field({});",
        field="Qx, {y} = polynomial_ring(QQ, :{y});\nK, {y} = number_field({f}, :{y});",
        matrix="matrix(K, {rows}, {rank}, [{}])",
        row="{}",
        between_rows=",  ",
        vector="matrix(K, {rank}, 1, [{}])",
        opening="using Oscar",
        lattice="L = quadratic_lattice(K; gram = gram);",
        over="//",
    ),
}
SYSTEM_NAMES = {"gp": "PARI/GP", "sage": "Sage", "magma": "Magma", "oscar": "OSCAR"}
SYSTEMS = (*_LANGUAGES, "coxiter")
_COXITER_WEIGHTS = {PARALLEL: 0, ULTRAPARALLEL: 1}
# A larger group is given by its generators alone.
_MOST_SYMMETRIES = 120


def export(witness: Witness, system: str, notation: Notation | None = None) -> str:
    """The text of a file for one of the `SYSTEMS`, in ASCII."""
    if system not in SYSTEMS:
        raise InputError(f"unknown system {system!r}: choose one of {', '.join(SYSTEMS)}")
    if system == "coxiter":
        return "\n".join(_graph(witness)) + "\n"
    notation = notation or Notation.of(witness.form.ring)
    language, variable = _LANGUAGES[system], notation.variable
    if variable and not re.fullmatch(r"(?![IKLOP]$)[A-Za-z][0-9]*|alpha|theta", variable):
        notation = replace(notation, variable="y")  # The name might mean something else there.
    over, field = _field(language, notation)
    verdict = "reflective" if isinstance(witness, Chamber) else "nonreflective"
    heading = f"A {verdict} lattice over {over}."
    if witness.chosen_norms:
        norms = " or ".join(map(notation.code, witness.chosen_norms))
        heading = f"A lattice over {over}: {verdict} for the roots of norm {norms} only."
    lines = [f"{language.comment} {heading}", *field, *_script(witness, language, notation)]
    return "\n".join(lines) + "\n"


def gram_template(system: str, notation: Notation, rank: int = 3) -> dict[str, str]:
    """A `text` that defines a Gram matrix, with `@` for each of its entries.

    An entry is spelled by `Notation.code`, with `over` in place of each `/`.
    """
    language = _LANGUAGES[system]
    over, field = _field(language, notation)
    gram = language.assignment.format("gram", language.write([["@"] * rank] * rank))
    lines = [f"{language.comment} A lattice over {over}.", *field, gram, language.lattice]
    return {"text": "\n".join(filter(None, lines)) + "\n", "over": language.over}


def export_gram(form: Form, system: str) -> str:
    """The lattice alone."""
    notation = Notation.of(form.ring)
    template = gram_template(system, notation, form.rank)
    entries = (notation.code(z).replace("/", template["over"]) for row in form.gram for z in row)
    return re.sub("@", lambda _: next(entries), template["text"])


def _field(language: _Language, notation: Notation) -> tuple[str, list[str]]:
    """The ring in words, and the lines that define its numbers."""
    y, f, ring = notation.variable, notation.name, notation.ring
    if notation.has_variable:
        place = float(notation.generator or 0)
        over = f"the integers of Q({y}), where {y} is the root of {f} near {place:.10g}"
        lines = [language.field.format(y=y, f=f, quoted=f.replace(str(y), f"'{y}"), place=place)]
    elif ring.degree == 1:
        over, lines = "Z", [language.rationals] if language.rationals else []
    else:
        d, omega = ring.quadratic.d, "(1+{})/2" if ring.quadratic.trace else "{}"
        over = f"Z[w], where w = {omega.format(f'sqrt({d})')}"
        lines = [language.quadratic.format(d)] if language.quadratic else []
        value = omega.format("s") if lines else f"quadgen({ring.discriminant})"
        lines.append(language.assignment.format("w", value.replace("/", language.over)))
    return over, [language.opening, *lines] if language.opening else lines


def _script(witness: Witness, language: _Language, notation: Notation) -> list[str]:
    lines: list[str] = []
    rank = witness.form.rank

    def code(z: Element | int) -> str:
        return str(z) if isinstance(z, int) else notation.code(z).replace("/", language.over)

    def joined(entries: Iterable[Element | int]) -> str:
        return ", ".join(map(code, entries))

    def matrix(rows: Sequence[Sequence[Element | int]]) -> str:
        return language.write([list(map(code, row)) for row in rows])

    def define(name: str, value: str, meaning: str) -> None:
        lines.extend([f"{language.comment} {meaning}", language.assignment.format(name, value)])

    define("gram", matrix(witness.form.gram), "The Gram matrix.")
    lines += [language.lattice] if language.lattice else []
    if not isinstance(witness, Chamber):
        automorphism = matrix(witness.automorphism)
        define("automorphism", automorphism, "An automorphism of infinite order, on columns.")
        point = language.vector.format(joined(witness.point), rank=rank)
        define("point", point, "No mirror meets the segment from this column to its image.")
        return lines
    order = ", round the chamber" if witness.angles else ""
    define("roots", matrix(witness.roots), f"The simple roots, as rows{order}.")
    define("norms", f"[{joined(witness.norms)}]", "Their norms.")
    if witness.angles:
        cusps = "; 0 at a cusp" if witness.cusps else ""
        meaning = f"The m of the angle pi/m after each root{cusps}."
        define("angles", f"[{joined(witness.angles)}]", meaning)
    meaning = "The Coxeter matrix, with 0 for parallel walls and -1 for ultraparallel ones."
    define("coxeter", matrix(witness.coxeter), meaning)
    name, meaning = "symmetries", "The automorphisms that keep the chamber, on columns."
    is_small = witness.symmetry <= _MOST_SYMMETRIES
    if not is_small:
        name, meaning = "generators", f"Generators of the chamber's {witness.symmetry} symmetries."
    group = witness.symmetries if is_small else witness.generators
    define(name, f"[{', '.join(map(matrix, group))}]", meaning)
    return lines


def _graph(witness: Witness) -> list[str]:
    """The number of walls and the dimension, then each pair that is not at right angles."""
    if not isinstance(witness, Chamber):
        raise InputError(
            "the lattice is not reflective, so there is no finite Coxeter graph for CoxIter: "
            "export it to gp, sage, magma or oscar"
        )
    lines = [f"{witness.sides} {witness.form.rank - 1}"]
    for i, j in combinations(range(witness.sides), 2):
        m = witness.coxeter[i][j]
        lines += [f"{i + 1} {j + 1} {_COXITER_WEIGHTS.get(m, m)}"] if m != 2 else []
    return lines
