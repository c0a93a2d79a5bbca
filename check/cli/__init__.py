"""The `check` command: paths, workers and reports. No verdict on a certificate rests on it."""

import argparse
import io
import json
import os
import sys
from collections.abc import Sequence
from dataclasses import fields
from pathlib import Path
from typing import NoReturn

from check import __version__
from check.cli.escaping import escape
from check.files.limits import Limits

OWN_FAILURE, INTERRUPTED = 3, 130
_EXAMPLE = "example:\n  certify decide 'diag(1, 1, -3)' -o - | check verify -"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(escape(message))


def positive_integer(text: str) -> int:
    if not text.strip().isdecimal() or len(text) > 30 or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text.strip()!r} is not a positive whole number")
    return int(text)


def add_jobs(parser: argparse.ArgumentParser) -> None:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    parser.add_argument(
        "--jobs",
        type=positive_integer,
        default=cores or 1,
        metavar="N",
        help="how many processes to use (default: one for each core)",
    )


def _path(text: str) -> Path:
    if not text:  # Path("") would be the current folder.
        raise argparse.ArgumentTypeError("the path is empty")
    return Path(text).absolute() if text != "-" and Path(text) == Path("-") else Path(text)  # ./-


def make_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="check",
        description="An independent checker for certificates.",
        epilog=_EXAMPLE,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    verify = parser.add_subparsers(required=True, metavar="verify").add_parser(
        "verify",
        allow_abbrev=False,
        help="prove certificates, and any statement of the theorem among them",
        epilog="Exit code: 0 all accepted; 1 something rejected or too large; 2 wrong usage,\n"
        f"an unreadable path or nothing to check; 3 the checker's own failure.\n\n{_EXAMPLE}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    verify.add_argument(
        "paths",
        nargs="+",
        type=_path,
        metavar="PATH",
        help="a file, a folder, or - for standard input",
    )
    verify.add_argument("--complete", action="store_true", help="fail unless the theorem is proven")
    verify.add_argument("--json", action="store_true", help="print one JSON object")
    add_jobs(verify)
    for limit in fields(Limits):
        verify.add_argument(
            f"--max-{limit.name}",
            type=positive_integer,
            default=limit.default,
            metavar="N",
            help=f"limit on {limit.metadata['meaning']} (default: %(default)s)",
        )
    return parser


def _verify(arguments: argparse.Namespace) -> int:
    from check.cli.report import as_json, as_lines, exit_code
    from check.cli.run import Run

    limits = Limits(**{f.name: getattr(arguments, f"max_{f.name}") for f in fields(Limits)})
    run = Run(arguments.paths, limits, arguments.jobs)
    if arguments.json:
        text = json.dumps(as_json(run, arguments.complete))
    else:
        text = "\n".join(as_lines(run, arguments.complete))
    try:
        print(text, flush=True)
    except BrokenPipeError:  # The reader has gone, but the exit code still tells the truth.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return exit_code(run, arguments.complete)


def tolerate_any_encoding() -> None:
    """A terminal that lacks √ gets an escape sequence for it, and no traceback."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def main(argv: Sequence[str] | None = None) -> int:
    tolerate_any_encoding()
    sys.stdin = sys.stdin or io.TextIOWrapper(io.BytesIO())  # A closed input is an empty one.
    arguments = make_parser().parse_args(argv)
    try:
        return _verify(arguments)
    except KeyboardInterrupt:
        print("check: interrupted; nothing is proven", file=sys.stderr)
        return INTERRUPTED
    except Exception as error:
        print(escape(f"check: failed, and nothing is proven: {error!r}"), file=sys.stderr)
        return OWN_FAILURE
