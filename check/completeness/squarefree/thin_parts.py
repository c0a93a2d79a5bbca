"""The first route, part two: the squarefree lattices that hold a given shape."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import prod
from typing import NamedTuple

from flint import fmpz_mat

from check.completeness.squarefree.integers import (
    FOUR,
    ONE,
    TWO,
    ZERO,
    Surd,
    divisors,
    exact_quotient,
    factorise,
    less,
    power,
    rational_primes,
)
from check.completeness.squarefree.label import Label, label_of
from check.completeness.squarefree.shapes import Shape
from check.completeness.squarefree.vectors import (
    Matrix,
    Vector,
    apply,
    balanced,
    determinant,
    from_z,
    gram_of,
    inner,
)
from check.kernel.matrices import kernel_modulo
from check.kernel.plane.chain import cross
from check.kernel.ring import is_primitive, over_z


class ThinLattice(NamedTuple):
    """The `roots` are r, t, r′, balanced."""

    label: Label
    gram: Matrix
    roots: Matrix


def spans(shape: Shape) -> Iterator[Matrix]:
    """Up to scale, every Gram matrix of r, t, r′ that makes them roots of their span."""
    z1, z2, z3, y = shape
    for a, b in product(divisors(z1), divisors(z3 if z2 == ZERO else z2)):
        if z2 == ZERO:  # a = −2r·t/r² and b = −2r·r′/r²
            norms = [z1 * z3, a * a * z3, b * b * z1]
            rt, rs, ts = a * z1 * z3, b * z1 * z3, ZERO
        else:  # a = −2r·t/t² and b = −2r′·t/t²
            norms = [a * a * z2, z1 * z2, b * b * z1]
            rt, rs, ts = a * z1 * z2, a * b * y, b * z1 * z2
        if norms[0].divides(rs) and norms[2].divides(rs):
            rt, rs, ts = -1 * rt, -1 * rs, -1 * ts
            yield [[2 * norms[0], rt, rs], [rt, 2 * norms[1], ts], [rs, ts, 2 * norms[2]]]


def indices(span: Matrix, cartan: Matrix) -> Iterator[tuple[Surd, Surd]]:
    """The pairs (Δ, σΔ²) for which a lattice of index Δ and scale σ can be squarefree.

    Its determinant det(span)/Δ² is σ³δ with δ squarefree, and each root norm over σ divides 2δ.
    """
    room, two = factorise(determinant(cartan)), factorise(TWO)
    norms = [factorise(span[i][i]) for i in range(3)]
    choices = []
    for prime in {*room, *norms[0], *norms[1], *norms[2]}:
        in_norms, in_two = [norm.get(prime, 0) for norm in norms], two.get(prime, 0)
        in_det = room.get(prime, 0) + sum(in_norms) - 3 * in_two
        local = []
        for in_index in range(room.get(prime, 0) + 1):
            in_scale, in_delta = divmod(in_det - 2 * in_index, 3)
            if in_delta <= 1 and all(0 <= n - in_scale <= in_two + in_delta for n in in_norms):
                local.append((power(prime, in_index), power(prime, in_scale + 2 * in_index)))
        choices.append(local)
    for choice in product(*choices):
        yield prod((c[0] for c in choice), start=ONE), prod((c[1] for c in choice), start=ONE)


def solutions(target: Vector, others: Sequence[Vector], d: Surd) -> Iterator[Vector]:
    """Each c modulo d for which d divides target − Σ c_j·others_j."""
    if d == ONE:
        yield [ZERO] * len(others)
        return
    columns = [target, *([-1 * z for z in v] for v in others)]
    system = over_z([[d.conjugate() * v[i] for v in columns] for i in range(3)])
    rows = kernel_modulo(system, d.norm()).transpose().hnf()
    # In Hermite form, the first two rows span the coefficients that the target can have.
    if rows[0, 0] * rows[1, 1] == 1:
        multiples = over_z([[d]]).transpose().hnf()
        counts = [multiples[i % 2, i % 2] // rows[i, i] for i in range(2, rows.nrows())]
        for times in product(*(range(int(count)) for count in counts)):
            yield from_z(fmpz_mat([[1, 0, *times]]) * rows)[1:]


def enlargements(cartan: Matrix, index: Surd) -> Iterator[Matrix]:
    """The coordinates of r, t, r′ in each lattice of this index in the hull, where r is primitive.

    Its basis is r, u = (t − αr)/d₂, (r′ − βr − γu)/d₃. In the hull, r, t, r′ are `cartan`'s rows.
    """
    r, t, r_prime = cartan
    for d2 in divisors(index):
        d3 = exact_quotient(index, d2)
        for (alpha,) in solutions(t, [r], d2):
            u = [exact_quotient(p - alpha * q, d2) for p, q in zip(t, r, strict=True)]
            for beta, gamma in solutions(r_prime, [r, u], d3):
                yield [[ONE, ZERO, ZERO], [alpha, d2, ZERO], [beta, gamma, d3]]


def is_mirror(gram: Matrix, v: Vector) -> bool:
    """Whether the reflection in v, which need not be primitive, is an integral matrix."""
    image = apply(gram, v)
    norm = inner(v, image)
    return all(norm.divides(2 * p * q) for p in v for q in image)


def lattices(shape: Shape) -> Iterator[tuple[Matrix, Matrix]]:
    """Squarefree lattices, among which is every one that has a thin part of this shape.

    Each comes as a Gram matrix, with the coordinates of r, t, r′. It lies between their span and
    its hull (steps 2 and 3). If the mirror of r or r′ misses that of t, their common perpendicular
    must be a mirror too (Lemma 7).
    """
    for span in spans(shape):
        cartan = [[exact_quotient(2 * row[i], span[i][i]) for i in range(3)] for row in span]
        for index, divisor in indices(span, cartan):
            for roots in enlargements(cartan, index):
                # The rows of the adjugate are the basis, times the index, in terms of r, t, r′.
                x, y, z = zip(*roots, strict=True)
                basis = [cross(y, z), cross(z, x), cross(x, y)]
                scaled = gram_of(span, basis)
                if not all(divisor.divides(entry) for row in scaled for entry in row):
                    continue
                if not all(map(is_primitive, roots[1:])):  # r is a vector of the basis.
                    continue
                gram = tuple(tuple(exact_quotient(z, divisor) for z in row) for row in scaled)
                r, t, r_prime = (apply(gram, root) for root in roots)
                apart = [v for v, gap in ((r, shape.z1), (r_prime, shape.z2)) if less(FOUR, gap)]
                if all(is_mirror(gram, cross(v, t)) for v in apart):
                    yield gram, roots


def lattices_with_shape(shape: Shape) -> list[ThinLattice]:
    found = []
    for gram, roots in lattices(shape):
        label = label_of(gram, rational_primes(determinant(gram).norm()))
        if label is None:
            raise ArithmeticError("a lattice that was built to be squarefree is not")
        found.append(ThinLattice(label, gram, [balanced(gram, root) for root in roots]))
    return found
