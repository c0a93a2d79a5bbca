"""Chains of types I and II, on thin-part lattices that need them."""

from itertools import pairwise

import pytest

from certify.arithmetic.field import Ratio
from certify.arithmetic.matrices import cross, inner, product, trace
from certify.budget import UNLIMITED
from certify.paper.crosscheck import polygon_of
from certify.paper.crossings import first_crossing
from certify.paper.polynomials import SturmChain, coefficients_of, polynomial
from certify.paper.restricted import odd_corner_roots
from certify.paper.steps import Event
from certify.paper.type_two import TypeTwoEdge
from certify.paper.units import next_even_corner, shortest_translation
from certify.paper.walking import walk
from certify.proof.certificate import certificate_for
from tests.paper.candidates import certified, start_of
from tests.support.lattices import WORKED_EXAMPLE

ring = WORKED_EXAMPLE.ring


@pytest.mark.parametrize(
    "label, needed",
    [
        ("206.t1.103b+", {Event.TYPE_ONE, Event.FACTORISED}),
        ("254.t1.127a+", {Event.TYPE_ONE, Event.TURNED}),
        ("1775.t1.5+.71b-", {Event.TYPE_ONE, Event.EXCLUDED}),
        ("103.t1.103a-", {Event.TYPE_TWO, Event.NONE_BY_GLUE}),
        ("7031.t1.79a+.89b-", {Event.TYPE_TWO, Event.NONE_BY_EQUATION}),
        ("446.t1.223a+", {Event.TYPE_TWO, Event.FOUND_BY_EQUATION}),
        ("33998.t1.89b-.191a-", {Event.SEVERAL_EDGES, Event.FOUND_BY_EQUATION}),
    ],
)
def test_a_hard_chain_ends_in_a_certificate(label, needed):
    result = walk(start_of(label), UNLIMITED)
    assert needed <= set(result.events)
    assert certificate_for(result.witness)["verdict"] == "nonreflective"
    assert polygon_of(certified(label)) is None


def test_type_one_gives_the_corner_that_more_batches_reach():
    start = start_of("206.t1.103b+")
    short, long = (walk(start, UNLIMITED, allowance=batches) for batches in (1000, 10**6))
    assert not long.events
    assert short.witness == long.witness


def edge_with_a2_corner(label):
    """Walk straight on from even corner to even corner, and find the edge that hides an A₂."""
    corners = [start_of(label).found]
    while len(corners) == 1 or not corners[0].map_to(corners[-1]):
        phi = shortest_translation(corners[-1].ray, UNLIMITED).matrix
        corners.append(next_even_corner(corners[-1], phi))
    for near, far in pairwise(corners):
        sought = odd_corner_roots(near.gram[1][1])
        if root := first_crossing(near.ray, sought, near.ray.reach(far.point), UNLIMITED):
            return TypeTwoEdge(near, far, corners[0].map_to(corners[-1])), near.ray.corner_with(
                root
            )
    raise AssertionError("no A₂ corner")


@pytest.mark.parametrize("label", ["446.t1.223a+", "158.t1.79a+"])
def test_the_polynomials_give_the_trace_at_a_true_corner(label):
    edge, corner = edge_with_a2_corner(label)
    near, far, p = edge.near.point, edge.far.point, corner.point
    towards_far, towards_near = (
        inner(c, cross(near, far)) for c in (cross(near, p), cross(p, far))
    )
    x = Ratio(towards_far, towards_far + towards_near)
    assert 0 < x < 1
    f = {}
    for name, each in edge.polynomials.items():
        f[name] = Ratio(ring.zero)
        for coefficient in reversed(coefficients_of(each, ring)):
            f[name] = f[name] * x + coefficient
    z = Ratio((f["f₅"].numerator * f["f₅"].denominator).sqrt(), f["f₅"].denominator)
    expected = trace(product(corner.rotation(), edge.tau)) - 3
    assert (f["f₁"] * z * z + f["f₂"] * z + f["f₃"]) / (f["f₄"] * z) == expected
    assert [each.degree() for each in edge.polynomials.values()] == [1, 2, 3, 2, 2, 3]


def test_the_trace_does_fall_to_three_on_an_edge_of_a_nonreflective_lattice():
    edge, _ = edge_with_a2_corner("446.t1.223a+")
    assert [chain.sign for chain in edge.chains.values()] == [1, 1, 1, -1]
    assert not edge.signs_show_infinite_order()
    assert edge.crossing_chain.roots > 0
    assert edge.root_of_finite_order() is None


def test_the_sign_test_with_rho_reversed_passes_a_reflective_lattice():
    edge, corner = edge_with_a2_corner("158.t1.79a+")
    assert edge.signs_show_infinite_order(turn=-1)
    assert edge.root_of_finite_order() == corner.after
    result = walk(start_of("158.t1.79a+"), UNLIMITED, allowance=0)
    assert Event.CLOSED_BY_TRACE in result.events
    assert certificate_for(result.witness)["verdict"] == "reflective"
    assert polygon_of(result.witness) == polygon_of(certified("158.t1.79a+"))


def test_the_narration_has_the_sturm_chains():
    lines = []
    walk(start_of("446.t1.223a+"), UNLIMITED, lines.append)
    headings = [line.split(",")[0].strip() for line in lines if "Sturm chain" in line]
    assert headings[:4] == [f"Sturm chain of {name}" for name in ("f₅", "f₄", "f₂", "h")]
    assert any("The norm equation y² = 6 gives an A₂ corner" in line for line in lines)


def test_sturm_counts_roots_in_the_real_order():
    w = ring.omega
    # Only the first two lie in (0, 1), and only the next two have a conjugate there.
    roots = [w - 1, 3 - 2 * w, 2 + w, -1 - w, ring.zero, ring.one]
    for mask in range(1, 2 ** len(roots)):
        chosen = [z for i, z in enumerate(roots) if mask >> i & 1]
        f = polynomial([1 - w])
        for z in [*chosen, chosen[0]]:
            f *= polynomial([-z, ring.one])
        assert SturmChain.of(f, ring).roots == sum(0 <= z <= 1 for z in chosen)
