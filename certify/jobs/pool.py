"""Local worker processes that never outlive the command."""

import gc
import multiprocessing
import os
import signal
import sys
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from threading import Thread
from typing import Any

_MOST_ON_WINDOWS = 61
# Between two collections. The searches make many small objects, and few cycles.
_ALLOCATIONS = 50_000


@contextmanager
def process_pool(jobs: int) -> Iterator[ProcessPoolExecutor]:
    """On any error, or an interruption, the workers are ended without finishing their tasks."""
    earlier = set(multiprocessing.active_children())
    jobs = min(jobs, _MOST_ON_WINDOWS) if sys.platform == "win32" else jobs
    with ProcessPoolExecutor(jobs, initializer=_start_worker) as pool:
        try:
            yield pool
        except BaseException:
            for worker in set(multiprocessing.active_children()) - earlier:
                worker.terminate()
            raise


class RenewingPool(Executor):
    """The death of one worker breaks a whole pool, so the next task starts another."""

    def __init__(self, jobs: int, stack: ExitStack) -> None:
        """The `stack` is for this pool alone, and ends it."""
        self._jobs, self._stack = jobs, stack
        self._pool = stack.enter_context(process_pool(jobs))

    def submit(self, function: Any, /, *arguments: Any, **options: Any) -> Future[Any]:
        try:
            return self._pool.submit(function, *arguments, **options)
        except BrokenExecutor:
            self._stack.close()
            self._pool = self._stack.enter_context(process_pool(self._jobs))
            return self._pool.submit(function, *arguments, **options)


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent answers Ctrl-C for all.
    gc.set_threshold(_ALLOCATIONS)
    Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
