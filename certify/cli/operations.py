"""The commands for the paper's lattice operations.

Around a Gram matrix everything is a comment, so that the output can be the next command's input.
"""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from certify.api import operations
from certify.api.lattice import Lattice
from certify.api.operations import Relative
from certify.arithmetic.field import Ratio
from certify.arithmetic.notation import Notation
from certify.cli.arguments import add_input, read_lattice
from certify.proof.fields import encode
from certify.report.text import matrix_lines

# The lines for people, and the fields of the JSON object.
Output = tuple[list[str], dict[str, Any]]
Operation = Callable[[Lattice, Namespace], Output]


def _declare(parser: ArgumentParser, operation: Operation) -> None:
    add_input(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.set_defaults(run=partial(_run, operation))


def _run(operation: Operation, arguments: Namespace) -> int:
    lattice = read_lattice(arguments.input, arguments)
    lines, fields = operation(lattice, arguments)
    document = {"ring": lattice._notation.name, **fields}
    print(json.dumps(document) if arguments.json else "\n".join(lines))
    return 0


def _ratio(z: Ratio, notation: Notation) -> str | list[str]:
    """(a + bω)/c as [a, b, c], wherever elements are pairs."""
    top = notation.data(z.numerator)
    return notation.code(z) if isinstance(top, str) else [*top, encode(z.denominator)]


def _one(relative: Relative) -> Output:
    notation = relative._notation
    spell = notation.spell
    basis = ", ".join(f"({', '.join(map(spell, v))})" for v in relative.basis)
    comments = [
        relative.operation,
        f"  ring         {notation.title}",
        f"  determinant  {spell(relative.determinant)}",
        f"  basis        {basis}",
        f"  scale        {spell(relative.scale)}",
        *(f"  note         {note}" for note in relative.notes),
    ]
    field = [f"K.<{notation.variable}> = NumberField({notation.name})"] * notation.has_variable
    return [*(f"# {line}" for line in comments), *field, *matrix_lines(relative.gram, notation)], {
        "ring": notation.name,
        "operation": relative.operation,
        "gram": [list(map(notation.data, row)) for row in relative.gram],
        "determinant": notation.data(relative.determinant),
        "basis": [[_ratio(z, notation) for z in v] for v in relative.basis],
        "scale": _ratio(relative.scale, notation),
    }


def _many(relatives: Sequence[Relative]) -> Output:
    outputs = [_one(relative) for relative in relatives]
    lines = [line for block, _ in outputs for line in ("", *block)]
    heading = f"# {len(outputs)} lattice{'s' * (len(outputs) > 1)}"
    return [heading, *lines], {"lattices": [fields for _, fields in outputs]}


def _discriminant(lattice: Lattice, arguments: Namespace) -> Output:
    factors = operations.discriminant_module(lattice)
    module = " ⊕ ".join(f"O/({lattice._notation.spell(z)})" for z in factors) or "0"
    ring = lattice.determinant.ring
    order = ring(abs(lattice.determinant.norm()))
    return [f"L*/L = {module}, of order {order}, where O = {ring}"], {
        "invariant_factors": list(map(lattice._notation.data, factors)),
        "order": str(order),
    }


def _root_norms(lattice: Lattice, arguments: Namespace) -> Output:
    norms = operations.root_norms(lattice, timeout=arguments.timeout)
    lines = list(map(lattice._notation.spell, norms)) or [
        "# no norm is possible, so the lattice has no roots"
    ]
    return lines, {"norms": list(map(lattice._notation.data, norms))}


def _reduce(lattice: Lattice, arguments: Namespace) -> Output:
    *steps, last = map(_one, operations.squarefree_reduction(lattice, timeout=arguments.timeout))
    before = [
        f"# {line.removeprefix('# ')}".rstrip() for block, _ in steps for line in (*block, "")
    ]
    every = [fields for _, fields in (*steps, last)]
    return [*before, *last[0], "# this lattice is strongly squarefree"], {**last[1], "steps": every}


def _add_prime(parser: ArgumentParser) -> None:
    parser.add_argument("prime", metavar="PRIME", help="a prime of the ring, such as 3+sqrt2")


def _add_roots(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--roots",
        choices=("basis", "simple"),
        help="which roots define the hull (default: the basis vectors if they are roots)",
    )


def add_discriminant(parser: ArgumentParser) -> None:
    _declare(parser, _discriminant)


def add_dual(parser: ArgumentParser) -> None:
    _declare(parser, lambda lattice, _: _one(operations.dual(lattice)))


def add_fill(parser: ArgumentParser) -> None:
    _declare(parser, lambda it, a: _one(operations.p_filling(it, a.prime, timeout=a.timeout)))
    _add_prime(parser)


def add_p_dual(parser: ArgumentParser) -> None:
    _declare(parser, lambda it, a: _one(operations.p_dual(it, a.prime, timeout=a.timeout)))
    _add_prime(parser)


def add_duality_class(parser: ArgumentParser) -> None:
    _declare(parser, lambda it, a: _many(operations.duality_class(it, timeout=a.timeout)))


def add_reduce(parser: ArgumentParser) -> None:
    _declare(parser, _reduce)


def add_root_norms(parser: ArgumentParser) -> None:
    _declare(parser, _root_norms)


def add_hull(parser: ArgumentParser) -> None:
    _declare(
        parser, lambda it, a: _one(operations.reflective_hull(it, roots=a.roots, timeout=a.timeout))
    )
    _add_roots(parser)


def add_enlargements(parser: ArgumentParser) -> None:
    _declare(
        parser, lambda it, a: _many(operations.enlargements(it, roots=a.roots, timeout=a.timeout))
    )
    _add_roots(parser)
