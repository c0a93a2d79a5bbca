"""How time and memory grow with each measure of a lattice's size."""

import csv
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from io import StringIO
from math import inf, prod
from multiprocessing import get_context
from random import Random
from statistics import median

from flint import fmpz_poly

from benchmarks.measuring import milliseconds, peak_megabytes, print_table, timed
from benchmarks.random_forms import random_form
from benchmarks.samples import in_large_basis, with_norm_near
from certify import Lattice, Undecided, decide
from certify.arithmetic.fields import field_of_polynomial
from certify.arithmetic.integers import INTEGERS
from certify.arithmetic.matrices import bit_length, identity, product, scale
from certify.arithmetic.primes import primes_over
from certify.arithmetic.quadratic import ring_of
from certify.arithmetic.units import with_signs
from certify.classifying.shipped import FOLDER, table_text
from certify.lattice.form import Form
from certify.lattice.roots import root_norms
from certify.proof.certificate import Document, certificate_for
from certify.proof.witness import InfiniteSymmetry
from check import Limits, verify

_TIMEOUT = 20
_COLUMNS = ["Decide", "Check", "Peak memory"]
_ANY_SIZE = Limits(bytes=sys.maxsize, digits=sys.maxsize, length=sys.maxsize, work=sys.maxsize)


def _check_seconds(certificate: Document) -> float:
    return timed(partial(verify, certificate, limits=_ANY_SIZE))[0]


def _measure(forms: Sequence[Form]) -> list[str]:
    decide("diag(1, 1, 5-18w)")  # Load the libraries before the clock runs.
    seconds, checks = [], []
    for form in forms:
        try:
            spent, result = timed(partial(decide, Lattice(form), timeout=_TIMEOUT))
            checks.append(_check_seconds(result.certificate))
        except Undecided:
            spent = inf
        seconds.append(spent)
    middle, peak = median(seconds), f"{peak_megabytes():.0f} MB"
    if middle == inf:
        return [f"over {_TIMEOUT} s", "", peak]
    return [milliseconds(middle), milliseconds(median(checks)), peak]


def _medians(forms: Sequence[Form]) -> list[str]:
    """The time to decide and to check, and the peak memory, in a process of their own."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(_measure, forms).result()


def _by_rank() -> Iterator[list[object]]:
    for rank in (3, 5, 10, 15, 20, 30, 40):
        forms = [random_form(Random(seed), INTEGERS, rank, 3) for seed in range(3)]
        yield [rank, *_medians(forms)]


def _by_degree() -> Iterator[list[object]]:
    """diag(1, 1, −u) over Q(cos 2π/m), for a unit u that is positive at just one place."""
    for m in (5, 7, 16, 11, 13, 17, 25):
        polynomial = list(map(int, fmpz_poly.cos_minpoly(m).coeffs()))
        ring = field_of_polynomial(polynomial, "y").ring
        unit = with_signs(ring, (1, *[-1] * (ring.degree - 1)))
        first, second, third = identity(ring, 3)
        form = Form((first, second, scale(-unit, third)))
        yield [ring.degree, f"{ring.discriminant:,}", *_medians([form])]


def _by_walls() -> Iterator[list[object]]:
    """Reflective lattices: polygons of the package's table, and then I(n,1)."""
    rows = list(csv.DictReader(StringIO(table_text(FOLDER / "Z-all"))))
    for sides in (3, 6, 12, 28):
        names = [row["name"] for row in rows if len(row["angles"].split()) == sides][:5]
        yield [3, sides, sides, *_medians([Lattice(name)._form for name in names])]
    for n in (10, 14, 17, 18, 19):
        lattice = Lattice(f"diag(-1{', 1' * n})")
        if chamber := decide(lattice).chamber:
            yield [
                n + 1,
                chamber.sides,
                chamber.vertices + chamber.cusps,
                *_medians([lattice._form]),
            ]


def _by_norm() -> Iterator[list[str]]:
    for exponent in range(2, 11, 2):
        generator = Random(exponent)
        yield [
            f"10^{exponent}",
            *_medians([with_norm_near(generator, 10**exponent) for _ in range(5)]),
        ]


def _by_primes() -> Iterator[list[object]]:
    """The norm stays near 10⁷, so that only the number of primes changes."""
    ring = ring_of(2)
    small = [prime for p in (2, 7, 3, 17) for prime in primes_over(ring, p)]
    for count in range(1, 7):
        generator, factor = Random(count), prod(small[: count - 1], start=ring.one)
        forms = [with_norm_near(generator, 10**7, factor, prime=True) for _ in range(5)]
        yield [count, median(len(root_norms(form)) for form in forms), *_medians(forms)]


def _by_digits() -> Iterator[list[object]]:
    for verdict, text in (("reflective", "diag(1, 1, -3-3w)"), ("not", "diag(1, 1, 5-18w)")):
        form = Lattice(text)._form
        for digits in (10, 100, 1000):
            forms = [in_large_basis(Random(seed), form, digits) for seed in range(3)]
            yield [digits, verdict, *_medians(forms)]


def _by_length() -> Iterator[list[object]]:
    """Powers of one translation: the chamber is convex, so each is a certificate too."""
    result = decide("diag(1, 1, 5-18w)")
    psi, x = result.automorphism or (), result.point or ()
    form, power = Form(result.lattice.gram), identity(ring_of(2), 3)
    for exponent in range(1, 1001):
        power = product(power, psi)
        if exponent in (1, 10, 100, 1000):
            witness = InfiniteSymmetry(form, power, x)
            length, seconds = witness.length, _check_seconds(certificate_for(witness))
            squaring = timed(partial(_square_often, witness))[0] / 200
            yield [
                f"{length:,.0f}",
                f"{bit_length(power):,}",
                milliseconds(seconds),
                f"{1000 * seconds / length:.2f} ms",
                f"{1000 * squaring:.3f} ms",
            ]


def _square_often(witness: InfiniteSymmetry) -> None:
    for _ in range(200):
        product(witness.automorphism, witness.automorphism)


def growth() -> None:
    print_table("By the rank", ["Rank", *_COLUMNS], _by_rank())
    print_table("By the degree", ["Degree", "Discriminant", *_COLUMNS], _by_degree())
    print_table("By the walls", ["Rank", "Walls", "Vertices", *_COLUMNS], _by_walls())
    print_table("By the norm of the determinant", ["Norm", *_COLUMNS], _by_norm())
    print_table("By its primes", ["Primes", "Root norms", *_COLUMNS], _by_primes())
    print_table("By the entries", ["Digits", "Verdict", *_COLUMNS], _by_digits())
    columns = ["Length", "Bits in ψ", "Check", "For each unit of length", "One product ψ·ψ"]
    print_table("By the segment", columns, _by_length())
