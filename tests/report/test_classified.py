"""Tables of the classifications that `certify classify` writes."""

import csv
import io
import json
import shutil
import subprocess

import pytest

from certify import Lattice, decide
from certify.arithmetic.residues import prime_name
from certify.classifying.shipped import FOLDER, name_of
from certify.cli import main
from certify.lattice.operations import discriminant_primes, p_dual
from certify.report.classified.chambers import Chambers
from certify.report.classified.classes import read_classification
from tests.support import samples
from tests.support.samples import copy_classifications, result_for, witness_for

HEADER = "name,field,gram,angles,symmetry,polygon,maximal,algebra,parent,digest\n"
CUBIC = HEADER + "cubic49.1.h,y^3+y^2-2*y-1,{},7 3 2,1,cubic49.1.h,yes,,,0\n".format(
    '"[2,-1,0;-1,2,-y-2;0,-y-2,2*y+4]"'
)


@pytest.fixture
def table(capsys):
    def run(*arguments):
        assert main(["table", *map(str, arguments)]) == 0
        return capsys.readouterr().out

    return run


@pytest.fixture(scope="module")
def several(tmp_path_factory):
    folder = tmp_path_factory.mktemp("several")
    (folder / "cubic").mkdir()
    (folder / "cubic" / "classes.csv").write_text(CUBIC)
    return copy_classifications(folder, "Z-hereditary", "sqrt29-all", "sqrt29-hereditary")


def test_each_class_has_its_own_name_and_a_matrix_that_reads_back(table, several):
    rows = json.loads(table(several, "--format", "json"))
    assert len(rows) == 122 + 3 + 1 + 1
    assert (rows[0]["name"], rows[0]["angles"], rows[0]["area"]) == ("Z.1.h", [0, 3, 2], [1, 6])
    assert (rows[-1]["classification"], rows[-1]["area"]) == ("cubic49-hereditary", [1, 42])
    cells = list(csv.DictReader(io.StringIO(table(several, "--format", "csv"))))
    for row, line in zip(rows[-6:], cells[-6:], strict=True):
        lattice = Lattice(row["gram"], field=row["field"])
        assert lattice == Lattice(line["gram"], field=row["field"])
        assert abs(lattice.determinant.norm()) == row["norm"]
    assert "\nZ.1.h " in table(several)


def test_filters_know_cusps_and_levels(table):
    rows = json.loads(table("Z-hereditary", "--format", "json", "--angle", "inf", "--sides", "3"))
    assert [row["angles"] for row in rows] == [[0, 3, 2], [0, 4, 2], [0, 6, 2]]
    rows = json.loads(table("sqrt2-hereditary", "--format", "json", "--level", "7"))
    assert {row["name"] for row in rows} == {"sqrt2.7.h.7a-", "sqrt2.7.h.7b-"}


def test_certificates_over_any_ring_keep_the_names_that_classify_gave(table, tmp_path):
    for name in ("Z.1.h", "sqrt2.2.h.2-", "sqrt2.4.1"):
        decide(name).save(tmp_path / f"{name}.json")
    result_for(samples.SHARP_TRIANGLES[7]).save(tmp_path / "heptagonal.json")
    rows = json.loads(table(tmp_path, "--format", "json"))
    assert {row["label"] for row in rows} == {"Z.1.h", "sqrt2.2.h.2-", "sqrt2.4.1", "heptagonal"}
    assert "∞32" in table(tmp_path)
    assert r"{\infty}32" in table(tmp_path, "--format", "latex")


@pytest.mark.slow
def test_fields_are_read_or_else_counted(table, several):
    stated = json.loads(table("--fields", "--format", "json"))
    counted = json.loads(table(several, "--fields", "--format", "json"))
    assert [row["name"] for row in counted] == ["Z", "sqrt29", "cubic49", "sqrt29"]
    assert all(row in stated for row in counted if row["degree"] < 3)
    assert "No arithmetic reflection group of the plane over Q(√d) for d = 14," in table("--fields")
    assert main(["table", "--fields", "--sides", "3"]) == 2


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("fields", [False, True])
def test_the_latex_compiles_and_stays_on_the_page(table, several, tmp_path, fields):
    text = table("--fields" if fields else several, "--format", "latex")
    (tmp_path / "table.tex").write_text(text, "ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "table.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stdout
    assert "Overfull" not in done.stdout


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("digest", "hash", "no column 'digest'"),
        ("cubic49.1.h,y^", "../x,y^", "line 2 has no valid 'name'"),
        ("7 3 2", "732", "no valid 'angles'"),
        ("2*y+4", "y/2", "no integer"),
        ("yes,,", "yes,,cubic49.8.1", "cubic49.8.1, which has no row"),
    ],
)
def test_a_damaged_table_is_refused(tmp_path, capsys, old, new, cause):
    second = CUBIC.splitlines()[1].replace("cubic49.1.h", "cubic49.7.1", 1)
    text = CUBIC + second if cause == "no integer" else CUBIC
    (tmp_path / "classes.csv").write_text(new.join(text.rsplit(old, 1)))
    assert main(["table", str(tmp_path)]) == 2
    assert cause in capsys.readouterr().err


def test_a_table_that_a_spreadsheet_saved_is_the_same(table, tmp_path):
    text = (FOLDER / "sqrt29-all" / "classes.csv").read_text()
    (tmp_path / "classes.csv").write_bytes(text.replace("\n", "\r\n").encode("utf-8-sig"))
    assert table(tmp_path) == table("sqrt29-all")


@pytest.mark.slow
def test_the_duals_are_those_that_a_search_names():
    classification = read_classification(FOLDER / "sqrt19-all")
    chambers = Chambers(classification)
    assert all(
        sorted(chambers.polygons[each.name].angles) == sorted(each.angles)
        for each in classification.classes
    )
    for each in classification.classes[::9]:
        duals = {
            "{}{}".format(*prime_name(p)): name_of(witness_for(p_dual(each.form, [p]).form))
            for p in discriminant_primes(each.form)
        }
        assert chambers.duals[each.name] == duals
