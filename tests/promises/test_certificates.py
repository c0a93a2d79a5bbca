"""What the first release wrote verifies in every later one."""

import json
import shutil
from hashlib import sha256

import pytest

import check
from tests.promises.record import FORMS, RELEASED
from tests.support.checking import check_verify
from tests.support.lattices import CERTIFICATES

# For each rule, the shortest document that the release's own tests break it with.
FORGERIES = list(map(json.loads, (RELEASED / "forgeries.jsonl").read_text().splitlines()))
# Of all the files in `certificates/` at commit 836dad8.
AS_RELEASED = "9258fb79226224c6bacf5c5fa1dbe6e1f5db8366050a7f0e3579ab07666a6cf9"


@pytest.mark.parametrize("field", FORMS)
@pytest.mark.parametrize("verdict", ["reflective", "nonreflective"])
def test_a_released_certificate_verifies(field, verdict):
    proven = check.verify(RELEASED / "sample" / f"sqrt{field}-{verdict}.json")
    assert (proven.verdict, proven.ring) == (verdict, f"sqrt{field}")


@pytest.mark.slow
def test_the_released_statement_is_proven_in_full(tmp_path):
    """When `generate` changes a file, the released one goes to `released/replaced`."""
    folder = shutil.copytree(CERTIFICATES / "sqrt2", tmp_path / "sqrt2")
    shutil.copytree(RELEASED / "replaced", folder, dirs_exist_ok=True)
    files = sorted(folder.rglob("*.json"), key=lambda path: path.as_posix())
    assert sha256(b"".join(path.read_bytes() for path in files)).hexdigest() == AS_RELEASED
    report = check_verify(folder, "--complete", "--json").report
    assert (report["ok"], report["theorem"]["classes"]) == (True, 146)
    assert report["theorem"]["candidates"] == {"thin parts": 847, "area": 2458}
    assert report["theorem"]["assumes"]


@pytest.mark.parametrize("forgery", FORGERIES, ids=lambda each: each["rule"])
def test_a_forgery_breaks_the_rule_that_it_broke_then(forgery):
    with pytest.raises(check.Rejected) as rejected:
        check.verify(forgery["document"])
    assert rejected.value.rule == forgery["rule"]
