"""The boxes: the integers z with low < z < high and 0 < z′ < 4.

Here z = 4μ², where μ is the cosine or hyperbolic cosine that two walls make. The upper edges lie
in Z[√2] or Z[√3], whatever the field, and are compared exactly.
"""

from dataclasses import dataclass

from certify.arithmetic.boxes import integers_in_box
from certify.arithmetic.quadratic import ring_of
from certify.arithmetic.ring import Element, Ring

CONJUGATE_RANGE = (0, 4)


@dataclass(frozen=True)
class Box:
    name: str
    meaning: str
    low: int
    high: Element

    def integers(self, ring: Ring) -> list[Element]:
        """The integers in the box, in increasing order."""
        candidates = integers_in_box(ring, (self.low, self.high.floor() + 1), CONJUGATE_RANGE)
        return sorted(z for z in candidates if _is_below(z, self.high))


def _is_below(z: Element, edge: Element) -> bool:
    """Whether z < a + b√e, for b ≥ 0 and z in any ring."""
    rest = z - edge.a
    return rest < 0 or rest * rest < edge.b**2 * edge.ring.quadratic.d


def _far_edge(first: Element, second: Element) -> Element:
    """4K², for K = 1 + μ + μ′ + 2√((1 + μ)(1 + μ′)), from the greatest 2μ and 2μ′."""
    root = ((2 + first) * (2 + second)).sqrt()
    assert root is not None
    return (2 + first + second + 2 * root) ** 2


# The greatest 2μ: for walls that meet, for the walls of a pair, and for the angle π/6.
_MEETING, _PAIR, _SIXTH = ring_of(2)(2), ring_of(2)(6), ring_of(3).omega

ANGLE = Box("angle", "AB for walls that meet", 0, _MEETING**2)
PAIR = Box("pair", "AB in a short or close pair", 4, _PAIR**2)
SHORT_EDGE = Box("short edge", "CC′ at a short edge", 0, _far_edge(_MEETING, _MEETING))
RATIONAL_SHORT_EDGE = Box(
    "short edge, rational angles",
    "CC′ at a short edge, with no angle below π/6",
    0,
    _far_edge(_SIXTH, _SIXTH),
)
SHORT_PAIR = Box("short pair", "CC′ in a short pair", 4, _far_edge(_PAIR, _MEETING))
CLOSE_PAIR = Box("close pair", "CC′ in a close pair", 4, _far_edge(_PAIR, _PAIR))


def boxes_for(ring: Ring) -> list[Box]:
    """The boxes that apply. If the angle box holds only 1, 2 and 3, a smaller one joins them."""
    rational = not any(z.b for z in ANGLE.integers(ring))
    return [ANGLE, PAIR, SHORT_EDGE, *([RATIONAL_SHORT_EDGE] * rational), SHORT_PAIR, CLOSE_PAIR]
