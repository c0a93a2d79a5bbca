"""A polygon, centred in the disc: its edges and corners as shapes on the page."""

from cmath import phase, rect
from typing import NamedTuple

from certify.polytope.polygon import Polygon
from certify.report.markup import Node, node
from certify.report.pictures.canvas import CHAMBER, coordinates
from certify.report.pictures.plane.camera import Camera, Unit, centre_of
from certify.report.pictures.plane.disc import RADIUS, arc, arc_to, place


class Edge(NamedTuple):
    line: Unit
    start: complex
    end: complex

    def path(self) -> str:
        return arc(self.start, self.end, self.line)

    def outward(self, point: complex) -> complex:
        """The unit normal at a point of the edge."""
        normal = self.line.space - self.line.time * point / RADIUS
        return normal / abs(normal) if normal else point / abs(point)

    def point(self, fraction: float) -> complex:
        """The point that lies this fraction of the way along the arc."""
        first = self.outward(self.start)
        turn = phase(self.outward(self.end) / first)
        if abs(turn) < 1e-6:
            return self.start + fraction * (self.end - self.start)
        return self.start + (self.end - self.start) * (
            (rect(1, fraction * turn) - 1) / (rect(1, turn) - 1)
        )

    def heading(self, point: complex) -> complex:
        """The unit tangent at a point of the edge. The edges run clockwise."""
        return self.outward(point) * 1j


def edges_of(polygon: Polygon) -> list[Edge]:
    """Edge i lies on root i, and ends at corner i. Every symmetry fixes the centre chosen."""
    form, corners = polygon.form, polygon.corners
    camera = Camera(form, centre_of(form, corners), corners[0])
    points = [camera.see(p) for p in corners]
    lines = [camera.see(r) for r in polygon.roots]
    if points[1].space.imag < 0:
        points, lines = ([Unit(t, z.conjugate()) for t, z in each] for each in (points, lines))
    # The first corner has the smallest angle, and goes to the top.
    places = [place(p) * -1j for p in points]
    return [Edge(Unit(t, z * -1j), places[i - 1], places[i]) for i, (t, z) in enumerate(lines)]


def interior(edges: list[Edge]) -> Node:
    arcs = "".join(arc_to(edge.start, edge.end, edge.line) for edge in edges)
    return node("path", d=f"M{coordinates(edges[0].start)}{arcs}Z", fill=CHAMBER)
