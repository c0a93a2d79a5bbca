"""The picture of a non-reflective lattice: a chamber that repeats for ever."""

from math import asinh, ceil, exp, sinh, sqrt, tanh

from certify.arithmetic.matrices import (
    Vector,
    apply,
    combine,
    cross,
    determinant,
    identity,
    inverse,
    scale,
    transpose,
)
from certify.arithmetic.notation import Notation
from certify.budget import UNLIMITED
from certify.lattice.reduction import reduced_basis
from certify.proof.witness import InfiniteSymmetry
from certify.report.markup import Content, node
from certify.report.pictures.canvas import (
    AXIS,
    CHAMBER,
    FLOW,
    INK,
    PAPER,
    SEGMENT,
    Block,
    coordinates,
    dot,
    moved,
    page,
    plate,
    polyline,
    stacked,
    stroke,
)
from certify.report.pictures.captions import SAMPLE, Entry, caption, key, origin, remark, verdict
from certify.report.pictures.plane import disc
from certify.report.pictures.plane.band import Band
from certify.report.pictures.plane.camera import Camera, Unit, blend
from certify.report.pictures.plane.flow import flow
from certify.report.pictures.plane.half_plane import HalfPlane
from certify.report.pictures.plane.walls import find_walls, segment_length
from certify.report.wording import motion_name
from certify.search.mirrors import Mirrors

WIDTH = 720
# A longer period would flatten the band to a line.
_LONGEST_PERIOD = 30
_PARABOLIC_PERIODS = 24
_DASHES = "9 5"


class _Scene:
    """The exact vectors behind the picture, in a basis that is small near the segment."""

    def __init__(self, given: InfiniteSymmetry) -> None:
        basis = reduced_basis(given.form, given.point)
        self.form = form = given.form.in_basis(basis)
        witness = given.image(inverse(transpose(basis)), form)
        assert isinstance(witness, InfiniteSymmetry)
        self.psi, self.start = witness.automorphism, witness.point
        self.end = apply(self.psi, self.start)
        self.middle = combine(1, self.start, 1, self.end)
        self.length = witness.length
        self.segment_length = segment_length(witness)
        self.mirror = "mirror" if given.chosen_norms is None else "such mirror"
        mirrors = Mirrors(form, UNLIMITED, given.chosen_norms)
        self.has_norms = bool(mirrors.norms)
        self.walls = find_walls(witness, mirrors) if self.has_norms else []

    def axis(self) -> Vector:
        """The normal of the axis, or the cusp: an eigenvector for the determinant."""
        sign, rows = determinant(self.psi), zip(self.psi, identity(self.form.ring, 3), strict=True)
        a, b, c = (combine(1, row, -sign, e) for row, e in rows)
        return next(v for v in (cross(a, b), cross(a, c), cross(b, c)) if any(v))

    def cusp(self) -> Vector:
        fixed = self.axis()
        return scale(-self.form.dot(fixed, self.start).sign(), fixed)

    def foot(self, point: Vector) -> Vector:
        axis = self.axis()
        return combine(self.form.norm(axis), point, -self.form.dot(axis, point), axis)

    def orbit(self, distance: float) -> list[Vector]:
        """The images of the point, in order, as far as this distance past the segment."""
        points, back = [self.start, self.end], inverse(self.psi)
        for _ in range(ceil(distance / self.length) if self.length else _PARABOLIC_PERIODS):
            points = [apply(back, points[0]), *points, apply(self.psi, points[-1])]
        return points


def draw_translation(witness: InfiniteSymmetry, notation: Notation) -> str:
    scene = _Scene(witness)
    measure = f" of length {scene.length:.2f}" if scene.length else ""
    heading = f"{verdict(witness, notation)}: a {motion_name(witness)} ψ{measure} keeps the chamber"
    facts = [*origin(witness, notation), _about_walls(scene)]
    middle = disc.RADIUS + 34
    parts = [
        Block(WIDTH, middle + disc.RADIUS + 12, moved(complex(WIDTH / 2, middle), _in_disc(scene)))
    ]
    if (scene.length or scene.segment_length) <= _LONGEST_PERIOD:
        parts += _strip(scene)
    parts += [caption(heading, facts, WIDTH), key(_key(scene), WIDTH)]
    return page(stacked(parts), f"{heading}. {' · '.join(facts)}")


