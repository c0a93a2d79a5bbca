"""The proof of a field: forgeries of each part, and its arithmetic against PARI."""

import re
from copy import copy
from itertools import combinations, product

import pytest
from flint import fmpq, fmpz_poly
from hypothesis import given, settings
from hypothesis import strategies as st

import check
from check.files.decoding import decode
from check.kernel import field as kernel_field
from check.kernel.polynomials import narrowing
from check.kernel.primes import is_prime
from check.kernel.rules import Meter
from check.kernel.verdict import prove
from tests.hostile_any_rank import close_roots
from tests.support.chambers import (
    TRIANGLE_FIELDS,
    Polytope,
    diagonal,
    field,
    pari,
    simplex,
    spell,
    triangle,
)
from tests.support.verdicts import assert_accepted, faults, rejecter

# In the cubic, 2 splits completely, so no basis is the powers of one element.
NO_POWER_BASIS = "y^3-y^2-10*y+8"
FIELDS = [
    *TRIANGLE_FIELDS.values(),
    NO_POWER_BASIS,
    "y^2-5",
    "y^2-139",
    "y^3-y^2-12*y-11",
    "y^4-10*y^2+1",
    "y^6-y^5-5*y^4+4*y^3+6*y^2-3*y-1",
]
EACH_FIELD = pytest.mark.parametrize("polynomial", FIELDS, ids=lambda f: re.sub("[*^]", "", f))


@pytest.fixture
def rejected(request):
    return rejecter(request)


def over(ring, **parts):
    """A certificate that is wrong in no other way before `symmetric`."""
    document = Polytope(ring, diagonal(1, 1, 1), [1, 0, 0], []).reflective()
    return document | {"ring": ring.spelt | parts}


def with_basis(polynomial, basis):
    """The true primes and units do not fit another basis, so these are placeholders."""
    ring = copy(field(polynomial))
    ring.use_basis(basis)
    one = ring.spell(1)
    primes = [[ring.spell(p)] for p in ring.small_primes()]
    ring.spelt = ring.proof() | {"primes": primes, "units": [one] * ring.degree}
    return ring


def proven(polynomial):
    return kernel_field.prove_field(decode(over(field(polynomial))).ring, Meter(0, 10**7))


@pytest.mark.parametrize("m", TRIANGLE_FIELDS)
def test_the_triangle_groups_are_proven_over_their_fields(m):
    document = triangle(m).reflective()
    assert_accepted(document)
    assert check.verify(document) == check.Proven("reflective", TRIANGLE_FIELDS[m], None)


@EACH_FIELD
def test_signature_rejects_a_definite_form_once_the_field_is_proven(rejected, polynomial):
    rejected(over(field(polynomial)), "(3,0)")


@pytest.mark.parametrize(
    "coefficients",
    [(2, 0, -4, 1), (-1, 5, -6, 1), (0, 1, 0, -2), (0, 0, 0, 0), (1, -1, -2, 2), (1, -3, 3, -1)],
    ids=["not monic", "negated", "leading zero", "zero", "reducible", "cube"],
)
def test_field_polynomial_rejects_one_not_monic_or_reducible(rejected, coefficients):
    rejected(over(triangle(7).ring, polynomial=list(map(str, coefficients))))


def test_field_polynomial_rejects_a_product_with_no_rational_root(rejected):
    for coefficients in ("1 0 -5 0 6", "1 0 -4 0 4"):
        rejected(over(triangle(16).ring, polynomial=coefficients.split()))


def test_field_real_rejects_a_complex_place(rejected):
    rejected(over(triangle(7).ring, polynomial=["1", "0", "0", "-2"], interval=["1", "2", "1"]))
    rejected(over(field("y^2-5"), polynomial=["1", "0", "1"]))


# The roots are near 0.198, 1.555 and 3.247.
@pytest.mark.parametrize(
    "interval", ["1 4 1", "0 4 1", "2 3 1", "4 3 1", "3 3 1", "3 4 0", "-3 -4 -1", "3 4 2000"]
)
def test_field_place_rejects_an_interval_round_two_roots_or_none(rejected, interval):
    rejected(over(triangle(7).ring, interval=interval.split()))


def test_conjugate_definite_rejects_an_interval_round_the_wrong_root(rejected):
    document = triangle(7).reflective()
    for interval in ("0 1 1", "1 2 1"):
        rejected(document | {"ring": document["ring"] | {"interval": interval.split()}})


