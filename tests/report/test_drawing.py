import re
from cmath import phase
from itertools import combinations, pairwise
from math import cosh, pi, sqrt
from xml.etree.ElementTree import fromstring

import pytest

from certify import Lattice, decide
from certify.arithmetic.matrices import apply, combine, identity
from certify.arithmetic.notation import spell
from certify.budget import UNLIMITED
from certify.cli import main
from certify.lattice.form import Form
from certify.report.drawing import draw
from certify.report.pictures.canvas import CHAMBER
from certify.report.pictures.captions import typeset
from certify.report.pictures.plane.band import Band
from certify.report.pictures.plane.camera import Camera, Unit
from certify.report.pictures.plane.disc import RADIUS, mirrors_within
from certify.report.pictures.plane.half_plane import HalfPlane
from certify.report.pictures.plane.outline import edges_of
from certify.report.pictures.plane.walls import find_walls
from certify.search.mirrors import Mirrors
from tests.support import samples
from tests.support.lattices import ROOT, WORKED_EXAMPLE
from tests.support.samples import SVG, diagonal_over_z, lettering, witness_for


def in_huge_basis(form):
    ring, basis = form.ring, list(identity(form.ring, 3))
    for i in range(9):
        basis[i % 3] = combine(1, basis[i % 3], ring(10**11 + i, 7**i), basis[(i + 1) % 3])
    huge = form.restrict(basis)
    assert len(str(huge.gram[2][2].a)) > 100
    return huge


POLYGONS = {
    "worked example": WORKED_EXAMPLE,
    "triangle": samples.TRIANGLE,
    "24-gon": samples.LARGEST,
    "crowded": samples.CROWDED,
    "π/5": samples.FIFTH,
    "π/10": samples.TENTH,
    "π/12": samples.TWELFTH,
    "100 digits": in_huge_basis(WORKED_EXAMPLE),
    "a cusp": diagonal_over_z(-1, 1, 1),
    "two cusps": diagonal_over_z(-1, 1, 9),
    "28-gon": samples.LARGEST_OVER_Z,
    **{f"π/{m}": form for m, form in samples.SHARP_TRIANGLES.items()},
}
each_polygon = pytest.mark.parametrize("form", POLYGONS.values(), ids=list(POLYGONS))


def chamber_arcs(svg):
    """The start, centre, radius and end of each edge, worked out as a viewer would."""
    path = next(p.get("d") for p in fromstring(svg).iter(f"{SVG}path") if p.get("fill") == CHAMBER)
    first, *arcs = ([float(x) for x in part.split()] for part in path[1:-1].split("A"))
    start = complex(*first)
    for radius, _, _, _, sweep, x, y in arcs:
        end = complex(x, y)
        chord = end - start
        offset = sqrt(radius**2 - abs(chord / 2) ** 2) * chord / abs(chord) * (1j if sweep else -1j)
        yield start, (start + end) / 2 + offset, radius, end
        start = end


@each_polygon
def test_edges_are_geodesics_that_meet_at_the_true_angles(form):
    chamber = witness_for(form)
    arcs = list(chamber_arcs(draw(chamber)))
    for i, (m, (_, centre, radius, corner)) in enumerate(zip(chamber.angles, arcs, strict=True)):
        assert abs(centre) == pytest.approx(sqrt(RADIUS**2 + radius**2), abs=0.3)
        following = arcs[(i + 1) % len(arcs)][1]
        between_radii = abs(phase((centre - corner) / (following - corner)))
        assert pi - between_radii == pytest.approx(m and pi / m, abs=0.03)
        assert m or abs(corner) == pytest.approx(RADIUS, abs=0.02)


def test_a_rotation_of_the_chamber_is_about_the_centre_of_the_disc():
    corners = [edge.end for edge in edges_of(witness_for(samples.LARGEST).polygon)]
    assert corners[12:] == pytest.approx([-z for z in corners[:12]], abs=0.01)


