"""The atlas in headless Chromium. With REQUIRE_BROWSER=1, a missing browser is a failure."""

import os
import shutil

import pytest

from certify.cli import main
from tests.lattices import WORKED_EXAMPLE
from tests.report.samples import result_for, write_sample_folder

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
PAGES = ["index.html", "lattices/287.t1.7b-.41a+.html", "nonreflective.html", "theorem.html"]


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
        page.goto((site / path).as_uri())
        return page

    yield go
    context.close()
    assert not faults


def shown(page):
    return page.locator("#items > :visible code").all_inner_texts()


def test_the_gallery_filters_and_sorts(visit):
    page = visit("index.html")
    assert shown(page) == ["1.t2", "7.t1.7a-", "50.t1.5+", "287.t1.7b-.41a+"]
    page.select_option("[name=sides]", "4")
    page.select_option("[name=order]", "-norm")
    assert shown(page) == ["50.t1.5+", "7.t1.7a-"]
    page.select_option("[name=angles]", "3")
    assert (shown(page), page.inner_text("#count")) == (["50.t1.5+"], "Showing 1 of 4")
    page.click("[type=reset]")
    page.wait_for_selector("text=Showing 4 of 4")
    assert shown(page)[0] == "1.t2"
    for words in ("20-15*w", "20 − 15√2", "20-15*sqrt(2)", "8322", "5+"):
        page.fill("[name=search]", words)
        assert shown(page) == ["50.t1.5+"]


def test_the_keyboard_reaches_a_lattice_and_copies_its_text(visit):
    page = visit("index.html")

    def tab_to(selector):
        for _ in range(30):
            page.keyboard.press("Tab")
            if page.evaluate("s => document.activeElement.matches(s)", selector):
                return
        pytest.fail(f"the Tab key never reaches {selector}")

    tab_to("[name=search]")
    page.keyboard.type("50.t1")
    tab_to("#items a")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    assert page.inner_text("h1") == "50.t1.5+"
    for selector in ("summary", "button.copy"):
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


@pytest.mark.parametrize("path", PAGES)
def test_a_page_fits_a_phone_and_shows_its_pictures(visit, path):
    page = visit(path)
    page.set_viewport_size({"width": 320, "height": 3000})
    page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    page.evaluate("Promise.all([...document.images].map(image => image.decode()))")
    assert page.evaluate("document.documentElement.scrollWidth") <= 320
