"""The command that disables each guard can itself fail."""

import subprocess
import sys

import pytest

from tests.support.lattices import ROOT

# The second test trips a guard too, but does not need it.
TESTS = """
from contextlib import suppress
import pytest
from check.kernel.named_rings import prove_ring
from check.kernel.rules import Meter, TooLarge

def test_strict():
    with pytest.raises(Exception, match="not squarefree"):
        prove_ring("sqrt8")

def test_lax():
    with suppress(TooLarge):
        Meter(1, 1).spend(2)
"""


@pytest.mark.slow
def test_a_guard_survives_unless_a_test_fails_without_it(tmp_path):
    (file := tmp_path / "test_two.py").write_text(TESTS)
    command = [sys.executable, "-m", "tests.guards", file]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert done.returncode == 1
    # That guard of the ring is needed, and so is the `raise` inside `require`.
    assert done.stdout.count("::test_strict") == 2
    assert done.stdout.splitlines()[-1].startswith("2 of ")
    assert "test_lax" not in done.stdout
