"""`certify draw`."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path

from certify.api.deciding import decide
from certify.cli.arguments import add_input, add_norms, read_lattice
from certify.files import write_atomically


def svg_path(text: str) -> Path:
    """A name such as `chamber.png` would promise a format that is not written."""
    path = Path(text)
    if path.suffix.lower() not in ("", ".svg"):
        raise ArgumentTypeError(f"the picture is SVG: call it {path.with_suffix('.svg').name!r}")
    return path


def add_draw(parser: ArgumentParser) -> None:
    add_input(parser)
    add_norms(parser)
    parser.add_argument(
        "--out", type=svg_path, metavar="FILE.svg", help="write here (default: standard output)"
    )
    parser.add_argument("--diagram", action="store_true", help="in rank 3, add the Coxeter diagram")
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    lattice = read_lattice(arguments.input, arguments)
    svg = decide(lattice, timeout=arguments.timeout, norms=arguments.norms).svg(
        diagram=arguments.diagram
    )
    if arguments.out:
        write_atomically(arguments.out, svg)
    else:
        print(svg, end="")
    return 0
