"""A few lattices for the tables, the pictures and the atlas, each decided once."""

import json
import shutil
from functools import cache
from xml.etree.ElementTree import fromstring

from certify import decide
from certify.arithmetic.fields import field_of_polynomial
from certify.arithmetic.integers import INTEGERS
from certify.budget import UNLIMITED
from certify.classifying.shipped import FOLDER
from certify.lattice.form import Form
from certify.paper.generate import THEOREM
from certify.search.deciding import find_witness
from tests.support.lattices import WORKED_EXAMPLE, diagonal, form_of

TRIANGLE = diagonal(1, 1, (-1, -1))
TURNING_QUADRILATERAL = diagonal(1, 1, (-1, -2))
LARGEST = form_of([[2, 0, (-1, -1)], [0, (1, -2), 0], [(-1, -1), 0, (5, 2)]])
CROWDED = form_of([[2, (-1, -1), 0], [(-1, -1), (3, -1), 0], [0, 0, (3, -1)]])
WITH_CORNERS = form_of([[1, 0, 0], [0, (2, 1), (-1, -1)], [0, (-1, -1), (8, -5)]])
WITHOUT_CORNERS = form_of([[(3, 1), (0, 1), 0], [(0, 1), 2, -1], [0, -1, (6, -4)]])
NO_MIRROR = form_of([[(7, 2), (3, -3), -1], [(3, -3), 9, -3], [-1, -3, (9, -13)]], 5)
FIFTH = form_of(
    [[(3, 2), (-1, -2), (-2, -1)], [(-1, -2), 3, (-1, 2)], [(-2, -1), (-1, 2), (2, -1)]], 5
)
TENTH = form_of([[(4, 2), (-2, -1), 0], [(-2, -1), 2, -1], [0, -1, 2]], 5)
TWELFTH = form_of(
    [[(1, -1), (-2, -1), (1, 1)], [(-2, -1), (1, -1), (1, 1)], [(1, 1), (1, 1), (-1, -1)]], 3
)


def form_over(ring, rows):
    return Form(tuple(tuple(ring.one * z for z in row) for row in rows))


def diagonal_over_z(*entries):
    places = range(len(entries))
    return form_over(INTEGERS, [[z * (i == j) for j in places] for i, z in enumerate(entries)])


def _triangle(*polynomial):
    """The angles π/2, π/3 and π/m, where 2cos(2π/m) is the greatest root of the polynomial."""
    notation = field_of_polynomial(polynomial, "y")
    c = notation.generator.numerator + 2
    return form_over(notation.ring, [[2, -1, 0], [-1, 2, -c], [0, -c, 2 * c]])


SHARP_TRIANGLES = {
    7: _triangle(-1, -2, 1, 1),
    11: _triangle(1, 3, -3, -4, 1, 1),
    16: _triangle(2, 0, -4, 0, 1),
    30: _triangle(1, -4, -4, 1, 1),
}
LARGEST_OVER_Z = form_over(INTEGERS, [[18, 0, -9], [0, 50, -25], [-9, -25, -103]])
SVG = "{http://www.w3.org/2000/svg}"

REFLECTIVE = (TRIANGLE, TURNING_QUADRILATERAL, WORKED_EXAMPLE, LARGEST)
NONREFLECTIVE = (WITH_CORNERS, WITHOUT_CORNERS)

result_for = cache(decide)


@cache
def witness_for(form, *norms):
    return find_witness(form, UNLIMITED, norms=[form.ring(n) for n in norms] or None)


def lettering(svg):
    return [text.text for text in fromstring(svg).iter(f"{SVG}text")]


def copy_classifications(folder, *names):
    """Some of the package's, which have no statement."""
    for name in names:
        shutil.copytree(FOLDER / name, folder / name)
    return folder


def write_sample_folder(folder):
    """The sample certificates, with a statement that matches them. It is no true theorem."""
    for result in map(result_for, REFLECTIVE + NONREFLECTIVE):
        result.save(folder / result.verdict / f"{result.label}.json")
    statement = {
        "version": 1,
        "theorem": THEOREM,
        "ring": "sqrt2",
        "reflective": len(REFLECTIVE),
        "nonreflective": len(NONREFLECTIVE),
        "classes": [result_for(form).label for form in REFLECTIVE],
    }
    (folder / "theorem.json").write_text(json.dumps(statement))
    return folder
