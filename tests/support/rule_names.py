"""The names of the rules, as the documents, the code and the tests spell them."""

import ast
import re


def rule_of_test(name):
    """A test of a rule is named test_<rule>_rejects_<what>."""
    match = re.fullmatch(r"test_(\w+?)_rejects_\w+", name)
    return match and match[1].replace("_", "-")


def _nodes(files):
    return (node for file in files for node in ast.walk(ast.parse(file.read_bytes())))


def rules_in_tests(files):
    names = (node.name for node in _nodes(files) if isinstance(node, ast.FunctionDef))
    return set(filter(None, map(rule_of_test, names)))


def rules_in_code(files):
    position = {"require": 1, "Rejected": 0, "FileFault": 0}
    arguments = (
        node.args[position[node.func.id]]
        for node in _nodes(files)
        if isinstance(node, ast.Call) and getattr(node.func, "id", None) in position
    )
    return {argument.value for argument in arguments if isinstance(argument, ast.Constant)}


def rules_in_page(file):
    """The first column of each table that is headed "Rule"."""
    tables = re.findall(r"^\| Rule \|.*\n((?:\|.*\n)+)", file.read_text(encoding="utf-8"), re.M)
    return set(re.findall(r"^\| `([a-z-]+)` \|", "".join(tables), re.M))
