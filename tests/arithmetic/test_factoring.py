from math import prod

import pytest
from flint import fmpz

from certify.arithmetic import factoring, pari_server
from certify.budget import Budget

P15, P19, P20, P30 = 10**15 + 37, 10**19 + 51, 10**20 + 39, 10**29 + 319


class NoSieve(fmpz):
    def factor(self):
        assert self.bit_length() <= 64, "FLINT might run its sieve, which writes a file"
        return super().factor()


@pytest.mark.slow
@pytest.mark.parametrize(
    "primes", [[], [2, 2, 9973, 10007], [P15, P15], [3, P15, P19], [P19, P20], [7, P20, P20, P30]]
)
def test_the_primes_are_found_without_flints_sieve(primes, monkeypatch):
    monkeypatch.setattr(factoring, "fmpz", NoSieve)
    factoring._quick_divisors.cache_clear()
    assert factoring.prime_divisors(prod(primes), Budget(None)) == set(primes)


def test_without_pari_elliptic_curves_find_the_primes(monkeypatch):
    def missing():
        raise ImportError

    monkeypatch.setattr(pari_server, "_fresh_pari", missing)
    assert sorted(map(int, pari_server.primes(str(10007 * P30)))) == [10007, P30]
