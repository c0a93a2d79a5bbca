"""Our numbers stay exact in other systems, or raise."""

import math
import sys
from fractions import Fraction
from types import SimpleNamespace

import pytest
import sympy

from certify import Lattice, decide
from certify.arithmetic.field import Ratio
from certify.arithmetic.integers import INTEGERS
from certify.arithmetic.quadratic import ring_of

CUBIC = Lattice("[2, -1, 0; -1, 2, -y; 0, -y, 2y]", field="y^3 - 5y^2 + 6y - 1")
BIG = 10**30 + 1
NUMBERS = [
    INTEGERS(BIG),
    ring_of(2)(BIG, -3),
    ring_of(5)(1, -BIG),
    CUBIC.determinant * BIG,
    Ratio(INTEGERS(BIG), -7),
    Ratio(ring_of(13)(2, BIG), 3),
]


class SageRing:
    """What Sage's rings are asked here, answered with SymPy's exact numbers."""

    def __call__(self, value):
        return sympy.sympify(value, strict=True)

    def __getitem__(self, name):
        def polynomial(coefficients):
            roots = sympy.Poly(coefficients[::-1], sympy.Symbol(name)).real_roots()
            return SimpleNamespace(roots=lambda ring, multiplicities: roots[::-1])

        return polynomial


def test_an_automorphism_has_determinant_one_up_to_sign():
    result = decide("diag(1,1,1,-23)")
    g, gram = sympy.Matrix(result.automorphism), sympy.Matrix(result.lattice.gram)
    assert g.det() in (sympy.S.One, sympy.S.NegativeOne)
    assert g.T * gram * g == gram


def test_an_integer_that_fits_a_float_is_not_rounded():
    assert float(INTEGERS(-2436806623726)) == -2436806623726


def test_quadratic_numbers_are_surds():
    assert sympy.sympify(ring_of(5).omega) == (1 + sympy.sqrt(5)) / 2
    assert Ratio(ring_of(2).omega, 3) * sympy.sqrt(2) == sympy.Rational(2, 3)


@pytest.mark.parametrize("z", NUMBERS, ids=repr)
def test_sympy_gets_the_same_real_number(z):
    theirs = sympy.sympify(z)
    assert not theirs.atoms(sympy.Float)
    assert sympy.floor(theirs.evalf(60)) == math.floor(z)
    assert math.floor(z) <= z <= math.ceil(z) <= math.floor(z) + 1
    assert z > math.ceil(z) - 1


@pytest.mark.parametrize("z", NUMBERS, ids=repr)
def test_sage_gets_the_same_real_number(z, monkeypatch):
    ring = SageRing()
    for name in ("integer_ring", "rational_field", "qqbar"):
        module = SimpleNamespace(ZZ=ring, QQ=ring, AA=ring)
        monkeypatch.setitem(sys.modules, f"sage.rings.{name}", module)
    for theirs in (z._sage_(), z._algebraic_(ring), z._integer_(ring), z._rational_()):
        assert sympy.expand(theirs) == sympy.sympify(z)


@pytest.mark.parametrize("z", NUMBERS, ids=repr)
@pytest.mark.parametrize("other", [0.5, Fraction(1, 2), 1j])
def test_no_operation_falls_back_on_floats(z, other):
    """NumPy's arrays of objects have only these operators."""
    for operation in (z.__class__.__add__, z.__class__.__mul__, z.__class__.__truediv__):
        assert operation(z, other) is NotImplemented
    with pytest.raises(TypeError):
        other * z
