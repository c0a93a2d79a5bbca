"""The three methods on the same lattices."""

import json
from functools import partial
from random import Random
from typing import Any

from benchmarks.measuring import CERTIFICATES, milliseconds, print_table, spread, timed
from certify import Lattice, Undecided, decide
from certify.api.deciding import METHODS

_SAMPLE, _SECONDS = 25, 3


def _decides(lattice: Lattice, method: Any) -> bool:
    try:
        decide(lattice, method=method, timeout=_SECONDS)
    except Undecided:
        return False
    return True


def methods() -> None:
    rows = []
    for verdict in ("reflective", "nonreflective"):
        paths = Random(0).sample(sorted(CERTIFICATES.glob(f"sqrt2/{verdict}/*.json")), _SAMPLE)
        lattices = [Lattice(json.loads(path.read_bytes())) for path in paths]
        for method in METHODS:
            _decides(lattices[0], method)  # Load the libraries before the clock runs.
            seconds, decided = zip(
                *(timed(partial(_decides, each, method)) for each in lattices), strict=True
            )
            middle, _, worst = spread(seconds)
            rows.append([verdict, method, sum(decided), middle, worst, milliseconds(sum(seconds))])
    title = f"Methods, on {_SAMPLE} classes of each kind, with {_SECONDS} s for each"
    print_table(title, ["Classes", "Method", "Decided", "Median", "Worst", "Total"], rows)
