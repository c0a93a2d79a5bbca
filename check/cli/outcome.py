"""What became of one file. Nothing that a file holds can raise past here."""

import errno
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from check.claims.results import check_result
from check.completeness.evidence import Certified, Theorem
from check.files.batches import Piece
from check.files.limits import Limits, check_size
from check.files.statements import validate_statement
from check.files.verification import Proven, load, prove_document
from check.kernel.rules import Meter, Rejected, TooLarge

Status = Literal[
    "accepted", "rejected", "too large", "unreadable", "failed", "unproven", "passed over"
]


@dataclass(frozen=True, slots=True)
class Outcome:
    """A statement is "unproven" until its audit gives it another status."""

    path: Path
    status: Status
    message: str = ""
    rule: str | None = None
    proven: Proven | None = None
    certified: Certified | None = None
    statement: dict[str, Any] | None = None
    theorem: Theorem | None = None
    columns: tuple[str, ...] = ()  # of a table, that are proven
    unseen: tuple[str, ...] = ()  # the keys of a result, or the columns, that were not looked at
    rows: tuple[str, ...] = ()  # of a table, that were not looked at


def examine(source: Path | Piece, limits: Limits) -> Outcome:
    path, content, result = source if isinstance(source, Piece) else (source, source, None)
    if content is None:
        return Outcome(path, "passed over", "the line has no verdict")
    if isinstance(content, Exception):
        return outcome_of(content, path)
    try:
        document = load(content, limits)
        if "theorem" in document:
            if isinstance(source, Piece):
                raise OSError(0, "a statement needs the files beside it: give its folder")
            check_size(document, limits)
            validate_statement(document)
            return Outcome(path, "unproven", "the statement was not audited", statement=document)
        proven, certificate = prove_document(document, limits)
        if result is not None:
            unseen = check_result(result, certificate, proven, Meter(limits.length, limits.work))
            return Outcome(path, "accepted", proven=proven, unseen=unseen)
        certified = Certified(str(path), proven.verdict, certificate)
        return Outcome(path, "accepted", proven=proven, certified=certified)
    except Exception as error:
        return outcome_of(error, path)


def outcome_of(error: Exception, path: Path) -> Outcome:
    if isinstance(error, Rejected):
        return Outcome(path, "rejected", str(error), error.rule)
    if isinstance(error, TooLarge):
        return Outcome(path, "too large", str(error))
    if isinstance(error, OSError):
        cause = "a link that loops" if error.errno == errno.ELOOP else error.strerror
        return Outcome(path, "unreadable", cause or str(error))
    return Outcome(path, "failed", f"the checker itself failed: {error!r}")
