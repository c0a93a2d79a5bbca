"""Our numbers as the same exact real numbers in SymPy and Sage."""

from collections.abc import Sequence
from importlib import import_module
from typing import Any, NamedTuple


class InRoot(NamedTuple):
    """top(θ)/bottom, for the real root θ of `polynomial` at `place`. All of these count upward."""

    top: Sequence[int]
    bottom: int
    polynomial: Sequence[int]
    place: int

    def at(self, root: Any) -> Any:
        return sum(c * root**k for k, c in enumerate(self.top)) / self.bottom


class Exact:
    """The hooks by which other systems convert a number. Without them, some would take `float`."""

    __slots__ = ()

    def _in_root(self) -> InRoot:
        raise NotImplementedError

    def _sympy_(self) -> Any:
        """A rational number, an expression in √d, or a polynomial in a `CRootOf`."""
        import sympy

        z = self._in_root()
        if not any(z.top[1:]):
            return sympy.Rational(z.top[0], z.bottom)
        polynomial = sympy.Poly(z.polynomial[::-1], sympy.Symbol("x"))
        return sympy.expand(z.at(sympy.rootof(polynomial, z.place)))

    def _sage_(self) -> Any:
        """An element of ZZ, of QQ, or of the real algebraic field AA, which keeps the place."""
        integers = import_module("sage.rings.integer_ring").ZZ
        z = self._in_root()
        if not any(z.top[1:]):
            whole, rest = divmod(z.top[0], z.bottom)
            return integers(z.top[0]) / z.bottom if rest else integers(whole)
        reals = import_module("sage.rings.qqbar").AA
        roots = integers["x"](list(z.polynomial)).roots(reals, multiplicities=False)
        return z.at(sorted(roots)[z.place])

    def _algebraic_(self, parent: Any) -> Any:
        return parent(self._sage_())

    _integer_ = _algebraic_

    def _rational_(self) -> Any:
        return self._algebraic_(import_module("sage.rings.rational_field").QQ)
