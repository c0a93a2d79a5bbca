"""The names that a source has defined, and exact arithmetic on values within the limits."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from flint import fmpq, fmpq_poly, fmpz

from certify.arithmetic.algebraic import Number, primitive, size
from certify.errors import InputError
from certify.reading import limits
from certify.reading.core.values import (
    GOLDEN_NAMES,
    GREEK,
    OMEGA_NAMES,
    ONE,
    ZERO,
    Polynomial,
    Value,
    as_integer,
    is_number,
)
from certify.reading.fields.scalars import Claim, Enlarged, FieldError, Scalars, nearest_place

DEFINED = "the input defines the field as"
Outcome = TypeVar("Outcome")


class Context:
    """One attempt to read a source."""

    def __init__(self, scalars: Scalars | None = None) -> None:
        self.scalars = scalars or Scalars()
        self.notes: list[str] = []
        self.names: dict[str, Value | InputError] = {}
        self.variables: list[str] = []  # in the order that the source declares, if it does
        self.assumed_omega = False  # a bare ω has been met, which the source does not define
        self.roots: dict[str, Polynomial] = {}  # the variables of the field's polynomials
        self.resolvers: list[Callable[[Context, Polynomial, str], Polynomial]] = []  # see `entry`
        self._work = 0

    def note(self, text: str) -> None:
        self.notes += [] if text in self.notes else [text]

    def number(self, z: Number | fmpq | fmpz | int) -> Polynomial:
        return self._checked([((), z if isinstance(z, fmpq_poly) else fmpq_poly([z]))])

    def integer(self, digits: str) -> Polynomial:
        if len(digits.lstrip("-")) > limits.DIGITS:
            raise limits.too_long(len(digits.lstrip("-")))
        return self.number(fmpz(digits))  # `int` refuses over 4,300 digits

    def omega(self, name: str = "w") -> Polynomial:
        return self.number(self.scalars.omega(name))

    def state(self, claim: Claim) -> Polynomial:
        """Take in a claim about the field, and define its variable."""
        generator = self.number(self.scalars.state(claim))
        if claim.variable:
            self.names[claim.variable] = generator
        return generator

    def lookup(self, name: str) -> Value:
        """A defined name, a name for an integer of the field, or else a variable."""
        if name in self.names:
            value = self.names[name]
            if isinstance(value, InputError):
                raise value
            return value
        if name in OMEGA_NAMES:
            self.assumed_omega = True
            return self.omega(name)
        if name.lower() in GOLDEN_NAMES and name != "Φ":
            return self.number((self.scalars.sqrt(ONE * 5) + 1) / 2)
        return self.variable(name)

    def variable(self, name: str) -> Polynomial:
        return {(name,): ONE}

    @contextmanager
    def as_variables(self, names: Iterable[str]) -> Iterator[None]:
        """In the polynomial that defines it, a generator's name is a variable."""
        before = {name: self.names.get(name) for name in names}
        self.names |= {name: self.variable(name) for name in before}
        try:
            yield
        finally:
            for name, value in before.items():
                del self.names[name]
                self.names |= {} if value is None else {name: value}

    def substitute(self, polynomial: Polynomial, name: str, value: Polynomial) -> Polynomial:
        terms = []
        for monomial, z in polynomial.items():
            rest = tuple(other for other in monomial if other != name)
            terms.append(
                self.multiply({rest: z}, self.power(value, self.number(monomial.count(name))))
            )
        return self.add(*terms)

    def constant(self, value: Value, role: str) -> Number:
        """The value as a number; `role` names it in a refusal."""
        if not isinstance(value, dict):
            raise InputError(f"{role} must be a single number")
        for name in (name for monomial in value for name in monomial):
            raise InputError(
                f"{role} has the unknown symbol '{limits.excerpt(name)}': {self._advice(name)}"
            )
        return value.get((), ZERO)

    def entry(self, value: Value, role: str) -> Number:
        """An entry has no variables, so a symbol in it can only stand for a number of the field."""
        if isinstance(value, dict) and any(value):
            for resolve in self.resolvers:
                value = resolve(self, value, role)
            for name in {name for monomial in value for name in monomial} & {*self.roots, "W"}:
                number = self.constant(self.roots.get(name) or self.lookup("w"), role)
                value = self.substitute(value, name, self.number(number))
        if not isinstance(value, list):
            return self.constant(value, role)
        parts = [self.constant(part, f"each part of {role}") for part in value[:3]]
        if len(parts) != 2 or any(part.degree() > 0 for part in parts):
            raise InputError(
                f"{role} is a list, but no pair (a, b) of rational numbers for a + bω: "
                "an entry or a column may be missing"
            )
        self.assumed_omega = True
        return parts[0] + parts[1] * self.scalars.omega("the second half of a pair")

    def _advice(self, name: str) -> str:
        claim, name = self.scalars.claim, limits.excerpt(name)
        if name.lower() in ("pi", "π", "e", "i", "inf", "infinity", "infty", "oo", "nan"):
            return "entries must be real algebraic numbers"
        if len(name) > 2 and name.isalpha() and not GREEK.fullmatch(name):
            return "remove it, or put # before it if it is a remark"
        if claim and claim.variable:
            return f"the field's variable is {claim.variable}"
        return (
            f"give its value first, as in '{name} = …;', or, if it generates the field, "
            f"give its polynomial in {name} as --field"
        )

    def fraction(self, value: Value, role: str) -> fmpq:
        z = self.constant(value, role)
        if z.degree() > 0:
            raise InputError(f"{role} must be rational")
        return fmpq(z[0])

    def whole(self, value: Value, role: str) -> int:
        self.constant(value, role)
        if (n := as_integer(value)) is None:
            raise InputError(f"{role} must be a whole number")
        return n

    def add(self, *terms: Value) -> Polynomial:
        return self._checked(item for term in terms for item in _operand(term).items())

    def multiply(self, left: Value, right: Value) -> Value:
        if isinstance(left, list) and isinstance(right, dict):
            left, right = right, left
        if isinstance(left, dict) and isinstance(right, list):
            self.spend(len(right))
            return type(right)(None if z is None else self.multiply(left, z) for z in right)
        times = self.scalars.field.multiply
        pairs = ((p, q) for p in _operand(left).items() for q in _operand(right).items())
        return self._checked((tuple(sorted(m + n)), times(x, y)) for (m, x), (n, y) in pairs)

    def negate(self, value: Value) -> Value:
        return self.multiply({(): -ONE}, value)

    def divide(self, top: Value, bottom: Value) -> Value:
        divisor = self.constant(bottom, "a divisor")
        if not divisor:
            raise InputError("the input divides by zero")
        self.spend(1, size(divisor) * max(0, divisor.degree()) ** 2)
        return self.multiply(top, {(): self.scalars.field.inverse(divisor)})

    def power(self, base: Value, exponent: Value) -> Value:
        fraction = self.fraction(exponent, "an exponent")
        times = int(fraction.p)
        if fraction.q > 2:
            raise FieldError(
                f"the exponent {limits.excerpt(fraction)} is no multiple of 1/2: "
                "give a field of higher degree by its polynomial"
            )
        if abs(times) > limits.EXPONENT:
            raise limits.exceeded("an exponent is too large", limits.EXPONENT, "", times)
        base = self.sqrt(base) if fraction.q == 2 else _operand(base)
        base = self.divide(self.number(1), base) if times < 0 else base
        result: Value = base if times else self.number(1)
        for bit in f"{abs(times):b}"[1:]:
            result = self.multiply(result, result)
            result = self.multiply(result, base) if bit == "1" else result
        return result

    def sqrt(self, value: Value) -> Polynomial:
        z = self.constant(value, "the argument of a square root")
        self.spend(200 if z.degree() > 0 else 1, 10 * size(z))
        return self.number(self.scalars.sqrt(z))

    def claim_of(self, value: Value, origin: str, near: float | None = None) -> Claim:
        """That a polynomial in one variable defines the field."""
        polynomial = _operand(value)
        names = {name for monomial in polynomial for name in monomial}
        if len(names) != 1 or any(z.degree() > 0 for z in polynomial.values()):
            raise FieldError("a field must be defined by a rational polynomial in one variable")
        name, degree = names.pop(), max(map(len, polynomial))
        f = primitive(fmpq_poly([polynomial.get((name,) * k, ZERO)[0] for k in range(degree + 1)]))
        return Claim(f, None if near is None else nearest_place(f, near), name, origin)

    def root(self, value: Value, near: float | None = None) -> tuple[str, Polynomial]:
        """The variable of a polynomial with which the text defines its field, and a root."""
        claim = self.claim_of(value, DEFINED, near)
        name = str(claim.variable)
        claim = claim if len(claim.polynomial) > 3 else claim._replace(variable=None)
        self.roots[name] = self.number(self.scalars.state(claim))
        return name, self.roots[name]

    def name_generator(self, name: str, generator: Value | InputError) -> None:
        """Output is written in the name that the text gives to its field's generator."""
        self.names[name] = generator
        scalars, claim = self.scalars, self.scalars.claim
        if not (claim and claim.variable and claim.origin == DEFINED):
            return
        if generator == self.number(scalars.locate(scalars.claimed_root)):
            scalars.claim = claim._replace(variable=name)

    def _checked(self, terms: Iterable[tuple[tuple[str, ...], Number]]) -> Polynomial:
        total: Polynomial = {}
        for monomial, z in terms:
            total[monomial] = z = total[monomial] + z if monomial in total else z
            bits = size(z)
            if bits > limits.BITS:
                raise limits.too_long(bits * limits.DIGITS // limits.BITS + 1)
            if len(total) > limits.TERMS or len(monomial) > limits.DEGREE:
                what = f"a polynomial has too many terms, or a degree above {limits.DEGREE}"
                raise limits.exceeded(what, limits.TERMS, "terms")
            self.spend(1, bits)
        return {monomial: z for monomial, z in total.items() if z}

    def spend(self, steps: int, bits: int = 0) -> None:
        self._work += 100 * steps + bits
        if self._work > limits.WORK:
            raise limits.exceeded("the input takes too much arithmetic", limits.WORK, "bits")


def attempt(read: Callable[[Context], Outcome], place: int = -1) -> Outcome:
    """Read, and begin again whenever the working field has to grow."""
    field = None
    while True:
        try:
            return read(Context(Scalars(field, place)))
        except Enlarged as larger:
            field = larger.field


def _operand(value: Value) -> Polynomial:
    if isinstance(value, dict):
        return value
    if isinstance(value, list) and len(value) == 2 and all(map(is_number, value)):
        raise InputError(
            "a list or a pair such as (1 -2) stands where a number must: "
            "write a difference as 1-2 or 1 - 2, and put commas between entries"
        )
    raise InputError(
        "a matrix, a list or a blank stands where a number must: matrices can be scaled, "
        "and joined by ⊕, but not added or multiplied"
    )