@each_polygon
def test_every_wall_angle_and_norm_is_marked(form):
    chamber = witness_for(form)
    words = lettering(draw(chamber))
    assert sorted(int(w) for w in words if w.isdecimal()) == list(range(1, chamber.sides + 1))
    assert all(words.count(f"π/{m}") == chamber.angles.count(m) for m in chamber.angles if m > 2)
    assert words.count("∞") == chamber.cusps
    marked = {w.split(":")[0] for w in words if w.startswith("norm ")}
    assert marked == {f"norm {typeset(spell(n))}" for n in chamber.norms}


def test_the_numbers_of_the_largest_polygon_do_not_overlap():
    circles = fromstring(draw(witness_for(samples.LARGEST))).iter(f"{SVG}circle")
    badges = [
        complex(float(c.get("cx")), float(c.get("cy"))) for c in circles if c.get("r") == "10"
    ]
    assert len(badges) == 24
    assert min(abs(p - q) for p, q in combinations(badges, 2)) >= 20


def test_a_huge_norm_is_abridged():
    scaled = Form(tuple(tuple(z * (10**120) for z in row) for row in samples.TRIANGLE.gram))
    keys = [w for w in lettering(draw(witness_for(scaled))) if w.startswith("norm ")]
    assert len(keys) == 3
    assert all("…" in w and len(w) < 60 for w in keys)


@pytest.mark.parametrize("name", ["triangle", "a cusp", "π/7", "π/11", "π/30"])
def test_the_tiling_has_each_near_mirror_once(name):
    walls = [edge.line for edge in edges_of(witness_for(POLYGONS[name]).polygon)]

    def key(line):
        return round(line.time, 4), round(line.space.real, 4), round(line.space.imag, 4)

    expected, fresh = set(map(key, walls)), walls
    while fresh:
        images = (m.plus(-2 * m.dot(w), w) for m in fresh for w in walls)
        fresh = list(
            {key(m): m for m in images if 0 < m.time < 30 and key(m) not in expected}.values()
        )
        expected |= set(map(key, fresh))
    near = sorted(k for k in expected if sqrt(1 + k[0] ** 2) <= cosh(3))
    assert len(near) > 30
    assert sorted(map(key, mirrors_within(walls, 3))) == near


@pytest.mark.parametrize("form", samples.NONREFLECTIVE, ids=["corners", "no corners"])
def test_the_walls_found_bound_the_chamber_of_the_segment(form):
    witness = witness_for(form)
    walls = find_walls(witness, Mirrors(form, UNLIMITED))
    assert len(walls) > 10
    assert all(form.has_mirror(r) and form.dot(r, witness.point) < 0 for r in walls)
    assert all(form.dot(r, s) <= 0 for r, s in combinations(walls, 2))
    assert apply(witness.automorphism, walls[0]) in walls
    x = witness.point
    first = next(filter(None, Mirrors(form, UNLIMITED).crossing(x, form.reflect(walls[0], x))))[0]
    assert form.normalise(first) in walls


def test_a_wall_in_the_band_passes_through_its_own_points():
    band = Band(600, 12)
    wall = Unit(1.5, complex(1, 1.5))
    nearest = Unit(1, 0j).plus(1.5, wall)
    size = sqrt(-nearest.dot(nearest))
    point = band.place(Unit(nearest.time / size, nearest.space / size))
    outline = band.window([wall]).find("path").get("d")
    corners = [complex(*map(float, pair.split())) for pair in outline[1:-1].split("L")]
    detours = (abs(p - point) + abs(q - point) - abs(p - q) for p, q in pairwise(corners))
    assert min(detours) < 0.05


@pytest.mark.parametrize(
    ("form", "remark"),
    [
        (samples.WITH_CORNERS, "the walls found"),
        (in_huge_basis(samples.WITHOUT_CORNERS), "the walls found"),
        (samples.NO_MIRROR, "has no mirror"),
        (diagonal_over_z(-1, 1, 19), "over Z · the walls found"),
    ],
    ids=["walls", "100 digits", "no mirror", "over Z"],
)
def test_a_nonreflective_picture_shows_the_segment_and_the_axis(form, remark):
    svg = draw(witness_for(form))
    words = lettering(svg)
    assert {"x", "ψx", "axis of ψ"} <= set(words)
    assert any(remark in w for w in words)
    assert not re.search(r"\b(nan|inf)\b", svg)


