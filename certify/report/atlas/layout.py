"""The frame of every page, and the parts that several pages use."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple
from urllib.parse import quote
from xml.etree.ElementTree import tostring

from certify.arithmetic.matrices import Vector
from certify.arithmetic.notation import spell
from certify.arithmetic.ring import Element
from certify.report.angles import raise_exponent
from certify.report.exports import SYSTEM_NAMES
from certify.report.markup import Content, Node, node

_TITLE = "Atlas of reflective lattices"
HOME, SEARCH, CLASS = "index.html", "classes.html", "class.html"
GALLERY, NONREFLECTIVE, THEOREM = "chambers.html", "nonreflective.html", "theorem.html"


class Page(NamedTuple):
    path: str
    title: str
    content: Content
    scripts: Sequence[str] = ()


def url(path: str, origin: str) -> str:
    """From the page at one path of the site to the file at another."""
    return "../" * origin.count("/") + quote(path)


def render(page: Page, menu: Mapping[str, str]) -> str:
    """The menu has the title of each link, by its path."""
    path, title, content, scripts = page
    head = node(
        "head",
        node("meta", charset="utf-8"),
        node("meta", name="viewport", content="width=device-width, initial-scale=1"),
        node("title", f"{title} · {_TITLE}"),
        node("link", rel="icon", href="data:,"),
        node("link", rel="stylesheet", href=url("atlas.css", path)),
        (node("script", src=url(each, path), defer="") for each in ("atlas.js", *scripts)),
    )
    links = (
        node("a", name, href=url(target, path), aria_current="page" if target == path else "false")
        for target, name in menu.items()
    )
    body = node(
        "body",
        node("a", "Skip to the content", href="#content", class_="skip"),
        node("header", node("strong", _TITLE), node("nav", links, aria_label="Site")),
        node("main", node("h1", title), content, id="content", tabindex="-1"),
    )
    html = node("html", head, body, lang="en", data_root=url("", path))
    return f"<!doctype html>\n{tostring(html, 'unicode', method='html')}\n"


def typeset(z: Element) -> str:
    return raise_powers(spell(z))


def raise_powers(code: str) -> str:
    """
    >>> raise_powers("y^3-2*y")
    'y³−2y'
    """
    return raise_exponent(code).replace("-", "−")


def matrix(rows: Iterable[Vector]) -> Node:
    body = (node("tr", (node("td", typeset(z)) for z in row)) for row in rows)
    return node("table", node("tbody", body), class_="matrix")


def scrolling(name: str, content: Content) -> Node:
    """Wide content scrolls within the page, by touch or by keyboard."""
    return node("div", content, class_="scroll", role="region", aria_label=name, tabindex="0")


def table(name: str, headings: Sequence[str], rows: Iterable[Node]) -> Node:
    head = node("thead", node("tr", (node("th", words, scope="col") for words in headings)))
    return scrolling(name, node("table", head, node("tbody", rows), class_="data"))


def row(*cells: Content) -> Node:
    return node("tr", (node("td", cell) for cell in cells))


def _copy_button(words: str, name: str, **more: str) -> Node:
    more |= {"aria_label": f"Copy: {name}", "data_label": words}
    return node("button", words, type="button", class_="copy scripted-only", **more)


def _code(name: str, code: str, **more: str) -> Node:
    return node("pre", code, tabindex="0", role="region", aria_label=name, **more)


def copyable(name: str, code: str) -> Node:
    return node("details", node("summary", name), _copy_button("Copy", name), _code(name, code))


def gram_copies(texts: Mapping[str, str]) -> list[Node]:
    """For each system, a button that copies its text, which can also be read."""
    buttons, codes = [], []
    for system, text in texts.items():
        name, place = f"the Gram matrix for {SYSTEM_NAMES[system]}", f"gram-{system}"
        buttons.append(_copy_button(SYSTEM_NAMES[system], name, data_source=place))
        codes.append(_code(name, text, id=place))
    return [
        node("div", node("span", "Copy for"), buttons, class_="copies scripted-only"),
        node("details", node("summary", "The text for each system"), codes),
    ]


def downloads(table: str, origin: str) -> Node:
    csv, json = (
        node("a", suffix.upper(), href=url(f"{table}.{suffix}", origin), download="")
        for suffix in ("csv", "json")
    )
    return node("p", "Download the whole table: ", csv, " or ", json, ".")


def search_field(hint: str) -> Node:
    field = node("input", type="search", name="search", placeholder=hint, autocapitalize="off")
    return node("label", "Search", field, class_="wide")


def choice(title: str, name: str, options: Mapping[str, str]) -> Node:
    listed = (node("option", words, value=value) for value, words in options.items())
    return node("label", title, node("select", listed, name=name))
