"""Whether each machine of a Dask cluster has this very program."""

import pickle
from collections.abc import Callable, Iterator
from concurrent import futures
from contextlib import contextmanager
from typing import Any

from certify.errors import InputError

_MISMATCH = "another certify"


def _portable() -> tuple[Callable[[], str | None], Callable[[str | None, bytes], Any]]:
    """Being nested, these are sent whole, and so run where the project cannot be imported."""

    def fingerprint() -> str | None:
        from hashlib import sha256
        from importlib import import_module
        from pathlib import Path

        try:
            import_module("flint")
            packages = [import_module(name) for name in ("certify", "check")]
            folders = [Path(package.__path__[0]) for package in packages]
        except (ImportError, AttributeError):
            return None
        known = vars(packages[0])  # Every task asks, and the files are read once.
        if "_fingerprint" not in known:
            digest = sha256()
            for folder in folders:
                for path in sorted(folder.rglob("*.py"), key=lambda path: path.parts):
                    digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
            known["_fingerprint"] = digest.hexdigest()
        return str(known["_fingerprint"])

    def run(ours: str | None, task: bytes) -> Any:
        from distributed import get_worker

        if (theirs := fingerprint()) != ours:
            raise ImportError(_MISMATCH, f"worker {get_worker().address}", theirs)
        function, arguments, options = pickle.loads(task)
        return function(*arguments, **options)

    return fingerprint, run


def program_fingerprint() -> str:
    """A hash of this installation's source."""
    return str(_portable()[0]())


def require_same_program(client: Any) -> None:
    fingerprint, _ = _portable()
    ours = fingerprint()
    found = {f"worker {address}": each for address, each in client.run(fingerprint).items()}
    for machine, theirs in (found | {"scheduler": client.run_on_scheduler(fingerprint)}).items():
        if theirs != ours:
            raise _refusal(machine, theirs)


class _CheckedPool(futures.Executor):
    def __init__(self, pool: futures.Executor) -> None:
        fingerprint, self._run = _portable()
        self._pool, self._ours = pool, fingerprint()

    def submit(self, function: Any, /, *arguments: Any, **options: Any) -> futures.Future[Any]:
        task = pickle.dumps((function, arguments, options))
        return self._pool.submit(self._run, self._ours, task)


@contextmanager
def checked_pool(client: Any) -> Iterator[futures.Executor]:
    """Each task checks its worker before it is unpacked, as a worker may join at any time."""
    try:
        yield _CheckedPool(client.get_executor(pure=False))
    except ImportError as error:
        if error.args[:1] != (_MISMATCH,):
            raise
        raise _refusal(*error.args[1:]) from None


def _refusal(machine: str, theirs: str | None) -> InputError:
    fault = "cannot import certify" if theirs is None else "has another version of certify"
    return InputError(f"the Dask {machine} {fault}: install this one there, and restart it")
