"""Bases in which a form has small entries."""

from collections.abc import Sequence
from itertools import combinations

from certify.arithmetic import matrices
from certify.arithmetic.field import Ratio
from certify.arithmetic.ideals import balancing_unit, height, nearest
from certify.arithmetic.matrices import Matrix, Vector, apply, combine, determinant, scale
from certify.arithmetic.modules import to_vectors, triangular_basis
from certify.lattice.embedding import embed, entry_bits
from certify.lattice.form import Form


def short_vectors(form: Form, point: Vector) -> list[Vector]:
    """A Z-basis that is reduced as seen from a point: under |v|² there, plus (v²)′."""
    frame = form.orthogonal_frame(point)
    bits = 64 + 2 * matrices.bit_length([*form.gram, point])
    while True:
        rows, change = embed(form, frame, bits).lll(True)
        shortest = max(entry.bit_length() for entry in rows.tolist()[0])
        if shortest > entry_bits(change) + 32:
            return to_vectors(form.ring, change)
        bits *= 2


def reduced_basis(form: Form, point: Vector | None = None) -> Matrix:
    """Three short vectors that are a basis over the ring."""
    short = short_vectors(form, point or form.timelike_vector())
    triples = sorted(combinations(range(6), 3), key=lambda triple: triple[::-1])
    independent = []
    for triple in triples:
        vectors = tuple(short[i] for i in triple)
        index = determinant(vectors)
        if index.is_unit():
            break
        if index:
            independent.append(vectors)
    else:
        vectors = _saturate(independent[0])
    return tuple(scale(balancing_unit(form.norm(v)), v) for v in vectors)


def _saturate(vectors: Matrix) -> Matrix:
    """A basis of O³ that is triangular in three independent vectors, with small coefficients."""
    columns = matrices.transpose(vectors)
    index = determinant(columns)
    coordinates = list(triangular_basis(matrices.transpose(matrices.adjugate(columns))))
    for i, j in ((1, 2), (0, 1), (0, 2)):
        times = nearest(Ratio(coordinates[i][j], coordinates[j][j]))
        coordinates[i] = combine(1, coordinates[i], -times, coordinates[j])
    return tuple(tuple(z / index for z in apply(columns, c)) for c in coordinates)


def size(form: Form) -> int:
    return sum(height(z) for row in form.gram for z in row)


def readable_basis(form: Form, points: Sequence[Vector] = ()) -> Matrix:
    """A basis for people to read: the smallest of those reduced at the given points or near by."""
    basis = _smallest(form, points or [form.timelike_vector()])
    current = form.restrict(basis)
    while True:
        change = _smallest(current, _orthogonal_points(current))
        better = current.restrict(change)
        if size(better) >= size(current):
            return _tidy(current, basis)
        basis, current = matrices.product(change, basis), better


def _smallest(form: Form, points: Sequence[Vector]) -> Matrix:
    bases = (reduced_basis(form, point) for point in points)
    return min(bases, key=lambda basis: size(form.restrict(basis)))


def _orthogonal_points(form: Form) -> list[Vector]:
    """The timelike vectors among the basis and its dual: from these, a basis tends to split."""
    candidates = (*matrices.identity(form.ring), *matrices.adjugate(form.gram))
    return [v for v in candidates if form.norm(v) < 0] or [form.timelike_vector()]


def _tidy(form: Form, basis: Matrix) -> Matrix:
    """Put the smallest norms first, and make the first row's other entries non-positive."""
    gram = form.gram
    order = sorted(range(3), key=lambda i: (height(gram[i][i]), -gram[i][i].sign()))
    return tuple(
        scale(-1 if i != order[0] and gram[order[0]][i] > 0 else 1, basis[i]) for i in order
    )
