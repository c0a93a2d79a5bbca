"""The paper's operations on lattices. Each takes a `Lattice`, or anything that makes one.

Those with a `timeout` factor a number or search, and raise `Undecided` after that many seconds.
"""

from dataclasses import replace
from typing import Literal

from flint import fmpz

from certify.api.deciding import decide
from certify.api.lattice import Lattice, as_lattice
from certify.arithmetic.field import Ratio
from certify.arithmetic.matrices import Matrix
from certify.arithmetic.primes import factor
from certify.arithmetic.ring import Element
from certify.budget import Budget
from certify.errors import InputError
from certify.lattice import hull, operations
from certify.lattice import roots as local_roots
from certify.lattice.form import Form
from certify.lattice.plane import between
from certify.lattice.relatives import RelatedForm
from certify.lattice.scale import shrunk
from certify.reading import read_element


class Relative(Lattice):
    """A lattice made from a given one: the span of `basis`, with the form multiplied by `scale`."""

    def __init__(self, given: Lattice, related: RelatedForm, operation: str) -> None:
        super().__init__(related.form)
        self._notation = given._notation
        self._related, self._operation = related, operation
        if related.factor != 1 and not related.form.content.is_totally_positive():
            self._notes = (
                f"the entries keep the common factor {self._notation.spell(related.form.content)}, "
                "without which a conjugate form would be negative definite",
            )

    @property
    def operation(self) -> str:
        """How it was made, in words."""
        return self._operation

    @property
    def basis(self) -> tuple[tuple[Ratio, ...], ...]:
        """Its basis vectors, in the coordinates of the given lattice."""
        related = self._related
        return tuple(tuple(Ratio(z, related.denominator) for z in v) for v in related.vectors)

    @property
    def scale(self) -> Ratio:
        """The totally positive number by which the given form is multiplied."""
        return self._related.factor

    def __str__(self) -> str:
        return f"# {self.operation}\n{super().__str__()}"


def discriminant_module(lattice: object) -> tuple[Element, ...]:
    """The invariant factors of L*/L that are not units, each dividing the next."""
    return tuple(z for z in operations.invariant_factors(_form(lattice)) if z != 1)


def dual(lattice: object) -> Relative:
    """The dual lattice L*, rescaled to be integral."""
    given = as_lattice(lattice)
    return Relative(given, operations.dual(given._form), "the rescaled dual")


def p_dual(lattice: object, prime: object, *, timeout: float | None = None) -> Relative:
    """The rescaled p-dual, which has the same automorphisms."""
    given = as_lattice(lattice)
    form = given._form
    p = _prime(given, prime, Budget(timeout))
    return Relative(
        given, operations.p_dual(form, [p]), f"the rescaled dual at {given._notation.spell(p)}"
    )


def p_filling(lattice: object, prime: object, *, timeout: float | None = None) -> Relative:
    """The p-filling, which keeps every automorphism. p² must divide an invariant factor."""
    given = as_lattice(lattice)
    form = given._form
    p = _prime(given, prime, Budget(timeout))
    if operations.exponents(form, p)[-1] < 2:
        raise InputError(
            f"there is nothing to fill at {given._notation.spell(p)}: its square divides no "
            "invariant factor of the discriminant module of the unscaled lattice"
        )
    return Relative(
        given, operations.p_filling(form, p), f"the filling at {given._notation.spell(p)}"
    )


def duality_class(lattice: object, *, timeout: float | None = None) -> tuple[Relative, ...]:
    """The rescaled dual at each set of primes of the determinant, beginning with none."""
    given = as_lattice(lattice)
    return tuple(
        Relative(
            given,
            related,
            f"the rescaled dual at {', '.join(map(given._notation.spell, primes)) or 'no prime'}",
        )
        for primes, related in operations.duality_class(given._form, Budget(timeout))
    )


def squarefree_reduction(lattice: object, *, timeout: float | None = None) -> tuple[Relative, ...]:
    """The steps from the given lattice, which is first, to a strongly squarefree one."""
    given = as_lattice(lattice)
    form = given._form
    steps = [Relative(given, RelatedForm.itself(form), "the given lattice")]
    for name, z, related in operations.squarefree_steps(form, Budget(timeout)):
        steps.append(Relative(given, related, f"{name} {given._notation.spell(z)}"))
    return tuple(steps)


def root_norms(lattice: object, *, timeout: float | None = None) -> tuple[Element, ...]:
    """Up to squares of units, every root has one of these norms. Not all need occur."""
    return tuple(local_roots.root_norms(_form(lattice), Budget(timeout)))


def reflective_hull(
    lattice: object,
    *,
    roots: Literal["basis", "simple"] | None = None,
    timeout: float | None = None,
) -> Relative:
    """The lattice of all v with 2 r·v / r² integral for each of the roots r.

    These are the basis vectors, or the simple roots of a reflective lattice, which stand for all
    of its roots. By default they are the basis vectors if those are roots.
    """
    given = as_lattice(lattice)
    small = _small(given)
    vectors, name = _roots(small.form, roots, Budget(timeout))
    related = small.then(hull.reflective_hull(small.form, vectors))
    return Relative(given, related, f"the reflective hull for {name}")


def enlargements(
    lattice: object,
    *,
    roots: Literal["basis", "simple"] | None = None,
    timeout: float | None = None,
) -> tuple[Relative, ...]:
    """Each lattice between the given one and its `reflective_hull`, both included, by index."""
    given, budget = as_lattice(lattice), Budget(timeout)
    small = _small(given)
    form = small.form
    if form.rank != 3:
        raise InputError(
            f"the enlargements are listed in rank 3 only, and this is rank {form.rank}"
        )
    vectors, name = _roots(form, roots, budget)
    found = sorted(between.stable_enlargements(form, vectors, budget), key=lambda each: each.index)
    return tuple(
        Relative(given, small.then(each), f"an enlargement of index {each.index} for {name}")
        for each in found
    )


def _form(lattice: object) -> Form:
    return as_lattice(lattice)._form


def _small(given: Lattice) -> RelatedForm:
    small = shrunk(given._form)
    return replace(RelatedForm.itself(small.form), factor=small.factor)


def _prime(given: Lattice, source: object, budget: Budget) -> Element:
    """A prime of the ring. A rational prime that ramifies stands for the one prime over it."""
    z = read_element(source, given._notation, "the prime")
    factors = factor(z, budget) if z else []
    if len(factors) == 1:
        prime, exponent = factors[0]
        if exponent == 1 or (z.is_rational() and fmpz(abs(z.a)).is_prime()):
            return prime
    primes = ", ".join(given._notation.spell(prime) for prime, _ in factors)
    cure = f": give one of its primes ({primes})" if factors else ""
    raise InputError(f"{given._notation.spell(z)} is not a prime of {z.ring}{cure}")


def _roots(form: Form, choice: str | None, budget: Budget) -> tuple[Matrix, str]:
    if choice not in (None, "basis", "simple"):
        raise InputError(f"the roots must be 'basis' or 'simple', not {choice!r}")
    basis = form.basis
    others = [i + 1 for i, e in enumerate(basis) if not form.has_mirror(e)]
    if choice != "simple" and not others:
        return basis, "the basis roots"
    if choice == "basis":
        raise InputError(f"basis vector {others[0]} is not a root: use the simple roots instead")
    chamber = decide(Lattice(form), timeout=budget.remaining()).chamber
    if chamber is None:
        raise InputError(
            "the lattice is not reflective, so it has no finite set of simple roots: "
            "give the Gram matrix of a basis of roots, and use those basis roots"
        )
    return chamber.roots, "the simple roots"
