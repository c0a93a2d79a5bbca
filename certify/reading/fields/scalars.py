"""The irrational numbers that a source names, and what it states about its field.

They all lie in one working field. When that proves too small, reading begins again in a larger one.
"""

from __future__ import annotations

from functools import lru_cache
from math import gcd, lcm
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from certify.arithmetic.algebraic import Number, RealField, Root, size
from certify.arithmetic.fields import MOST_D, field_of_polynomial, principal_ring
from certify.arithmetic.notation import Notation
from certify.arithmetic.polynomials import spell_polynomial
from certify.errors import InputError
from certify.reading import limits


class FieldError(InputError):
    """A fault in the choice of field, which matters even in a statement that is never used."""


class OtherPlace(FieldError):
    """Another root of the field's polynomial might do."""


class Enlarged(Exception):
    def __init__(self, field: RealField) -> None:
        self.field = field


class Claim(NamedTuple):
    """That the field is that of a polynomial. Without a `variable`, it is written with ω."""

    polynomial: tuple[int, ...]
    place: int | None  # None if nothing says which root is meant
    variable: str | None
    origin: str  # such as "the field was given as"

    @property
    def reason(self) -> str:
        if self.variable:
            return f"{self.origin} that of {spell_polynomial(self.polynomial, self.variable)}"
        ring = notation_of(self.polynomial, "y", -1).ring
        return f"{self.origin} " + ("Q" if ring.degree == 1 else f"Q(√{ring.quadratic.d})")


def rational(origin: str) -> Claim:
    return Claim((0, 1), 0, None, origin)


def quadratic(d: int, origin: str) -> Claim:
    try:
        return Claim((-principal_ring(d).d, 0, 1), 1, None, origin)
    except InputError as error:
        raise FieldError(str(error)) from None


def nearest_place(polynomial: tuple[int, ...], near: float) -> int:
    notation_of(polynomial, "y", -1)
    places = range(len(polynomial) - 1)
    (best, place), *rest = sorted((abs(float(Root(polynomial, k)) - near), k) for k in places)
    if rest and not best < rest[0][0]:
        raise FieldError(f"ambiguous: {near:g} is equally near two roots of the field's polynomial")
    return place


@lru_cache(maxsize=256)
def notation_of(polynomial: tuple[int, ...], variable: str, place: int) -> Notation:
    try:
        return field_of_polynomial(polynomial, variable, place)
    except InputError as error:
        raise FieldError(str(error)) from None


_DEFAULT = RealField(Root((-2, 0, 1), 1))


