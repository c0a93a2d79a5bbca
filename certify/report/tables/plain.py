"""The table as plain text."""

from collections.abc import Sequence

from certify.arithmetic.notation import spell
from certify.report.angles import angle_sequence
from certify.report.entries import Entry, rings_of, sections
from certify.report.text import matrix_lines, spell_area
from certify.report.wording import ends_name, plural, ring_name


def as_text(entries: Sequence[Entry]) -> str:
    rings = rings_of(entries)
    over = f" over {' and '.join(map(ring_name, rings))}" if rings else ""
    blocks = [plural(len(entries), "reflective lattice") + over]
    for heading, members in sections(entries):
        blocks += [f"{heading}\n{'=' * len(heading)}", *map(_block, members)]
    return "\n\n".join(blocks) + "\n"


def _block(entry: Entry) -> str:
    chamber, area = entry.chamber, entry.chamber.area
    roots = zip(matrix_lines(chamber.roots), chamber.norms, strict=True)
    norms = ", ".join(map(str, entry.dual_norms))
    coxeter = [] if area else [tuple(map(entry.form.ring, row)) for row in chamber.coxeter]
    facts = {
        "determinant": [f"{spell(entry.form.determinant)}, of norm {entry.norm}"],
        "angles": [angle_sequence(chamber)] if area else [],
        "vertices": [] if area else [ends_name(chamber)],
        "symmetry": [f"order {chamber.symmetry}"],
        "area": [spell_area(area)] if area else [],
        "duality class": [f"{plural(len(entry.duals), 'lattice')}, of norm {norms}"],
        "Gram matrix": matrix_lines(entry.form.gram),
        "simple roots": [f"{root}  norm {spell(norm)}" for root, norm in roots],
        "Coxeter matrix": matrix_lines(coxeter),
    }
    lines = (
        f"  {'' if i else name:<15}{line}"
        for name, values in facts.items()
        for i, line in enumerate(values)
    )
    return "\n".join([entry.name, *lines])
