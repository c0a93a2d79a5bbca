"""The prime ideals over a rational prime, with their names. No generator is needed."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from operator import mul

from flint import fmpz_mat, fmpz_mod_poly_ctx

from check.kernel.matrices import kernel_modulo
from check.kernel.ring import Coordinates, Integer, Ring, over_z

Forms = tuple[Coordinates, ...]


@dataclass(frozen=True, order=True)
class Prime:
    """It is where the linear `forms` vanish modulo p."""

    p: int
    name: str
    norm: int
    forms: Forms

    def holds(self, z: Integer) -> bool:
        return all(sum(map(mul, form, z.coordinates)) % self.p == 0 for form in self.forms)


def _forms(generators: Sequence[Integer], p: int) -> Forms:
    """All that vanish modulo p on the ideal, in reduced row echelon form."""
    hermite = kernel_modulo(over_z([generators]).transpose(), p).transpose().hnf().tolist()
    return tuple(tuple(map(int, row)) for i, row in enumerate(hermite) if row[i] == 1)


def _irreducible_factors_at(w: Integer, p: int) -> list[Integer]:
    """g(w), for each irreducible factor g modulo p of the characteristic polynomial of w."""
    values = []
    for g, _ in fmpz_mod_poly_ctx(p)(fmpz_mat(w.block()).charpoly()).factor()[1]:
        value = w.ring.zero
        for c in reversed(g.coeffs()):
            value = value * w + int(c) * w.ring.one
        values.append(value)
    return values


@lru_cache(maxsize=1024)
def primes_over(ring: Ring, p: int) -> tuple[Prime, ...]:
    """The prime ideals over p, in the order of their names.

    The ideal (p) is split by the factors of the polynomial of each basis element in turn. An ideal
    is prime once every basis element has an irreducible polynomial modulo it (Lemma 4).
    """
    ideals = [[ring.zero]]
    for w in ring.basis[1:]:
        larger = ([*ideal, z] for z in _irreducible_factors_at(w, p) for ideal in ideals)
        ideals = [ideal for ideal in larger if _forms(ideal, p)]
    found = sorted((_forms(ideal, p) for ideal in ideals), key=lambda forms: (len(forms), forms))
    letters = [chr(ord("a") + i) for i in range(len(found))] if len(found) > 1 else [""]
    return tuple(
        Prime(p, f"{p}{letter}", p ** len(forms), forms)
        for letter, forms in zip(letters, found, strict=True)
    )
