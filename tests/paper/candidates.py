"""Thin-part lattices whose walks are hard, each in a reduced basis with its first two roots."""

import json

from certify.budget import UNLIMITED
from certify.lattice.label import label_of
from certify.paper.start import start_on
from certify.proof.archive import witness_of
from tests.support.lattices import CERTIFICATES, form_of

E1, E2 = [1, 0, 0], [0, 1, 0]
_CANDIDATES = {
    "103.t1.103a-": ([[1, 0, 0], [0, (-2, -2), (1, 1)], [0, (1, 1), (5, -2)]], [E1, [0, -1, -2]]),
    "158.t1.79a+": (
        [
            [(34, 24), (-58, -41), (-37, -26)],
            [(-58, -41), (58, 41), 0],
            [(-37, -26), 0, (-18, -14)],
        ],
        [E1, [(4278, 3025), (4278, 3025), (-2786, -1970)]],
    ),
    "206.t1.103b+": ([[2, -1, (-1, 1)], [-1, 2, (1, -1)], [(-1, 1), (1, -1), (0, -5)]], [E1, E2]),
    "254.t1.127a+": ([[(0, -1), 0, 1], [0, (2, 1), 0], [1, 0, (8, -1)]], [E2, [-1, 0, (0, -1)]]),
    "446.t1.223a+": (
        [[2, (0, -1), 1], [(0, -1), (0, -1), 1], [1, 1, (14, 6)]],
        [E1, [0, -1, (0, -1)]],
    ),
    "1775.t1.5+.71b-": ([[2, -1, -1], [-1, 2, 1], [-1, 1, (-1, -10)]], [E1, E2]),
    "7031.t1.79a+.89b-": (
        [[1, 0, 0], [0, (-2, -2), (-1, -1)], [0, (-1, -1), (45, 12)]],
        [E1, [0, 1, -2]],
    ),
    "33998.t1.89b-.191a-": (
        [[2, (0, -1), 1], [(0, -1), (0, -1), (-1, -1)], [1, (-1, -1), (122, 56)]],
        [E1, [(0, 1), 1, (0, -1)]],
    ),
}


def start_of(label):
    gram, roots = _CANDIDATES[label]
    form = form_of(gram)
    assert str(label_of(form)) == label
    return start_on(form, UNLIMITED, roots=form_of(roots).gram)


def certificate_path(label):
    paths = (folder / f"{label}.json" for folder in (CERTIFICATES / "sqrt2").iterdir())
    return next(path for path in paths if path.is_file())


def certified(label):
    """The committed witness for a class."""
    return witness_of(json.loads(certificate_path(label).read_text(encoding="utf-8")))
