"""`certify decide`."""

import json
import sys
from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from certify.api.deciding import METHODS, decide
from certify.cli.arguments import add_input, read_lattice


def add_decide(parser: ArgumentParser) -> None:
    add_input(parser)
    parser.add_argument("--out", type=Path, metavar="FILE", help="write the certificate here")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--method", choices=METHODS, default="segment", help="(default: segment)")
    parser.add_argument("--explain", action="store_true", help="narrate the steps")
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    lattice = read_lattice(arguments.input, arguments.field)
    narrate = partial(print, file=sys.stderr if arguments.json else sys.stdout, flush=True)
    result = decide(
        lattice,
        method=arguments.method,
        timeout=arguments.timeout,
        explain=narrate if arguments.explain else None,
    )
    print(json.dumps(result.summary()) if arguments.json else result)
    if arguments.out:
        result.save(arguments.out)
    return 0
