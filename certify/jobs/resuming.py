"""Going on with a batch, if the results that are there answer the same questions."""

import json
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import chain
from math import isclose
from typing import IO, Any

from certify.api.deciding import question
from certify.errors import InputError
from certify.jobs.batch import Options, decide_entry, echo, lattice_of
from certify.jobs.executor import Executor
from certify.jobs.progress import with_progress
from certify.reading.batches.entries import Entry

Record = dict[str, Any]
_PROVEN = ("reflective", "nonreflective")
_VERDICTS = (*_PROVEN, "undecided", "error", "failed")
_QUESTION = ("ring", "place", "gram", "chosen_norms")
_ANSWER = ("verdict", "angles", "norms", "symmetry", "label")
_FOREIGN = "holds something other than results for this input"


def resume(
    results: IO[bytes], entries: Iterator[Entry], options: Options, executor: Executor
) -> tuple[Counter[str], Iterator[Entry]]:
    """The verdicts that are there, and the entries that remain. A half-written result is cut off.

    If any line may answer another question, this raises `InputError` and changes nothing.
    """
    tally: Counter[str] = Counter()
    unfinished: list[Entry] = []
    whole = results.seek(0)

    def refusal(cause: str) -> InputError:
        return InputError(f"{results.name} {cause}, so it is left as it is: choose another --out")

    def answered() -> Iterator[tuple[Entry, Record]]:
        nonlocal whole
        for raw in results:
            entry = next(entries, None)
            if entry and not raw.endswith(b"\n") and _begins_result_of(entry, raw):
                unfinished.append(entry)
                return
            if not entry or not (record := _result_of(entry, raw)):
                raise refusal(_FOREIGN)
            if cause := _other_options(record, options):
                raise refusal(cause)
            tally[record["verdict"]] += 1
            whole += len(raw)
            yield entry, record | {"certificate": None}

    causes = executor.map(partial(_other_question, options=options), answered(), 16)
    if cause := next(filter(None, with_progress(causes, "earlier results")), None):
        raise refusal(cause)
    if unfinished:
        results.truncate(results.seek(whole))
    return tally, chain(unfinished, entries)


def _begins_result_of(entry: Entry, raw: bytes) -> bool:
    start = json.dumps({"line": entry.line, "input": entry.text[:100]}).encode()[:-2]
    return start.startswith(raw[: len(start)])


def _result_of(entry: Entry, raw: bytes) -> Record | None:
    try:
        record: Record = json.loads(raw)
        fits = record["line"] == entry.line and record["input"] in (entry.text, echo(entry.text))
        fits &= record["verdict"] in _VERDICTS and isinstance(record.get("options", {}), dict)
    except (ValueError, KeyError, TypeError, RecursionError):
        return None
    return record if fits else None


def _other_options(record: Record, options: Options) -> str | None:
    """Earlier releases recorded none, and their lines show only whether they have certificates."""
    now = options.recorded()
    if "options" in record:
        then = Options(options.timeout).recorded() | record["options"]
    else:
        then = now | (
            {"certificates": "certificate" in record} if record["verdict"] in _PROVEN else {}
        )
    changes = [
        f"{name} was {json.dumps(value)} and is now {json.dumps(now.get(name))}"
        for name, value in then.items()
        if value != now.get(name)
    ]
    return f"was made with other options ({'; '.join(changes)})" if changes else None


def _other_question(pair: tuple[Entry, Record], options: Options) -> str | None:
    """The same text can mean another lattice, as under another heading, so it is read again.

    A refusal does not show its lattice, nor does a verdict of the first release. Those are redone.
    """
    entry, then = pair
    if "gram" in then:
        try:
            now = question(lattice_of(entry, options), options.norms)
        except InputError as error:
            return f"has a result for line {entry.line}, which is now refused ({error})"
        keys = list(_QUESTION)
    elif then["verdict"] in (*_PROVEN, "error"):
        now, keys = decide_entry(entry, options), [key for key in _ANSWER if key in then]
    else:
        return None
    for key in keys:
        old, new = then.get(key), now.get(key)
        # A place is a float, whose last digit may depend on the machine.
        is_close = type(old) is type(new) is float and isclose(old, new, rel_tol=1e-11)
        if old != new and not is_close:
            change = f"{key} was {json.dumps(old)[:80]} and is now {json.dumps(new)[:80]}"
            return f"answers another question for line {entry.line} ({change})"
    return None
