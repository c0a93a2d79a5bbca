"""The primes, labels, zeta values, areas and class numbers of the hereditary audit."""

import json
from random import Random

import pytest
from flint import fmpq

from check.completeness.hereditary import area, zeta
from check.completeness.hereditary.class_number import has_class_number_one
from check.completeness.hereditary.label import label_of
from check.completeness.hereditary.polygon import measured_coarea
from check.completeness.hereditary.primes import primes_over
from check.completeness.hereditary.quadratic import (
    fundamental_discriminants,
    integers_of,
    largest_discriminant,
)
from check.completeness.hereditary.theorem import radicand, walls_of
from check.completeness.squarefree import area as squarefree_area
from check.completeness.squarefree.vectors import from_file
from check.files.decoding import decode, decode_ring
from check.kernel.field import prove_field
from check.kernel.lattice import Lattice
from check.kernel.matrices import column
from check.kernel.named_rings import prove_ring
from check.kernel.rules import Meter, TooLarge
from check.kernel.verdict import Certificate
from tests.support import chambers, hereditary
from tests.support.chambers import matrix, pari, rows_of
from tests.support.hereditary import CUBIC, field_of, polynomial_of
from tests.support.lattices import CERTIFICATES

# In the third and the fourth, 2 divides the index of every polynomial, or of this one.
FIELDS = [CUBIC, "y^3-4*y-1", "y^3-y^2-10*y+8", "y^4-6*y^2+4", "y^4-4*y^2+2", "y^2-y-25"]


def meter():
    return Meter(10**6, 10**9)


def proven_of(ring):
    return prove_ring(ring) if isinstance(ring, str) else prove_field(decode_ring(ring), meter())


def ring_of(polynomial):
    return proven_of(chambers.field(polynomial).spelt).ring


def rational(value):
    return fmpq(int(value.numerator()), int(value.denominator()))


@pytest.mark.parametrize("polynomial", FIELDS)
def test_the_primes_have_paris_norms_and_members_in_the_order_of_their_names(polynomial):
    field, ring = chambers.field(polynomial), ring_of(polynomial)
    for p in [*map(int, pari.primes(20)), 229, 2**89 - 1]:
        ours, theirs = primes_over(ring, p), hereditary.primes_over(field.bnf, field.basis, p)
        assert [(q.name, q.norm) for q in ours] == [(q.name, q.norm) for q in theirs]
        for i, prime in enumerate(theirs):
            member = ring(field.spell(pari.nfbasistoalg(field.bnf, prime.ideal.pr_get_gen())))
            assert [j for j, q in enumerate(ours) if q.holds(member)] == [i]


def test_a_split_quadratic_prime_is_named_by_the_residue_of_the_generator():
    primes = primes_over(prove_ring("sqrt2").ring, 7)
    assert [(prime.name, prime.forms) for prime in primes] == [("7a", ((1, 3),)), ("7b", ((1, 4),))]


@pytest.mark.parametrize("polynomial", [*FIELDS, chambers.TRIANGLE_FIELDS[11], "y^2-y-1"])
def test_the_zeta_value_is_paris(polynomial):
    expected = abs(pari.lfun(chambers.field(polynomial).bnf, -1)).bestappr(10**4)
    assert zeta.zeta_at_minus_one(ring_of(polynomial), meter()) == rational(expected)


def test_the_bounds_on_pi_are_bounds():
    assert pari(str(zeta.PI_BELOW)) < pari.Pi(precision=128) < pari(str(zeta.PI_ABOVE))


def test_a_wrong_denominator_is_the_checkers_own_failure(monkeypatch):
    monkeypatch.setattr(zeta, "denominator", lambda *_: 18)
    with pytest.raises(ArithmeticError, match="no integer"):
        zeta.zeta_at_minus_one(prove_ring("Z").ring, meter())


def test_the_euler_product_stops_at_the_limit_on_work():
    with pytest.raises(TooLarge):
        zeta.zeta_at_minus_one(ring_of("y^3-y^2-10*y+8"), Meter(1, 10**3))


@pytest.mark.parametrize(("d", "bound"), [(1, 2), (2, 1), (3, 2), (17, 4), (77, 21), (101, 21)])
def test_the_labels_within_a_bound_are_those_of_a_plain_enumeration(d, bound, monkeypatch):
    monkeypatch.setattr(area, "AREA_BOUND", fmpq(bound))
    ring = prove_ring("Z").ring if d == 1 else integers_of(int(pari.quaddisc(d)), meter())
    expected = field_of("y" if d == 1 else polynomial_of(d)).labels(bound)
    assert sorted(map(str, area.labels_within_bound(ring, meter()))) == sorted(expected)


def test_a_label_at_the_bound_is_listed():
    """Over Z, (257 − 1)/2 · (3 − 1)/2 · π/6 = 64π/3; and 509 needs the factor ½ of the prime 2."""
    coareas = area.labels_within_bound(prove_ring("Z").ring, meter())
    by_name = {str(label): coarea for label, coarea in coareas.items()}
    assert by_name["771.h.3-.257-"] == max(by_name.values()) == fmpq(64, 3)
    assert "1018.h.2-.509-" in by_name
    assert len(by_name) == 2070


