"""A verdict in words, and as the object that `--json` prints."""

from collections.abc import Sequence
from fractions import Fraction
from math import exp, log, sqrt
from typing import Any

from certify.arithmetic.field import Ratio
from certify.arithmetic.matrices import Vector, determinant, trace
from certify.arithmetic.ring import Element
from certify.lattice.label import label_of
from certify.proof.chamber import Chamber
from certify.proof.witness import Translation, Witness
from certify.report.wording import motion_name, ring_name


def spell(z: Element | Ratio) -> str:
    """An element for people: `2+√2`, or `1+ω` where ω = (1+√d)/2."""
    ring = z.numerator.ring if isinstance(z, Ratio) else z.ring
    return z.spell("ω" if ring.trace else f"√{ring.d}", "")


def spell_vector(v: Vector) -> str:
    return f"({', '.join(map(spell, v))})"


def spell_area(area: Fraction) -> str:
    top = "π" if area.numerator == 1 else f"{area.numerator}π"
    return top if area.denominator == 1 else f"{top}/{area.denominator}"


def matrix_lines(rows: Sequence[Vector]) -> list[str]:
    cells = [[spell(z) for z in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ["[" + "  ".join(map(str.rjust, row, widths)) + "]" for row in cells]


def translation_length(witness: Translation) -> float:
    """How far the automorphism moves the points of its axis."""
    log_s = (trace(witness.automorphism) - determinant(witness.automorphism)).log()
    return log_s + log((1 + sqrt(1 - 4 * exp(-2 * log_s))) / 2)


def summarise(witness: Witness) -> dict[str, Any]:
    label = label_of(witness.form)
    chamber = witness if isinstance(witness, Chamber) else None
    return {
        "verdict": "reflective" if chamber else "nonreflective",
        "angles": list(chamber.angles) if chamber else None,
        "norms": [n.pair() for n in chamber.norms] if chamber else None,
        "symmetry": chamber.symmetry if chamber else None,
        "label": str(label) if label else None,
    }


def describe(witness: Witness) -> str:
    form, label = witness.form, label_of(witness.form)
    facts = [("ring", ring_name(form.ring)), ("determinant", spell(form.determinant))]
    facts += [("label", str(label))] if label else []
    if isinstance(witness, Chamber):
        heading = f"reflective: the chamber is a polygon with {witness.sides} sides"
        facts += [
            ("angles", " ".join(f"π/{m}" for m in witness.angles)),
            ("root norms", ", ".join(map(spell, witness.norms))),
            ("symmetry", f"order {witness.symmetry}"),
            ("area", spell_area(witness.area)),
        ]
    else:
        heading = "nonreflective: the chamber has a symmetry of infinite order, so it never closes"
        facts += [
            ("symmetry", f"a {motion_name(witness)} of length {translation_length(witness):.3f}"),
            ("proof", "no mirror meets the segment from a point to its image"),
        ]
    return "\n".join([heading, *(f"  {name:<12} {value}" for name, value in facts)])
