"""What the committed certificates say."""

import json
import re
from statistics import median

import pytest

from certify.lattice.label import DYADIC_FACTOR, label_of
from certify.proof.archive import witness_of
from certify.proof.certificate import layout
from tests.support.lattices import CERTIFICATES, ROOT, WORKED_EXAMPLE

FILES = sorted(CERTIFICATES.glob("sqrt2/*/*.json"))


@pytest.fixture(scope="module")
def chambers():
    paths = CERTIFICATES.glob("sqrt2/reflective/*.json")
    return {path.stem: witness_of(json.loads(path.read_bytes())) for path in paths}


def test_the_three_triangles(chambers):
    triangles = sorted(c.angles for c in chambers.values() if c.sides == 3)
    assert triangles == [(8, 3, 2), (8, 4, 2), (8, 6, 2)]


def test_the_largest_polygon_has_24_sides_and_a_half_turn(chambers):
    largest = max(chambers.values(), key=lambda chamber: chamber.sides)
    assert (largest.sides, largest.symmetry) == (24, 2)


def test_the_worked_example_is_on_the_list(chambers):
    assert chambers[str(label_of(WORKED_EXAMPLE))].angles == (8, 3, 2, 2)


def test_the_area_formula_against_every_chamber(chambers):
    labels = {name: label_of(chamber.form) for name, chamber in chambers.items()}
    for name, chamber in chambers.items():
        assert chamber.area / chamber.symmetry == labels[name].coarea, name
    assert {label.dyadic_case for label in labels.values()} == set(DYADIC_FACTOR)


def test_each_file_is_named_after_its_label_and_laid_out_alike():
    for path in FILES:
        document = json.loads(path.read_bytes())
        assert path.stem == str(label_of(witness_of(document).form))
        assert path.parent.name == document["verdict"]
        assert path.read_bytes() == layout(document).encode()


def test_a_typical_file_is_under_2_kb():
    assert median(path.stat().st_size for path in FILES) < 2000


def test_the_readme_states_the_proven_count(chambers):
    first_screen = "\n".join((ROOT / "README.md").read_text(encoding="utf-8").splitlines()[:25])
    assert re.search(rf"exactly {len(chambers)}\b", first_screen)
    assert "432" in first_screen
