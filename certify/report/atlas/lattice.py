"""The page of one reflective lattice."""

from collections.abc import Mapping

from certify.polytope.polygon import spell_angle
from certify.proof.certificate import layout as certificate_text
from certify.report.angles import angle_sequence, raise_exponent, rotation_order
from certify.report.atlas import layout
from certify.report.atlas.layout import CLASS, Page, copyable, matrix, row, table, typeset, url
from certify.report.entries import Entry, determinant_norm
from certify.report.exports import SYSTEM_NAMES, export, export_gram
from certify.report.markup import Node, node
from certify.report.pictures.norms import wall_colours
from certify.report.text import spell_area
from certify.report.wording import plural, ring_name


def lattice_page(
    stem: str, entry: Entry, neighbours: Mapping[str, tuple[str, Entry]], class_name: str | None
) -> Page:
    """The neighbours are the entries before and after this one, under `prev` and `next`."""
    path = f"lattices/{stem}.html"

    def image(folder: str, description: str) -> Node:
        source = url(f"{folder}/{stem}.svg", path)
        return node("a", node("img", src=source, alt=description), href=source, class_="picture")

    steps = (
        node(
            "a",
            f"← {other.name}" if relation == "prev" else f"{other.name} →",
            href=url(f"lattices/{other_stem}.html", path),
            rel=relation,
        )
        for relation, (other_stem, other) in neighbours.items()
    )
    facts = _facts(entry)
    if class_name:
        link = node("a", node("code", class_name), href=f"{url(CLASS, path)}#{class_name}")
        facts.extend([node("dt", "Class up to scale"), node("dd", link)])
    beside = (
        facts,
        node("h2", "Gram matrix"),
        layout.scrolling("Gram matrix", matrix(entry.form.gram)),
        layout.gram_copies({system: export_gram(entry.form, system) for system in SYSTEM_NAMES}),
        node("h2", "Coxeter diagram"),
        image("diagrams", "The Coxeter diagram"),
    )
    chamber = image("pictures", f"The chamber, with {entry.chamber.sides} sides, in the disc")
    content = (
        node("nav", steps, class_="steps", aria_label="Neighbouring lattices"),
        node("div", chamber, node("div", beside), class_="columns"),
        node("h2", "Simple roots"),
        _roots(entry),
        node("h2", "p-duals"),
        _duals(entry),
        node("h2", "Use it elsewhere"),
        [copyable(name, export(entry.chamber, system)) for system, name in SYSTEM_NAMES.items()],
        node("h2", "Certificate"),
        node(
            "p",
            node("a", f"{stem}.json", href=url(f"certificates/{stem}.json", path), download=""),
            " proves that this polygon is the chamber. To confirm it, run ",
            node("code", f"check verify {stem}.json"),
            ".",
        ),
        copyable("The certificate's text", certificate_text(entry.stored.document)),
    )
    return Page(path, entry.name, content)


def _facts(entry: Entry) -> Node:
    chamber, ring = entry.chamber, entry.form.ring
    rotations = rotation_order(chamber)
    kinds = [f"a rotation of order {rotations}"] * (rotations > 1)
    kinds += ["reflections"] * (chamber.symmetry > rotations)
    facts = {
        "Ring": ring_name(ring),
        "Determinant": typeset(entry.form.determinant),
        "Its norm": str(entry.norm),
        "Sides": str(chamber.sides),
        "Angles": raise_exponent(angle_sequence(chamber)),
        "Area": spell_area(chamber.area),
        "Symmetry": f"order {chamber.symmetry}: {' and '.join(kinds)}" if kinds else "none",
        "Duality class": plural(len(entry.duals), "lattice"),
    }
    return node("dl", ([node("dt", name), node("dd", value)] for name, value in facts.items()))


def _roots(entry: Entry) -> Node:
    chamber = entry.chamber
    walls = zip(chamber.roots, chamber.norms, chamber.angles, wall_colours(chamber), strict=True)
    rows = (
        row(
            node("span", str(i), class_="wall", style=f"background: {colour}"),
            typeset(norm),
            spell_angle(m),
            f"({', '.join(map(typeset, root))})",
        )
        for i, (root, norm, m, colour) in enumerate(walls, 1)
    )
    return table("Simple roots", ["Wall", "Norm", "Angle to next", "Root"], rows)


def _duals(entry: Entry) -> list[Node]:
    rows = [
        row(
            ", ".join(map(typeset, primes)),
            typeset(dual.determinant),
            str(determinant_norm(dual)),
            matrix(dual.gram),
        )
        for primes, dual in entry.duals
        if primes
    ]
    if not rows:
        return [node("p", "No prime divides the determinant, so the lattice is its own dual.")]
    note = (
        "The rescaled dual at each set of primes has the same automorphisms and the same chamber."
    )
    headings = ["Dual at", "Determinant", "Its norm", "Gram matrix"]
    return [node("p", note), table("p-duals", headings, rows)]
