"""A run's exit code, and its results in words or as JSON."""

import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from check.cli.escaping import escape
from check.cli.outcome import Outcome
from check.cli.run import Run
from check.cli.scope import counted, lattice_lines, scope_lines
from check.completeness.evidence import Theorem

# The first of these that any file has gives the exit code.
_EXIT_CODES = {"failed": 3, "unproven": 3, "rejected": 1, "too large": 1, "unreadable": 2}
_NO_STATEMENT = "--complete was asked for, but there is no statement of the theorem (theorem.json)"


def exit_code(run: Run, complete: bool) -> int:
    statuses = {outcome.status for outcome in (*run.outcomes, *run.tables)}
    for status, code in _EXIT_CODES.items():
        if status in statuses:
            return code
    if statuses != {"accepted"}:
        return 2
    return 1 if complete and not _theorems(run) else 0


def _theorems(run: Run) -> dict[Path, Theorem]:
    """The one that rests on the most files comes first."""
    return {outcome.path: outcome.theorem for outcome in run.statements if outcome.theorem}


def _verdicts(run: Run) -> defaultdict[tuple[str, ...] | None, Counter[str]]:
    """Counted apart for each choice of norms, as those are different claims. None is no choice."""
    counts: defaultdict[tuple[str, ...] | None, Counter[str]] = defaultdict(Counter)
    for outcome in run.outcomes:
        if outcome.status == "accepted" and outcome.proven:
            counts[outcome.proven.norms][outcome.proven.verdict] += 1
    return counts


def _lacks_statement(run: Run, complete: bool) -> bool:
    return complete and not run.statements


def as_json(run: Run, complete: bool) -> dict[str, Any]:
    verdicts = _verdicts(run)[None]
    theorems = [_theorem_as_json(*each) for each in _theorems(run).items()]
    outermost_is_proven = run.statements and run.statements[0].theorem
    return {
        "ok": exit_code(run, complete) == 0,
        "reflective": verdicts["reflective"],
        "nonreflective": verdicts["nonreflective"],
        "theorem": theorems[0] if outermost_is_proven else None,
        "theorems": theorems,
        "error": _NO_STATEMENT if _lacks_statement(run, complete) else None,
        "files": [_file_as_json(outcome) for outcome in run.outcomes],
        "tables": [_table_as_json(outcome) for outcome in run.tables],
        "passed_over": [{"path": str(o.path), "message": o.message} for o in run.passed_over],
    }


def _theorem_as_json(path: Path, theorem: Theorem) -> dict[str, Any]:
    return {
        "classes": theorem.classes,
        "candidates": dict(theorem.candidates),
        "assumes": list(theorem.assumes),
        "conclusion": theorem.conclusion,
        "path": str(path),
    }


def _file_as_json(outcome: Outcome) -> dict[str, Any]:
    keys = ("verdict", "ring", "place", "gram", "norms", "label")
    proven = {key: outcome.proven and getattr(outcome.proven, key) for key in keys}
    return _outcome_as_json(outcome) | proven


def _table_as_json(outcome: Outcome) -> dict[str, Any]:
    return _outcome_as_json(outcome) | {"proven": outcome.columns, "rows_passed_over": outcome.rows}


def _outcome_as_json(outcome: Outcome) -> dict[str, Any]:
    return {
        "path": str(outcome.path),
        "status": outcome.status,
        "rule": outcome.rule,
        "message": outcome.message or None,
        "not_looked_at": outcome.unseen,
    }


def as_lines(run: Run, complete: bool) -> Iterator[str]:
    problems = [each for each in (*run.outcomes, *run.tables) if each.status != "accepted"]
    for outcome in problems:
        heading = "" if outcome.status == "too large" else f"{outcome.status.upper()}: "
        yield escape(f"{outcome.path}: {heading}{outcome.message}")
    theorems, verdicts = _theorems(run), _verdicts(run)
    if len(run.outcomes) == 1 and run.outcomes[0].proven:
        yield from lattice_lines(run.outcomes[0].proven)
    if verdicts:
        yield from _accepted(verdicts)
    yield from map(escape, scope_lines(run))
    if theorems:
        yield from _proofs(theorems)
    elif _lacks_statement(run, complete):
        yield f"NOT PROVEN: {_NO_STATEMENT}."
    elif verdicts:
        yield "It is not proven that the list is complete."
    if problems:
        counts = Counter(outcome.status for outcome in problems)
        yield "NOT ACCEPTED: " + ", ".join(f"{n} {status}" for status, n in counts.items()) + "."


def _accepted(verdicts: dict[tuple[str, ...] | None, Counter[str]]) -> Iterator[str]:
    def tally(counts: Counter[str]) -> str:
        reflective = counted(counts["reflective"], "lattice")
        return f"{reflective} reflective, {counts['nonreflective']} not reflective."

    total = counted(sum(counts.total() for counts in verdicts.values()), "certificate")
    plain = f" Proven in exact arithmetic: {tally(verdicts[None])}" if None in verdicts else ""
    yield f"Accepted {total}.{plain}"
    for norms, counts in verdicts.items():
        if norms is not None:
            yield f"Proven counting only the roots of norm {' or '.join(norms)}: {tally(counts)}"


def _proofs(theorems: dict[Path, Theorem]) -> Iterator[str]:
    """The widest comes last. Its parts are left out, and no assumptions are printed twice."""
    parts = {id(part) for theorem in theorems.values() for part in theorem.parts}
    shown = {path: each for path, each in reversed(theorems.items()) if id(each) not in parts}
    first_to_assume: dict[tuple[str, ...], Path] = {}
    for path, theorem in shown.items():
        if len(shown) > 1:
            yield "\n" + escape(f"{path}:")
        yield "Checked by this program:"
        yield from map(_item, theorem.checked)
        first = first_to_assume.setdefault(tuple(theorem.assumes), path)
        if first == path:
            yield "Assumed from the literature:"
            yield from map(_item, theorem.assumes)
        else:
            yield escape(f"Assumed from the literature: the same as for {first}.")
        yield f"Proven from those assumptions: {theorem.conclusion}"


def _item(text: str) -> str:
    return textwrap.fill(text, 100, initial_indent="  - ", subsequent_indent="    ")
