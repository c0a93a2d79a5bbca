"""Decide whether a hyperbolic lattice of rank 3 is reflective, with a certificate.

The names in `__all__` are the whole public interface: see `docs/library.md`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from certify.api.deciding import decide as decide
    from certify.api.lattice import Lattice as Lattice
    from certify.api.result import Result as Result
    from certify.arithmetic.ring import Element as Element
    from certify.errors import InputError as InputError
    from certify.errors import Undecided as Undecided
    from certify.proof.chamber import Chamber as Chamber

# Loaded on first use, so that a command pays only for what it needs.
_HOMES = {
    "Chamber": "certify.proof.chamber",
    "Element": "certify.arithmetic.ring",
    "InputError": "certify.errors",
    "Lattice": "certify.api.lattice",
    "Result": "certify.api.result",
    "Undecided": "certify.errors",
    "decide": "certify.api.deciding",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'certify' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
