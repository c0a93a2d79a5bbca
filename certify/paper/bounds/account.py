"""The boxes of one field and the bounds for all fields, in words and as JSON data."""

from textwrap import fill
from typing import Any

from certify.arithmetic.notation import spell
from certify.arithmetic.ring import Element, Ring
from certify.paper.bounds.boxes import (
    ANGLE,
    CONJUGATE_RANGE,
    PAIR,
    RATIONAL_SHORT_EDGE,
    SHORT_EDGE,
    Box,
    boxes_for,
)
from certify.paper.bounds.discriminants import Bound, bound_for
from certify.report.wording import plural, ring_name

# Each bound with its box, and what the paper prints for d ≡ 1 and for d ≡ 2, 3 mod 4.
_CLAIMS = [
    ("no reflective lattice", RATIONAL_SHORT_EDGE, (27935, 6983)),
    ("no short or close pair", PAIR, (1296, 324)),
]
_CLASSES = ("1 mod 4", "2, 3 mod 4")


def _bounds(box: Box) -> tuple[Bound, Bound]:
    return bound_for(box, one_mod_four=True), bound_for(box, one_mod_four=False)


def _in_surds(z: Element) -> str:
    """An irrational integer of a box, without ω, whose meaning would change from line to line."""
    d = z.ring.quadratic.d
    return f"({z.trace()}+{z.b if z.b != 1 else ''}√{d})/2" if z.ring.quadratic.trace else spell(z)


def inequality(box: Box) -> str:
    high = spell(box.high) + (f" ≈ {float(box.high):.2f}" if box.high.b else "")
    return f"{box.low} < z < {high}"


def counted(integers: list[Element]) -> str:
    return plural(len(integers), "integer") if integers else "empty"


def heading(ring: Ring) -> str:
    low, high = CONJUGATE_RANGE
    return f"The boxes in {ring_name(ring)}. In each, {low} < z′ < {high}."


def as_data(ring: Ring) -> dict[str, Any]:
    boxes = [
        {
            "name": box.name,
            "low": str(box.low),
            "high": spell(box.high).replace("√", "*sqrt(") + ")" * bool(box.high.b),
            "integers": [z.pair() for z in box.integers(ring)],
        }
        for box in boxes_for(ring)
    ]
    bounds = [
        {
            "claim": claim,
            "box": box.name,
            "d": residues,
            "paper": printed,
            "by_width": bound.by_width,
            "last": bound.last,
            "witness": bound.witness.pair(),
        }
        for claim, box, paper in _CLAIMS
        for residues, printed, bound in zip(_CLASSES, paper, _bounds(box), strict=True)
    ]
    return {"field": ring.quadratic.d, "boxes": boxes, "bounds": bounds}


def as_text(ring: Ring) -> str:
    paragraphs = [heading(ring)]
    for box in boxes_for(ring):
        integers = box.integers(ring)
        listed = fill(
            ", ".join(map(spell, integers)),
            100,
            initial_indent="  ",
            subsequent_indent="  ",
            break_on_hyphens=False,
        )
        title = f"{box.name} ({box.meaning}): {inequality(box)}, {counted(integers)}"
        paragraphs.append(f"{title}\n{listed}".rstrip())
    return "\n\n".join([*paragraphs, *_about_bounds()]) + "\n"


def _about_bounds() -> list[str]:
    row = "  {:<24}{:<12}{:>7}{:>10}{:>8}  {}".format
    lines = [row("past the bound", "d", "paper", "by width", "last d", "an integer in its box")]
    compared = []
    for claim, box, paper in _CLAIMS:
        for residues, printed, bound in zip(_CLASSES, paper, _bounds(box), strict=True):
            witness = _in_surds(bound.witness)
            lines.append(row(claim, residues, printed, bound.by_width, bound.last, witness))
            compared.append((printed, bound))
    differing = [f"{b.by_width} for {printed}" for printed, b in compared if b.by_width != printed]
    agreement = f"We get {', '.join(differing)}." if differing else "All four are the paper's."
    sharper = sum(bound.last < printed for printed, bound in compared)
    rational_after = max(bound.last for bound in _bounds(ANGLE))
    coarse = " and ".join(str(bound.by_width) for bound in _bounds(SHORT_EDGE))
    notes = [
        "By width: an irrational z has |z − z′| ≥ √D, where D is d or 4d, so D is less than the "
        f"square of the box's upper edge. {agreement}",
        f"Last d: the greatest squarefree d whose box holds an irrational integer. In {sharper} "
        f"of the {len(compared)} cases it is below the paper's bound, because the width ignores "
        "that z + z′ must be an integer of the right parity, and that d is squarefree.",
        f"The first two use the edge {spell(RATIONAL_SHORT_EDGE.high)}, as the paper's figure "
        f"does. It holds for d > {rational_after}, where no angle is below π/6. The edge "
        f"{spell(SHORT_EDGE.high)} of the paper's lemma would give only {coarse}.",
        "Past them a chamber could only be a triangle, and by Takeuchi's list no arithmetic "
        "triangle has so large a field. Like the paper's, the bounds are for class number 1.",
    ]
    return ["Bounds on d, for all fields\n" + "\n".join(lines), *(fill(n, 100) for n in notes)]
