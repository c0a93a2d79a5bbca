"""A witness as input for PARI/GP, Sage, Magma or CoxIter."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

from certify.arithmetic.matrices import Vector
from certify.arithmetic.ring import Element
from certify.errors import InputError
from certify.proof.chamber import Chamber
from certify.proof.witness import Witness


@dataclass(frozen=True)
class _Language:
    """Templates for `str.format`. The field's template defines s, the square root of d."""

    comment: str
    assignment: str
    field: str | None
    matrix: str
    row: str
    between_rows: str
    vector: str


_LANGUAGES = {
    "gp": _Language("\\\\", "{} = {};", None, "[{}]", "{}", "; ", "[{}]~"),
    "sage": _Language(
        "#",
        "{} = {}",
        "K.<s> = QuadraticField({})",
        "matrix(K, [{}])",
        "[{}]",
        ", ",
        "vector(K, [{}])",
    ),
    "magma": _Language(
        "//",
        "{} := {};",
        "K<s> := QuadraticField({});",
        "Matrix(K, {rows}, 3, [K | {}])",
        "{}",
        ",  ",
        "Matrix(K, 3, 1, [K | {}])",
    ),
}
SYSTEMS = (*_LANGUAGES, "coxiter")
_COXITER_DOTTED = 1


def export(witness: Witness, system: str) -> str:
    """The text of a file for one of the `SYSTEMS`, in ASCII."""
    if system not in SYSTEMS:
        raise InputError(f"unknown system {system!r}: choose one of {', '.join(SYSTEMS)}")
    lines = _graph(witness) if system == "coxiter" else _script(witness, _LANGUAGES[system])
    return "\n".join(lines) + "\n"


def _joined(entries: Iterable[Element | int]) -> str:
    return ", ".join(map(str, entries))


def _script(witness: Witness, language: _Language) -> list[str]:
    def matrix(rows: Sequence[Vector]) -> str:
        body = language.between_rows.join(language.row.format(_joined(row)) for row in rows)
        return language.matrix.format(body, rows=len(rows))

    ring = witness.form.ring
    omega = "(1+{})/2" if ring.trace else "{}"
    verdict = "reflective" if isinstance(witness, Chamber) else "nonreflective"
    heading = f"A {verdict} lattice over Z[w], where w = {omega.format(f'sqrt({ring.d})')}."
    lines = [f"{language.comment} {heading}"]
    if language.field:
        lines += [language.field.format(ring.d), language.assignment.format("w", omega.format("s"))]
    else:
        lines += [language.assignment.format("w", f"quadgen({ring.discriminant})")]

    def define(name: str, value: str, meaning: str) -> None:
        lines.extend([f"{language.comment} {meaning}", language.assignment.format(name, value)])

    define("gram", matrix(witness.form.gram), "The Gram matrix.")
    if isinstance(witness, Chamber):
        define("roots", matrix(witness.roots), "The simple roots, as rows, round the chamber.")
        define("norms", f"[{_joined(witness.norms)}]", "Their norms.")
        define("angles", f"[{_joined(witness.angles)}]", "The m of the angle pi/m after each root.")
        symmetries = f"[{', '.join(map(matrix, witness.symmetries))}]"
        define("symmetries", symmetries, "The automorphisms that keep the chamber, on columns.")
    else:
        automorphism = matrix(witness.automorphism)
        define("automorphism", automorphism, "An automorphism of infinite order, on columns.")
        point = language.vector.format(_joined(witness.point))
        define("point", point, "No mirror meets the segment from this column to its image.")
    return lines


def _graph(witness: Witness) -> list[str]:
    """The number of walls and the dimension, then each pair that is not at right angles."""
    if not isinstance(witness, Chamber):
        raise InputError(
            "the lattice is not reflective, so there is no finite Coxeter graph for CoxIter: "
            "export it to gp, sage or magma"
        )
    sides = witness.sides
    angles = {frozenset((i, (i + 1) % sides)): m for i, m in enumerate(witness.angles)}
    lines = [f"{sides} 2"]
    for i, j in combinations(range(sides), 2):
        # The polygon is compact and has no obtuse angle, so other walls are ultraparallel.
        weight = angles.get(frozenset((i, j)), _COXITER_DOTTED)
        lines += [f"{i + 1} {j + 1} {weight}"] if weight != 2 else []
    return lines
