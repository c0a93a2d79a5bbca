"""From a lattice, or some reflections, to the hereditary lattices that they keep."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product

from certify.arithmetic.ideals import gcd
from certify.arithmetic.matrices import (
    Matrix,
    Vector,
    adjugate,
    apply,
    combine,
    cross,
    determinant,
    primitive,
    transpose,
)
from certify.arithmetic.modules import congruence_solutions, triangular_basis
from certify.arithmetic.primes import factor
from certify.arithmetic.residues import has_root, residue_field
from certify.arithmetic.ring import Element
from certify.arithmetic.rows import to_vectors
from certify.classifying.hereditary.labels import Hereditary, hereditary_label
from certify.lattice.even import EvenForm
from certify.lattice.form import Form


def radical(even: EvenForm, prime: Element) -> Matrix:
    """A basis of Watson's sublattice: the v with Q(v + x) ≡ Q(x) modulo the prime, for all x."""
    ring, field = prime.ring, residue_field(prime) if prime.norm() % 2 == 0 else None
    vectors = to_vectors(ring, congruence_solutions(even.bilinear.gram, prime))
    # Over 2, Q need not vanish on those, but each binary digit of its residue is additive.
    for digit in range(len(field.forms) if field else 0):
        odd = [v for v in vectors if field and field.number(even.value(v)) >> digit & 1]
        vectors = [combine(1, v, 1, odd[0]) if v in odd else v for v in vectors]
    return triangular_basis(vectors)


def hereditary_above(form: Form, roots: Sequence[Vector] = ()) -> tuple[Form, list[Vector]]:
    """A hereditary lattice, of any signs, that every automorphism keeps; and the roots in it.

    Watson's sublattice at a prime whose square divides the half-determinant has a smaller one, and
    is defined from the lattice alone. So repeating it ends there (docs/descent.md, Lemma 1).
    """
    even, roots = EvenForm(form), list(roots)
    while primes := even.repeated_primes:
        basis = radical(even, primes[0])
        roots = [primitive(apply(adjugate(transpose(basis)), root)) for root in roots]
        even = EvenForm(even.bilinear.restrict(basis))
    return even.bilinear, roots


def labels_kept_by(form: Form, roots: Sequence[Vector]) -> Iterator[Hereditary]:
    """The labels of the hereditary lattices that the reflections keep. The roots span the space.

    Where the form is isotropic at p, such a lattice is a vertex of the tree of PGL₂, and p is not
    in its label, or an edge, and p has the sign +1 (docs/hereditary.md, Lemma 2). So the labels
    differ from that of `hereditary_above` just at the `free` primes, where both kinds are kept: no
    reflection swaps the ends of its edge, or they all fix an edge at its vertex.
    """
    form, roots = hereditary_above(form, roots)
    even, label = EvenForm(form), hereditary_label(form)
    assert label is not None
    signs, images = dict(label.signs), [apply(form.gram, root) for root in roots]
    free = [
        prime
        for prime, sign in signs.items()
        if sign > 0 and all(prime.divides(even.value(root)) for root in roots)
    ]
    dependence = gcd(map(determinant, combinations(images, 3)))
    free += [p for p, _ in factor(dependence) if p not in signs and _has_zero(even, images, p)]
    fixed = [(prime, sign) for prime, sign in label.signs if prime not in free]
    for choice in product(*([(), ((prime, 1),)] for prime in free)):
        yield Hereditary(form.ring, frozenset(fixed).union(*choice))


def _has_zero(even: EvenForm, rows: Sequence[Vector], prime: Element) -> bool:
    """Whether Q has a zero, modulo a prime, at which some dependent linear forms all vanish."""

    def is_nonzero(v: Vector) -> bool:
        return not all(map(prime.divides, v))

    if line := next(filter(is_nonzero, (cross(*pair) for pair in combinations(rows, 2))), None):
        return prime.divides(even.value(line))
    row = next(filter(is_nonzero, rows), None)
    if row is None:
        return True
    basis, i = even.bilinear.basis, next(i for i in range(3) if not prime.divides(row[i]))
    u, v = (combine(row[i], basis[j], -row[j], basis[i]) for j in range(3) if j != i)
    return has_root(even.bilinear.dot(u, v), even.value(u) * even.value(v), prime)
