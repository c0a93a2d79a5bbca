"""The outcomes of finished tasks, kept on disk until the whole job is done."""

import json
from collections.abc import Callable, Iterator, Sequence
from hashlib import sha256
from pathlib import Path
from types import TracebackType
from typing import Any, Self, TypeVar

from certify.jobs.executor import Executor
from certify.jobs.installation import program_fingerprint

Item = TypeVar("Item")
_KEY = 64


class Journal:
    """Each line is a hash of the program and of a task's text, and the outcome in JSON."""

    def __init__(self, path: Path) -> None:
        self._path, self._file = path, path.open("a+b")
        self._starts: dict[bytes, int] = {}
        self._file.seek(end := 0)
        for line in self._file:
            if line.endswith(b"\n"):  # A kill may have cut the last one short.
                self._starts[line[:_KEY]] = end + _KEY
                end += len(line)
        self._file.truncate(end)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _: object, error: BaseException | None, __: TracebackType | None) -> None:
        self._file.close()
        if error is None:
            self._path.unlink()

    def map(
        self,
        executor: Executor,
        function: Callable[[Item], Any],
        items: Sequence[Item],
        texts: Sequence[str],
    ) -> Iterator[Any]:
        """`executor.map`, as JSON data. Each item has a text that fixes its outcome."""
        program = program_fingerprint()
        keys = [sha256((program + text).encode()).hexdigest().encode() for text in texts]
        fresh = (item for item, key in zip(items, keys, strict=True) if key not in self._starts)
        outcomes = executor.map(function, fresh, 8)
        for key in keys:
            if key in self._starts:
                self._file.seek(self._starts[key])
                line = self._file.readline()
            else:
                line = json.dumps(next(outcomes), separators=(",", ":")).encode() + b"\n"
                self._file.write(key + line)
                self._file.flush()
            yield json.loads(line)