def test_any_interval_round_the_root_will_do():
    document = triangle(7).reflective()
    for interval in ("2 1000000000000000000000000000000 1", "3246979 3246980 1000000"):
        assert_accepted(document | {"ring": document["ring"] | {"interval": interval.split()}})


@pytest.mark.parametrize("place", range(3))
def test_the_place_may_be_any_root_however_large(place):
    # The roots of this one are 100 − t, for the t of the (2, 3, 7) triangle.
    ring = field(str(-pari(TRIANGLE_FIELDS[7]).subst("y", 100 - pari("y"))), place)
    t = 100 - ring.y
    gram = [[2, -1, 0], [-1, 2, -t], [0, -t, 2 * t]]
    assert faults(simplex(ring, gram).reflective()) == {"conjugate-definite" if place else None}


def test_field_basis_rejects_one_that_is_dependent_or_does_not_begin_with_1(rejected):
    ring = triangle(7).ring
    basis = ring.spelt["basis"]
    for i, j in combinations(range(3), 2):
        rejected(over(ring, basis=[*basis[:j], basis[i], *basis[j + 1 :]]))
    rejected(over(ring, basis=basis[::-1]))
    rejected(over(ring, denominator="2"))
    for t in ("0", "-1"):
        rejected(over(ring, denominator=t, basis=[["0", "0", t], *basis[1:]]))


@pytest.mark.parametrize("basis", ["1 y/2 y^2", "1 y y^2/2", "1 y 2*y^2"])
def test_field_order_rejects_a_span_that_is_no_ring(rejected, basis):
    rows = [[str(c) for c in (2 * pari(w)).Vec(-3)] for w in basis.split()]
    rejected(over(triangle(7).ring, basis=rows, denominator="2"))


@EACH_FIELD
def test_field_bound_rejects_a_list_too_few_or_too_many(rejected, polynomial):
    ring = field(polynomial)
    primes, following = ring.spelt["primes"], pari.nextprime(ring.small_primes()[-1] + 1)
    rejected(over(ring, primes=primes[:-1]))
    rejected(over(ring, primes=[*primes, spell(ring, ring.primes_of(following))]))


def test_field_bound_rejects_a_vast_discriminant_at_once():
    with pytest.raises(check.Rejected, match="rule field-bound"):
        check.verify(close_roots(100))


@pytest.mark.parametrize(
    ("polynomial", "basis"),
    [("y^2-5", "1 y"), ("y^2-y-1", "1 3*y"), (NO_POWER_BASIS, "1 y y^2")],
    ids=["index 2", "index 3", "cubic"],
)
def test_field_prime_rejects_an_order_that_is_not_maximal(rejected, polynomial, basis):
    rejected(over(with_basis(polynomial, basis.split())))


@pytest.mark.parametrize("polynomial", ["y^2-10", "y^2-79", "y^3-y^2-9*y+10"])
def test_field_prime_rejects_a_field_of_larger_class_number(rejected, polynomial):
    assert field(polynomial).bnf.bnf_get_no() > 1
    rejected(over(field(polynomial)))


def with_factors(ring, i, factors):
    primes = ring.spelt["primes"]
    return over(ring, primes=[*primes[:i], spell(ring, factors), *primes[i + 1 :]])


@pytest.mark.parametrize("polynomial", [NO_POWER_BASIS, "y^2-139", "y^3-y^2-12*y-11"])
def test_field_prime_rejects_a_composite_a_unit_or_zero_anywhere(rejected, polynomial):
    ring = field(polynomial)
    for i, p in enumerate(ring.small_primes()):
        factors = ring.primes_of(p)
        for j in range(len(factors) - 1):
            merged = [*factors[:j], factors[j] * factors[j + 1], *factors[j + 2 :]]
            rejected(with_factors(ring, i, merged), f"ring.primes[{i}][{j}]")
        for impostor in (0, -1, 6):
            rejected(with_factors(ring, i, [*factors, impostor]), f"[{i}][{len(factors)}]")


@pytest.mark.parametrize("polynomial", [NO_POWER_BASIS, "y^2-139"])
def test_field_product_rejects_a_prime_left_out_repeated_or_swapped(rejected, polynomial):
    ring = field(polynomial)
    for i, p in enumerate(ring.small_primes()):
        first, *others = ring.primes_of(p)
        for factors in (others, [first, first, *others], ring.primes_of(13)):
            rejected(with_factors(ring, i, factors), f"ring.primes[{i}]")
    # One prime over 2 hides the others, though the norms agree.
    if polynomial == NO_POWER_BASIS:
        rejected(with_factors(ring, 0, ring.primes_of(2)[:1] * 3))


