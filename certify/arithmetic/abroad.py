"""Our numbers as the same exact real numbers in SymPy and Sage."""

from importlib import import_module
from operator import mul
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from certify.arithmetic.ring import Element


class Exact:
    """The hooks by which other systems convert a number. Without them, some would take `float`."""

    __slots__ = ()

    def _fraction(self) -> tuple["Element", int]:
        """The number as an element over a positive integer."""
        raise NotImplementedError

    def __floor__(self) -> int:
        top, bottom = self._fraction()
        return top.floor() // bottom

    def __ceil__(self) -> int:
        top, bottom = self._fraction()
        return -((-top).floor() // bottom)

    def _sympy_(self) -> Any:
        """A rational number, an expression in √d, or a polynomial in a `CRootOf`."""
        import sympy

        top, bottom = self._fraction()
        if top.is_rational():
            return sympy.Rational(top.a, bottom)
        polynomial = sympy.Poly(top.ring.order.polynomial[::-1], sympy.Symbol("x"))
        return sympy.expand(_value(top, sympy.rootof(polynomial, top.ring.place)) / bottom)

    def _sage_(self) -> Any:
        """An element of ZZ, of QQ, or of the real algebraic field AA, which keeps the place."""
        integers = import_module("sage.rings.integer_ring").ZZ
        top, bottom = self._fraction()
        if top.is_rational():
            return integers(top.a) if bottom == 1 else integers(top.a) / bottom
        reals = import_module("sage.rings.qqbar").AA
        polynomial = integers["x"](list(top.ring.order.polynomial))
        roots = sorted(polynomial.roots(reals, multiplicities=False))
        return _value(top, roots[top.ring.place]) / bottom

    def _algebraic_(self, parent: Any) -> Any:
        return parent(self._sage_())

    _integer_ = _algebraic_

    def _rational_(self) -> Any:
        return self._algebraic_(import_module("sage.rings.rational_field").QQ)


def _value(z: "Element", root: Any) -> Any:
    order = z.ring.order
    top = (sum(map(mul, z.coordinates, column)) for column in zip(*order.basis, strict=True))
    return sum(c * root**k for k, c in enumerate(top)) / order.denominator
