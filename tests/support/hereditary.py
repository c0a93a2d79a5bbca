"""Hereditary labels and a lattice for each, by PARI alone; `certify` only decides them."""

from functools import cache
from itertools import product
from math import prod
from typing import NamedTuple

from certify import Lattice, decide
from tests.support.chambers import diagonal, matrix, pari

CUBIC = "y^3+y^2-2*y-1"


def polynomial_of(d):
    return f"y^2-y-{d // 4}" if d % 4 == 1 else f"y^2-{d}"


class Prime(NamedTuple):
    name: str
    norm: int
    ideal: object


class Field:
    """Its integers must have the basis 1, y, y², … Its place is the largest root."""

    def __init__(self, polynomial):
        self.polynomial, self.bnf = polynomial, pari.bnfinit(polynomial, 1)
        self.degree = int(pari(polynomial).poldegree())
        self.basis = [pari("y").Mod(polynomial) ** k for k in range(self.degree)]

    def zeta(self):
        return abs(pari.lfun(self.bnf, -1)).bestappr(10**4)

    def primes_over(self, p):
        return primes_over(self.bnf, self.basis, p)

    def labels(self, bound):
        """By name, each with its signs."""
        constant = self.zeta() * 4 / 2**self.degree
        reach = pari(bound) * 2 ** sum(prime.norm == 2 for prime in self.primes_over(2))
        sets = [((), constant)]
        for p in pari.primes([2, (2 * reach / constant).floor() + 1]):
            for prime in self.primes_over(p):
                longer = [
                    ((*signs, (prime, e)), area * (prime.norm + e) / 2)
                    for signs, area in sets
                    for e in (1, -1)
                ]
                sets += [(signs, area) for signs, area in longer if area <= reach]
        odd = (-1) ** (self.degree - 1)
        kept = (s for s, area in sets if area <= pari(bound) and prod(e for _, e in s) == odd)
        return {name_of(signs): signs for signs in kept}

    def generator(self, prime):
        return pari.nfbasistoalg(self.bnf, pari.bnfisprincipal(self.bnf, prime.ideal, 3)[1])

    def signs(self, z):
        return [int(sign) for sign in pari.nfeltsign(self.bnf, z)]

    def half_determinants(self, signs):
        """Those that are positive at the definite places."""
        choices = [prod(map(self.generator, (prime for prime, _ in signs)), start=self.basis[0])]
        for unit in (-1, *self.bnf.bnf_get_fu()):
            choices += [unit * t for t in choices]
        return [t for t in choices if -1 not in self.signs(t)[:-1]]

    def gram(self, signs):
        """A plane of determinant δ that splits as the signs say, glued to a line."""
        choices = self.half_determinants(signs)
        for a, b in self._planes():
            delta = 4 * a - b * b
            if delta == 0 or -1 in self.signs(delta)[:-1] or not self._fits(delta, signs):
                continue
            for t, e in product(choices, range(min(abs(int(delta.norm())), 500))):
                f, ends = (t + e * e) / delta, (self.signs(t)[-1], self.signs(delta)[-1])
                if ends != (1, 1) and f.lift().content().denominator() == 1:
                    scale = delta if ends[0] > 0 else self.basis[0]
                    rows = [[2, b, 0], [b, 2 * a, e], [0, e, 2 * f]]
                    return [[scale * z for z in row] for row in rows]
        raise AssertionError(f"no lattice for {name_of(signs)}")

    def _planes(self):
        def element(coordinates):
            return sum(c * w for c, w in zip(coordinates, self.basis, strict=True))

        for size in range(100):
            for a in product(range(-size, size + 1), repeat=self.degree):
                if max(map(abs, a)) == size:
                    for b in product((0, 1), repeat=self.degree):
                        yield element(a), element(b)

    def _fits(self, delta, signs):
        return all(
            pari.nfeltval(self.bnf, delta, prime.ideal) == 0
            and pari.nfhilbert(self.bnf, -delta, self.generator(prime), prime.ideal) == e
            for prime, e in signs
        )

    def certificate(self, gram, **options):
        text = str(pari.liftall(matrix(gram)))
        field = "Q" if self.degree == 1 else self.polynomial
        return decide(Lattice(text, field=field), **options).certificate

    def diagonal(self, *entries, **options):
        return self.certificate(diagonal(*map(pari, entries)), **options)


field_of = cache(Field)


def primes_over(nf, basis, p):
    """In the order of their names."""
    found, change = [], pari.matconcat([pari.nfalgtobasis(nf, w) for w in basis]) ** -1
    for ideal in pari.idealprimedec(nf, p):
        forms = (change * pari.idealhnf(nf, ideal)).mattranspose().Mod(p).matker().mattranspose()
        pivots = forms.matindexrank()[1]
        echelon = (pari.matconcat([forms[i - 1] for i in pivots]) ** -1 * forms).lift()
        rows = [list(map(int, row)) for row in echelon.mattranspose()]
        found.append((len(rows), rows, ideal))
    found.sort(key=lambda each: each[:2])
    letters = "abcdefgh" if len(found) > 1 else [""]
    return [
        Prime(f"{p}{letter}", int(p) ** f, ideal)
        for letter, (f, _, ideal) in zip(letters, found, strict=False)
    ]


def name_of(signs):
    parts = "".join(f".{prime.name}{'+' if e > 0 else '-'}" for prime, e in signs)
    return f"{prod(prime.norm for prime, _ in signs)}.h{parts}"


@cache
def classified(polynomial, bound):
    """A certificate for each label within the bound, by name."""
    field = field_of(polynomial)
    labels = field.labels(bound)
    return {name: field.certificate(field.gram(signs)) for name, signs in labels.items()}
