"""The atlas in headless Chromium. With REQUIRE_BROWSER=1, a missing browser is a failure."""

import os
import shutil

import pytest

from certify import Lattice
from certify.classifying.shipped import FOLDER
from certify.cli import main
from certify.report.exports import export_gram
from tests.support import samples
from tests.support.lattices import WORKED_EXAMPLE
from tests.support.samples import copy_classifications, result_for, write_sample_folder

pytestmark = pytest.mark.slow

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
Z, TRIANGLE = "classifications/Z-all.html", "sqrt2.2.h.2-"
PAGES = ["index.html", "chambers.html", "classes.html?view=gallery&sides=3", Z, "class.html#Z.4.1"]
PAGES += ["lattices/287.t1.7b-.41a+.html", "nonreflective.html", "theorem.html"]


def give_up(reason):
    (pytest.fail if os.environ.get("REQUIRE_BROWSER") == "1" else pytest.skip)(reason)


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        give_up("no Chromium or Chrome is on the PATH, so the atlas is not tested in a browser")
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        give_up("playwright is not installed, so the atlas is not tested in a browser")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder, site = tmp_path_factory.mktemp("certificates"), tmp_path_factory.mktemp("site")
    # The classes of the lowest levels, whose parents and polygons come before them.
    for name, count in {"Z-all": 230, "sqrt2-all": 12}.items():
        lines = (FOLDER / name / "classes.csv").read_text().splitlines(keepends=True)
        (folder / name).mkdir()
        (folder / name / "classes.csv").write_text("".join(lines[: count + 1]))
    copy_classifications(folder, "sqrt29-all", "sqrt29-hereditary")
    assert main(["atlas", str(write_sample_folder(folder)), "--out", str(site)]) == 0
    return site


@pytest.fixture
def visit(browser, site):
    """Opens a page offline. Any error, and any request for more than a file, fails the test."""
    context = browser.new_context(offline=True, permissions=["clipboard-read", "clipboard-write"])
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("request", lambda request: request.url.startswith("file:") or faults.append(request))

    def go(path):
        page.goto(f"{site.as_uri()}/{path}")
        return page

    yield go
    context.close()
    assert not faults


def shown(page):
    return page.locator("#gallery code, #rows code").all_inner_texts()


def test_the_gallery_filters_and_sorts(visit):
    page = visit("chambers.html")
    assert shown(page) == ["1.t2", "7.t1.7a-", "50.t1.5+", "287.t1.7b-.41a+"]
    page.select_option("[name=sides]", "4")
    page.select_option("[name=order]", "-norm")
    assert shown(page) == ["50.t1.5+", "7.t1.7a-"]
    page.select_option("[name=angles]", "3")
    assert (shown(page), page.inner_text("#count")) == (["50.t1.5+"], "Showing 1 of 4")
    page.click("[type=reset]")
    page.wait_for_selector("text=Showing 4 of 4")
    assert shown(page)[0] == "1.t2"
    for words in ("20-15*w", "20 − 15√2", "20-15*sqrt(2)", "8322", "5+", "2,2,3,8"):
        page.fill("[name=search]", words)
        assert shown(page) == ["50.t1.5+"]


def test_the_keyboard_reaches_a_lattice_and_copies_its_text(visit):
    page = visit("chambers.html")

    def tab_to(selector):
        for _ in range(30):
            page.keyboard.press("Tab")
            if page.evaluate("s => document.activeElement.matches(s)", selector):
                return
        pytest.fail(f"the Tab key never reaches {selector}")

    tab_to("[name=search]")
    page.keyboard.type("50.t1")
    tab_to("#gallery a")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    assert page.inner_text("h1") == "50.t1.5+"
    for selector in ("main > details summary", "button.copy"):
        tab_to(selector)
        page.keyboard.press("Enter")
    page.wait_for_selector("text=Copied")
    assert page.evaluate("navigator.clipboard.readText()") == result_for(WORKED_EXAMPLE).export(
        "gp"
    )
    page.go_back()
    page.wait_for_selector("text=Showing 1 of 4")


def test_the_nonreflective_list_can_be_searched(visit):
    page = visit("nonreflective.html")
    assert shown(page) == ["23.t2.23b+", "25.t1.5-"]
    page.fill("[name=search]", "t1.5-")
    assert shown(page) == ["25.t1.5-"]


def search(page, words):
    page.fill("[name=search]", words)
    return shown(page)


