"""`certify classify --tight` and `--compact`."""

import sys
from argparse import Namespace
from time import monotonic

from certify.classifying.hereditary.fields import Field, fields_of
from certify.classifying.tight.density import LEAST_COMPACT_RANK, LEAST_RANK
from certify.classifying.tight.labels import why_out_of_scope
from certify.cli import UNDECIDED
from certify.cli.generate import print_files
from certify.errors import InputError
from certify.jobs.executor import open_executor
from certify.jobs.tight import Ranked, classify_ranks, compact_fields, state_compact, state_ranks
from certify.reading import limits, ring_of_field


def _fields(arguments: Namespace) -> list[Field]:
    first, last = arguments.rank
    if max(first, last or 0) > limits.RANK:
        raise limits.exceeded("--rank is too large", limits.RANK, "", max(first, last or 0))
    if arguments.kind == "compact":
        if first < LEAST_COMPACT_RANK or last is not None:
            raise InputError(
                f"--compact takes all ranks from {LEAST_COMPACT_RANK} or more on, as in --rank 10-"
            )
        return compact_fields(first)
    if first < LEAST_RANK:
        raise InputError(f"--tight is for rank {LEAST_RANK} and above; in rank 3, use --hereditary")
    if str(arguments.field).lower() == "quadratic":
        raise InputError("--tight takes one field at a time")
    ring = ring_of_field(arguments.field)
    if cause := why_out_of_scope(ring):
        raise InputError(f"--tight cannot classify this field, as {cause}")
    return fields_of(ring)


def _row(each: Ranked) -> str:
    folder, chambers = each.folder, each.folder.chambers(each.field.ring).values()
    counts = (len(folder.files) + len(folder.undecided), len(chambers))
    compact, walls = sum(not c.cusps for c in chambers), max((c.sides for c in chambers), default=0)
    return _line(each.field.name, each.rank, each.rank - 1, *counts, compact, walls)


def _line(field: str, *cells: object) -> str:
    return f"{field:<10}" + "".join(f"{cell:>12}" for cell in cells)


def run(arguments: Namespace) -> int:
    start, out, fields, ranks = monotonic(), arguments.out, _fields(arguments), arguments.rank
    with open_executor(arguments.jobs, arguments.scheduler) as executor:
        done = list(classify_ranks(fields, ranks, out, executor, arguments.timeout))
    print(_line("field", "rank", "dimension", "labels", "reflective", "compact", "most walls"))
    print("\n".join(map(_row, done)) or "No lattice of these ranks has mirrors dense enough.")
    print_files([each.folder for each in done])
    unfinished = [each.folder for each in done if each.folder.undecided]
    for folder in unfinished:
        print(f"No theorem is stated in {folder.path}: try again with a longer --timeout.")
    if not unfinished:
        if arguments.kind == "compact":
            state_compact(out, fields, ranks[0], done)
        for field in fields if arguments.kind == "tight" else ():
            state_ranks(out, field, ranks, done)
        print(f"`check verify {out} --complete` proves the classification.")
    print(f"Took {monotonic() - start:.0f} s.", file=sys.stderr)
    return UNDECIDED if unfinished else 0
