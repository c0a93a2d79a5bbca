"""The paper's operations on lattices. Each takes a `Lattice`, or anything that makes one.

Those with a `timeout` factor a number or search, and raise `Undecided` after that many seconds.
"""

from typing import Literal

from certify.api.deciding import decide
from certify.api.lattice import Lattice, as_lattice
from certify.arithmetic.field import Ratio
from certify.arithmetic.matrices import Matrix, identity
from certify.arithmetic.primes import factor
from certify.arithmetic.ring import Element
from certify.budget import Budget
from certify.errors import InputError
from certify.lattice import hull, operations
from certify.lattice import roots as local_roots
from certify.lattice.form import Form
from certify.lattice.relatives import RelatedForm
from certify.reading import read_element
from certify.report.text import spell


class Relative(Lattice):
    """A lattice made from a given one: the span of `basis`, with the form multiplied by `scale`."""

    def __init__(self, related: RelatedForm, operation: str) -> None:
        super().__init__(related.form)
        self._related, self._operation = related, operation
        if related.form.content.norm() < 0 and related.factor != 1:
            self._notes = (
                f"the entries keep the common factor {spell(related.form.content)}, "
                "without which the conjugate form would be negative definite",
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
    return Relative(operations.dual(_form(lattice)), "the rescaled dual")


def p_dual(lattice: object, prime: object, *, timeout: float | None = None) -> Relative:
    """The rescaled p-dual, which has the same automorphisms."""
    form = _form(lattice)
    p = _prime(form, prime, Budget(timeout))
    return Relative(operations.p_dual(form, [p]), f"the rescaled dual at {spell(p)}")


def p_filling(lattice: object, prime: object, *, timeout: float | None = None) -> Relative:
    """The p-filling, which keeps every automorphism. p² must divide an invariant factor."""
    form = _form(lattice)
    p = _prime(form, prime, Budget(timeout))
    if operations.exponents(form, p)[1] < 2:
        raise InputError(
            f"there is nothing to fill at {spell(p)}: its square divides no invariant factor "
            "of the discriminant module of the unscaled lattice"
        )
    return Relative(operations.p_filling(form, p), f"the filling at {spell(p)}")


def duality_class(lattice: object, *, timeout: float | None = None) -> tuple[Relative, ...]:
    """The rescaled dual at each set of primes of the determinant, beginning with none."""
    return tuple(
        Relative(related, f"the rescaled dual at {', '.join(map(spell, primes)) or 'no prime'}")
        for primes, related in operations.duality_class(_form(lattice), Budget(timeout))
    )


def squarefree_reduction(lattice: object, *, timeout: float | None = None) -> tuple[Relative, ...]:
    """The steps from the given lattice, which is first, to a strongly squarefree one."""
    form = _form(lattice)
    steps = [Relative(RelatedForm.itself(form), "the given lattice")]
    for name, z, related in operations.squarefree_steps(form, Budget(timeout)):
        steps.append(Relative(related, f"{name} {spell(z)}"))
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
    form = _form(lattice)
    vectors, name = _roots(form, roots, Budget(timeout))
    return Relative(hull.reflective_hull(form, vectors), f"the reflective hull for {name}")


def enlargements(
    lattice: object,
    *,
    roots: Literal["basis", "simple"] | None = None,
    timeout: float | None = None,
) -> tuple[Relative, ...]:
    """Each lattice between the given one and its `reflective_hull`, both included, by index."""
    form, budget = _form(lattice), Budget(timeout)
    vectors, name = _roots(form, roots, budget)
    found = sorted(hull.stable_enlargements(form, vectors, budget), key=lambda each: each.index)
    return tuple(
        Relative(each, f"an enlargement of index {each.index} for {name}") for each in found
    )


def _form(lattice: object) -> Form:
    return as_lattice(lattice)._form


def _prime(form: Form, source: object, budget: Budget) -> Element:
    """A prime of the ring. A rational prime that ramifies stands for the one prime over it."""
    z = read_element(source, form.ring, "the prime")
    factors = factor(z, budget) if z else []
    if len(factors) == 1:
        prime, exponent = factors[0]
        if exponent == 1 or (prime.b and abs(z) == abs(prime.norm())):
            return prime
    primes = ", ".join(spell(prime) for prime, _ in factors)
    cure = f": give one of its primes ({primes})" if factors else ""
    raise InputError(f"{spell(z)} is not a prime of {form.ring}{cure}")


def _roots(form: Form, choice: str | None, budget: Budget) -> tuple[Matrix, str]:
    if choice not in (None, "basis", "simple"):
        raise InputError(f"the roots must be 'basis' or 'simple', not {choice!r}")
    basis = identity(form.ring)
    others = [i + 1 for i, e in enumerate(basis) if not form.has_mirror(e)]
    if choice != "simple" and not others:
        return basis, "the basis roots"
    if choice == "basis":
        raise InputError(f"basis vector {others[0]} is not a root: use the simple roots instead")
    chamber = decide(Lattice(form), timeout=budget.remaining()).chamber
    if chamber is None:
        raise InputError(
            "the lattice is not reflective, so it has no finite set of simple roots: "
            "give the Gram matrix of three independent roots, and use those basis roots"
        )
    return chamber.roots, "the simple roots"
