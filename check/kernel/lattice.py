"""The lattice Oᴺ with its form. A vector is a column over Z, of each element's coordinates."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations

from flint import fmpz_mat

from check.kernel.matrices import bits, cost, repeated
from check.kernel.polynomials import sign_changes
from check.kernel.ring import Coordinates, Integer, Ring, is_primitive, over_z
from check.kernel.rules import Meter, require

Vector = fmpz_mat
Rows = Sequence[Sequence[Coordinates]]  # a matrix or a list of vectors, as a file has it


@lru_cache(maxsize=16)
def _pairing(ring: Ring, rank: int) -> list[fmpz_mat]:
    """uᵀ·pairing[k]·v is coordinate k of Σ uᵢvᵢ."""
    return [repeated(each.tolist(), rank) for each in ring.products]


class Lattice:
    def __init__(self, ring: Ring, gram: Rows, meter: Meter) -> None:
        self.ring, self.rank, self.size = ring, len(gram), len(gram) * ring.degree
        self.gram = [list(map(ring, row)) for row in gram]
        self.bits = max(z.bits() for row in self.gram for z in row) + ring.weight.bit_length()
        self.cost = ring.degree * cost(self.size)  # of working out a form on a basis over Z
        meter.spend(self.cost, self.bits)
        self.matrix, self.pairing = over_z(self.gram), _pairing(ring, self.rank)
        parts = (part * self.matrix for part in self.pairing)
        self._stacked = fmpz_mat([row for part in parts for row in part.tolist()])

    def against(self, u: Vector) -> fmpz_mat:
        """The matrix that takes v to the coordinates of u·v."""
        return fmpz_mat(self.ring.degree, self.size, (self._stacked * u).entries())

    def dots(self, u: Vector, vectors: Sequence[Vector]) -> list[Integer]:
        against = self.against(u)
        return [self.ring((against * v).entries()) for v in vectors]

    def dot(self, u: Vector, v: Vector) -> Integer:
        return self.dots(u, [v])[0]

    def gram_of(self, vectors: Sequence[Vector], meter: Meter) -> list[list[Integer]]:
        each = len(vectors) * (6 + self.ring.degree * self.size // 20) + self.cost // self.size
        meter.spend(len(vectors) * each, self.bits + bits(*vectors))
        return [self.dots(u, vectors) for u in vectors]

    def foot(self, v: Vector, r: Vector) -> Vector:
        """r² times the projection of v to r⊥. It is zero just if v is parallel to r."""
        rr, rv = (repeated(z.block(), self.rank) for z in self.dots(r, [r, v]))
        return rr * v - rv * r

    def is_primitive(self, v: Vector) -> bool:
        return is_primitive(self.ring.elements(v.entries()))


def without_scale(ring: Ring, gram: Rows, scale: Sequence[Coordinates], meter: Meter) -> Rows:
    """G over the totally positive number p/q. That form has the same mirrors and automorphisms."""
    (p, q), entries = map(ring, scale), [list(map(ring, row)) for row in gram]
    longest = max(z.bits() for row in entries for z in row) + ring.degree * (p.bits() + q.bits())
    meter.spend(ring.cost(20 + 3 * len(gram) ** 2), longest)
    require((p * q).is_totally_positive(), "scale-positive", "scale is not totally positive")
    integral = all(p.divides(q * z) for row in entries for z in row)
    require(integral, "scale-divides", "gram over scale has an entry outside the ring")
    return [[(q * z).over(p).coordinates for z in row] for row in entries]


def symmetric_functions(lattice: Lattice, meter: Meter) -> list[Integer]:
    """Of the eigenvalues of G, by Newton's identities: 1, the trace, …, the determinant."""
    ring, rank, d = lattice.ring, lattice.rank, lattice.ring.degree
    meter.spend(rank * (cost(lattice.size) // 2 + ring.cost(rank)), rank * lattice.bits // 2)
    functions, sums, power = [ring.one], [], lattice.matrix
    for k in range(1, rank + 1):
        # The first column of an element's block is the element.
        trace = ring(sum(power[i + j, i] for i in range(0, lattice.size, d)) for j in range(d))
        sums.append((-1) ** (k - 1) * trace)
        total = sum((s * e for s, e in zip(sums, functions[::-1], strict=True)), ring.zero)
        functions.append(ring(c // k for c in total.coordinates))
        power = power * lattice.matrix
    return functions


def check_form(lattice: Lattice, meter: Meter) -> Integer:
    """Prove that G is symmetric of signature (n,1), with definite conjugates. Return det G.

    The eigenvalues are real at every embedding, so Descartes' rule on the coefficients of det(t +
    G) counts their signs exactly (section 7, "Arithmetic").
    """
    gram, d = lattice.gram, lattice.ring.degree
    for i, j in combinations(range(lattice.rank), 2):
        require(gram[i][j] == gram[j][i], "symmetric", f"gram[{i}][{j}] is not gram[{j}][{i}]")
    functions = symmetric_functions(lattice, meter)
    meter.spend(lattice.rank * lattice.ring.cost(10), d * max(z.bits() for z in functions) // 2)
    signs = [z.sign() for z in functions]
    conjugates = {z.positive_embeddings() - (z.sign() > 0) for z in functions}
    require(conjugates == {d - 1}, "conjugate-definite", "a conjugate of gram is not definite")
    negative = sign_changes(signs)
    positive = sign_changes((-1) ** k * sign for k, sign in enumerate(signs))
    place = f"gram has signature ({positive},{negative}), not ({lattice.rank - 1},1)"
    require((positive, negative) == (lattice.rank - 1, 1), "signature", place)
    return functions[-1]


def check_timelike(lattice: Lattice, x: Vector, meter: Meter) -> None:
    timelike = lattice.gram_of([x], meter)[0][0].sign() < 0
    require(timelike, "point-timelike", "point does not have negative norm")


def check_root(lattice: Lattice, r: Vector, name: str, meter: Meter) -> Integer:
    """Prove that r is a root: spacelike, primitive, and with r² dividing 2Gr. Return r²."""
    meter.spend(100 + lattice.ring.cost(10 * lattice.rank), lattice.ring.degree * bits(r))
    norm = lattice.gram_of([r], meter)[0][0]
    require(norm.sign() > 0, "root-spacelike", f"{name} does not have positive norm")
    require(lattice.is_primitive(r), "root-primitive", f"{name} has a common factor")
    reflects = norm.divides_each((lattice.matrix * r * 2).entries())
    require(reflects, "root-reflects", f"the reflection in {name} does not keep the lattice")
    return norm
