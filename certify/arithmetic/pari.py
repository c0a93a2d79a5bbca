"""A field's integers, units, small primes and ζ(−1), from PARI. The checker proves them again."""

import json
from fractions import Fraction
from functools import cache
from typing import Any

from flint import fmpz

from certify.arithmetic.pari_process import ask
from certify.arithmetic.ring import Coordinates, Order
from certify.errors import InputError

SECONDS = 30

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


class OutOfScope(Exception):
    """The class number is above 1, or is 0 if the discriminant was too large to go on."""

    def __init__(self, discriminant: int, class_number: int) -> None:
        self.discriminant, self.class_number = discriminant, class_number


@cache
def maximal_order(polynomial: Coordinates, most_minkowski: int) -> Order:
    """The ring of integers of the field of a monic irreducible polynomial with only real roots.

    It comes with fundamental units, and the primes over each rational prime that is at most
    Minkowski's bound or divides the index of Z[θ]. It raises `OutOfScope` if that bound is above
    `most_minkowski`, or the class number is above 1.
    """
    discriminant, class_number, *data = _call(_GP, polynomial, most_minkowski)
    if class_number != 1:
        raise OutOfScope(discriminant, class_number)
    return Order(polynomial, *data)


def zeta_at_minus_one(polynomial: Coordinates) -> Fraction:
    """ζ(−1) of the polynomial's field, as the fraction nearest to PARI's rounded value."""
    return Fraction(*_call(_ZETA, polynomial))


def _call(function: str, *arguments: object) -> Any:
    try:
        text = ask("gp", function, *arguments, seconds=SECONDS)
    except TimeoutError:
        raise InputError(
            f"PARI did not find the field's integers and units in {SECONDS} s, a limit that no "
            "flag raises: give a polynomial with smaller coefficients"
        ) from None
    except ImportError:
        raise InputError("a field of degree above 2 needs PARI: run pip install cypari") from None
    return _frozen(json.loads(text, parse_int=lambda digits: int(fmpz(digits))))


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value
