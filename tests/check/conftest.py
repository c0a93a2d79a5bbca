import pytest

from certify.cli import main as certify


@pytest.fixture(scope="session")
def all_over_sqrt22(tmp_path_factory):
    """The fundamental unit of this ring is totally positive."""
    out = tmp_path_factory.mktemp("descent")
    assert certify(["classify", "--field", "22", "--all", "--jobs", "1", "--out", str(out)]) == 0
    return out / "sqrt22-all"