def _strip(scene: _Scene) -> list[Block]:
    width = WIDTH - 60.0
    if scene.length:
        band = Band(width, max(12, min(3.3 * scene.length, 1.3 * _LONGEST_PERIOD)))
        height, content, model = band.height, _in_band(scene, band), "the axis pulled straight"
    else:
        (height, content), model = _in_half_plane(scene, width), "the cusp straight up"
    return [
        Block(width, height - 4, moved(complex(width, height) / 2, content)),
        remark([f"The same plane with {model}: it repeats without end."], WIDTH),
    ]


def _about_walls(scene: _Scene) -> str:
    if not scene.has_norms:
        return f"the lattice has no {scene.mirror}, so the chamber is the whole plane"
    if not scene.walls:
        return "no wall was found near the segment"
    camera = Camera(scene.form, scene.start, scene.end)
    clearance = asinh(min(camera.see(wall).time for wall in scene.walls))
    # So near a wall, the dot for x would seem to lie on it.
    close = f"; x is {clearance:.2g} from one" if clearance < 0.2 else ""
    return f"the walls found, and their images under ψ{close}"


def _in_disc(scene: _Scene) -> list[Content]:
    camera = Camera(scene.form, scene.middle, scene.end)
    if not scene.length and camera.see(scene.cusp()).space.imag > 0:  # The cusp goes to the top.
        camera = Camera(scene.form, scene.middle, scene.start)
    limit = sinh(disc.VISIBLE)
    walls = [wall for wall in map(camera.see, scene.walls) if wall.time <= limit]
    parts: list[Content] = [disc.tiling(walls), _chamber(walls)]
    for wall in walls:
        weight = max(0.7, 2.2 / sqrt(1 + wall.time / 4))
        parts.append(stroke(disc.arc(*disc.ends(wall), wall), INK, weight))
    orbit, axis = scene.orbit(disc.VISIBLE), scene.axis()
    crossings = [camera.see(scene.form.normal(axis, p)) for p in orbit]
    periods = "".join(disc.arc(*disc.ends(line), line) for line in crossings)
    start, end = (disc.place(camera.see(p)) for p in (scene.start, scene.end))
    if scene.length:
        if not scene.walls:
            frame = scene.form.orthogonal_frame(scene.foot(scene.middle), scene.foot(scene.end))
            parts.append(flow(*map(camera.see, frame)))
        line = camera.see(axis)
        aside = -22j if line.time * line.space.imag >= 0 else 22j
        guide: Content = stroke(disc.arc(*disc.ends(line), line), AXIS, 2, stroke_dasharray=_DASHES)
    else:
        cusp = disc.place(camera.see(scene.cusp()))
        aside = -22 * cusp / disc.RADIUS
        guide = _horocycle(cusp, start)
    return [
        parts,
        stroke(periods, AXIS, 1, stroke_dasharray="2 4"),
        disc.rim(),
        stroke(polyline([start, end]), SEGMENT, 5),
        guide,
        [dot(disc.place(p), 1 + 4 / sqrt(p.time), SEGMENT) for p in map(camera.see, orbit)],
        _endpoints(start, end),
        plate("x", start + aside, SEGMENT, 17),
        plate("ψx", end + aside, SEGMENT, 17),
    ]


def _horocycle(cusp: complex, through: complex) -> Content:
    """The circle that touches the rim at the cusp, and the cusp itself."""
    inward, chord = -cusp / disc.RADIUS, through - cusp
    radius = abs(chord) ** 2 / (2 * max(1e-9, (chord / inward).real))
    return [
        dot(
            cusp + radius * inward,
            radius,
            "none",
            stroke=AXIS,
            stroke_width=2,
            stroke_dasharray=_DASHES,
        ),
        dot(cusp, 4, PAPER, stroke=INK, stroke_width=1.4),
        plate("∞", cusp - 17 * inward),
    ]


