"""Writing the site. A manifest records the atlas's own files, and no other is touched."""

from collections.abc import Mapping
from pathlib import Path

from certify.errors import InputError
from certify.files import write_atomically

MANIFEST = ".certify-atlas"


def check_destination(out: Path) -> None:
    if out.exists() and not out.is_dir():
        raise InputError(f"{out} is a file: --out needs a folder")


def write_site(out: Path, files: Mapping[str, str]) -> None:
    """Write the files, by their relative paths, and remove those left from an earlier build."""
    manifest, root = out / MANIFEST, out.resolve()
    owned = set(manifest.read_text("utf-8", "replace").splitlines()) if manifest.exists() else set()

    def is_direct(name: str) -> bool:
        """A link or `..` could lead to a file that is not the site's."""
        return (root / name).resolve() == root / name and (root / name).is_relative_to(root)

    for name in (MANIFEST, *files):
        taken = name not in owned and name != MANIFEST and (out / name).exists()
        if taken or not is_direct(name):
            raise InputError(f"{out / name} is not the atlas's own: move it, or use another --out")
    # Claiming the files first lets a build that was interrupted be run again.
    write_atomically(manifest, _listing(owned | set(files)))
    for name, content in files.items():
        write_atomically(out / name, content)
    for name in owned - set(files):
        if is_direct(name) and (out / name).is_file():
            (out / name).unlink()
    write_atomically(manifest, _listing(set(files)))


def _listing(names: set[str]) -> str:
    return "".join(f"{name}\n" for name in sorted(names))
