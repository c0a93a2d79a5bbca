"""Each system's spellings, in a file of its own. Unless one is forced, all of them apply."""

from functools import cache
from importlib import import_module

from certify.errors import InputError
from certify.reading import limits
from certify.reading.core.dialect import Dialect, joined

# LaTeX comes first, as its layout may stand inside any other phrase.
NAMES = ("latex", "alvin", "magma", "maple", "mathematica", "gap", "gp", "sage", "oscar", "python")


@cache
def dialect_named(name: str | None) -> Dialect:
    """With the spellings of print, which every system's users write too."""
    if name is not None and name.lower() not in NAMES:
        raise InputError(
            f"'{limits.excerpt(name)}' is no dialect: choose one of {', '.join(sorted(NAMES))}"
        )
    names = NAMES if name is None else [name.lower(), *["python"] * (name.lower() == "sage")]
    *dialects, common = (import_module(f"{__name__}.{each}").DIALECT for each in (*names, "common"))
    if name is not None:  # Its own meaning of a function then prevails.
        common = common._replace(functions={**common.functions, **dialects[0].functions})
    return joined(*dialects, common, is_forced=name is not None)
