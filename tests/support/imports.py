"""What a file of source imports, wherever in it the import stands."""

import ast


def nodes(file):
    return list(ast.walk(ast.parse(file.read_bytes())))


def imports(file):
    """Each (module, name), with the name None for a plain import."""
    for node in nodes(file):
        if isinstance(node, ast.Import):
            yield from ((alias.name, None) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (("." * node.level + (node.module or ""), a.name) for a in node.names)