def test_the_search_understands_what_people_type(visit):
    page = visit("classes.html")
    triangles = search(page, "2,3,8")
    assert triangles[0] == TRIANGLE
    assert set(page.locator("#rows .sequence").all_inner_texts()) == {"832"}
    for words in ("(8,3,2)", "832", "8 3 2", "( 2, 8, 3 )", "*238", "π/2, pi/3, π/8", "[3 8 2]"):
        assert search(page, words) == triangles, words
    modular = search(page, "2,3,∞")
    assert modular[0] == "Z.1.h"
    for words in ("∞32", "(2,3,inf)", "032", "2 3 oo", "Z 2, 3, 0", "polygon:Z.1.h"):
        assert search(page, words) == modular, words
    pentagons = search(page, "5 sides")
    assert set(page.locator("#rows .sides").all_inner_texts()) == {"5"}
    for words in ("pentagons", "5-gon", "sides = 5", "sides 5"):
        assert search(page, words) == pentagons, words
    assert set(pentagons) < set(search(page, "5"))
    assert search(page, "sqrt2 (42)²") == search(page, "sqrt2 4,2,4,2") != []
    assert search(page, "sqrt2 4,2,2,4") == []
    assert search(page, "z.2.h.2+") == ["Z.2.h.2+"]
    assert len(search(page, "sqrt2")) == 12
    assert search(page, "1.t2") == [result_for(samples.TRIANGLE).name]
    assert search(page, "sqrt2 level 4 832") == ["sqrt2.4.1"]
    determinant = Lattice("Z.3.h.3+").determinant
    assert "Z.3.h.3+" in search(page, f"{determinant}")
    assert search(page, "<img src=x> (((") == search(page, "2^99999999") == []


def test_the_table_sorts_pages_and_keeps_its_state_in_the_url(visit):
    page = visit(Z)
    assert (len(shown(page)), page.inner_text("#count")) == (200, "Showing 230 of 230")
    for _ in range(2):
        page.click("th[data-key=level] button")
    page.locator("[aria-label='Next page']").first.click()
    assert page.url.endswith("?order=-level&page=2")
    page.reload()
    assert (len(shown(page)), shown(page)[-1]) == (30, "Z.1.h")
    page.fill("[name=search]", "2,3,inf")
    page.check("[value=gallery]")
    assert page.url.endswith("?search=2,3,inf&order=-level&view=gallery")
    page.reload()
    assert len(shown(page)) == 1
    assert "with 1 polygon" in page.inner_text("#count")
    assert shown(visit(f"{Z}?sides=99")) == []
    assert len(shown(visit("classifications/sqrt29-hereditary.html"))) == 1


def test_the_front_page_searches_every_field(visit):
    page = visit("index.html")
    page.fill("[name=search]", "(2,3,8)")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    assert shown(page)[0] == TRIANGLE


def relatives(page, kind):
    return page.locator(f"#relatives dt:text-is('{kind}') + dd a")


def follow(page, link):
    name = link.inner_text()
    link.click()
    page.wait_for_selector(f"h1:text-is('{name}')")
    return name


def test_a_class_links_to_its_relatives(visit):
    page = visit("class.html#Z.3.h.3%2B")
    page.wait_for_selector("h1:text-is('Z.3.h.3+')")
    follow(page, relatives(page, "Children").first)
    assert follow(page, relatives(page, "Parent")) == "Z.3.h.3+"
    assert follow(page, relatives(page, "p-duals").last) != "Z.3.h.3+"
    assert follow(page, relatives(page, "p-duals").last) == "Z.3.h.3+"
    page = visit("lattices/1.t2.html")
    assert follow(page, page.locator("dd a")) == result_for(samples.TRIANGLE).name
    assert follow(page, relatives(page, "With roots and certificate")) == "1.t2"
    visit("class.html#../Z.0").wait_for_selector("h1:text-is('No such class')")


@pytest.mark.parametrize("name", ["Z.4.1", TRIANGLE, "sqrt29.4.h.2-"])
def test_one_click_copies_a_matrix_that_reads_back(visit, name):
    page = visit(f"class.html#{name}")
    for system in ("gp", "sage", "magma", "oscar"):
        page.click(f"[data-source=gram-{system}]")
        page.wait_for_selector(f"[data-source=gram-{system}]:text-is('Copied')")
        text = page.evaluate("navigator.clipboard.readText()")
        assert text == export_gram(Lattice(name)._form, system)
        assert Lattice(text) == Lattice(name)


@pytest.mark.parametrize("path", PAGES)
def test_a_page_fits_a_phone_and_shows_its_pictures(visit, path):
    page = visit(path)
    page.set_viewport_size({"width": 320, "height": 3000})
    page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    if "#" in path:
        page.wait_for_selector("#diagram img")
    page.evaluate("document.querySelectorAll('img').forEach(image => image.loading = 'eager')")
    page.evaluate("Promise.all([...document.images].map(image => image.decode()))")
    assert page.evaluate("document.documentElement.scrollWidth") <= 320
