"""The table as JSON, with ring elements spelled as in a certificate."""

import json
from collections.abc import Iterable, Sequence

from certify.proof.fields import encode
from certify.report.angles import angle_sequence, rotation_order
from certify.report.entries import ANY_RANK, Entry, is_plane


def as_json(entries: Sequence[Entry]) -> str:
    """A list with one lattice on each line."""
    more = {} if is_plane(entries) else ANY_RANK
    return json_lines(_record(e) | {key: cell(e) for key, cell in more.items()} for e in entries)


def json_lines(records: Iterable[object]) -> str:
    return "[" + ",".join(f"\n{json.dumps(record)}" for record in records) + "\n]\n"


def _record(entry: Entry) -> dict[str, object]:
    chamber, form, polygon = entry.chamber, entry.form, entry.chamber.polygon
    return {
        "label": entry.name,
        "ring": form.ring.name,
        "sides": chamber.sides,
        "determinant": encode(form.determinant),
        "norm": entry.norm,
        "sequence": polygon and angle_sequence(chamber),
        "angles": chamber.angles,
        "rotation": polygon and rotation_order(chamber),
        "symmetry": chamber.symmetry,
        "area": polygon and polygon.area.as_integer_ratio(),
        "gram": encode(form.gram),
        "roots": encode(chamber.roots),
        "norms": encode(chamber.norms),
        "duality_class": [
            {
                "primes": encode(primes),
                "determinant": encode(dual.determinant),
                "gram": encode(dual.gram),
            }
            for primes, dual in entry.duals
        ],
    }
