"""The part of the site for certificates outside any classification's folder, such as the 146."""

import re
from collections.abc import Iterator, Mapping

from certify.proof.archive import Archive
from certify.proof.certificate import layout as certificate_text
from certify.proof.witness import InfiniteSymmetry
from certify.report.atlas import gallery, nonreflective
from certify.report.atlas.lattice import lattice_page
from certify.report.atlas.layout import GALLERY, THEOREM, Page
from certify.report.atlas.theorem import claim, doubt_about, theorem_page
from certify.report.drawing import atlas_drawings
from certify.report.entries import entries_of, name_of
from certify.report.markup import Content, Node, node
from certify.report.tables.records import as_json
from certify.report.tables.spreadsheet import as_csv
from certify.report.wording import plural

_LONGEST_STEM = 100


class Certificates:
    """`entries` and `others` are the reflective lattices and the rest, by their files' stems."""

    def __init__(self, archive: Archive) -> None:
        others = [
            each for each in archive.certificates if isinstance(each.witness, InfiniteSymmetry)
        ]
        for stored in others:
            nonreflective.check_plausible(stored)
        self._taken: set[str] = set()
        self.entries = {self._new_stem(entry.name): entry for entry in entries_of(archive)}
        self.others = {self._new_stem(name_of(stored)): stored for stored in others}
        self.doubt = doubt_about(archive)
        self._version = archive.statement["version"] if archive.statement else 1

    def _new_stem(self, name: str) -> str:
        """A name that is safe in a shell and on any disk, and that no other lattice has."""
        stem = base = re.sub(r"[^a-z0-9.+-]|^[.+-]", "_", name.lower())[:_LONGEST_STEM]
        copy = 1
        while stem in self._taken:
            copy += 1
            stem = f"{base}_{copy}"
        self._taken.add(stem)
        return stem

    def pages(self, class_names: Mapping[str, str]) -> Iterator[Page]:
        """The gallery comes first. `class_names` has, by stem, those that the site knows."""
        yield gallery.gallery_page(self.entries, self._introduction())
        yield nonreflective.nonreflective_page(self.others)
        yield theorem_page(list(self.entries.values()), len(self.others), self.doubt, self._version)
        items = list(self.entries.items())
        for i, (stem, entry) in enumerate(items):
            steps = {"prev": i - 1, "next": i + 1}
            neighbours = {key: items[k] for key, k in steps.items() if 0 <= k < len(items)}
            yield lattice_page(stem, entry, neighbours, class_names.get(stem))

    def files(self) -> dict[str, str]:
        """All but the pages, by path."""
        entries = list(self.entries.values())
        result = {
            gallery.DATA: gallery.gallery_data(self.entries),
            nonreflective.DATA: nonreflective.nonreflective_data(self.others),
            f"{gallery.TABLE}.csv": as_csv(entries),
            f"{gallery.TABLE}.json": as_json(entries),
        }
        for stem, entry in self.entries.items():
            drawings = atlas_drawings(entry.chamber).items()
            result |= {f"{folder}/{stem}.svg": svg for folder, svg in drawings}
        for stem, stored in ({s: e.stored for s, e in self.entries.items()} | self.others).items():
            result[f"certificates/{stem}.json"] = certificate_text(stored.document)
        return result

    def summary(self) -> Content:
        """For the page of fields."""
        link = node("a", plural(len(self.entries), "reflective lattice"), href=GALLERY)
        title = "Other lattices" if self.doubt else "Squarefree lattices over Z[√2]"
        counted = "" if self.doubt else "They are counted up to isometry, as in Mark's paper. "
        words: Content = ["These ", link, " are given with their roots and certificates. ", counted]
        return [node("h2", title), node("p", words)]

    def _introduction(self) -> Node:
        count = len(self.entries)
        if self.doubt:
            opening = f"Here are the chambers of {plural(count, 'reflective lattice')}. "
            link = node("a", "The list is not claimed to be complete", href=THEOREM)
        else:
            opening = f"{claim(count)} These are their chambers. "
            link = node("a", "See what the theorem assumes", href=THEOREM)
        reading = (
            ". The sequence 842 stands for the angles π/8, π/4, π/2, and an exponent is the order "
            "of a rotation that repeats them. Walls of one colour have roots of one norm."
        )
        return node("p", opening, link, reading)
