"""A verdict comes with the lattice that it is about."""

import pytest

import check
from certify import decide
from tests.support.checking import check_verify, write


@pytest.mark.parametrize(
    ("form", "norms", "ring", "place", "last", "chosen"),
    [
        ("1,1,-3", None, "Z", "the only one", "-3", "all"),
        ("1,1,-3", [1, 2], "Z", "the only one", "-3", "only 1 or 2"),
        ("1,1,-1-sqrt(2)", None, "Z[w], w = √2", "√2 > 0", "-1-w", "all"),
        ("1,1,-sqrt(5)", None, "Z[w], w = (1+√5)/2", "√5 > 0", "1-2*w", "all"),
    ],
)
def test_one_file_shows_its_lattice(tmp_path, form, norms, ring, place, last, chosen):
    file = write(tmp_path / "a.json", decide(form, norms=norms).certificate)
    zero = "0".rjust(len(last))
    assert check_verify(file).out.splitlines()[:6] == [
        f"ring   {ring}",
        f"place  {place}",
        f"gram   [1  0  {zero}]",
        f"       [0  1  {zero}]",
        f"       [0  0  {last}]",
        f"norms  {chosen}",
    ]
    assert check.verify(file).place is None


def test_the_library_and_the_json_report_give_the_same_lattice(tmp_path):
    certificate = decide("1,1,-y", field="y^3+y^2-2*y-1").certificate
    certificate["ring"]["interval"] = ["2", "3", "2"]
    file = write(tmp_path / "a.json", certificate)
    proven, (reported,) = check.verify(file), check_verify(file, "--json").report["files"]
    gram = [["1", "0", "0"], ["0", "1", "0"], ["0", "0", "-y"]]
    assert [proven.ring, list(proven.place), list(map(list, proven.gram))] == [
        reported[key] for key in ("ring", "place", "gram")
    ]
    assert (reported["place"], reported["gram"]) == (["1", "3/2"], gram)
    assert "Q(y), y^3+y^2-2*y-1 = 0\nplace  1 < y ≤ 3/2\n" in check_verify(file).out


def test_no_lattice_is_shown_that_is_not_proven(tmp_path):
    file = write(tmp_path / "a.json", decide("1,1,-3").certificate | {"factors": []})
    assert check_verify(file, "--json").report["files"][0]["gram"] is None
    assert not check_verify(file).out.startswith("ring")
