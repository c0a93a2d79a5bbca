"""The page that states the classification, if the folder's statement matches its certificates."""

from collections import Counter
from collections.abc import Sequence

from certify.lattice.label import label_of
from certify.polytope.chamber import Chamber
from certify.proof.archive import Archive
from certify.report.atlas import layout
from certify.report.atlas.layout import GALLERY, NONREFLECTIVE, THEOREM, Page
from certify.report.entries import Entry
from certify.report.markup import Content, node
from certify.report.wording import plural
from check.completeness.squarefree.assumptions import assumptions
from check.completeness.squarefree.theorem import TEXT


def doubt_about(archive: Archive) -> str | None:
    """Why the site may not claim the classification, if it may not."""
    statement = archive.statement
    if statement is None:
        return "the folder holds no statement of the theorem"
    if statement["theorem"] != TEXT:
        return "the statement is of another theorem, and its folder has no classes.csv"
    if any(stored.witness.form.rank != 3 for stored in archive.certificates):
        return "the theorem is about rank 3, and a certificate has another"
    labels = [label_of(stored.witness.form) for stored in archive.certificates]
    if None in labels:
        return "not every certificate is for a strongly squarefree lattice over Z[√2]"
    if len(set(labels)) < len(labels):
        return "two certificates are for the same class"
    pairs = zip(labels, archive.certificates, strict=True)
    reflective = [str(label) for label, stored in pairs if isinstance(stored.witness, Chamber)]
    counts = {"reflective": len(reflective), "nonreflective": len(labels) - len(reflective)}
    for verdict, count in counts.items():
        if statement[verdict] != count:
            return f"the statement counts {statement[verdict]} {verdict} classes, not {count}"
    if sorted(statement["classes"]) != sorted(reflective):
        return "the statement names other reflective classes than the certificates do"
    return None


def claim(count: int) -> str:
    return (
        f"Up to isometry there are exactly {count:,} reflective, strongly squarefree, "
        "arithmetic hyperbolic lattices of rank 3 over Z[√2]."
    )


def theorem_page(
    entries: Sequence[Entry], nonreflective: int, doubt: str | None, version: int
) -> Page:
    reflective = node("a", plural(len(entries), "reflective lattice"), href=GALLERY)
    others = node("a", plural(nonreflective, "non-reflective lattice"), href=NONREFLECTIVE)
    holdings = node(
        "p",
        ["This part of the site has a certificate for each of ", reflective, " and ", others, ". "],
        "The reflective ones were proven again as it was built.",
    )
    sides = Counter(entry.size.removesuffix(" sides") for entry in entries)
    rows = (layout.row(size, str(count)) for size, count in sides.items())
    census = [node("h2", "By number of sides"), layout.table("Census", ["Sides", "Lattices"], rows)]
    if doubt:
        warning = f"This site does not claim that this list is complete: {doubt}."
        content: Content = [node("p", warning, class_="statement partial"), holdings]
    else:
        content = [
            node("p", claim(len(entries)), class_="statement"),
            holdings,
            _explanation(version),
        ]
    title = "No theorem is claimed" if doubt else "The theorem"
    return Page(THEOREM, title, node("div", content, census, class_="prose"))


def _explanation(version: int) -> list[Content]:
    return [
        node("h2", "What the words mean"),
        node(
            "p",
            "A lattice is Z[√2]³ with a symmetric form of signature (2,1) whose Galois conjugate "
            "is positive definite. It is strongly squarefree if its determinant is squarefree. It "
            "is reflective if its reflections generate a subgroup of finite index in its "
            "automorphism group; then their mirrors cut the hyperbolic plane into copies of a "
            "compact polygon, the chamber.",
        ),
        node(
            "p",
            "A label such as ",
            node("code", "50.t1.5+"),
            " names an isometry class. It gives the norm of the determinant, the type at √2, and "
            "a sign for each odd prime of the determinant; the letters a and b tell apart two "
            "primes of one norm.",
        ),
        node("h2", "What the machine checks"),
        node(
            "p",
            "The checker proves every certificate in exact arithmetic. It lists the candidates "
            "for itself by two routes, the thin parts of a polygon and a bound on the area, and "
            "requires exactly one certificate for each. It confirms that either route alone "
            "contains every reflective class. Building this site does not repeat that audit; "
            "this command, on the folder that the site was built from, does:",
        ),
        node("pre", "check verify certificates/ --complete"),
        node("h2", "What is assumed"),
        node("p", "These published theorems are not checked by the machine."),
        node("dl", ([node("dt", user), node("dd", words)] for user, words in assumptions(version))),
        node("h2", "Source"),
        node(
            "p",
            "The problem and the first route come from Alice Mark's paper ",
            node("cite", "The classification of rank 3 reflective hyperbolic lattices over Z[√2]"),
            ". The command ",
            node("code", "certify compare"),
            " sets the figures here beside the paper's.",
        ),
    ]
