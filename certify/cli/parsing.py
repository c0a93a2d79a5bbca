"""From the words of a command line to its arguments."""

import re
from argparse import (
    SUPPRESS,
    Action,
    ArgumentError,
    ArgumentParser,
    ArgumentTypeError,
    Namespace,
    RawDescriptionHelpFormatter,
)
from collections.abc import Callable, Collection, Mapping, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

from certify import __version__
from certify.cli.commands import COMMANDS, GROUPS, LISTED, Command, Family

# A form such as -1-T,1,1 or -omega,1,1 is no option. With a space, argparse takes it as a value.
_LOOKS_LIKE_AN_OPTION = re.compile(r"-(?!-|h$|o$|o=).")


def as_typed(text: str) -> str:
    """A value without the space that `parse` put before it."""
    return text[1:] if text[:1] == " " and _LOOKS_LIKE_AN_OPTION.match(text[1:]) else text


def _is_file(metavar: object) -> bool:
    return str(metavar).startswith("FILE")


class _Out(Action):
    """`--out -` sets `out_is_standard`, and leaves no path in `out`."""

    def __init__(self, *, path_of: Callable[[str], Path], **options: Any) -> None:
        super().__init__(**options)
        self.path_of = path_of
        if _is_file(self.metavar):
            self.help = f"{self.help}; - is standard output"

    def __call__(self, _: ArgumentParser, arguments: Namespace, text: Any, __: Any = None) -> None:
        arguments.out_is_standard = text == "-"
        if text == "-" and arguments.out_is_folder:
            raise ArgumentError(self, "this command writes a folder, so give its name, and not -")
        try:
            arguments.out = None if text == "-" else self.path_of(as_typed(text))
        except (ArgumentTypeError, ValueError) as error:
            raise ArgumentError(self, str(error)) from None


class _Parser(ArgumentParser):
    """Whichever command declares `--out` gets `-o` and `--out -` with it."""

    def __init__(self, **options: Any) -> None:
        super().__init__(allow_abbrev=False, formatter_class=RawDescriptionHelpFormatter, **options)

    def add_argument(self, *names: Any, **options: Any) -> Action:
        if "--out" in names:
            names = ("-o", "--out")
            options |= {"action": _Out, "path_of": options.pop("type")}
            self.set_defaults(out_is_standard=False, out_is_folder=not _is_file(options["metavar"]))
        return super().add_argument(*names, **options)


def _overview() -> str:
    lines = ["Decide whether hyperbolic lattices are reflective, and classify them, with proof."]
    for title, group in GROUPS.items():
        lines += ["", f"{title}:", *(f"  {name:<15}{each.summary}" for name, each in group.items())]
    return "\n".join(lines)


def parser_for(shown: Mapping[str, Command | Family], declared: Collection[str]) -> ArgumentParser:
    """Of the commands that are `shown`, only the `declared` ones have their modules loaded."""
    parser = _Parser(
        prog="certify",
        usage="%(prog)s [-h] [--version] COMMAND ...",
        description=_overview(),
        epilog=f"example:\n  {COMMANDS['decide'].example}\n\n"
        "`certify COMMAND --help` tells more of each.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    # Without a command, argparse's flat list gives way to the overview.
    _add_commands(parser, shown, declared, help=None if declared else SUPPRESS)
    return parser


def _add_commands(
    parser: ArgumentParser,
    shown: Mapping[str, Command | Family],
    declared: Collection[str],
    **options: Any,
) -> None:
    prog = parser.prog
    commands = parser.add_subparsers(prog=prog, required=True, metavar="COMMAND", **options)
    for name, each in shown.items():
        example = (
            each if isinstance(each, Command) else next(iter(each.commands.values()))
        ).example
        command = commands.add_parser(
            name, help=each.summary, description=each.summary, epilog=f"example:\n  {example}"
        )
        if isinstance(each, Family):
            _add_commands(command, each.commands, declared)
        elif name in declared:
            declare = f"add_{name.replace('-', '_')}"
            getattr(import_module(f"certify.cli.{each.module}"), declare)(command)


def parse(words: Sequence[str]) -> Namespace:
    words = [f" {word}" if _LOOKS_LIKE_AN_OPTION.match(word) else word for word in words]
    first = words[0] if words else ""
    if (named := LISTED.get(first, COMMANDS.get(first))) is None:
        return parser_for(LISTED, ()).parse_args(words)
    declared = words[: 1 + isinstance(named, Family)]
    return parser_for({first: named}, declared).parse_args(words)
