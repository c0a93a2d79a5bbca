"""From the proven certificates of one rank over one field to its reflective tight classes."""

from dataclasses import dataclass

from check.completeness.evidence import Certified, Evidence, Statement, Theorem
from check.completeness.hereditary.theorem import field_name, proven_ring
from check.completeness.hereditary.zeta import discriminant
from check.completeness.statements import check_statement, listing
from check.completeness.tight.assumptions import ASSUMPTIONS
from check.completeness.tight.labels import Labels
from check.completeness.tight.lattices import label_of
from check.completeness.tight.places import Places
from check.files.decoding import decode_elements, decode_ring
from check.kernel.field import Field
from check.kernel.rules import Meter, require

TEXT = (
    "the reflective tight lattices of this rank are exactly these classes, up to scale and duality"
)


@dataclass(frozen=True, kw_only=True)
class OneRank(Theorem):
    given: str | Field
    rank: int


def _name_of(each: Certified, given: str | Field, labels: Labels, meter: Meter) -> str:
    certificate, file = each.certificate, each.file
    place = f"{file} does not have the statement's ring, as the statement spells it"
    require(certificate.ring == given, "class-ring", place)
    require(len(certificate.gram) == labels.rank, "class-rank", f"{file} has another rank")
    require(certificate.norms is None, "class-norms", f"{file} counts only chosen norms")
    require(certificate.scale is None, "class-scale", f"{file} leaves a scale unfactored")
    label = label_of(certificate, labels, meter)
    place = f"the lattice in {file} is not even and tight, with k at most half its rank"
    require(label is not None, "class-tight", place)
    return labels.name(label) if label else file


def prove(statement: Statement, evidence: Evidence) -> OneRank:
    """A label fixes a class (Lemma 4), and that of a reflective one is listed (Lemma 6).

    So the list is complete once each listed label is that of a proven certificate.
    """
    given, rank, meter = decode_ring(statement["ring"]), statement["rank"], evidence.meter
    proven = proven_ring(given, meter)
    ring, limits = proven.ring, (meter.max_length, meter.max_work)
    places = Places(
        proven, list(map(ring, decode_elements(statement, "primes", ring.degree))), meter
    )
    labels = Labels(places, rank, meter)
    dense = set(map(labels.name, labels.dense()))

    classes: dict[str, Certified] = {}
    for each in evidence.certificates:
        name = _name_of(each, given, labels, Meter(*limits))  # Each file has the usual allowance.
        first = classes.setdefault(name, each)
        require(first is each, "class-unique", f"{first.file} and {each.file} both certify {name}")
    missing, others = dense - classes.keys(), classes.keys() - dense
    require(not missing, "class-certified", f"missing a certificate for {listing(missing)}")
    require(not others, "class-listed", f"the bound dismisses the label {listing(others)}")
    reflective = [name for name, each in classes.items() if each.verdict == "reflective"]
    check_statement(statement, reflective, len(classes))

    checked = [
        "the narrow class number is 1, and one prime lies over 2",
        f"{len(dense)} labels can have mirrors dense enough, and each has a certificate",
        "every certificate is for a tight lattice, and no two have the same label",
    ]
    field = field_name(given, ring.degree, discriminant(ring))
    words = conclusion(f"over {field}", len(reflective), rank, rank)
    candidates = {"density": len(dense)}
    return OneRank(
        statement, len(reflective), candidates, checked, ASSUMPTIONS, words, given=given, rank=rank
    )


def conclusion(where: str, classes: int, first: int, last: int | None) -> str:
    """In the ranks from `first` to `last`, or from `first` on."""
    span = "{} or more" if last is None else "{}" if first == last else "{} to {}"
    ranks, dimensions = (span.format(first - k, (last or 0) - k) for k in (0, 1))
    if not classes:
        return f"there is no arithmetic reflection group of dimension {dimensions} {where}."
    return (
        f"{where}, the number of reflective tight lattices of rank {ranks} is exactly {classes}, "
        f"up to scale and duality. Every arithmetic reflection group of dimension {dimensions} "
        "there has finite index in the reflection group of one of them."
    )
