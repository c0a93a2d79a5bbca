"""A field's integers, units, small primes and ζ(−1), from PARI. The checker proves them again.

PARI runs in a process of its own: it takes over signals, is tied to one thread, and cannot be
given a time limit in any other way.
"""

import json
import subprocess
import sys
from fractions import Fraction
from functools import cache
from typing import Any

from flint import fmpz

from certify.arithmetic.ring import Coordinates, Order
from certify.errors import InputError

SECONDS = 30
_MISSING = 5

_GP = """(coefficients, limit) ->
my(f = Polrev(coefficients), d = poldegree(f), nf = nfinit(f));
my(bound = sqrtint(d!^2 * nf.disc) \\ d^d);
if(bound > limit, return([nf.disc, 0]));
my(K = bnfinit(nf, 1), column = z -> Vec(nfalgtobasis(K, z)));
my(bottom = lcm([denominator(content(b)) | b <- K.zk]));
if(K.no > 1, return([nf.disc, K.no]));
my(small = setunion(primes([2, max(2, bound)]), Set(factor(nf.index)[, 1])));
my(over = p -> [column(bnfisprincipal(K, P, 3)[2]) | P <- idealprimedec(K, p)]);
[nf.disc, 1, [Vecrev(b * bottom, d) | b <- K.zk], bottom, apply(column, K.fu),
 [[p, over(p)] | p <- small]]
""".replace("\n", " ")
_ZETA = "c -> my(z = bestappr(lfun(nfinit(Polrev(c)), -1), 10^6)); [numerator(z), denominator(z)]"

_PROGRAM = f"""
import json, signal, sys
try:
    from cypari import pari
except ImportError:
    try:
        from cypari2 import Pari
        pari = Pari()
    except ImportError:
        sys.exit({_MISSING})
if hasattr(signal, "alarm"):  # End soon after the deadline, even if the parent has been killed.
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.alarm({SECONDS + 5})
pari.allocatemem(10**7, 10**9, silent=True)
function, *arguments = json.load(sys.stdin)
print(pari(function)(*arguments))
"""


class OutOfScope(Exception):
    """The class number is above 1, or is 0 if the discriminant was too large to go on."""

    def __init__(self, discriminant: int, class_number: int) -> None:
        self.discriminant, self.class_number = discriminant, class_number


@cache
def maximal_order(polynomial: Coordinates, most_minkowski: int) -> Order:
    """For a monic irreducible polynomial with only real roots."""
    discriminant, class_number, *data = _call(_GP, polynomial, most_minkowski)
    if class_number != 1:
        raise OutOfScope(discriminant, class_number)
    return Order(polynomial, *data)


def zeta_at_minus_one(polynomial: Coordinates) -> Fraction:
    return Fraction(*_call(_ZETA, polynomial))


def _call(function: str, *arguments: object) -> Any:
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-c", _PROGRAM],
            input=json.dumps([function, *arguments]),
            capture_output=True,
            text=True,
            timeout=SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise InputError(
            f"PARI did not find the field's integers and units in {SECONDS} s, a limit that no "
            "flag raises: give a polynomial with smaller coefficients"
        ) from None
    if done.returncode == _MISSING:
        raise InputError("a field of degree above 2 needs PARI: run pip install cypari")
    if done.returncode:
        raise RuntimeError(f"PARI failed: {done.stderr.strip()[-200:]}")
    return _frozen(json.loads(done.stdout, parse_int=lambda digits: int(fmpz(digits))))


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value
