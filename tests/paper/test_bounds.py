import json
from xml.etree.ElementTree import fromstring

import pytest
from flint import arb, fmpz

from certify.arithmetic.quadratic import ring_of
from certify.cli import main
from certify.paper.bounds import boxes
from certify.paper.bounds.discriminants import bound_for
from certify.paper.bounds.picture import draw_boxes
from certify.report.pictures.canvas import AXIS
from tests.support.lattices import ROOT


def listed_by_intervals(box, d):
    """The pairs (2a, 2b) with a + b√d in the box, by ball arithmetic and not by the ring."""
    root, high = arb(d).sqrt(), box.high.a + box.high.b * arb(box.high.ring.d).sqrt()
    reach = int(float(high) / d**0.5) + 2
    return {
        (p, q)
        for q in range(-4, reach)
        for p in range(int(q * d**0.5) - 2, int(q * d**0.5) + 11)
        if ((p - q) % 2 == 0 if d % 4 == 1 else p % 2 == q % 2 == 0)
        and 2 * box.low < p + q * root < 2 * high
        and 0 < p - q * root < 8
    }


@pytest.mark.parametrize("d", [2, 3, 5, 6, 10, 13, 611, 27877])
def test_each_box_is_listed_in_full(d):
    ring = ring_of(d)
    for box in boxes.boxes_for(ring):
        found = [(z.trace(), z.b * (2 - ring.trace)) for z in box.integers(ring)]
        assert sorted(found) == sorted(listed_by_intervals(box, d))


def test_the_edges_are_those_of_the_paper():
    w = ring_of(2).omega
    edges = (boxes.SHORT_EDGE, boxes.SHORT_PAIR, boxes.CLOSE_PAIR)
    assert [box.high for box in edges] == [4 * 7**2, 4 * (5 + 4 * w) ** 2, 4 * 15**2]
    assert round(float(boxes.RATIONAL_SHORT_EDGE.high), 2) == 167.14


def test_an_integer_on_an_edge_is_left_out():
    # 3+2√2 has its conjugate in range, so only the strict edge keeps it out.
    ring = ring_of(2)
    inside = boxes.Box("", "", 4, ring(3, 2)).integers(ring)
    assert inside == [ring(3, 1), ring(4, 1)]


@pytest.mark.parametrize("box", [boxes.ANGLE, boxes.PAIR, boxes.RATIONAL_SHORT_EDGE])
@pytest.mark.parametrize("one_mod_four", [True, False])
def test_the_last_field_is_the_last(box, one_mod_four):
    bound = bound_for(box, one_mod_four=one_mod_four)
    occupied = [
        d
        for d in range(bound.last, bound.by_width + 200)
        if (d % 4 == 1) == one_mod_four
        and fmpz(d).moebius_mu()
        and any(q for _, q in listed_by_intervals(box, d))
    ]
    assert occupied == [bound.last]


def test_the_widths_give_the_bounds_of_the_paper(capsys):
    assert main(["bounds", "--field", "6", "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert [bound["by_width"] for bound in data["bounds"]] == [27935, 6983, 1296, 324]
    assert data["boxes"][0]["integers"] == [["1", "0"], ["2", "0"], ["3", "0"]]


def test_the_manual_quotes_the_command(capsys):
    assert main(["bounds"]) == 0
    table = capsys.readouterr().out.split("Bounds on d, for all fields\n")[1].split("\n\n")[0]
    assert len(table.splitlines()) == 5
    assert table in (ROOT / "docs" / "bounds.md").read_text("utf-8")


@pytest.mark.parametrize("d", [2, 5, 611, 10**18 + 3])
def test_the_picture_has_a_dot_for_each_integer(d):
    ring = ring_of(d)
    dots = [e for e in fromstring(draw_boxes(ring)).iter() if e.get("fill") == AXIS]
    assert len(dots) == sum(len(box.integers(ring)) for box in boxes.boxes_for(ring))


@pytest.mark.parametrize("d", ["1", "0", "-2", "12", "9" * 40])
def test_a_bad_field_is_refused(d, capsys):
    assert main(["bounds", "--field", d]) == 2
    assert "--field" in capsys.readouterr().err
