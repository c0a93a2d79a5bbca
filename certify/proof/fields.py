"""What both formats share: a ring, its elements and a form, as a certificate has them."""

from collections.abc import Callable
from typing import Any

from flint import fmpq, fmpq_poly, fmpz

from certify.arithmetic.fields import field_of_polynomial, principal_ring
from certify.arithmetic.integers import INTEGERS
from certify.arithmetic.matrices import Matrix
from certify.arithmetic.polynomials import isolating_interval, scaled_roots
from certify.arithmetic.primes import factor
from certify.arithmetic.ring import Element, Ring
from certify.budget import Budget
from certify.lattice.form import Form

Document = dict[str, Any]
# The checker finds the units and primes of Q(√d) for itself if d is below this.
_NAMED = 100


def is_named_quadratic(ring: Ring) -> bool:
    return ring.degree == 2 and ring.quadratic.d < _NAMED


def encode(value: Any) -> Any:
    """Integers and elements, in sequences of any depth. Over Z an element is a bare decimal."""
    if isinstance(value, Element):
        return value.pair() if value.ring.degree > 1 else value.pair()[0]
    return str(fmpz(value)) if isinstance(value, int) else [encode(item) for item in value]


def encode_ring(ring: Ring) -> str | dict[str, Any]:
    """Its name, or else all that the checker needs to prove that it has class number 1."""
    if ring.degree == 1 or is_named_quadratic(ring):
        return ring.name
    order = ring.order
    small = (p for p in range(2, max(2, ring.minkowski_bound) + 1) if fmpz(p).is_prime())
    data = {
        "polynomial": order.polynomial[::-1],
        "interval": isolating_interval(order.polynomial, ring.place),
        "basis": [row[::-1] for row in order.basis],
        "denominator": order.denominator,
        "primes": [[q for q, times in factor(ring(p)) for _ in range(times)] for p in small],
        "units": [-ring.one, *ring.units],
    }
    return {key: encode(value) for key, value in data.items()}


def encode_form(form: Form) -> Document:
    return {"ring": encode_ring(form.ring), "gram": encode(form.gram)}


def encode_factors(form: Form, budget: Budget) -> Any:
    """The primes of the determinant, each as often as it divides."""
    return encode(p for p, k in form.factorisation(budget) for _ in range(k))


def decode_form(
    document: Document, ring: Ring | None = None
) -> tuple[Form, Callable[[Any], Matrix]]:
    """The form, and the inverse of `encode` on its vectors. Give the `ring` if it is known."""
    element = _element_decoder(ring or document["ring"])

    def vectors(rows: Any) -> Matrix:
        return tuple(tuple(map(element, row)) for row in rows)

    return Form(vectors(document["gram"])), vectors


def _element_decoder(ring: Ring | str | dict[str, Any]) -> Callable[[Any], Element]:
    """The inverse of `encode` on one element, for a ring that the checker has accepted."""
    if isinstance(ring, str):
        ring = INTEGERS if ring == "Z" else principal_ring(int(ring.removeprefix("sqrt")))
    if isinstance(own := ring, Ring):
        return lambda item: own(*_integers(item if own.degree > 1 else [item]))
    assert isinstance(ring, dict)
    polynomial = tuple(_integers(ring["polynomial"])[::-1])
    low, high, bottom = _integers(ring["interval"])
    bits = 64 + 2 * bottom.bit_length()
    roots = [fmpq(root, 1 << bits) for root in scaled_roots(polynomial, bits)]
    place = min(range(len(roots)), key=lambda i: abs(roots[i] - fmpq(low + high, 2 * bottom)))
    notation, denominator = field_of_polynomial(polynomial, "y", place), fmpz(ring["denominator"])
    polynomials = (fmpq_poly(_integers(row)[::-1], denominator) for row in ring["basis"])
    basis = [notation.value_of(each).numerator for each in polynomials]
    return lambda row: notation.ring.inner(basis, list(map(notation.ring, _integers(row))))


def _integers(decimals: list[str]) -> list[int]:
    return [int(fmpz(each)) for each in decimals]
