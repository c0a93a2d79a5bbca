"""What the checkers may depend on."""

import ast
import sys

import pytest

from tests.support.imports import imports, nodes
from tests.support.lattices import ROOT

EXACT_FROM_MATH = {"isqrt", "prod", "gcd", "lcm"}
EXACT_FROM_FLINT = {"fmpz", "fmpq", "fmpz_mat", "fmpq_mat", "fmpz_poly", "fmpq_poly", "nmod_poly"}
PURE_MODULES = {"collections.abc", "dataclasses", "functools", "itertools", "operator", "typing"}
IMPURE_NAMES = {"open", "print", "input", "eval", "exec", "__import__", "float", "complex", "round"}
KERNEL = sorted(ROOT.glob("check/kernel/**/*.py"))


def outside_packages(folder):
    modules = {module for file in folder.rglob("*.py") for module, _ in imports(file)}
    return {module for module in modules if module.split(".")[0] not in sys.stdlib_module_names}


def test_check_imports_only_the_standard_library_flint_and_jsonschema():
    packages = {module.split(".")[0] for module in outside_packages(ROOT / "check")}
    assert packages == {"check", "flint", "jsonschema"}


def test_the_second_checker_imports_only_the_standard_library_and_pari():
    modules = outside_packages(ROOT / "tests" / "second_checker")
    assert {m for m in modules if not m.startswith("tests.second_checker")} == {"cypari2"}


@pytest.mark.parametrize("file", KERNEL, ids=lambda file: file.name)
def test_the_kernel_has_no_input_output_or_floats(file):
    exact = {"math": EXACT_FROM_MATH, "flint": EXACT_FROM_FLINT}
    for module, name in imports(file):
        is_pure = module in PURE_MODULES or module.startswith("check.kernel.")
        assert is_pure or name in exact.get(module, ()), (module, name)
    assert not IMPURE_NAMES & {node.id for node in nodes(file) if isinstance(node, ast.Name)}
    # LLL's parameters are floats, but its answer is only a suggestion.
    calls = (n for n in nodes(file) if isinstance(n, ast.Call) and hasattr(n.func, "attr"))
    allowed = {call.lineno for call in calls if call.func.attr == "lll"}
    constants = (node for node in nodes(file) if isinstance(node, ast.Constant))
    assert {c.lineno for c in constants if isinstance(c.value, float | complex)} <= allowed


def test_the_kernel_asserts_nothing_as_python_may_skip_assertions():
    files = [*KERNEL, *ROOT.glob("check/completeness/**/*.py")]
    assert KERNEL
    assert not [file for file in files if any(isinstance(n, ast.Assert) for n in nodes(file))]
