"""Decide whether a hyperbolic lattice is reflective, with a certificate.

The names in `__all__` are the whole public interface: see `docs/library.md`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from check import __version__ as __version__

if TYPE_CHECKING:
    from certify.api.classifications import Classification as Classification
    from certify.api.classifications import ReflectiveClass as ReflectiveClass
    from certify.api.classifications import classifications as classifications
    from certify.api.classifications import lookup as lookup
    from certify.api.deciding import decide as decide
    from certify.api.isometry import Comparison as Comparison
    from certify.api.isometry import isometric as isometric
    from certify.api.lattice import Lattice as Lattice
    from certify.api.operations import Relative as Relative
    from certify.api.operations import discriminant_module as discriminant_module
    from certify.api.operations import dual as dual
    from certify.api.operations import duality_class as duality_class
    from certify.api.operations import enlargements as enlargements
    from certify.api.operations import p_dual as p_dual
    from certify.api.operations import p_filling as p_filling
    from certify.api.operations import reflective_hull as reflective_hull
    from certify.api.operations import root_norms as root_norms
    from certify.api.operations import squarefree_reduction as squarefree_reduction
    from certify.api.result import Result as Result
    from certify.arithmetic.field import Ratio as Ratio
    from certify.arithmetic.ring import Element as Element
    from certify.errors import InputError as InputError
    from certify.errors import Undecided as Undecided
    from certify.polytope.chamber import Chamber as Chamber

# Loaded on first use, so that a command pays only for what it needs.
_HOMES = {
    "Chamber": "certify.polytope.chamber",
    "Element": "certify.arithmetic.ring",
    "InputError": "certify.errors",
    "Lattice": "certify.api.lattice",
    "Result": "certify.api.result",
    "Undecided": "certify.errors",
    "decide": "certify.api.deciding",
    "Comparison": "certify.api.isometry",
    "isometric": "certify.api.isometry",
    "Ratio": "certify.arithmetic.field",
    "Relative": "certify.api.operations",
    "discriminant_module": "certify.api.operations",
    "dual": "certify.api.operations",
    "duality_class": "certify.api.operations",
    "enlargements": "certify.api.operations",
    "p_dual": "certify.api.operations",
    "p_filling": "certify.api.operations",
    "reflective_hull": "certify.api.operations",
    "root_norms": "certify.api.operations",
    "squarefree_reduction": "certify.api.operations",
    "Classification": "certify.api.classifications",
    "ReflectiveClass": "certify.api.classifications",
    "classifications": "certify.api.classifications",
    "lookup": "certify.api.classifications",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'certify' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
