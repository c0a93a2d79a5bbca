"""What a system adds to the core grammar."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple

from certify.errors import InputError
from certify.reading.core.context import Context
from certify.reading.core.phrases import Phrases
from certify.reading.core.values import Value


class Arguments(list[Value]):
    """A function takes out the `options` that it uses. Any that it leaves is refused."""

    options: dict[str, Value]

    def exactly(self, count: int, what: str) -> list[Value]:
        if len(self) != count:
            raise InputError(f"{what} takes {count} argument{'s' * (count > 1)}, not {len(self)}")
        return self


Function = Callable[[Context, Arguments], Value]


class Dialect(NamedTuple):
    """Its lists of names are texts, with a space between the names, each as `folded` gives it."""

    functions: Mapping[str, Function]  # A method is a function of its owner.
    phrases: Phrases
    comments: str = ""  # marks that begin one; two marks with … between them enclose one
    prompts: tuple[str, ...] = ()  # patterns that begin a typed line
    results: tuple[str, ...] = ()  # patterns that begin a printed one
    declarations: str = ""  # functions that only name variables
    inquiries: str = ""  # functions that only ask about a form
    options: str = ""  # options that change nothing
    is_forced: bool = False  # by --from, so that a mark has one meaning


def folded(name: str) -> str:
    """Systems differ in case and underscores: `diagonal_matrix` is `DiagonalMatrix`."""
    return name.replace("_", "").lower() if len(name) > 2 else name


def joined(*dialects: Dialect, is_forced: bool = False) -> Dialect:
    """All of them at once. The phrases keep their order, and a later function hides an earlier."""
    named = ((names, f) for each in dialects for names, f in each.functions.items())
    return Dialect(
        {name: function for names, function in named for name in names.split()},
        {pattern: meaning for each in dialects for pattern, meaning in each.phrases.items()},
        " ".join(each.comments for each in dialects),
        tuple(pattern for each in dialects for pattern in each.prompts),
        tuple(pattern for each in dialects for pattern in each.results),
        " ".join(each.declarations for each in dialects),
        " ".join(each.inquiries for each in dialects),
        " ".join(each.options for each in dialects),
        is_forced,
    )
