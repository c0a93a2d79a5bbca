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
from certify.report.wording import ends_name, plural, ring_name


def lattice_page(
    stem: str, entry: Entry, neighbours: Mapping[str, tuple[str, Entry]], class_name: str | None
) -> Page:
    """The neighbours are the entries before and after this one, under `prev` and `next`."""
    path, polygon = f"lattices/{stem}.html", entry.chamber.polygon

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
        [node("h2", "Coxeter diagram"), image("diagrams", "The Coxeter diagram")]
        if polygon
        else [],
    )
    in_disc = f"The chamber, with {entry.size}, in the disc"
    chamber = image("pictures", in_disc if polygon else "The Coxeter diagram")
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
            f" proves that this {'polygon' if polygon else 'polytope'} is the chamber. ",
            "To confirm it, run ",
            node("code", f"check verify {stem}.json"),
            ".",
        ),
        copyable("The certificate's text", certificate_text(entry.stored.document)),
    )
    return Page(path, entry.name, content)


def _facts(entry: Entry) -> Node:
    chamber = entry.chamber
    facts = {
        "Ring": ring_name(entry.form.ring),
        "Determinant": typeset(entry.form.determinant),
        "Its norm": str(entry.norm),
    }
    symmetry = f"order {chamber.symmetry}"
    if chamber.area:
        rotations = rotation_order(chamber)
        kinds = [f"a rotation of order {rotations}"] * (rotations > 1)
        kinds += ["reflections"] * (chamber.symmetry > rotations)
        symmetry = f"{symmetry}: {' and '.join(kinds)}" if kinds else "none"
        facts |= {"Sides": str(chamber.sides), "Angles": raise_exponent(angle_sequence(chamber))}
        facts["Area"] = spell_area(chamber.area)
    else:
        facts |= {"Chamber": entry.size, "Vertices": ends_name(chamber)}
    facts |= {"Symmetry": symmetry, "Duality class": plural(len(entry.duals), "lattice")}
    return node("dl", ([node("dt", name), node("dd", value)] for name, value in facts.items()))


def _roots(entry: Entry) -> Node:
    chamber, angles = entry.chamber, entry.chamber.angles
    walls = zip(chamber.roots, chamber.norms, wall_colours(chamber), strict=True)
    rows = (
        row(
            node("span", str(i + 1), class_="wall", style=f"background: {colour}"),
            typeset(norm),
            *([spell_angle(angles[i])] if angles else []),
            f"({', '.join(map(typeset, root))})",
        )
        for i, (root, norm, colour) in enumerate(walls)
    )
    return table("Simple roots", ["Wall", "Norm", *["Angle to next"] * bool(angles), "Root"], rows)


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
