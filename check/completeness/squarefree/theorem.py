"""The whole proof of the statement: list the candidates, audit them, and say what follows."""

from check.completeness.evidence import Certified, Evidence, Spread, Statement, Theorem
from check.completeness.squarefree.area import labels_within_bound, measured_coarea
from check.completeness.squarefree.assumptions import assumptions
from check.completeness.squarefree.audit import Entry, audit
from check.completeness.squarefree.isometries import check_isometries
from check.completeness.squarefree.label import Label, label_of_certificate
from check.completeness.squarefree.shapes import shapes
from check.completeness.squarefree.thin_parts import ThinLattice, lattices_with_shape
from check.completeness.squarefree.vectors import from_file
from check.kernel.plane.chain import Chain

TEXT = "the reflective strongly squarefree lattices of rank 3 are exactly these classes"


def entry_of(certified: Certified) -> Entry:
    certificate, coarea = certified.certificate, None
    label = label_of_certificate(certificate)
    gram = from_file(certificate.gram) if label else []
    if label and isinstance(certificate.witness, Chain):
        coarea = measured_coarea(gram, from_file(certificate.witness.roots))
    return Entry(certified.file, label, coarea, gram)


def enumerate_routes(spread: Spread) -> tuple[dict[str, set[Label]], list[ThinLattice]]:
    """The labels on each route, and the lattices behind those of the first."""
    thin = [each for found in spread(lattices_with_shape, list(shapes())) for each in found]
    return {"thin parts": {each.label for each in thin}, "area": set(labels_within_bound())}, thin


def prove(statement: Statement, evidence: Evidence) -> Theorem:
    """Prove that the statement lists exactly the reflective squarefree classes over Z[√2].

    Each route alone holds every reflective class, by the theorems in `assumptions.py`. Each
    candidate has a proven certificate, and the labels of these differ, so no two are isometric.
    """
    routes, thin = enumerate_routes(evidence.spread)
    entries = list(map(entry_of, evidence.certificates))
    audit(statement, entries, routes)
    isometries = []
    if statement["version"] > 1:
        check_isometries(statement["isometries"], thin, {str(e.label): e.gram for e in entries})
        isometries = [f"each of the {len(thin)} thin-part lattices is isometric to a certified one"]
    candidates = {name: len(labels) for name, labels in routes.items()}
    checked = [
        *(
            f"{count} candidates by {name}, all certified, alone hold every reflective class"
            for name, count in candidates.items()
        ),
        *isometries,
        "no two certified lattices are isometric, as their labels differ",
        "every chamber has the area that its label gives, which fixes all seven constants",
    ]
    assumes = [f"{route}: {text}" for route, text in assumptions(statement["version"])]
    conclusion = (
        f"there are exactly {statement['reflective']} classes of reflective strongly squarefree "
        "hyperbolic lattices of rank 3 over Z[√2], and they are the ones that the statement lists."
    )
    return Theorem(statement, statement["reflective"], candidates, checked, assumes, conclusion)
