"""Walls are coloured by the norms of their roots."""

from itertools import groupby

from certify.arithmetic.notation import Notation
from certify.arithmetic.ring import Element
from certify.polytope.chamber import Chamber
from certify.report.pictures.canvas import WALL_COLOURS, Block, dot, shorten
from certify.report.pictures.captions import SAMPLE, Entry, key, typeset

_LONGEST_LIST, _LONGEST_NORM = 36, 45


def walls_by_norm(chamber: Chamber) -> dict[Element, list[int]]:
    norms = sorted(set(chamber.norms), key=lambda n: (n.norm(), n))
    return {norm: [i for i, n in enumerate(chamber.norms) if n == norm] for norm in norms}


def wall_colours(chamber: Chamber) -> list[str]:
    norms = list(walls_by_norm(chamber))
    return [WALL_COLOURS[norms.index(n) % len(WALL_COLOURS)] for n in chamber.norms]


def norm_name(norm: Element, notation: Notation) -> str:
    return f"norm {shorten(typeset(notation.spell(norm)), _LONGEST_NORM)}"


def norm_key(chamber: Chamber, notation: Notation, width: float) -> Block:
    """Each norm with its colour, and the numbers of its walls or else how many there are."""
    colours, groups = wall_colours(chamber), walls_by_norm(chamber)
    entries: list[Entry] = []
    for norm, walls in groups.items():
        listed = f"{'walls' if walls[1:] else 'wall'} {_ranges([i + 1 for i in walls])}"
        if len(listed) > _LONGEST_LIST and len(groups) <= len(WALL_COLOURS):
            listed = f"{len(walls)} walls"
        sample = dot(SAMPLE - 7, 7, colours[walls[0]])
        entries.append((f"{norm_name(norm, notation)}: {shorten(listed, 60)}", sample))
    return key(entries, width)


def _ranges(numbers: list[int]) -> str:
    """
    >>> _ranges([1, 2, 3, 5, 7, 8])
    '1–3, 5, 7, 8'
    """
    runs = ([n for _, n in run] for _, run in groupby(enumerate(numbers), lambda p: p[1] - p[0]))
    return ", ".join(f"{r[0]}–{r[-1]}" if r[2:] else ", ".join(map(str, r)) for r in runs)
