"""The words under a picture."""

import re
from collections.abc import Iterable, Sequence

from certify.arithmetic.notation import Notation
from certify.lattice.label import label_of
from certify.proof.witness import Witness
from certify.report.angles import raise_exponent
from certify.report.markup import Content
from certify.report.pictures.canvas import INK, MUTED, Block, moved, shorten, text, text_width
from certify.report.wording import verdict_name

_LINE, _MARGIN = 22, 16
# A key's entry: its words, and a sample drawn between the points 0 and `SAMPLE`.
Entry = tuple[str, Content]
SAMPLE = 26


def typeset(words: str) -> str:
    """Numbers for print, the longest abridged.

    >>> typeset("2*y^2-y+12345678901234567890")
    '2y²-y+1234567…4567890'
    """
    return re.sub(r"\d+", lambda digits: shorten(digits[0], 15), raise_exponent(words))


def verdict(witness: Witness, notation: Notation) -> str:
    name = typeset(verdict_name(witness, notation)).replace("nonreflective", "not reflective")
    return name[0].upper() + name[1:]


def origin(witness: Witness, notation: Notation) -> list[str]:
    """The lattice's label if it has one, and its ring unless the label says all."""
    label = label_of(witness.form)
    ring = [] if label and not notation.has_variable else [f"over {typeset(notation.title)}"]
    return [shorten(str(label), 30), *ring] if label else ring


def caption(heading: str, facts: Sequence[str], width: float) -> Block:
    lines = _lines(re.split("(?<=:) ", heading), " ", width, 17)
    bold = [
        text(line, complex(width / 2, 12 + 24 * k), INK, 17, font_weight="bold")
        for k, line in enumerate(lines)
    ]
    below = remark(facts, width, " · ")
    top = 24 * len(lines)
    return Block(width, top + below.height, [bold, moved(1j * top, below.content)])


def remark(phrases: Sequence[str], width: float, separator: str = " ") -> Block:
    """Centred lines, which break between the phrases if they can."""
    lines = _lines(phrases, separator, width, 14)
    content = [
        text(line, complex(width / 2, 11 + _LINE * k), MUTED, 14) for k, line in enumerate(lines)
    ]
    return Block(width, _LINE * len(lines), content)


def key(entries: Sequence[Entry], width: float) -> Block:
    """In one row if that fits, and else in columns."""
    widths = [SAMPLE + 22 + text_width(words, 14) for words, _ in entries]
    if sum(widths) <= width:
        rows, total = 1, sum(widths)
        places = [complex(sum(widths[:k])) for k in range(len(entries))]
    else:
        column = max(widths)
        rows = -(-len(entries) // max(1, int(width // column)))
        total = column * -(-len(entries) // rows)
        places = [complex(k // rows * column, k % rows * _LINE) for k in range(len(entries))]
    corner = complex(max(0, (width - total) / 2) + 10, _LINE / 2)
    content = [
        moved(corner + at, sample, text(words, SAMPLE + 7, INK, 14, text_anchor="start"))
        for at, (words, sample) in zip(places, entries, strict=True)
    ]
    return Block(width, rows * _LINE, content)


def _lines(phrases: Sequence[str], separator: str, width: float, size: float) -> list[str]:
    rough = _wrapped(phrases, separator, width, size)
    return [line for long in rough for line in _wrapped(long.split(" "), " ", width, size)]


def _wrapped(pieces: Iterable[str], separator: str, width: float, size: float) -> list[str]:
    lines: list[str] = []
    for piece in pieces:
        if lines and text_width(lines[-1] + separator + piece, size) <= width - _MARGIN:
            lines[-1] += separator + piece
        else:
            lines.append(piece)
    return lines
