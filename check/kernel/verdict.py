"""The whole proof for one certificate."""

from collections.abc import Sequence
from dataclasses import dataclass

from check.kernel.field import Field, prove_or_recall
from check.kernel.lattice import Lattice, Rows, check_form, without_scale
from check.kernel.named_rings import prove_ring
from check.kernel.norms import check_factors, check_norms, in_batches, possible_norms
from check.kernel.plane.chain import Chain, check_chain
from check.kernel.ring import Coordinates
from check.kernel.rules import Meter
from check.kernel.symmetry import Symmetry, check_symmetry
from check.kernel.walls import Chamber, check_chamber


@dataclass(frozen=True)
class Certificate:
    """What a file says, as integers in lists of the right lengths. None of it is proven yet."""

    version: int
    ring: str | Field
    gram: Rows
    factors: Sequence[Coordinates]  # of det(gram/scale), unless norms are chosen
    norms: Sequence[Coordinates] | None
    witness: Symmetry | Chamber | Chain
    scale: Sequence[Coordinates] | None = None  # p and q of p/q; never with `norms`


def prove(certificate: Certificate, meter: Meter) -> str:
    """The verdict that a certificate proves: "reflective" or "nonreflective", for its norms.

    The ring and the form are proven first (section 3). That gives a finite list of norms with a
    root of every mirror, against which the witness is tested (Theorems 2, 3 and 4). A broken rule
    raises `Rejected`, and a passed limit `TooLarge`. Here is the triangle of x² + y² − t² over Z:

    >>> def over_integers(*rows): return [[(c,) for c in row] for row in rows]
    >>> gram = over_integers((-1, 0, 0), (0, 1, 0), (0, 0, 1))
    >>> point, *walls = over_integers((4, 2, 1), (0, -1, 1), (0, 0, -1), (1, 1, 1))
    >>> prove(Certificate(2, "Z", gram, [], None, Chamber(point, walls)), Meter(100, 10**6))
    'reflective'
    >>> prove(Certificate(2, "Z", gram, [], None, Chamber(point, walls[:2])), Meter(100, 10**6))
    Traceback (most recent call last):
    check.kernel.rules.Rejected: rule edge-ends: the edge of walls [1] has only one end
    """
    given, witness = certificate.ring, certificate.witness
    proven = prove_ring(given) if isinstance(given, str) else prove_or_recall(given, meter)
    gram, scale = certificate.gram, certificate.scale
    if scale is not None:
        gram = without_scale(proven.ring, gram, scale, meter)
    lattice = Lattice(proven.ring, gram, meter)
    det = check_form(lattice, meter)
    if certificate.norms is None:
        factors = list(map(proven.ring, certificate.factors))
        check_factors(det, factors, meter)
        norms, chosen = possible_norms(lattice, det, factors, proven, meter), None
    else:
        chosen = list(map(proven.ring, certificate.norms))
        check_norms(chosen, meter)
        norms = iter(dict.fromkeys(chosen))
    all_roots = in_batches(lattice, norms, meter)
    if isinstance(witness, Symmetry):
        check_symmetry(lattice, all_roots, witness, meter)
        return "nonreflective"
    if isinstance(witness, Chamber):
        check_chamber(lattice, all_roots, chosen, witness, meter)
    else:
        check_chain(lattice, all_roots, witness, meter)
    return "reflective"
