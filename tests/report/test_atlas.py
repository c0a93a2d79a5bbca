import csv
import json
import re
import shutil
from html import escape
from html.parser import HTMLParser
from urllib.parse import unquote

import pytest

from certify.cli import main
from check import verify
from check.completeness.squarefree.assumptions import assumptions
from tests.support import samples
from tests.support.lattices import WORKED_EXAMPLE
from tests.support.samples import copy_classifications, result_for, write_sample_folder


@pytest.fixture
def folder(tmp_path):
    return write_sample_folder(tmp_path / "certificates")


@pytest.fixture
def site(tmp_path):
    return tmp_path / "site"


def build(folder, site):
    return main(["atlas", str(folder), "--out", str(site)])


def all_pages(site):
    return "".join(path.read_text("utf-8") for path in site.rglob("*.html"))


@pytest.mark.parametrize("names", [[], ["sqrt29-all", "sqrt29-hereditary"]])
def test_every_link_leads_to_a_file_of_the_site_and_every_file_is_linked(folder, site, names):
    assert build(copy_classifications(folder, *names), site) == 0
    targets = {
        (page.parent / unquote(link)).resolve()
        for page in site.rglob("*.html")
        for link in re.findall(r'(?:href|src)="([^"#]+)', page.read_text("utf-8"))
        if link != "data:,"
    }
    targets |= {site / "index.html", *[site / "class.html"] * bool(names)}
    for script in site.glob("data/*.js"):
        paths = re.findall(r'"(\w+/[^"]+\.(?:svg|html|json))"', script.read_text())
        targets |= {site / path for path in paths}
    assert targets == {p.resolve() for p in site.rglob("[!.]*") if p.is_file()}
    assert verify(site / "certificates" / "50.t1.5+.json").label == "50.t1.5+"


def test_the_released_paths_remain_beside_classifications(folder, site):
    assert build(copy_classifications(folder, "sqrt29-all"), site) == 0
    kinds = {"lattices": "html", "certificates": "json"}
    kinds |= dict.fromkeys(("pictures", "thumbnails", "diagrams"), "svg")
    paths = [f"{kind}/50.t1.5+.{suffix}" for kind, suffix in kinds.items()]
    assert all((site / path).is_file() for path in [*paths, "nonreflective.html", "index.html"])
    assert "exactly 4 reflective" in (site / "theorem.html").read_text("utf-8")
    assert len(list(site.glob("polygons/*.svg"))) == 1


@pytest.fixture(scope="module")
def classified(tmp_path_factory):
    out = tmp_path_factory.mktemp("classified")
    assert main(["classify", "--field", "129", "--all", "--jobs", "1", "--out", str(out)]) == 0
    return out


def repeat_a_class(folder):
    kept, replaced, *_ = sorted((folder / "nonreflective").iterdir())
    replaced.write_bytes(kept.read_bytes())


