"""Formulas that SymPy draws over several lines, brought onto one."""

import re
from itertools import groupby

from certify.errors import InputError
from certify.reading import limits

Box = list[str]
_MOST_CHARACTERS = 200_000


def is_drawn(text: str) -> bool:
    if re.search(r"\\/ |╲╱|(?<![─\n])─+(?![─\n])|(?m:^─{1,9} )", text):
        return True
    lines = text.split("\n")
    return any(map(_holds_exponents, lines, lines[1:]))


def _holds_exponents(line: str, below: str) -> bool:
    if not re.fullmatch(r"[][ \d]+", line) or not re.search(r"[^\W\d]", below):
        return False
    starts = [match.start() for match in re.finditer(r"\d+", line)]
    ends = {match.end() for match in re.finditer(r"(?:[^\W\d]\w*|[)\]/])(?= |$)", below)}
    return bool(starts) and set(starts) <= ends


def flattened(text: str) -> str:
    """A matrix or a polynomial, with nothing round it."""
    lines = text.strip("\n").rstrip().split("\n")
    width = max(map(len, lines))
    if width * len(lines) > _MOST_CHARACTERS:
        raise _unreadable()
    box = _trimmed([line.ljust(width) for line in lines])
    if not all(line[0] + line[-1] == "[]" for line in box):
        return _linear(box, 0)
    box = [line[1:-1] for line in box]
    used = "".join("#" if "".join(column).strip() else " " for column in zip(*box, strict=True))
    spans = [match.span() for match in re.finditer(r"#+(?: #+)*", used)]
    rows = [list(band) for filled, band in groupby(box, lambda line: bool(line.strip())) if filled]
    return "\n".join(", ".join(_linear(_cut(row, *span), 0) for span in spans) for row in rows)


def _unreadable() -> InputError:
    return InputError(
        "cannot follow this drawing of a formula: print it on one line, as str() does"
    )


def _cut(box: Box, start: int, end: int) -> Box:
    return [line[start:end] for line in box]


def _trimmed(box: Box) -> Box:
    filled = [k for k, line in enumerate(box) if line.strip()]
    if not filled:
        raise _unreadable()
    box = box[filled[0] : filled[-1] + 1]
    start = min(len(line) - len(line.lstrip()) for line in box)
    return _cut(box, start, max(len(line.rstrip()) for line in box))


def _linear(box: Box, depth: int) -> str:
    box = _trimmed(box)
    if len(box) == 1:
        return box[0]
    if depth > limits.NESTING // 4 or not all(line.strip() for line in box):
        raise _unreadable()
    columns = ["".join(column) for column in zip(*box, strict=True)]
    first = next((column for column in columns if column.strip() and not _bracket(column)), "")
    base = max(first.rfind("─"), first.rfind("-"))
    base = base if base >= 0 else len(first.rstrip()) - 1
    parts, k = [], 0
    while k < len(columns):
        part, length = _part(_cut(box, k, len(columns)), base, columns[k], depth + 1)
        parts.append(part)
        k += length
    return "".join(parts)


def _bracket(column: str) -> str:
    """A bracket that is several lines tall."""
    marks = column.strip()
    if re.fullmatch(r"\[{2,}|/\|*\\", marks):
        return "("
    return ")" if re.fullmatch(r"\]{2,}|\\\|*/", marks) else ""


def _part(box: Box, base: int, column: str, depth: int) -> tuple[str, int]:
    """What begins at the left edge, and how many columns it takes."""
    line, above, below = box[base], box[:base], box[base + 1 :]
    if bracket := _bracket(column):
        return bracket, 1
    if line.startswith(("\\/", "╲╱")) and above and (bar := re.match(r"  _+", above[-1])):
        return f"sqrt({line[2 : bar.end()]})", bar.end()
    bar = re.match("─+|-+", line)
    if bar and "".join(_cut(below, 0, bar.end())).strip():
        top, bottom = (_linear(_cut(side, 0, bar.end()), depth) for side in (above, below))
        return f"(({top})/({bottom}))", bar.end()
    if column.strip() == line[0].strip():
        return line[0], 1
    if line[0] == " " and column[:base].strip().isdigit() and not column[base:].strip():
        digits = re.match(r"\d+", next(row for row in above if row[0] != " "))
        if digits and not line[: digits.end()].strip():
            return f"^({digits[0]})", digits.end()
    raise _unreadable()
