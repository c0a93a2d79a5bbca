"""Certificates within the limits on size that are built to be dear to check.

`python -m tests.hostile` prints the answer to each, and the processor time that it took.
"""

import json
import sys
import tempfile
import time
from functools import reduce
from itertools import count, islice
from math import prod
from pathlib import Path

from flint import fmpz

from certify.arithmetic.matrices import combine, identity, product, scale, transpose
from certify.arithmetic.matrices import inverse as inverse_of
from certify.arithmetic.primes import primes_over
from certify.arithmetic.quadratic import ring_of
from certify.lattice.form import Form
from certify.proof.witness import InfiniteSymmetry
from check.cli.outcome import examine
from check.files.limits import Limits
from tests import hostile_any_rank
from tests.support.forgeries import (
    NONREFLECTIVE,
    OCTAGON,
    QUADRILATERAL,
    chain_claim,
    genuine,
    primes_of,
    spell,
    translation_claim,
    witness,
)
from tests.support.lattices import diagonal

Z = ring_of(2)


def claim(found, factors):
    if isinstance(found, InfiniteSymmetry):
        return translation_claim(found.form, found.automorphism, found.point, factors=factors)
    return chain_claim(found.form, found.roots, factors)


def unit_of(digits):
    return Z.unit ** (digits * 13 // 10 * 2)


def roots_times_units(digits):
    """The units cancel in the corners, so the kernel has little to do."""
    factors = [unit_of(digits), unit_of(digits) ** -1] * 2
    return chain_claim(QUADRILATERAL, list(map(scale, factors, witness(QUADRILATERAL).roots)))


def gram_times_a_unit(form, digits):
    gram = [scale(unit_of(digits), row) for row in form.gram]
    return genuine(form) | {"gram": spell(gram)}


def factors_times_units(form, digits):
    return genuine(form) | {"factors": spell(scale(unit_of(digits), primes_of(form)))}


def point_with_long_digits(digits):
    point = combine(unit_of(digits), witness(NONREFLECTIVE).point, 1, identity(Z, 3)[0])
    return genuine(NONREFLECTIVE) | {"point": spell(point)}


def skewed_basis(form, digits):
    basis = list(identity(Z, 3))
    for i in count():
        if max(z.bit_length() for v in basis for z in v) > digits * 10 // 6:
            break
        basis[i % 3] = combine(1, basis[i % 3], Z(1 + i % 5, i % 3), basis[(i + 1) % 3])
    moved = witness(form).image(inverse_of(transpose(basis)), form.restrict(basis))
    return claim(moved, primes_of(form))


def long_segment(power):
    found = witness(NONREFLECTIVE)
    matrix = reduce(product, [found.automorphism] * power)
    return translation_claim(NONREFLECTIVE, matrix, found.point)


def long_chain(digits):
    roots = [scale(unit_of(digits), r) for r in witness(OCTAGON).roots]
    return chain_claim(OCTAGON, roots * 62)


def with_determinant(factors):
    """The lattice is sound, so the checker must prove the factors and list the root norms."""
    z = prod(factors)
    z = next(u * z for u in (1, -1, Z.unit, -Z.unit) if u * z < 0 < (u * z).conjugate())
    return chain_claim(diagonal(1, 1, (z.a, z.b)), identity(Z, 3), factors)


def distinct_primes(number):
    primes = (q for p in count(3) if fmpz(p).is_prime() for q in primes_over(Z, p))
    return with_determinant(list(islice(primes, number)))


def one_prime_often(times):
    return with_determinant([Z(3, 1)] * times)


def associates(number):
    return with_determinant([Z(0, 1) * Z.unit ** (i % 200 - 100) for i in range(number)])


def long_prime(digits):
    candidates = (Z(10**digits + 2 * k + 1, 10**digits // 3) for k in count())
    return with_determinant([next(z for z in candidates if fmpz(z.norm()).is_probable_prime())])


def scaled_by_a_power(form, times):
    gram = tuple(scale(Z(3) ** times, row) for row in form.gram)
    found = witness(form).image(identity(Z, 3), Form(gram))
    return claim(found, [*primes_of(form), *[Z(3)] * (3 * times)])


def long_sturm_data(digits):
    sturm = {"chain": [["1"] + ["7" * digits] * 6] * 7, "interval": ["7" * digits] * 2}
    return genuine(NONREFLECTIVE) | {"sturm": sturm}


SIZES = (100, 1000, 3000, 10_000, 19_000)
CASES = {
    "roots times units": (roots_times_units, SIZES),
    "gram times a unit, chain": (lambda n: gram_times_a_unit(OCTAGON, n), SIZES),
    "gram times a unit, translation": (lambda n: gram_times_a_unit(NONREFLECTIVE, n), SIZES),
    "factors times units": (lambda n: factors_times_units(NONREFLECTIVE, n), (100, 300, 19_000)),
    "point with long digits": (point_with_long_digits, SIZES),
    "skewed basis, chain": (lambda n: skewed_basis(OCTAGON, n), SIZES),
    "skewed basis, translation": (lambda n: skewed_basis(NONREFLECTIVE, n), SIZES[:4]),
    "long segment": (long_segment, (10, 50, 150, 300, 1000)),
    "long chain": (long_chain, (0, 100, 300)),
    "distinct primes": (distinct_primes, (8, 12, 14, 16, 100, 4000)),
    "one prime often": (one_prime_often, (100, 1000, 5000)),
    "associates": (associates, (100, 5000)),
    "long prime": (long_prime, (100, 215, 300)),
    "scaled by a power": (lambda n: scaled_by_a_power(NONREFLECTIVE, n), (30, 300, 1600)),
    "long Sturm data": (long_sturm_data, (19_000,)),
    **hostile_any_rank.CASES,
}


def main(names):
    with tempfile.TemporaryDirectory() as folder:
        for name in names or CASES:
            build, sizes = CASES[name]
            for size in sizes:
                (file := Path(folder, "hostile.json")).write_text(json.dumps(build(size)))
                start = time.process_time()
                outcome = examine(file, Limits())
                seconds, answer = time.process_time() - start, outcome.message or outcome.status
                print(f"{seconds:5.1f} s  {name}, {size}: {answer[:60]}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
