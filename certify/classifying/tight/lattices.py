"""A lattice for each tight label, and the label of a lattice."""

from collections.abc import Iterator
from itertools import count
from math import prod

from flint import fmpz

from certify.arithmetic.primes import factor, primes_over, residue_symbol, valuation
from certify.arithmetic.residues import residue_field
from certify.arithmetic.ring import Element
from certify.classifying.tight.labels import Local, Tight
from certify.classifying.tight.local import is_tight_at, lowered_at, maximal_at, second_dimension
from certify.lattice.form import Form
from certify.lattice.invariants import local_symbol
from certify.lattice.reduction import reduced_basis


def _spaces(label: Tight) -> Iterator[tuple[list[Element], list[Element]]]:
    """Diagonals <1, …, 1, a, b, abΔ> with the label's δ, each with the new primes in it.

    With each prime of the label in aΔ once, the Hasse invariant there is the character of b times a
    constant. So by Dirichlet's theorem some prime b gives any signs that obey reciprocity.
    """
    ring, own = label.ring, [part.prime for part in label.parts]
    a = prod((part.prime for part in label.parts if not part.divides), start=ring.one)
    primes = (q for p in count(3) if fmpz(p).is_prime() for q in primes_over(ring, p))
    for b in (q for q in primes if q not in own):
        yield [ring.one] * (label.rank - 3) + [a, b, a * b * label.determinant], [b]


def lattice_with(label: Tight) -> Form:
    """Find the label's space, go up to a maximal lattice, and go down to each of its k.

    The signs at the odd primes fix that at the one prime over 2.
    """
    signs = {part.prime: part.sign for part in label.parts[1:]}
    diagonal, others = next(
        (diagonal, others)
        for diagonal, others in _spaces(label)
        if all(label.sign_of(diagonal, p) == signs.get(p, 1) for p in (*signs, *others))
    )
    zero, size = label.ring.zero, range(label.rank)
    form = Form(tuple(tuple(diagonal[i] * 2 if i == j else zero for j in size) for i in size))
    for prime, k in [*((part.prime, part.k) for part in label.parts), *((p, 0) for p in others)]:
        form = maximal_at(form, prime)
        for _ in range((k - second_dimension(form, prime)) // 2):
            form = lowered_at(form, prime)
    return form.restrict(reduced_basis(form))


def tight_label(form: Form) -> Tight | None:
    """None unless the lattice is even and tight, with no second residue form the larger."""
    ring, rank = form.ring, form.rank
    if not all(ring(2).divides(row[i]) for i, row in enumerate(form.gram)):
        return None
    odd = [prime for prime, _ in factor(form.determinant) if prime.norm() % 2]
    parts = []
    for prime in (*primes_over(ring, 2), *odd):
        if not is_tight_at(form, prime) or 2 * (k := second_dimension(form, prime)) > rank:
            return None
        parts.append(Local(prime, k, valuation(form.determinant * 2**rank, prime) % 2 == 1))
    sign_of = Tight(rank, tuple(parts)).sign_of
    signed = (p._replace(sign=sign_of(_diagonal_at(form, p.prime), p.prime)) for p in parts[1:])
    return Tight.of(rank, [parts[0], *signed]).least_dual()


def _diagonal_at(form: Form, prime: Element) -> list[Element]:
    """One that q has over the completion at an odd prime, where q is 2G up to a square."""
    other = next(z for z in residue_field(prime).lifts if residue_symbol(z, prime) < 0)
    return [
        prime**order * 2 * (other if sign < 0 and i == 0 else 1)
        for order, size, sign in local_symbol(form, prime)
        for i in range(size)
    ]
