"""Which parts of the generator may import which."""

import pytest

from tests.check.test_independence import imports
from tests.support.lattices import ROOT

# Each may import only those before it.
LAYERS = ["arithmetic", "lattice", "proof", "search", "classifying", "reading", "report", "api"]


def modules_used_by(folder):
    return {module for file in folder.rglob("*.py") for module, _ in imports(file)}


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_none_above_it(layer):
    used = {
        name.split(".")[1]
        for name in modules_used_by(ROOT / "certify" / layer)
        if name.startswith("certify.")
    }
    assert not used & {*LAYERS[LAYERS.index(layer) + 1 :], "jobs", "cli"}


def test_certify_does_not_borrow_the_checkers_command_line():
    """It only reads its arguments, to complete them in a shell."""
    files = (ROOT / "certify").rglob("*.py")
    used = [(f.name, name) for f in files for home, name in imports(f) if "check.cli" in home]
    assert used == [("completion.py", "make_parser")]
