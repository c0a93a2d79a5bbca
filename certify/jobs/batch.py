"""Many lattices, one on each line, in constant memory."""

import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from functools import partial
from hashlib import sha256
from typing import IO, Any, Literal

from certify.api.deciding import decide, question
from certify.api.lattice import Lattice
from certify.errors import InputError, Undecided
from certify.jobs.deaths import WORKERS_DIED
from certify.jobs.executor import Executor
from certify.jobs.progress import with_progress
from certify.reading.batches.entries import Entry

_MOST_ECHOED = 10_000


@dataclass(frozen=True)
class Options:
    """Each is named as its argument is. A result that lacks one was made with its default."""

    timeout: float
    field: int | str | None = None
    norms: list[str] | None = None
    method: Literal["segment", "vinberg", "walking"] = "segment"
    certificates: bool = False
    dialect: str | None = None
    columns: str | None = None
    thousands: str | None = None

    def recorded(self) -> dict[str, Any]:
        """As JSON data, all but the timeout, which can withhold a verdict but not change it."""
        data: dict[str, Any] = json.loads(json.dumps(asdict(self)))
        del data["timeout"]
        return data


def echo(text: str) -> str:
    """The line as its result repeats it, which is how a resumed run knows its input."""
    if len(text) <= _MOST_ECHOED:
        return text
    return f"{text[:100]}... (SHA-256 {sha256(text.encode(errors='replace')).hexdigest()})"


def lattice_of(entry: Entry, options: Options) -> Lattice:
    if isinstance(entry.source, InputError):
        raise entry.source
    return Lattice(entry.source, field=options.field)


def _heading(entry: Entry, options: Options) -> dict[str, Any]:
    name = {"name": entry.name[:200]} if entry.name else {}
    return {"line": entry.line, "input": echo(entry.text), **name, "options": options.recorded()}


def decide_entry(entry: Entry, options: Options) -> dict[str, Any]:
    record = _heading(entry, options)
    try:
        lattice = lattice_of(entry, options)
        notes = {"notes": list(lattice.notes)} if lattice.notes else {}
        result = decide(
            lattice, method=options.method, timeout=options.timeout, norms=options.norms
        )
    except InputError as error:
        return record | {"verdict": "error", "error": str(error)}
    except Undecided as error:
        return record | question(lattice, options.norms) | notes | {"error": str(error)}
    except Exception as error:
        return record | {"verdict": "failed", "error": f"certify itself failed: {error!r}"}
    record |= result.summary() | notes
    return record | ({"certificate": result.certificate} if options.certificates else {})


def run_batch(
    entries: Iterator[Entry], out: IO[str], options: Options, executor: Executor
) -> Counter[str]:
    """Write each result as soon as those before it are written. Count the verdicts."""
    tally: Counter[str] = Counter()
    refusals: list[InputError] = []

    def readable() -> Iterator[Entry]:
        try:
            yield from entries
        except InputError as error:  # The results that are under way are written first.
            refusals.append(error)

    def lost(entry: Entry) -> dict[str, Any]:
        return _heading(entry, options) | {"verdict": "failed", "error": WORKERS_DIED}

    records = executor.map(partial(decide_entry, options=options), readable(), lost=lost)
    for record in records if out.isatty() else with_progress(records, "lattices"):
        print(json.dumps(record), file=out, flush=True)
        tally[record["verdict"]] += 1
    if refusals:
        raise refusals[0]
    return tally