def test_the_quadratic_fields_and_their_class_numbers_are_paris():
    discriminants = fundamental_discriminants(1500)
    assert discriminants == [D for D in range(2, 1501) if pari.isfundamental(D)]
    for D in discriminants:
        assert has_class_number_one(D) == (pari.qfbclassno(D, 1) == 1)
        assert radicand(D) == pari.core(D)


def siegel(D):
    quarters = ((D - b * b) // 4 for b in range(-D, D, 2))
    return sum(pari.sigma(n) for n in quarters if n > 0) / 60


def test_the_bound_on_the_discriminant_is_where_the_least_possible_coarea_passes_the_bound():
    def least(D):
        return pari(D).sqrt() ** 3 / (4 * pari.Pi() ** 4) / 4

    bound = largest_discriminant()
    assert least(bound) <= pari("64/3") < least(bound + 1)
    for D in fundamental_discriminants(bound)[::7]:
        assert zeta.zeta_at_minus_one(integers_of(D, meter()), meter()) == rational(siegel(D))
        assert least(D) < siegel(D) / 4


def label_by_pari(field, gram):
    """A prime's sign tells whether the form is isotropic there."""
    nf, g = field.bnf, matrix(gram)
    values = pari.idealhnf(nf, 0)
    for i in range(3):
        for j in range(3):
            values = pari.idealadd(nf, values, gram[i][j] * (1 if i == j else 2))
    t = pari.idealdiv(nf, 4 * g.matdet(), pari.idealpow(nf, values, 3))
    if any(times > 1 for times in pari.idealfactor(nf, t)[1]):
        return None
    minor, signs = gram[0][0] * gram[1][1] - gram[0][1] ** 2, []
    for p in pari.idealnorm(nf, t).factor()[0]:
        for prime in hereditary.primes_over(nf, field.basis, p):
            if pari.idealval(nf, t, prime.ideal):
                symbol = pari.nfhilbert(nf, -minor, -gram[0][0] * g.matdet(), prime.ideal)
                signs.append((prime, symbol))
    return hereditary.name_of(signs)


@pytest.mark.parametrize("polynomial", [*FIELDS[:4], "y^2-2", "y^2-3", "y^2-y-4", "y^2-y-1"])
def test_the_label_of_a_random_form_at_any_scale_is_given_by_hilbert_symbols(polynomial):
    field, generator, seen = chambers.field(polynomial), Random(polynomial), set()
    proven = proven_of(field.spelt)

    def entry():
        return sum(generator.randint(-1, 1) * w * field.y**0 for w in field.basis)

    for _ in range(40):
        half, scale = matrix([[entry() for _ in range(3)] for _ in range(3)]), entry()
        gram = rows_of((half + half.mattranspose()) * scale)
        if generator.random() < 0.3:
            gram[0][0] += 1
        det = matrix(gram).matdet()
        if det * gram[0][0] * (gram[0][0] * gram[1][1] - gram[0][1] ** 2):
            rows = [[tuple(map(int, field.spell(z))) for z in row] for row in gram]
            factors = [tuple(map(int, field.spell(z))) for z in field.primes_of(det)]
            label = label_of(Certificate(2, "", rows, factors, None, None), proven)
            assert (label and str(label)) == label_by_pari(field, gram)
            seen.add(label is None)
    assert seen == {True, False}


def coarea_of(document, seed=0):
    certificate = decode(document)
    walls = list(map(column, walls_of(certificate)))
    Random(seed).shuffle(walls)
    lattice = Lattice(proven_of(document["ring"]).ring, certificate.gram, meter())
    return measured_coarea(lattice, walls)


@pytest.mark.parametrize("m", chambers.TRIANGLE_FIELDS)
def test_a_triangle_has_the_area_of_its_angles(m):
    assert coarea_of(chambers.triangle(m).reflective()) == fmpq(1, 6) - fmpq(1, m)


def test_an_ideal_triangle_has_three_rotations():
    ideal = chambers.simplex(chambers.Z, [[2, -2, -2], [-2, 2, -2], [-2, -2, 2]])
    assert coarea_of(ideal.reflective(norms=[2])) == fmpq(1, 3)


def test_the_coarea_is_that_of_the_audit_over_z_sqrt2_with_the_walls_in_any_order():
    """Some of these polygons have a rotation that does not keep the lattice."""
    for i, file in enumerate(sorted((CERTIFICATES / "sqrt2" / "reflective").iterdir())):
        document = json.loads(file.read_bytes())
        certificate = decode(document)
        gram, roots = from_file(certificate.gram), from_file(certificate.witness.roots)
        assert str(coarea_of(document, i)) == str(squarefree_area.measured_coarea(gram, roots))
