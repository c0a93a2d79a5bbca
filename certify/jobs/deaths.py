"""The failure of a task that no worker survives."""

WORKERS_DIED = "each worker that ran it died, perhaps for lack of memory"


class WorkersDied(Exception):
    """The named tasks have no outcome."""

    def __str__(self) -> str:
        return f"{', '.join(self.args)}: {WORKERS_DIED}. What was finished is kept"
