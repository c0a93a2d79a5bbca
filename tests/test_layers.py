"""Which parts of the source may import which. An import inside a function counts too."""

from graphlib import TopologicalSorter

import pytest

from tests.support.imports import imports
from tests.support.lattices import ROOT

# Each may import only those before it.
LAYERS = [
    *("errors", "budget", "files", "arithmetic", "lattice", "groups", "polytope", "proof"),
    *("search", "classifying", "reading", "report", "api", "jobs", "paper", "cli"),
]
FILES = {
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): file
    for package in ("certify", "check")
    for file in (ROOT / package).rglob("*.py")
}


@pytest.fixture(scope="module")
def used():
    """The modules of the project that each of its modules imports."""
    found = {}
    for module, file in FILES.items():
        names = (f"{home}.{n}" if f"{home}.{n}" in FILES else home for home, n in imports(file))
        found[module] = {name for name in names if name in FILES}
    return found


def layer_of(module):
    package, *parts = module.split(".")
    return parts[0] if package == "certify" and parts and parts != ["__main__"] else None


def test_a_layer_imports_none_after_it(used):
    assert set(map(layer_of, FILES)) == {*LAYERS, None}
    pairs = [(a, b) for a in used for b in used[a] if layer_of(a) and layer_of(b)]
    assert [p for p in pairs if LAYERS.index(layer_of(p[0])) < LAYERS.index(layer_of(p[1]))] == []


def test_no_modules_import_each_other_in_a_circle(used):
    assert set(TopologicalSorter(used).static_order()) == set(FILES)


def test_certify_does_not_borrow_the_checkers_command_line():
    """It only reads its arguments, to complete them in a shell."""
    files = (ROOT / "certify").rglob("*.py")
    used = [(f.name, name) for f in files for home, name in imports(f) if "check.cli" in home]
    assert used == [("completion.py", "make_parser")]
