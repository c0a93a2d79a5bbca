"""The table and gallery of the reflective certificates that are in no classification's folder."""

from collections.abc import Mapping

from certify.report.angles import angle_sequence, raise_exponent
from certify.report.atlas.layout import GALLERY, Page, downloads, typeset
from certify.report.atlas.listing import Record, data_script, listing_page, number
from certify.report.entries import Entry
from certify.report.markup import Content, node
from certify.report.text import spell_area

DATA, TABLE = "data/chambers.js", "tables/chambers"


def gallery_page(entries: Mapping[str, Entry], introduction: Content) -> Page:
    """The entries come by the stems of their files."""
    links = (node("li", node("a", e.name, href=f"lattices/{s}.html")) for s, e in entries.items())
    return listing_page(
        GALLERY,
        "The chambers",
        [introduction, downloads(TABLE, GALLERY)],
        data=[DATA],
        columns=["name", "sides", "sequence", "determinant", "norm", "area", "symmetry"],
        without_script=node("ul", links),
        filters=["sides", "angles", "symmetry", "norm"],
        views=["gallery", "table"],
    )


def gallery_data(entries: Mapping[str, Entry]) -> str:
    return data_script("chambers", [_row(*item) for item in entries.items()])


def _row(stem: str, entry: Entry) -> Record:
    """Above the plane there is no area, and the rank stands in place of the sequence of angles."""
    chamber, area = entry.chamber, entry.chamber.area
    return {
        "name": entry.name,
        "path": f"lattices/{stem}.html",
        "thumbnail": f"thumbnails/{stem}.svg",
        "sides": chamber.sides,
        "angles": entry.angles,
        "sequence": raise_exponent(angle_sequence(chamber)) if area else f"rank {entry.form.rank}",
        "determinant": typeset(entry.form.determinant),
        "norm": number(entry.norm),
        "area": spell_area(area) if area else "",
        "size": float(area or 0),
        "symmetry": chamber.symmetry,
    }