def _chamber(walls: list[Unit]) -> list[Content]:
    """The chamber, cut from a square in the Klein model, where every wall is straight."""
    if not walls:
        return [dot(0j, disc.RADIUS, CHAMBER)]
    corners = [2 + 2j, -2 + 2j, -2 - 2j, 2 - 2j]
    for wall in walls:
        heights = [wall.dot(Unit(1, z)) for z in corners]
        kept = []
        for i, (z, height) in enumerate(zip(corners, heights, strict=True)):
            if (heights[i - 1] > 0) != (height > 0):
                kept.append(z + (corners[i - 1] - z) * height / (height - heights[i - 1]))
            kept += [z] if height <= 0 else []
        corners = kept
    outline = [p for i, z in enumerate(corners) for p in _bent(corners[i - 1], z)]
    return [node("path", d=polyline(outline) + "Z", fill=CHAMBER)]


def _bent(start: complex, end: complex, depth: int = 16) -> list[complex]:
    """A segment of the Klein model on the page, without its start; the rim takes any overhang."""
    middle = (start + end) / 2
    first, between, last = (
        disc.RADIUS * z / max(abs(z), 1 + sqrt(max(0.0, 1 - abs(z) ** 2)))
        for z in (start, middle, end)
    )
    if not depth or abs(last - first) + abs(between - first) < 6:
        return [last]
    return _bent(start, middle, depth - 1) + _bent(middle, end, depth - 1)


def _in_band(scene: _Scene, band: Band) -> Content:
    camera = Camera(scene.form, scene.foot(scene.middle), scene.foot(scene.end))
    reach = band.width / 2
    orbit = [band.place(camera.see(p)) for p in scene.orbit(reach / band.scale)]
    periods = "".join(polyline([z.real - 1j * reach, z.real + 1j * reach]) for z in orbit)
    # These weights space the points about evenly along the segment.
    weights = (exp((scene.length / 2 + 3) * k / 24) for k in range(-24, 25))
    inside = (blend(scene.form, [(1 / c, scene.start), (c, scene.end)]) for c in weights)
    segment = [band.place(camera.see(p)) for p in (scene.start, *inside, scene.end)]
    return band.window(
        map(camera.see, scene.walls),
        stroke(periods, AXIS, 1, stroke_dasharray="2 4"),
        stroke(polyline(segment), SEGMENT, 4),
        stroke(polyline([-reach, reach]), AXIS, 1.6, stroke_dasharray=_DASHES),
        [dot(z, 3, SEGMENT) for z in orbit],
        _endpoints(segment[0], segment[-1]),
    )


def _in_half_plane(scene: _Scene, width: float) -> tuple[float, Content]:
    """The height that it takes, and the strip. The camera is at the top of the segment."""
    camera = Camera(scene.form, scene.middle, scene.cusp())
    period = 2 * tanh(scene.segment_length / 2)
    scale = min(width / 3.3 / period, 130)
    model = HalfPlane(width, 1.4 * scale, scale)
    orbit = [model.place(camera.see(p)) for p in scene.orbit(0)]
    periods = "".join(polyline([z.real - 1j * width, z.real + 1j * width]) for z in orbit)
    start, end = sorted(
        (model.place(camera.see(p)) for p in (scene.start, scene.end)), key=lambda z: z.real
    )
    segment = f"M{coordinates(start)}A{scale:.2f} {scale:.2f} 0 0 1 {coordinates(end)}"
    return model.height, model.window(
        map(camera.see, scene.walls),
        stroke(periods, AXIS, 1, stroke_dasharray="2 4"),
        stroke(segment, SEGMENT, 4),
        stroke(polyline([start - width, start + width]), AXIS, 1.6, stroke_dasharray=_DASHES),
        [dot(z, 3, SEGMENT) for z in orbit],
        _endpoints(start, end),
    )


def _endpoints(*points: complex) -> list[Content]:
    return [dot(point, 6, SEGMENT, stroke=PAPER, stroke_width=1.5) for point in points]


def _key(scene: _Scene) -> list[Entry]:
    line = polyline([0, SAMPLE])
    entries: list[Entry] = [("chamber", stroke(line, CHAMBER, 14))]
    if scene.walls:
        entries.append(("wall", stroke(line, INK, 2)))
    elif scene.length:
        entries.append(("motion", stroke(line, FLOW, 1.5)))
    guide = "axis of ψ" if scene.length else "horocycle"
    return [
        *entries,
        (guide, stroke(line, AXIS, 2.4, stroke_dasharray=_DASHES)),
        ("periods", stroke(line, AXIS, 1.2, stroke_dasharray="2 4")),
        (f"segment that meets no {scene.mirror}", stroke(line, SEGMENT, 5)),
    ]
