"""Which files the site has."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from importlib.resources import files

from certify.polytope.naming import identify
from certify.proof.archive import Archive
from certify.report.atlas import home
from certify.report.atlas.certificates import Certificates
from certify.report.atlas.classes import class_page, classification_page, search_page, table_path
from certify.report.atlas.field import field_files, listing_path
from certify.report.atlas.layout import GALLERY, HOME, NONREFLECTIVE, SEARCH, THEOREM, Page, render
from certify.report.atlas.statement import doubt_about
from certify.report.classified.classes import Classification
from certify.report.classified.holdings import Holdings
from certify.report.tables import classes, fields

_Field = Sequence[Classification]
Spread = Callable[[Callable[[_Field], dict[str, str]], Sequence[_Field]], Iterable[dict[str, str]]]


class Site:
    """Of some classifications, of other `certificates`, or of both.

    `doubts` says, by the name of a classification, why its theorem is not claimed.
    """

    def __init__(self, holdings: Holdings, archive: Archive | None) -> None:
        self._holdings = holdings
        self.certificates = Certificates(archive) if archive else None
        self.doubts = {each.name: doubt_about(each) for each in holdings.classifications}
        self._by_field: dict[str, list[Classification]] = defaultdict(list)
        for each in holdings.classifications:
            self._by_field[each.field].append(each)
        self._class_names = self._name_the_certificates()

    def _name_the_certificates(self) -> dict[str, str]:
        """By stem, the class of each reflective certificate that is in a classification here."""
        entries = self.certificates.entries if self.certificates else {}
        rings = {entry.form.ring for entry in entries.values()}
        sources = [each for each in self._holdings.classifications if each.ring in rings]
        known = {(s.ring, c.level, c.digest): c.name for s in sources for c in s.classes}
        names = {}
        for stem, entry in entries.items() if known else ():
            identity = entry.chamber.polygon and identify(entry.chamber.polygon)
            if identity and (name := known.get((entry.form.ring, identity.level, identity.digest))):
                names[stem] = name
        return names

    def files(self, spread: Spread) -> dict[str, str]:
        """The text of each file, by its path. `spread` maps a function over the fields."""
        pages = list(self._pages())
        result = {page.path: render(page, self._menu(page.path)) for page in pages}
        static = files("certify.report.atlas") / "static"
        scripts = {name for page in pages for name in page.scripts if "/" not in name}
        for name in ("atlas.css", "atlas.js", *sorted(scripts)):
            result[name] = (static / name).read_text("utf-8")
        labels = defaultdict(list)
        if self.certificates:
            result |= self.certificates.files()
            result.setdefault(HOME, result[GALLERY])
            for stem, name in self._class_names.items():
                labels[name].append((self.certificates.entries[stem].name, f"lattices/{stem}.html"))
        for some in spread(partial(field_files, labels=labels), list(self._by_field.values())):
            result |= some
        for suffix in ("csv", "json") if self._holdings.has_tables else ():
            result[f"{home.TABLE}.{suffix}"] = fields.FORMATS[suffix](self._holdings.fields())
            for each in self._holdings.classifications:
                table = classes.FORMATS[suffix]([(each, each.classes)])
                result[f"{table_path(each)}.{suffix}"] = table
        return result

    def _pages(self) -> Iterator[Page]:
        if self.certificates:
            yield from self.certificates.pages(self._class_names)
        if self._holdings.has_tables:
            paths = {each.name: listing_path(each) for each in self._holdings.classifications}
            others = self.certificates.summary() if self.certificates else []
            yield home.home_page(self._holdings.fields(), paths, others)
            yield search_page(list(self._by_field))
            yield class_page(list(self._by_field))
        for each in self._holdings.classifications:
            yield classification_page(each, self.doubts[each.name])

    def _menu(self, path: str) -> dict[str, str]:
        """The last two links are about the certificates only, so only their pages have them."""
        menu = {HOME: "Fields", SEARCH: "All classes"} if self._holdings.has_tables else {}
        if self.certificates:
            is_named = self._holdings.has_tables and not self.certificates.doubt
            menu[GALLERY] = "Squarefree" if is_named else "Chambers"
        if path in (GALLERY, NONREFLECTIVE, THEOREM) or path.startswith("lattices/"):
            menu |= {NONREFLECTIVE: "Non-reflective", THEOREM: "Theorem"}
        return menu