class Scalars:
    """For one attempt to read a source. `place` is the root to take where the source is silent."""

    def __init__(self, field: RealField | None = None, place: int = -1) -> None:
        self.field, self.is_default, self._place = field or _DEFAULT, field is None, place
        self.claim: Claim | None = None  # the first one, with its place filled in
        self.free: Claim | None = None  # likewise, the one whose place was left open
        self.has_surd = False  # a square root, or ω, has been met
        self.has_root = False  # an irrational other than ω has been met
        self.conductor = 1  # each cosine so far lies in the field of cos(2π/conductor)

    @property
    def is_anchored(self) -> bool:
        """Whether the source has numbers whose value does not depend on the open place."""
        return self.has_surd or self.conductor > 1

    def locate(self, root: Root) -> Number:
        field = self.field
        if root.degree * field.degree > limits.COMPOSITUM or root.degree > limits.WORKING_DEGREE:
            raise _too_large()
        found = field.find(root)
        if found is not None:
            self.is_default &= root.degree == 1
            self.has_root |= root.degree > 1
            return found
        larger = RealField(root) if self.is_default else field.joined(root)
        if larger.degree > limits.WORKING_DEGREE:
            raise _too_large()
        raise Enlarged(larger)

    def state(self, claim: Claim) -> Number:
        """Take in a claim, and give the root that it names."""
        f, first = claim.polynomial, self.claim
        notation_of(f, claim.variable or "y", -1)
        place = self.free and self.free.place
        same = [c for c in (first, self.free) if c and c.polynomial == f]
        if claim.place is None and same:
            claim = claim._replace(place=same[0].place)
        elif claim.place is None and len(f) > 2 and self.free is None:
            claim = self.free = claim._replace(place=self._place % (len(f) - 1))
        elif claim.place is None and len(f) > 3:
            raise FieldError("ambiguous: two polynomials define the field; give only one")
        elif self.free and self.free.polynomial == f and len(f) > 3 and claim.place != place:
            raise OtherPlace("the input takes two different roots of the field's polynomial")
        root = Root(f, len(f) - 2 if claim.place is None else claim.place)
        if first and (len(f) != len(first.polynomial) or not self._is_claimed(root)):
            if len(f) == 3 and claim.origin != "the certificate is over":
                raise self._outside(f"√{notation_of(f, 'y', -1).ring.quadratic.d}")
            raise FieldError(f"{claim.reason}, but {first.reason}")
        self.claim = first or claim._replace(place=root.place)
        return self.locate(root)

    @property
    def claimed_root(self) -> Root:
        assert self.claim and self.claim.place is not None
        return Root(self.claim.polynomial, self.claim.place)

    def _is_claimed(self, root: Root) -> bool:
        return self.claim is None or RealField(self.claimed_root).find(root) is not None

    def _outside(self, what: str) -> FieldError:
        assert self.claim
        return FieldError(
            f"the input involves {what}, but {self.claim.reason}: all of it must lie in one field"
        )

    def omega(self, name: str) -> Number:
        root = self.claimed_root if self.claim else self.field.root
        if root.degree != 2:
            cause = self.claim.reason if self.claim else "the other numbers lie in no such field"
            raise FieldError(
                f"{name} stands for the ω of a quadratic field, but {cause}: "
                "define it first, or write the entries without it"
            )
        self.has_surd = True
        d = notation_of(root.polynomial, "y", -1).ring.quadratic.d
        surd = self.field.find(Root((-d, 0, 1), 1))
        assert surd is not None
        return (surd + 1) / 2 if d % 4 == 1 else surd

    def sqrt(self, z: Number) -> Number:
        if self.field.sign(z) < 0:
            raise FieldError("the square root of a negative number is not real")
        if z.degree() > 0:
            if size(z) > limits.RADICAND_BITS:
                raise limits.exceeded(
                    "a nested root is too long", limits.RADICAND_BITS, "bits", size(z)
                )
            return self.locate(self.field.square_root(z))
        square = z.numer()[0] * z.denom()
        d = _core(square)
        rational_part = fmpq((square // d).isqrt(), z.denom())
        if d == 1:
            return fmpq_poly([rational_part])
        self.has_surd = True
        root = Root((-d, 0, 1), 1)
        if not self._is_claimed(root):
            raise self._outside(f"√{d}")
        return self.locate(root) * rational_part

    def cos(self, turns: fmpq) -> Number:
        """cos(2π·turns)."""
        n, k = int(turns.q), int(turns.p % turns.q)
        if n > limits.CONDUCTOR:
            raise _too_large()
        doubled = self.locate(twice_cos(n))
        self.conductor = lcm(self.conductor, n if doubled.degree() > 0 else 1)
        return self.field.substitute(fmpq_poly(fmpz_poly.chebyshev_t(k)), doubled / 2)


def twice_cos(n: int) -> Root:
    """2cos(2π/n)."""
    f = fmpz_poly.cos_minpoly(n)
    return Root(tuple(map(int, f.coeffs())), f.degree() - 1)


def finite_ring() -> FieldError:
    return FieldError("the input is over a finite ring: give the form over Z or a real field")


def _too_large() -> FieldError:
    return FieldError(
        "the input's numbers generate a field whose degree is out of scope: the limit is "
        f"{limits.WORKING_DEGREE} on the way, which no flag raises"
    )


@lru_cache(maxsize=16)
def _core(n: fmpz) -> int:
    """The d in scope for which n/d is a square; n itself may be too long to factor."""
    if not n or n.is_square():
        return 1
    d, rest = 1, int(n)
    primes, is_odd = int(n.gcd(fmpz.primorial_ui(fmpz(min(rest, MOST_D))))), True
    while primes > 1:  # the product of the small primes that still divide the rest
        rest //= primes
        remaining = gcd(rest, primes)
        d, primes, is_odd = d * (primes // remaining if is_odd else 1), remaining, not is_odd
    if d >= MOST_D or not fmpz(rest).is_square():
        raise FieldError(
            f"√{limits.excerpt(n)} is out of scope: the d of Q(√d) must be below {MOST_D:,}"
        )
    return d