def with_each_unit(ring, replacements):
    units = [-(ring.y**0), *ring.bnf.bnf_get_fu()]
    for i in range(len(units)):
        for new in replacements(units[i], units[:i] + units[i + 1 :]):
            yield i, over(ring, units=spell(ring, [*units[:i], new, *units[i + 1 :]]))


def test_field_unit_rejects_what_is_no_unit(rejected):
    for i, document in with_each_unit(triangle(7).ring, lambda u, _: [0, 2 * u]):
        rejected(document, f"ring.units[{i}]")


@pytest.mark.parametrize("polynomial", [NO_POWER_BASIS, "y^2-139"])
def test_field_unit_classes_rejects_a_square_or_a_product_of_the_others(rejected, polynomial):
    def dependent(unit, others):
        return [unit**2, pari.vecprod(others) * unit**2]

    for _, document in with_each_unit(field(polynomial), dependent):
        rejected(document)


def test_the_units_need_not_be_fundamental():
    chamber = triangle(7)
    for _, other in with_each_unit(chamber.ring, lambda u, others: [u**3 * others[0]]):
        assert_accepted(chamber.reflective() | {"ring": other["ring"]})


@EACH_FIELD
def test_the_prime_elements_are_paris(polynomial):
    ring, ours = field(polynomial), proven(polynomial).ring
    small = (a + b * ring.basis[-1] + c * ring.y for a, b, c in product(range(12), *[range(3)] * 2))
    primes = [z for p in (2, 3, 5, 7, 10**9 + 7) for z in ring.primes_of(p)]
    for z in [*small, *primes, *(y * z for y, z in combinations(primes[:8], 2))]:
        expected = z != 0 and list(pari.idealfactor(ring.bnf, z)[1]) == [1]
        assert is_prime(ours(ring.spell(z)), Meter(0, 10**7)) == expected, z


@EACH_FIELD
@settings(max_examples=15)
@given(st.lists(st.integers(-30, 30), min_size=12, max_size=12), st.integers(-20, 20))
def test_the_arithmetic_is_paris(polynomial, numbers, power):
    ring, ours = field(polynomial), proven(polynomial).ring
    p, q = (sum(c * w for c, w in zip(numbers[i:], ring.basis, strict=False)) for i in (0, 6))
    p, q = p * ring.bnf.bnf_get_fu()[0] ** power, q * ring.y**0  # Its terms nearly cancel.
    y, z = ours(ring.spell(p)), ours(ring.spell(q))
    expected = [p + q, p - q, p * q, 3 * p]
    assert [y + z, y - z, y * z, 3 * y] == [ours(ring.spell(each)) for each in expected]
    signs = [p.lift().subst("y", r).sign() for r in ring.f.polrootsreal(precision=2000)]
    assert (y.sign(), y.norm(), y.positive_embeddings()) == (signs[-1], p.norm(), signs.count(1))
    if q != 0:
        assert z.divides(y * z)
        assert z.divides(y) == all("/" not in c for c in ring.spell(p / q))


@EACH_FIELD
def test_the_basis_is_known_to_within_2_at_any_precision(polynomial):
    ring, place = field(polynomial), proven(polynomial).ring.place
    for bits in (0, 7, 64, 1500):
        for w, scaled in zip(ring.basis, place.scaled_basis(bits), strict=True):
            assert abs(w.subst("y", ring.root) * 2**bits - scaled) < 2


@pytest.mark.parametrize("f", [[-2, 0, 1], [-1, 6, -5, 1], [-(4**200) - 1, 0, 4**199]], ids=len)
def test_narrowing_keeps_the_root_and_doubles_the_digits(f):
    f, far = fmpz_poly(f), 10 if len(f) == 3 else 1
    for steps, (low, high) in enumerate(narrowing(f, fmpq(0), fmpq(far))):
        assert f(low) * f(high) < 0
        assert steps < 40
        if (high - low) * 2**10_000 < 1:
            break


def test_a_recalled_field_costs_the_same_work_under_any_limit(monkeypatch):
    certificate, meters = decode(triangle(9).reflective()), [Meter(99, 10**7) for _ in range(2)]
    monkeypatch.setattr(kernel_field, "_recent", {})
    prove(certificate, meters[0])
    monkeypatch.setattr(kernel_field, "prove_field", lambda *_: pytest.fail("proven again"))
    prove(certificate, meters[1])
    assert meters[0].work == meters[1].work
    with pytest.raises(check.TooLarge):
        prove(certificate, Meter(99, meters[0].work - 1))
