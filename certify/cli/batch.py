"""`certify decide --batch`."""

import sys
from argparse import Namespace
from collections import Counter
from contextlib import ExitStack
from dataclasses import fields
from io import BufferedReader, TextIOWrapper
from pathlib import Path
from typing import IO, cast

from certify.cli import BAD_INPUT, OWN_FAILURE, UNDECIDED
from certify.cli.arguments import reading_options
from certify.cli.parsing import as_typed
from certify.cli.terminal import remark
from certify.errors import InputError
from certify.jobs.batch import Options, run_batch
from certify.jobs.executor import open_executor
from certify.jobs.locks import hold
from certify.jobs.resuming import resume
from certify.reading import check_field
from certify.reading.batches.entries import read_entries
from certify.reading.batches.lines import read_lines

# The first of these that any line has gives the exit code.
_EXIT_CODES = {"failed": OWN_FAILURE, "error": BAD_INPUT, "undecided": UNDECIDED}


def run(arguments: Namespace) -> int:
    if arguments.explain:
        raise InputError("--explain is for one lattice, and does not go with --batch")
    check_field(arguments.field)
    options = Options(**{each.name: getattr(arguments, each.name) for each in fields(Options)})
    tally: Counter[str] = Counter()
    with ExitStack() as stack:
        stream = cast(BufferedReader, sys.stdin.buffer)
        if arguments.batch != "-":
            stream = stack.enter_context(Path(as_typed(arguments.batch)).open("rb"))
        entries = read_entries(read_lines(stream), reading_options(arguments))
        executor = stack.enter_context(open_executor(arguments.jobs, arguments.scheduler))
        out: IO[str] = sys.stdout
        if path := arguments.out:
            if path.exists() and not path.is_file():  # a pipe or a device, with nothing to resume
                file = stack.enter_context(path.open("ab"))
            else:
                file = stack.enter_context(path.open("a+b"))
                hold(file.fileno(), path)  # Unlike the command's lock, this stops a hard link too.
                tally, entries = resume(file, entries, options, executor)
            if tally:
                remark(f"Going on after {tally.total()} results.", sys.stderr)
            out = stack.enter_context(TextIOWrapper(file, encoding="ascii", newline=""))
        tally += run_batch(entries, out, options, executor)
    if not tally:
        raise InputError(f"{arguments.batch} holds no lattice")
    counts = ", ".join(f"{n} {verdict}" for verdict, n in sorted(tally.items()))
    remark(f"{tally.total()} lines: {counts}.", sys.stderr)
    return next((code for verdict, code in _EXIT_CODES.items() if tally[verdict]), 0)
