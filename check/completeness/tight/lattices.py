"""The label of a tight lattice, from its Gram matrix ("How a label is computed")."""

from operator import mul

from flint import fmpz_mat

from check.completeness.tight.labels import Label, Labels, Local
from check.completeness.tight.places import Place
from check.kernel.lattice import Lattice
from check.kernel.matrices import identity, kernel_modulo
from check.kernel.ring import Integer
from check.kernel.rules import Meter
from check.kernel.verdict import Certificate


def sharp(
    lattice: Lattice, basis: fmpz_mat, place: Place, scale: Integer, meter: Meter
) -> fmpz_mat:
    """M♯ for the form q/scale on a lattice M, where that is integral. Both are columns over Z.

    First come the x with x·M in the prime. On those q is additive modulo the prime.
    """

    def digits(z: Integer) -> list[int]:
        return [sum(map(mul, form, z.coordinates)) for form in place.prime.forms]

    def vanishing(values: list[list[Integer]]) -> fmpz_mat:
        """The combinations of the rows that lie in the prime."""
        rows = fmpz_mat([[c for z in row for c in digits(z)] for row in values])
        return kernel_modulo(rows.transpose(), place.prime.p)

    def gram_of(columns: fmpz_mat) -> list[list[Integer]]:
        return lattice.gram_of(
            [fmpz_mat([v]).transpose() for v in columns.transpose().tolist()], meter
        )

    radical = basis * vanishing([[z.over(scale) for z in row] for row in gram_of(basis)])
    halves = [[row[i].over(2 * scale)] for i, row in enumerate(gram_of(radical))]
    return radical * vanishing(halves)


def second_dimension(lattice: Lattice, place: Place, meter: Meter) -> int | None:
    """The dimension k of the second residue form of an even lattice, if it is tight at the prime.

    L♯♯ holds pL, and is no more just if that form has no singular vector in its radical.
    """
    first = sharp(lattice, identity(lattice.size), place, lattice.ring.one, meter)
    second = sharp(lattice, first, place, place.generator, meter)
    indices = [place.prime.norm ** (lattice.rank - k) for k in range(lattice.rank + 1)]
    return indices.index(abs(first.det())) if abs(second.det()) == indices[0] else None


def diagonal(lattice: Lattice, meter: Meter) -> list[Integer]:
    """Up to squares, q in an orthogonal basis of the space, by Bareiss's elimination.

    Each pivot is a leading minor. Where it would be 0, another basis vector is first added or
    taken away, which changes no minor before it.
    """
    ring, rows, found = lattice.ring, lattice.gram, []
    meter.spend(ring.cost(3 * lattice.rank**3), lattice.rank * lattice.bits)
    minor = ring.one
    while rows:
        if rows[0][0] == ring.zero:
            j = next(j for j, z in enumerate(rows[0]) if z != ring.zero)
            sign = 1 if 2 * rows[0][j] + rows[j][j] != ring.zero else -1
            rows = [[row[0] + sign * row[j], *row[1:]] for row in rows]
            rows[0] = [x + sign * y for x, y in zip(rows[0], rows[j], strict=True)]
        (pivot, *top), *rest = rows
        rows = [
            [(pivot * z - row[0] * t).over(minor) for z, t in zip(row[1:], top, strict=True)]
            for row in rest
        ]
        found.append(2 * pivot * minor)
        minor = pivot
    return found


def label_of(certificate: Certificate, labels: Labels, meter: Meter) -> Label | None:
    """That of a proven certificate with `factors`; None unless it is even and tight, with k ≤ N/2.

    The kernel has proven its signature, and that `factors` has each prime of its determinant.
    """
    places, ring = labels.places, labels.places.ring
    lattice = Lattice(ring, certificate.gram, meter)
    if not all((2 * ring.one).divides(row[i]) for i, row in enumerate(lattice.gram)):
        return None
    odd = {places.ideal(ring(z)) for z in certificate.factors} - {places.dyadic.prime}
    entries, shape = diagonal(lattice, meter), []
    for place in (places.dyadic, *places.all(odd)):
        k = second_dimension(lattice, place, meter)
        if k is None or 2 * k > labels.rank:
            return None
        shape.append(Local(place, k, sum(place.valuation(z)[0] for z in entries) % 2 == 1))
    model = labels.model(labels.discriminant(shape))
    signed = (
        each._replace(sign=places.hasse(entries, each.place) * places.hasse(model, each.place))
        for each in shape[1:]
    )
    return labels.least_dual(labels.completed([shape[0], *signed]))
