"""One run at a time for each output.

The lock is the operating system's, so it ends with its process however that ends, and no worker
inherits it. A lock file means nothing by being there: the next run takes it over and removes it.
"""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from hashlib import sha256
from pathlib import Path

from certify.errors import InputError

_LONGEST_NAME = 200


def hold(descriptor: int, output: Path) -> None:
    """Lock an open file until this process closes it, or raise `InputError` if another has it."""
    try:
        if sys.platform == "win32":
            import msvcrt

            # Windows keeps readers from a locked byte, so this one is far out, and seldom there.
            position = os.lseek(descriptor, 0, os.SEEK_CUR)
            os.lseek(descriptor, 2**31 - 2, os.SEEK_SET)
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
            os.lseek(descriptor, position, os.SEEK_SET)
        else:
            import fcntl

            fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        if error.errno in (errno.EACCES, errno.EAGAIN):
            raise InputError(
                f"another run is writing to {output}: wait for it, or choose another --out"
            ) from None
        print(f"note: {output} cannot be locked ({error.strerror})", file=sys.stderr)


@contextmanager
def locked(output: Path, *, is_folder: bool) -> Iterator[None]:
    """The lock file lies in a folder, or beside a file. Folders made only for it go with it."""
    path = _lock_file(Path(os.path.realpath(output)), is_folder)
    made = [folder for folder in path.parents if not folder.exists()]
    with ExitStack() as stack:
        for folder in reversed(made):
            stack.callback(_remove, folder)
        if (descriptor := _take(path, output)) is not None:
            # Windows removes no file that is open. Elsewhere, only its holder may remove it.
            steps = [lambda: _remove(path), lambda: os.close(descriptor)]
            for step in steps if sys.platform == "win32" else reversed(steps):
                stack.callback(step)
        yield


def _lock_file(output: Path, is_folder: bool) -> Path:
    if is_folder:
        return output / ".certify.lock"
    name = os.fsencode(output.name)
    short = output.name if len(name) <= _LONGEST_NAME else sha256(name).hexdigest()
    return output.parent / f".certify-{short}.lock"


def _take(path: Path, output: Path) -> int | None:
    """None if the folder takes no new file, though the output itself may still be writable."""
    while True:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            descriptor = os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
        except OSError:
            if os.path.lexists(path):
                raise
            if path.parent.exists():
                return None
            continue
        with ExitStack() as stack:
            stack.callback(os.close, descriptor)
            hold(descriptor, output)
            # Its last holder may have removed it since it was opened.
            with suppress(FileNotFoundError):
                if os.path.samestat(os.fstat(descriptor), path.stat()):
                    stack.pop_all()
                    return descriptor


def _remove(path: Path) -> None:
    """A folder stays unless it is empty."""
    with suppress(OSError):
        (path.rmdir if path.is_dir() else path.unlink)()
