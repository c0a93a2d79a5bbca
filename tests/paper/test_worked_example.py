"""The example in section 4 of the paper, number by number, in the paper's basis and scaling."""

import pytest

from certify.arithmetic.field import Ratio
from certify.arithmetic.matrices import apply, combine, inverse, scale
from certify.budget import UNLIMITED
from certify.lattice.roots import root_norms
from certify.paper import vinberg, walking
from certify.paper.corners import Corner, mirrors_cross
from certify.paper.glue import glue_sign
from certify.paper.heights import height
from certify.paper.restricted import odd_corner_roots, orthogonal_roots, restricted_search
from certify.paper.start import start_on
from certify.paper.units import next_even_corner, shortest_translation
from tests.support.lattices import WORKED_EXAMPLE as Q
from tests.support.lattices import form_of

ring = Q.ring
w = ring.omega
R1, R2, R3, R4, P1, PRINTED_Q, PRINTED_Q_IMAGE, PRINTED_R1_IMAGE, PRINTED_T = form_of(
    [
        [1, (0, 1), (3, 2)],
        [0, (3, 2), (-6, -4)],
        [(-22, -16), (-100, -70), (3, 2)],
        [(-73, -52), (-340, -240), (35, 25)],
        [(-11, -8), (-50, -35), 0],
        [2, (3, 4), 0],
        [(-22, -14), (-243, -174), 0],
        [(11, 7), (120, 86), (3, 2)],
        [(-7, -5), (-85, -60), 0],
    ]
).gram
PRINTED_M = form_of(
    [
        [(-701, -490), (156, 114), (78, 57)],
        [(-8150, -5770), (1859, 1310), (929, 655)],
        [0, 0, 1],
    ]
).gram
C1 = Corner(Q, R1, R2, P1)


@pytest.fixture(scope="module")
def translation():
    return shortest_translation(C1.ray, UNLIMITED)


def printed_height(root, point):
    """The example divides the height of the definition by (p²)²."""
    return float(height(Q, root, point) / Q.norm(point) ** 2)


def test_the_first_corner():
    norms = [Q.norm(v) for v in (R1, R2, R3, R4, P1)]
    assert norms == [2 + w, 6 + 4 * w, 6 + 4 * w, 50 + 35 * w, -120 - 85 * w]
    assert C1.angle == 8
    assert Corner.between(Q, R1, R2).after == Q.normalise(R2)
    assert scale(-1, C1.ray.tangent) == PRINTED_Q


def test_the_unit(translation):
    d = translation.radicand
    assert d == 240 + 170 * w
    assert (translation.a, translation.b, translation.power) == (579 + 410 * w, -26 - 19 * w, 1)
    # u·u₁ = u₂², for the fundamental units u₁ = 1 + √2 and u₂ = a + b√D.
    a, b = Ratio(-19 - 13 * w), Ratio(2 + w, 2)
    assert (translation.a * (1 + w), translation.b * (1 + w)) == (a * a + b * b * d, a * b * 2)


def test_the_printed_matrix_is_that_of_the_inverse_unit(translation):
    assert inverse(translation.matrix) == PRINTED_M
    assert apply(PRINTED_M, PRINTED_Q) == PRINTED_Q_IMAGE


def test_the_formulae_beside_r1_prime_and_t_are_misprinted():
    moved = apply(PRINTED_M, R1)
    assert moved != PRINTED_R1_IMAGE
    assert Q.reflect(Q.normalise(PRINTED_Q_IMAGE), moved) == PRINTED_R1_IMAGE
    # The table has (r₁ − r₁′)/√2 before the reflection R_q, so it is acute to r₁.
    assert scale(w, PRINTED_T) == combine(1, R1, -1, PRINTED_R1_IMAGE)
    assert Q.dot(PRINTED_T, R1) > 0


def test_the_next_even_corner(translation):
    far = next_even_corner(C1, translation.matrix)
    assert far.after == Q.normalise(Q.reflect(Q.normalise(PRINTED_Q), PRINTED_T))
    assert far.angle == 2
    assert printed_height(far.after, P1) == pytest.approx(2.41, abs=0.005)


def test_the_batch_search_of_type_one(translation):
    reach = C1.ray.reach(next_even_corner(C1, translation.matrix).point)
    root = restricted_search(C1.ray, odd_corner_roots(Q.norm(R2)), reach, 100, UNLIMITED).root
    assert root == R3
    # With both roots scaled to norm 2 their product is −1, where the text has −1/2.
    assert Q.dot(Q.normalise(R2), Q.normalise(R3)) == -1
    assert printed_height(R3, P1) == pytest.approx(0.086, abs=0.0005)


def test_the_batch_search_of_type_two():
    corner = C1.ray.corner_with(R3)
    assert (corner.angle, glue_sign(corner), glue_sign(corner.reversed())) == (3, 1, -1)
    phi = shortest_translation(corner.ray, UNLIMITED).matrix
    reach = corner.ray.reach(apply(phi, corner.point))
    root = restricted_search(
        corner.ray, orthogonal_roots(root_norms(Q)), reach, 100, UNLIMITED
    ).root
    assert root == Q.normalise(R4)
    # The two printed heights are measured from p₂/3, where p₂² = 3p₁².
    p2 = scale((1 + w) ** 2, corner.point)
    assert Q.norm(p2) == 3 * Q.norm(P1)
    assert 9 * printed_height(root, p2) == pytest.approx(0.059, abs=0.0005)
    assert 9 * printed_height(apply(phi, corner.before), p2) == pytest.approx(12578.6, abs=0.05)
    assert mirrors_cross(Q, R1, R4)
    assert not Q.dot(R1, R4)


def test_both_methods_find_the_printed_chain():
    start = start_on(Q, UNLIMITED, roots=(R1, R2))
    for chamber in (walking.walk(start, UNLIMITED).witness, vinberg.search(start, UNLIMITED)):
        assert chamber.angles == (8, 3, 2, 2)
        assert chamber.roots == tuple(map(Q.normalise, (R1, R2, R3, R4)))
