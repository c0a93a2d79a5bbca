from functools import cache

import pytest

from certify.cli import main as certify


@cache  # `python -m tests.guards` makes every fixture again for each test.
def _classified(base):
    out = base / "all_over_sqrt22"
    assert certify(["classify", "--field", "22", "--all", "--jobs", "1", "--out", str(out)]) == 0
    return out / "sqrt22-all"


@pytest.fixture(scope="session")
def all_over_sqrt22(tmp_path_factory):
    """The fundamental unit of this ring is totally positive."""
    return _classified(tmp_path_factory.getbasetemp())