def test_with_chosen_norms_only_their_mirrors_are_walls():
    form = diagonal_over_z(-1, 1, 1)
    witness = witness_for(form, 2)
    walls = find_walls(witness, Mirrors(form, UNLIMITED, witness.chosen_norms))
    assert len(walls) > 10
    assert all(form.norm(r) == 2 and form.dot(r, witness.point) < 0 for r in walls)
    assert all(form.dot(r, s) <= 0 for r, s in combinations(walls, 2))
    words = lettering(draw(witness))
    assert words.count("Not reflective for the roots of norm 2 only:") == 1
    assert {"a parabolic motion ψ keeps the chamber", "horocycle", "∞"} <= set(words)
    assert "segment that meets no such mirror" in words
    assert "axis of ψ" not in words
    polygon = lettering(draw(witness_for(form, 1)))
    assert "Reflective for the roots of norm 1 only: 3 sides, angles ∞∞2" in polygon


def test_in_the_half_plane_a_parabolic_motion_is_a_shift():
    witness = witness_for(diagonal_over_z(-1, 1, 1), 2)
    form, psi, orbit = witness.form, witness.automorphism, [witness.point]
    for _ in range(3):
        orbit.append(apply(psi, orbit[-1]))
    cusp = combine(1, combine(1, orbit[0], 1, orbit[2]), -2, orbit[1])
    assert not form.norm(cusp)
    camera, model = Camera(form, orbit[0], cusp), HalfPlane(600, 200, 100)
    steps = [q - p for p, q in pairwise(model.place(camera.see(v)) for v in orbit)]
    assert abs(steps[0].real) > 1
    assert steps == pytest.approx([steps[0].real] * 3)
    wall = camera.see(find_walls(witness, Mirrors(form, UNLIMITED, witness.chosen_norms))[0])
    foot = Unit(1, 0j).plus(wall.time, wall)
    size = sqrt(-foot.dot(foot))
    point = model.place(Unit(foot.time / size, foot.space / size))
    outline = model.window([wall]).find("path").get("d")
    x, y, radius, *_ = map(float, re.findall(r"-?[\d.]+", outline))
    assert abs(point - complex(x + radius, y)) == pytest.approx(radius, abs=0.05)


def test_the_numbers_are_in_the_users_variable():
    lattice = Lattice("diag(1, 1, -1-t)", field="t^2-2")
    words = " ".join(lettering(decide(lattice).svg()))
    assert "norm t+2" in words
    assert "t²-2 = 0" in words
    assert "√" not in words


@pytest.mark.parametrize(
    "form",
    [WORKED_EXAMPLE, samples.NO_MIRROR, diagonal_over_z(-1, 1, 1, 1)],
    ids=["polygon", "axis", "diagram"],
)
def test_pictures_can_share_a_notebook_page(form):
    elements = list(fromstring(samples.result_for(form)._repr_svg_()).iter())
    assert not [e for e in elements if e.tag == f"{SVG}style" or {"id", "class"} & set(e.attrib)]


def test_the_command_writes_only_svg(tmp_path, capsys):
    with pytest.raises(SystemExit):
        main(["draw", "diag(1, 1, -1-w)", "--out", str(tmp_path / "chamber.png")])
    assert "call it 'chamber.svg'" in capsys.readouterr().err
    assert main(["draw", "diag(1, 1, -1-w)", "--diagram"]) == 0
    assert "Reflective: 3 sides, angles 842" in lettering(capsys.readouterr().out)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["chamber.svg", "diagram.svg", "nonreflective.svg"])
def test_the_pictures_in_the_docs_are_current(name, tmp_path):
    manual = (ROOT / "docs" / "tables-and-pictures.md").read_text("utf-8")
    form = re.search(rf'certify draw "(.*)" --out docs/{name}', manual)[1]
    assert main(["draw", form, "--out", str(tmp_path / name)]) == 0
    # The last digit of a coordinate can differ between platforms, so only the words must agree.
    fresh, kept = ((folder / name).read_text("utf-8") for folder in (tmp_path, ROOT / "docs"))
    assert lettering(fresh) == lettering(kept)
