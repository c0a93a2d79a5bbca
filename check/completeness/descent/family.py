"""One reflective certificate, with all its reflective children."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import takewhile

from flint import fmpq

from check.completeness.descent.form import Form
from check.completeness.descent.polygon import Polygon
from check.completeness.descent.steps import Steps
from check.completeness.hereditary import area
from check.completeness.hereditary.primes import Prime, primes_over
from check.completeness.hereditary.theorem import walls_of
from check.kernel.field import ProvenRing
from check.kernel.lattice import Lattice
from check.kernel.matrices import column
from check.kernel.primes import rational_primes
from check.kernel.ring import Coordinates, Integer, Ring
from check.kernel.rules import Meter
from check.kernel.verdict import Certificate

Generators = Mapping[Prime, Coordinates]


@lru_cache(maxsize=1024)
def prime_of(ring: Ring, generator: Coordinates) -> Prime:
    z = ring(generator)
    return next(prime for prime in primes_over(ring, int(z.inverse()[1])) if prime.holds(z))


def small_primes(ring: Ring, coarea: fmpq) -> Iterator[Prime]:
    """The primes whose norm q has coarea·q(q − 1)/2 ≤ 64/3, for a coarea in units of π.

    Beyond the primes of 2t, only these can have a reflective child: a child's group has an index of
    at least q(q − 1)/2, and obeys the bound on the area (Lemma 3).
    """

    def fits(q: int) -> bool:
        return bool(coarea * (q * (q - 1) // 2) <= area.AREA_BOUND)

    for p in takewhile(fits, rational_primes()):
        yield from (prime for prime in primes_over(ring, p) if fits(prime.norm))


class Family:
    def __init__(self, certificate: Certificate, proven: ProvenRing, meter: Meter) -> None:
        self._ring, self._meter, self._form = proven.ring, meter, Form(certificate, proven)
        lattice = Lattice(proven.ring, certificate.gram, meter)
        self.polygon = Polygon.of(lattice, list(map(column, walls_of(certificate))))

    def children(self, generators: Generators) -> Iterator[tuple[Prime, Polygon]]:
        """Each class of reflective children at least once, with its prime (sections 2 to 4).

        `generators` must have one for each of `small_primes`.
        """
        for prime, generator in self._primes(generators):
            self._meter.spend(5 * prime.norm**2 * len(self.polygon.roots))
            for child in Steps(self.polygon, self._form, prime, generator).children():
                yield prime, child
            if self._form.has_square_of(generator):
                return  # A lattice from a later prime has another parent.

    def _primes(self, generators: Generators) -> list[tuple[Prime, Integer]]:
        ring, form = self._ring, self._form
        own = {prime_of(ring, z.coordinates): z for z in form.generators}
        primes = {prime: z for prime, z in own.items() if prime.holds(2 * form.t)}
        for prime in set(small_primes(ring, self.polygon.coarea)) - set(primes):
            primes[prime] = ring(generators[prime])
        return sorted(primes.items(), key=lambda each: (each[0].norm, each[0].name))
