"""Format 2 holds any witness: every rank and ring, and a choice of norms (docs: specification)."""

from certify.arithmetic.ring import Ring
from certify.budget import Budget
from certify.lattice.scale import shrunk
from certify.polytope.chamber import Chamber
from certify.proof.fields import Document, decode_form, encode, encode_factors, encode_form
from certify.proof.witness import InfiniteSymmetry, Witness


def write(witness: Witness, budget: Budget, *, with_scale: bool) -> Document:
    """`with_scale` names a large common factor of the entries, and leaves it unfactored."""
    form, document = witness.form, {"version": 2, **encode_form(witness.form)}
    if witness.chosen_norms is not None:
        document["norms"] = encode(witness.chosen_norms)
    else:
        if with_scale and (small := shrunk(form)).form is not form:
            form, document["scale"] = small.form, encode([small.top, small.bottom])
        document["factors"] = encode_factors(form, budget)
    point = encode(witness.point)
    if isinstance(witness, InfiniteSymmetry):
        psi = encode(witness.automorphism)
        return document | {"verdict": "nonreflective", "automorphism": psi, "point": point}
    document |= {"verdict": "reflective", "point": point, "walls": encode(witness.roots)}
    return document | ({"symmetries": encode(witness.permutations)} if witness.permutations else {})


def read(document: Document, ring: Ring | None) -> Witness:
    """The inverse of `write`, but that a polygon's walls are put in their standard order."""
    form, vectors = decode_form(document, ring)
    (point,) = vectors([document["point"]])
    norms = vectors([document["norms"]])[0] if "norms" in document else None
    if "automorphism" in document:
        return InfiniteSymmetry(form, vectors(document["automorphism"]), point, norms)
    moves = tuple(tuple(map(int, each)) for each in document.get("symmetries", ()))
    return Chamber(form, vectors(document["walls"]), point, norms, permutations=moves).ordered()
