"""From the proven certificates over one field to its reflective hereditary classes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from flint import fmpq

from check.completeness.evidence import Certified, Evidence, Statement, Theorem
from check.completeness.hereditary.area import labels_within_bound
from check.completeness.hereditary.assumptions import ASSUMPTIONS
from check.completeness.hereditary.label import Label, label_of
from check.completeness.hereditary.polygon import measured_coarea
from check.completeness.hereditary.zeta import discriminant
from check.completeness.statements import check_statement, listing
from check.files.decoding import decode_ring
from check.files.spelling import spell_ring
from check.kernel.field import Field, ProvenRing, prove_or_recall
from check.kernel.lattice import Lattice, Rows
from check.kernel.matrices import column
from check.kernel.named_rings import prove_ring
from check.kernel.plane.chain import Chain
from check.kernel.rules import Meter, require
from check.kernel.symmetry import Symmetry
from check.kernel.verdict import Certificate

TEXT = "the reflective hereditary lattices of rank 3 are exactly these classes, up to scale"


@dataclass(frozen=True, kw_only=True)
class Classification(Theorem):
    """The theorem for one field, with what another audit may build on.

    `reflective` has the hereditary classes, and `parents` has the parent of each other class.
    """

    kind: Literal["hereditary", "all"]
    given: str | Field
    degree: int
    discriminant: int
    reflective: Mapping[Label, Certified]
    parents: Mapping[Certified, Certified]


def proven_ring(given: str | Field, meter: Meter) -> ProvenRing:
    return prove_ring(given) if isinstance(given, str) else prove_or_recall(given, meter)


def check_unit_signs(proven: ProvenRing, meter: Meter) -> None:
    """Prove that the units take all 2ᵈ⁻¹ patterns of signs at the definite places.

    The pattern is a homomorphism on the 2ᵈ classes of units, so it is onto just if its kernel has
    order 2. Lemmas 3 and 5 need this.
    """
    ring, units = proven.ring, [proven.ring.one]
    longest = sum(unit.bits() for unit in proven.units)
    meter.spend(2**ring.degree * ring.cost(20), ring.degree * longest // 2)
    for unit in proven.units:
        units += [unit * other for other in units]
    positive = sum(u.positive_embeddings() - (u.sign() > 0) == ring.degree - 1 for u in units)
    place = "the units do not take every pattern of signs at the definite places"
    require(positive == 2, "unit-signs", place)


def check_scope(each: Certified, given: str | Field) -> None:
    """Require a certificate of rank 3 over this ring, for all norms, with all of det G factored."""
    certificate, file = each.certificate, each.file
    place = f"{file} does not have the statement's ring, as the statement spells it"
    require(certificate.ring == given, "class-ring", place)
    require(len(certificate.gram) == 3, "class-rank", f"{file} is not of rank 3")
    require(certificate.norms is None, "class-norms", f"{file} counts only chosen norms")
    require(certificate.scale is None, "class-scale", f"{file} leaves a scale unfactored")


def by_label(
    certificates: Sequence[Certified], given: str | Field, proven: ProvenRing
) -> dict[Label, Certified]:
    classes: dict[Label, Certified] = {}
    for each in certificates:
        check_scope(each, given)
        label, file = label_of(each.certificate, proven), each.file
        place = f"no multiple of the form in {file} is hereditary"
        require(label is not None, "class-hereditary", place)
        if label is not None:
            first = classes.setdefault(label, each)
            place = f"{first.file} and {file} both certify the class {label}"
            require(first is each, "class-unique", place)
    return classes


def walls_of(certificate: Certificate) -> Rows:
    """There are none if it is not reflective."""
    witness = certificate.witness
    if isinstance(witness, Symmetry):
        return []
    return witness.roots if isinstance(witness, Chain) else witness.walls


def check_areas(
    reflective: Mapping[Label, Certified],
    coareas: Mapping[Label, fmpq],
    proven: ProvenRing,
    meter: Meter,
) -> None:
    """Test the bound and the formula for the coarea on every chamber.

    This cannot fail unless an assumption, or this program, is wrong.
    """
    absent = set(reflective) - set(coareas)
    require(not absent, "route-contains", f"the route by area lacks {listing(absent)}")
    for label, each in reflective.items():
        lattice = Lattice(proven.ring, each.certificate.gram, meter)
        measured = measured_coarea(lattice, list(map(column, walls_of(each.certificate))))
        place = f"{each.file} has the coarea {measured}·π, but its label gives {coareas[label]}·π"
        require(measured == coareas[label], "area-formula", place)


def classify(
    certificates: Sequence[Certified], given: str | Field, proven: ProvenRing, meter: Meter
) -> tuple[dict[Label, Certified], int]:
    """Every reflective hereditary class by its label, and the number of labels within the bound.

    A label fixes a class (Lemma 3), and that of a reflective one is within the bound (Lemma 6). So
    the list is complete once each of those labels is that of a proven certificate.
    """
    check_unit_signs(proven, meter)
    classes = by_label(certificates, given, proven)
    coareas = labels_within_bound(proven.ring, meter)
    missing = set(coareas) - set(classes)
    require(not missing, "class-certified", f"missing a certificate for {listing(missing)}")
    reflective = {label: each for label, each in classes.items() if each.verdict == "reflective"}
    check_areas(reflective, coareas, proven, meter)
    return reflective, len(coareas)


def prove(statement: Statement, evidence: Evidence) -> Classification:
    given, meter = decode_ring(statement["ring"]), evidence.meter
    proven = proven_ring(given, meter)
    reflective, labels = classify(evidence.certificates, given, proven, meter)
    check_statement(statement, reflective, len(evidence.certificates))

    degree, D = proven.ring.degree, discriminant(proven.ring)
    checked = [
        "the class number is 1, and the units take every pattern of signs at the definite places",
        f"{labels} labels have a coarea of at most 64π/3, and each has a certificate",
        "every certificate is for a hereditary lattice, and no two have the same label",
        "every chamber has the area that its label gives",
    ]
    conclusion = _conclusion(field_name(given, degree, D), len(reflective))
    return Classification(
        *(statement, len(reflective), {"area": labels}, checked, ASSUMPTIONS, conclusion),
        kind="hereditary",
        given=given,
        degree=degree,
        discriminant=D,
        reflective=reflective,
        parents={},
    )


def radicand(D: int) -> int:
    """The squarefree d of a quadratic field's discriminant."""
    return D if D % 2 else D // 4


def field_name(given: str | Field, degree: int, D: int) -> str:
    if isinstance(given, str) or degree == 2:
        return "Q" if degree == 1 else f"Q(√{radicand(D)})"
    low, high, q = given.interval
    root = f"between {fmpq(low, q)} and {fmpq(high, q)}"
    return f"the field of {spell_ring(given)}, of discriminant {D}, with the root {root}"


def _conclusion(field: str, classes: int) -> str:
    if not classes:
        return f"the hyperbolic plane has no arithmetic reflection group over {field}."
    return (
        f"over {field}, the number of reflective hereditary lattices of rank 3 is exactly "
        f"{classes}, up to scale, and they are the ones that the statement lists. Every arithmetic "
        "reflection group of the hyperbolic plane over that field lies in the group of one of "
        "their polygons."
    )
