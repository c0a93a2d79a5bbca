"""`certify paper crosscheck`."""

import json
import sys
from argparse import ArgumentParser, Namespace
from random import Random
from time import monotonic

from certify.classifying.shipped import CLASSES
from certify.cli.arguments import add_certificates, add_jobs, add_timeout, positive_integer
from certify.errors import InputError
from certify.jobs.executor import open_executor
from certify.paper.crosscheck import cases_for, crosscheck
from certify.paper.tally import tally, tally_lines
from certify.paper.walking import DEFAULT_ALLOWANCE
from certify.polytope.chamber import Chamber
from certify.proof.archive import Stored, load_folder

DISAGREED = 1
# Each method, with the verdicts that it is run on unless `--verdict` says otherwise.
_VERDICTS = {"walking": "both", "vinberg": "reflective"}


def add_crosscheck(parser: ArgumentParser) -> None:
    add_certificates(parser)
    parser.add_argument("--method", choices=_VERDICTS, help="(default: one after the other)")
    parser.add_argument(
        "--verdict",
        choices=("reflective", "nonreflective", "both"),
        help="which classes to take (default: both for walking, reflective for vinberg)",
    )
    parser.add_argument(
        "--sample", type=positive_integer, metavar="N", help="draw N of them for each method"
    )
    parser.add_argument("--seed", type=int, default=0, help="for --sample (default: %(default)s)")
    parser.add_argument(
        "--thin-only", action="store_true", help="then leave out those with no thin part"
    )
    parser.add_argument(
        "--batches",
        type=positive_integer,
        default=DEFAULT_ALLOWANCE,
        metavar="N",
        help="walking turns to type I or II after N batches on one edge (default: %(default)s)",
    )
    add_timeout(parser, 30)
    add_jobs(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.set_defaults(run=_run)


def _choose(certificates: list[Stored], verdict: str, arguments: Namespace) -> list[Stored]:
    wanted = [
        each
        for each in certificates
        if verdict == "both" or isinstance(each.witness, Chamber) == (verdict == "reflective")
    ]
    size = min(arguments.sample or len(wanted), len(wanted))
    return [wanted[i] for i in sorted(Random(arguments.seed).sample(range(len(wanted)), size))]


def _run(arguments: Namespace) -> int:
    begun = monotonic()
    methods = [arguments.method] if arguments.method else list(_VERDICTS)
    verdicts = {method: arguments.verdict or _VERDICTS[method] for method in methods}
    if (arguments.folder / CLASSES).exists() and not any(arguments.folder.rglob("*.json")):
        raise InputError(
            f"{arguments.folder} has a table but no certificates: `certify classify` writes them"
        )
    archive = load_folder(arguments.folder, nonreflective=set(verdicts.values()) != {"reflective"})
    archive.require_plane("the paper's algorithms work")
    for each in archive.certificates:
        if (ring := each.witness.form.ring).degree != 2:
            raise InputError(
                f"{each.path} is over {ring}, but the paper's algorithms need a quadratic ring"
            )
    chosen = {m: _choose(archive.certificates, verdicts[m], arguments) for m in methods}
    needed = {each.path: each for stored in chosen.values() for each in stored}
    figures = {}
    with open_executor(arguments.jobs) as executor:
        case_of = dict(zip(needed, cases_for(list(needed.values()), executor), strict=True))
        for method, stored in chosen.items():
            cases = [case_of[each.path] for each in stored]
            cases = [case for case in cases if case.roots or not arguments.thin_only]
            outcomes = crosscheck(cases, method, arguments.timeout, arguments.batches, executor)
            figures[method] = tally(list(outcomes))
    if not any(each["groups"] for each in figures.values()):
        raise InputError(f"{arguments.folder} has no certificate of the kind asked for")
    if arguments.json:
        settings = {"timeout": arguments.timeout, "batches": arguments.batches}
        print(json.dumps(settings | {"methods": figures}, ensure_ascii=False))
    else:
        print("\n".join(line for item in figures.items() for line in tally_lines(*item)))
    print(f"Took {monotonic() - begun:.0f} s.", file=sys.stderr)
    return DISAGREED if any(each["disagreements"] for each in figures.values()) else 0
