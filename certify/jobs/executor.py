"""One way to map a function over many items: here, in a pool of processes, or on Dask."""

import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent import futures
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from itertools import islice
from textwrap import shorten
from time import monotonic
from typing import Any, TypeVar
from weakref import WeakSet

from certify.errors import InputError
from certify.jobs.deaths import WorkersDied
from certify.jobs.installation import checked_pool, require_same_program
from certify.jobs.pool import RenewingPool

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")
_CONNECT_SECONDS = 5
_WATCH_SECONDS = 2.0
# How long a cluster may be without workers. Dask restarts one in a few seconds.
_DESERTED_SECONDS = 60.0


@dataclass(frozen=True)
class Executor:
    """Runs in this process if it has no `pool`. `window` bounds the tasks under way.

    A task that lost its worker raises `death`. `watch` is called now and then during a long wait.
    """

    pool: futures.Executor | None = None
    window: int = 1
    death: type[Exception] = futures.BrokenExecutor
    watch: Callable[[], None] = lambda: None
    _submitted: WeakSet[futures.Future[Any]] = field(default_factory=WeakSet)

    def map(
        self,
        function: Callable[[Item], Outcome],
        items: Iterable[Item],
        chunk: int = 1,
        lost: Callable[[Item], Outcome] | None = None,
    ) -> Iterator[Outcome]:
        """The outcomes in the order of the items, which are read only as they are needed.

        A death takes innocent tasks with it, so an item is blamed only if its worker also dies
        when nothing else runs. Its outcome is then `lost(item)`, or else `WorkersDied` is raised.
        """
        if (pool := self.pool) is None:
            yield from map(function, items)
            return

        def submit(batch: list[Item]) -> futures.Future[list[Outcome]]:
            self._submitted.add(future := pool.submit(_run_batch, function, batch))
            return future

        def alone(item: Item) -> Outcome:
            if not self._has_died(future := submit([item])):
                return future.result()[0]
            if lost is None:
                raise WorkersDied(f"the task for {shorten(repr(item), 200)}")
            return lost(item)

        def oldest() -> Iterator[Outcome]:
            batch, future = pending.popleft()
            if not self._has_died(future):
                yield from future.result()
                return
            for other in list(self._submitted):
                self._wait(other)
            outcomes = list(map(alone, batch))
            for i, (later, other) in enumerate(list(pending)):
                if self._has_died(other):
                    pending[i] = later, submit(later)
            yield from outcomes

        pending: deque[tuple[list[Item], futures.Future[list[Outcome]]]] = deque()
        remaining = iter(items)
        while batch := list(islice(remaining, chunk)):
            pending.append((batch, submit(batch)))
            while pending and (len(pending) >= self.window or pending[0][1].done()):
                yield from oldest()
        while pending:
            yield from oldest()

    def _wait(self, future: futures.Future[Any]) -> BaseException | None:
        while True:
            try:
                return future.exception(_WATCH_SECONDS)
            except TimeoutError:
                self.watch()

    def _has_died(self, future: futures.Future[Any]) -> bool:
        return isinstance(self._wait(future), self.death)


def _run_batch(function: Callable[[Item], Outcome], batch: list[Item]) -> list[Outcome]:
    return [function(item) for item in batch]


@contextmanager
def open_executor(jobs: int, scheduler: str | None = None) -> Iterator[Executor]:
    if scheduler is not None:
        with _cluster(scheduler) as executor:
            yield executor
    elif jobs == 1:
        yield Executor()
    else:
        with ExitStack() as stack:
            yield Executor(RenewingPool(jobs, stack), 16 * jobs)


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client, KilledWorker
        from distributed.comm import resolve_address
    except ImportError:
        raise InputError(
            '--scheduler needs Dask: in a clone of the project, run pip install ".[cluster]"'
        ) from None
    if not address.strip():  # Given no address, Dask would start a cluster of its own.
        raise InputError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
    try:
        resolve_address(address.strip())  # A client that fails on this is noisy when it is freed.
        client = Client(address.strip(), timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        try:
            if not client.nthreads():
                print(f"the scheduler at {address} has no worker yet: waiting", file=sys.stderr)
                client.wait_for_workers(1)
            require_same_program(client)
        except OSError:
            raise _lost(address) from None
        threads = sum(client.nthreads().values())
        try:
            with checked_pool(client) as pool:
                yield Executor(pool, 16 * max(threads, 4), KilledWorker, _watch(client, address))
        except Exception as error:
            # A client that has lost its scheduler fails in several ways, by what it was doing.
            if isinstance(error, futures.CancelledError) or client.status != "running":
                raise _lost(address) from None
            raise


def _watch(client: Any, address: str) -> Callable[[], None]:
    """Where nothing restarts the workers, one task can end them all, and Dask would wait on."""
    empty: list[float] = []  # when it was seen without workers, in one unbroken wait

    def watch() -> None:
        try:
            has_workers = bool(client.nthreads())
        except OSError:
            raise _lost(address) from None
        if has_workers or (empty and monotonic() > empty[-1] + 5 * _WATCH_SECONDS):
            empty.clear()
        if not has_workers:
            empty.append(monotonic())
            if empty[-1] - empty[0] >= _DESERTED_SECONDS:
                raise InputError(
                    f"every worker of the Dask scheduler at {address} has died. What was finished "
                    "is kept: start workers that a nanny restarts, and run the command again"
                )

    return watch


def _lost(address: str) -> InputError:
    return InputError(f"lost the Dask scheduler at {address}; run the command again")
