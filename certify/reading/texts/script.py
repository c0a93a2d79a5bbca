"""A text as statements and remarks. This is done once, for every attempt to read it."""

from __future__ import annotations

from contextlib import suppress

from certify.errors import InputError
from certify.reading import limits
from certify.reading.core.dialect import Dialect
from certify.reading.core.phrases import rewritten
from certify.reading.core.tokens import Tokens, nested, scan
from certify.reading.texts.prose import Prose
from certify.reading.texts.sessions import session_of
from certify.reading.texts.statements import Statement, statements_of


class Script:
    """`outputs` has what a session printed, by the index of the statement before it."""

    def __init__(self, text: str, dialect: Dialect) -> None:
        if (lines := text.rstrip("\n").count("\n") + 1) > limits.LINES:
            raise limits.exceeded("the text is too long for one form", limits.LINES, "lines", lines)
        session, has_points = session_of(text, dialect), _has_points(text)
        prose = Prose(rewritten(session.typed, dialect.phrases), session.prompted)
        self.statements = statements_of(nested(prose.code, has_points), dialect)
        self.titles, self.comments = prose.titles, session.comments
        self.outputs: dict[int, list[Statement]] = {}
        for line, printed in list(session.printed.items())[-limits.NESTING :]:
            above = [(s.rows[0][0].line, k) for k, s in enumerate(self.statements)]
            with suppress(InputError):  # Most of what a session prints is no form.
                output = Prose(rewritten(printed, dialect.phrases))
                self.comments += output.titles
                k = max((each for each in above if each[0] <= line), default=(0, -1))[1]
                self.outputs[k] = statements_of(nested(output.code, has_points), dialect)
        passed = prose.numbers[:3] + ["…"] * (len(prose.numbers) > 3)
        self.notes = [f"{', '.join(passed)} was taken for numbering, and passed over"] * bool(
            passed
        )
        for aside in filter(None, (each.aside for each in self.statements)):
            self.notes.append(
                f"'{limits.excerpt(aside)}' was passed over, for what follows its '='"
            )


def formula(text: str, dialect: Dialect) -> Tokens:
    """The nested tokens of a text that is one formula, and so has no titles or comments."""
    return nested(rewritten(scan(text), dialect.phrases), _has_points(text))


def _has_points(text: str) -> bool:
    """Nobody writes zero with a mark between thousands."""
    return any(not before[-1:].isdigit() for before in text.split("0.000")[:-1])
