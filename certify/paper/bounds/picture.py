"""The boxes drawn: the two small ones in the paper's coordinates, and the long ones as strips."""

from collections.abc import Callable, Iterable

from certify.arithmetic.boxes import integers_in_box
from certify.arithmetic.notation import spell
from certify.arithmetic.ring import Element, Ring
from certify.paper.bounds.account import counted, heading, inequality
from certify.paper.bounds.boxes import ANGLE, CONJUGATE_RANGE, PAIR, Box, boxes_for
from certify.report.markup import Content, node
from certify.report.pictures.canvas import (
    AXIS,
    CHAMBER,
    INK,
    MIRROR,
    MUTED,
    dot,
    moved,
    picture,
    polyline,
    stroke,
    text,
)

_WIDTH, _MARGIN = 960, 40
_PANEL, _STRIP = 400, 80
# From z + iz′ to the page.
Projection = Callable[[complex], complex]


def draw_boxes(ring: Ring) -> str:
    parts: list[Content] = [
        text(heading(ring), complex(_WIDTH / 2, 28), INK, 17, font_weight="bold"),
        moved(complex(_MARGIN, 116), _plane(ANGLE, ring, -1 - 3j, 6, 1)),
        moved(complex(_WIDTH - _MARGIN - _PANEL, 116), _plane(PAIR, ring, -1 - 2j, 22, 5)),
    ]
    top = 116 + _PANEL + 100
    for box in boxes_for(ring):
        if box not in (ANGLE, PAIR):
            parts.append(moved(complex(_MARGIN, top), _strip(box, ring)))
            top += _STRIP + 90
    return picture(_WIDTH, top - 50, heading(ring), parts)


def _embedded(z: Element) -> complex:
    return complex(float(z), float(z.conjugate()))


def _box(box: Box, ring: Ring, project: Projection, radius: float) -> list[Content]:
    (bottom, top), low, high = CONJUGATE_RANGE, box.low, float(box.high)
    corners = [complex(*pair) for pair in ((low, bottom), (high, bottom), (high, top), (low, top))]
    integers = box.integers(ring)
    title = f"{box.name}: {inequality(box)}, {counted(integers)}"
    return [
        text(title, -38j, INK, font_weight="bold", text_anchor="start"),
        text(box.meaning, -18j, MUTED, 14, text_anchor="start"),
        node("path", d=polyline(map(project, corners)) + "Z", fill=CHAMBER, stroke=INK),
        [dot(project(_embedded(z)), radius, AXIS) for z in integers],
    ]


def _ticks(marks: Iterable[tuple[complex, int]], outward: complex) -> list[Content]:
    return [
        [
            stroke(polyline([at, at + 4 * outward]), MUTED, 1),
            text(str(n), at + 15 * outward, MUTED, 13),
        ]
        for at, n in marks
    ]


def _plane(box: Box, ring: Ring, corner: complex, side: int, step: int) -> list[Content]:
    """A square of the plane in which a + b√d lies at (a, b√d), from its lower left corner."""
    scale = _PANEL / side

    def place(point: complex) -> complex:
        return _PANEL * 1j + scale * (point - corner).conjugate()

    def project(embedded: complex) -> complex:
        return place(embedded.conjugate() * (1 + 1j) / 2)

    around = (
        project(_embedded(z)) for z in integers_in_box(ring, (-side, 2 * side), (-side, 2 * side))
    )
    visible = [p for p in around if min(p.real, p.imag) > 1 and max(p.real, p.imag) < _PANEL - 1]
    origin, left, low = place(0), int(corner.real), int(corner.imag)
    axes = polyline([origin.imag * 1j, origin.imag * 1j + _PANEL])
    axes += polyline([origin.real, origin.real + _PANEL * 1j])
    across = [(place(complex(n, low)), n) for n in range(0, left + side, step)]
    upward = [(place(complex(left, n)), n) for n in range(low + 1, low + side) if n % step == 0]
    named = box.integers(ring) if box is ANGLE else []
    return [
        node("rect", width=_PANEL, height=_PANEL, fill="none", stroke=MIRROR),
        stroke(axes, MIRROR, 1),
        [dot(p, 1.1 + scale / 45, MIRROR) for p in visible],
        _box(box, ring, project, 2.4 + scale / 35),
        [
            text(spell(z), project(_embedded(z)) + (14j if z.b > 0 else -14j), INK, 13)
            for z in named
        ],
        _ticks(across, 1j),
        _ticks(upward, -1),
        text("a", complex(_PANEL + 10, origin.imag), MUTED, font_style="italic"),
        text(
            f"b√{ring.quadratic.d}",
            origin.real + 5 + 12j,
            MUTED,
            font_style="italic",
            text_anchor="start",
        ),
    ]


def _strip(box: Box, ring: Ring) -> list[Content]:
    """The box with z across and z′ upward, each at its own scale."""
    width, high = _WIDTH - 2 * _MARGIN, float(box.high)

    def project(embedded: complex) -> complex:
        return complex(
            embedded.real * width / high, _STRIP * (1 - embedded.imag / CONJUGATE_RANGE[1])
        )

    return [
        _box(box, ring, project, 1.6 if len(box.integers(ring)) > 400 else 2.4),
        _ticks(((project(n), n) for n in range(0, int(high) + 1, 20 if high < 250 else 100)), 1j),
        _ticks(((project(n * 1j), n) for n in CONJUGATE_RANGE), -1),
        text("z", complex(width + 12, _STRIP), MUTED, font_style="italic"),
        text("z′", complex(-15, _STRIP / 2), MUTED, font_style="italic"),
    ]
