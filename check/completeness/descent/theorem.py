"""From the proven certificates over one field to all its reflective classes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import compress
from typing import NamedTuple

from check.completeness.descent.family import Family, Generators, prime_of
from check.completeness.descent.form import Form
from check.completeness.evidence import Certified, Evidence, Statement
from check.completeness.hereditary import theorem as hereditary
from check.completeness.hereditary.assumptions import ASSUMPTIONS as HEREDITARY
from check.completeness.hereditary.zeta import discriminant
from check.completeness.statements import check_counts, listing
from check.files.decoding import decode_ring
from check.files.spelling import spell_element
from check.kernel.field import Field, ProvenRing
from check.kernel.rules import Meter, require

TEXT = "the reflective lattices of rank 3 are exactly the certified classes, up to scale"
ASSUMPTIONS = (
    *HEREDITARY[:3],
    "Primes: strong approximation for the elements of norm 1 in an indefinite quaternion algebra "
    "(Eichler, Kneser), so only small primes and those of 2·det G lead to a reflective sublattice.",
)


class Member(NamedTuple):
    """All that a worker sends back: the invariants of a class and of its children."""

    invariant: bytes
    children: tuple[bytes, ...]


@dataclass(frozen=True)
class Setting:
    """What a worker needs. Each certificate has a meter of its own."""

    given: str | Field
    max_work: int

    def meter(self) -> Meter:
        return Meter(0, self.max_work)

    def proven(self) -> ProvenRing:
        return hereditary.proven_ring(self.given, self.meter())

    def family(self, each: Certified) -> Family:
        return Family(each.certificate, self.proven(), self.meter())


def needs_label(setting: Setting, each: Certified) -> bool:
    """Whether it is a matter for the audit of the hereditary classes."""
    hereditary.check_scope(each, setting.given)
    return each.verdict != "reflective" or Form(each.certificate, setting.proven()).is_hereditary()


def member_of(setting: Setting, generators: Generators, each: Certified) -> Member:
    family = setting.family(each)
    children = dict.fromkeys(child.invariant for _, child in family.children(generators))
    return Member(family.polygon.invariant, tuple(children))


def generators_in(labelled: Sequence[Certified], proven: ProvenRing) -> Generators:
    """A generator of each prime of these certificates, which include every label's.

    So each of `small_primes` that is needed has one, as it is in some label (section 3).
    """
    factors = {z for each in labelled for z in each.certificate.factors}
    longest_first = sorted(factors, key=lambda z: (proven.ring(z).bits(), z), reverse=True)
    return {prime_of(proven.ring, z): z for z in longest_first}


def by_invariant(reflective: Sequence[Certified], members: Sequence[Member]) -> dict[bytes, str]:
    files: dict[bytes, str] = {}
    for each, member in zip(reflective, members, strict=True):
        place = f"{files.get(member.invariant)} and {each.file} certify the same class"
        require(member.invariant not in files, "class-distinct", place)
        files[member.invariant] = each.file
    return files


def describe_missing(
    setting: Setting, generators: Generators, missing: Mapping[bytes, Certified]
) -> str:
    """The first few, each by its parent and by a Gram matrix that `certify decide` reads."""
    texts = []
    for invariant, parent in list(missing.items())[:3]:
        children = setting.family(parent).children(generators)
        prime, child = next(each for each in children if each[1].invariant == invariant)
        rows = ([spell_element(z.coordinates, setting.given) for z in row] for row in child.gram)
        texts.append(
            f"[{';'.join(map(','.join, rows))}], with {len(child.roots)} walls, "
            f"a child of {parent.file} at the prime {prime.name}"
        )
    more = f"; and for {len(missing) - 3} more" if len(missing) > 3 else ""
    return f"missing a certificate for {'; for '.join(texts)}{more}"


def prove(statement: Statement, evidence: Evidence) -> hereditary.Classification:
    """Prove that the reflective certificates are all the reflective classes, once each.

    They hold every reflective hereditary class, and every reflective child of a member. Any other
    reflective lattice has a reflective parent of smaller level, so by induction they hold it too.
    Their invariants differ, so none is counted twice (section 6).
    """
    certificates, spread = evidence.certificates, evidence.spread
    setting = Setting(decode_ring(statement["ring"]), evidence.meter.max_work)
    proven = setting.proven()
    labelled = list(compress(certificates, spread(partial(needs_label, setting), certificates)))
    roots, labels = hereditary.classify(labelled, setting.given, proven, evidence.meter)

    reflective = [each for each in certificates if each.verdict == "reflective"]
    generators = generators_in(labelled, proven)
    members = spread(partial(member_of, setting, generators), reflective)
    files = by_invariant(reflective, members)
    pairs = zip(reflective, members, strict=True)
    parents = {child: each for each, member in pairs for child in member.children}
    missing = {child: parent for child, parent in parents.items() if child not in files}
    require(not missing, "step-certified", describe_missing(setting, generators, missing))
    # This cannot fail unless an assumption, or this program, is wrong.
    orphans = {file for invariant, file in files.items() if invariant not in parents}
    orphans ^= {each.file for each in roots.values()}
    place = f"the steps do not lead to just the classes that have a parent: see {listing(orphans)}"
    require(not orphans, "class-reached", place)
    check_counts(statement, len(reflective), len(certificates))

    checked = [
        "the class number is 1, and the units take every pattern of signs at the definite places",
        f"{labels} labels have a coarea of at most 64π/3, and each has a certificate",
        f"{len(roots)} of those are reflective, and each chamber has the area that its label gives",
        "no two reflective certificates are of one class, as their chambers' invariants differ",
        f"the viable steps of the reflective classes lead to {len(parents)} more, all certified",
    ]
    candidates = {"area": labels, "descent": len(parents)}
    degree, D = proven.ring.degree, discriminant(proven.ring)
    field = hereditary.field_name(setting.given, degree, D)
    conclusion = (
        f"over {field}, the number of reflective lattices of rank 3 is exactly "
        f"{len(reflective)}, up to scale, and they are the ones that are certified as reflective."
    )
    classes = {member.invariant: each for each, member in zip(reflective, members, strict=True)}
    return hereditary.Classification(
        *(statement, len(reflective), candidates, checked, ASSUMPTIONS, conclusion),
        kind="all",
        given=setting.given,
        degree=degree,
        discriminant=D,
        reflective=roots,
        parents={each: parents[key] for key, each in classes.items() if key in parents},
    )