def replace_in(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def first(folder, verdict):
    return min((folder / verdict).iterdir())


CLASSIFICATION_SPOILERS = {
    None: lambda folder: None,
    "holds no statement": lambda folder: (folder / "theorem.json").unlink(),
    "counts 18 reflective": lambda folder: max((folder / "reflective").iterdir()).unlink(),
    "nonreflective classes, not": lambda folder: first(folder, "nonreflective").unlink(),
    "has no certificate": lambda folder: first(folder, "nonreflective").rename(
        folder / "nonreflective" / "other.json"
    ),
    "for the same class": repeat_a_class,
    "other classes than": lambda folder: (folder / "classes.csv").write_text(
        "".join((folder / "classes.csv").read_text().splitlines(keepends=True)[:-1])
    ),
    "another theorem": lambda folder: replace_in(folder / "theorem.json", "exactly", "nearly"),
    "neither a certificate": lambda folder: first(folder, "nonreflective").write_text("{"),
}


@pytest.mark.slow
@pytest.mark.parametrize("reason", CLASSIFICATION_SPOILERS)
def test_a_classification_is_claimed_only_if_its_folder_matches(classified, site, reason, capsys):
    folder = shutil.copytree(classified, site.with_name("in"))
    CLASSIFICATION_SPOILERS[reason](folder / "sqrt129-all")
    assert build(folder, site) == 0
    page = (site / "classifications" / "sqrt129-all.html").read_text("utf-8")
    assert ("there are exactly 18 reflective" in page) == (reason is None)
    assert ("strong approximation" in page) == (reason is None)
    assert reason is None or (reason in page and reason in capsys.readouterr().out)


@pytest.mark.parametrize("column", ["angles", "symmetry", "digest"])
def test_a_row_that_is_no_class_is_refused(tmp_path, site, capsys, column):
    table = copy_classifications(tmp_path / "in", "sqrt29-all") / "sqrt29-all" / "classes.csv"
    *kept, last = rows = list(csv.reader(table.read_text().splitlines()))
    last[kept[0].index(column)] = "7 3 2" if column == "angles" else "7"
    with table.open("w", newline="") as file:
        csv.writer(file).writerows(rows)
    assert build(tmp_path / "in", site) == 2
    assert "is not the class that its row describes" in capsys.readouterr().err


def test_a_matching_statement_is_claimed_with_its_assumptions(folder, site):
    assert build(folder, site) == 0
    page = (site / "theorem.html").read_text("utf-8")
    assert "exactly 4 reflective" in page
    assert all(escape(words, quote=False) in page for _, words in assumptions(1))


def swap_a_class(folder):
    (folder / "reflective" / "1.t2.json").unlink()
    result_for(samples.CROWDED).save(folder / "reflective" / "1.t2.json")


SPOILERS = {
    "holds no statement": lambda folder: (folder / "theorem.json").unlink(),
    "counts 4 reflective": lambda folder: (folder / "reflective" / "1.t2.json").unlink(),
    "counts 2 nonreflective": lambda folder: min((folder / "nonreflective").iterdir()).unlink(),
    "names other reflective classes": swap_a_class,
    "for the same class": repeat_a_class,
    "not every certificate": lambda folder: result_for(samples.TENTH).save(folder / "other.json"),
}


@pytest.mark.slow
@pytest.mark.parametrize("reason", SPOILERS)
def test_no_theorem_is_claimed_unless_the_folder_matches_it(folder, site, reason, capsys):
    SPOILERS[reason](folder)
    assert build(folder, site) == 0
    assert reason in capsys.readouterr().out
    assert reason in (site / "theorem.html").read_text("utf-8")
    assert "there are exactly" not in all_pages(site)


def test_file_names_are_escaped_and_kept_apart(tmp_path, site):
    for name in ('<img src=x>"', '<IMG src=x>"'):
        result_for(samples.TENTH).save(tmp_path / "in" / name[1] / f"{name}.json")
    result_for(samples.NO_MIRROR).save(tmp_path / "in" / "<b>.json")
    assert build(tmp_path / "in", site) == 0
    pages = all_pages(site)
    assert "&lt;img src=x&gt;" in pages
    assert '"<b>"' in (site / "data" / "nonreflective.js").read_text()
    parser, tags = HTMLParser(), []
    parser.handle_starttag = lambda *tag: tags.append(tag)
    parser.feed(pages)
    assert not [name for name, attributes in tags if name == "b" or ("src", "x") in attributes]
    assert len(list((site / "lattices").iterdir())) == 2


def test_a_second_build_removes_only_its_own_stale_files(folder, site):
    assert build(folder, site) == 0
    mine = [site / "lattices" / "notes.html", site.parent / "outside.txt"]
    for path in mine:
        path.write_text("mine")
    with (site / ".certify-atlas").open("a") as manifest:
        manifest.write(f"../outside.txt\n{mine[1]}\n")
    (folder / "reflective" / "1.t2.json").unlink()
    assert build(folder, site) == 0
    assert not list(site.rglob("1.t2.*"))
    assert [path.read_text() for path in mine] == ["mine", "mine"]


def test_a_file_that_is_not_its_own_stops_the_build(folder, site, capsys):
    site.mkdir()
    (site / "index.html").write_text("mine")
    assert build(folder, site) == 2
    assert "not the atlas's own" in capsys.readouterr().err
    assert [path.read_text() for path in site.iterdir()] == ["mine"]


def test_bad_places_are_refused(folder, site, tmp_path):
    (tmp_path / "empty").mkdir()
    (tmp_path / "file").touch()
    assert build(tmp_path / "empty", site) == 2
    assert build(tmp_path / "absent", site) == 2
    assert build(folder, tmp_path / "file") == 2
    assert build(folder, folder / "site") == 2
    assert not site.exists()


@pytest.mark.parametrize(
    ("form", "key"), [(WORKED_EXAMPLE, "roots"), (samples.WITH_CORNERS, "automorphism")]
)
def test_a_false_certificate_is_refused(tmp_path, site, form, key, capsys):
    certificate = result_for(form).certificate
    certificate[key][1][1] = ["7", "7"]
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "false.json").write_text(json.dumps(certificate))
    assert build(tmp_path / "in", site) == 2
    assert "false.json is not a valid certificate" in capsys.readouterr().err
