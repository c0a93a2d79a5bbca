"""Every norm that a root can have, from the prime factors of the determinant."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isqrt

from flint import fmpz, fmpz_mat

from check.kernel.lattice import Matrix, bits, determinant, inners, kernel_modulo, over_z
from check.kernel.ring import Integer, Ring, is_inert
from check.kernel.rules import Meter, require


@dataclass(frozen=True)
class RootLattice:
    """L_n = {v : 2Gv ∈ nO³}, which holds the roots of norm n; the columns are a Z-basis."""

    norm: Integer
    basis: fmpz_mat
    parts: Sequence[fmpz_mat]  # A and B, where 2u·v/n has the matrix A + Bω in that basis

    def trace_form(self) -> fmpz_mat:
        return self.parts[0] * 2 + self.parts[1] * (self.norm.D % 2)


def is_prime(z: Integer) -> bool:
    """flint's `is_prime` is a proof, not a probable-prime test."""
    size = abs(z.norm())
    root = isqrt(size)
    if root * root == size:
        return bool(fmpz(root).is_prime()) and is_inert(root, z.D)
    return bool(fmpz(size).is_prime())


def check_factors(gram: Matrix, factors: Sequence[Integer], meter: Meter) -> None:
    """The factors are prime, and their product is the determinant up to a unit."""
    det = determinant(gram)
    product = Integer(1, 0, det.D)
    for i, factor in enumerate(factors):
        meter.spend(10, product.bits() + factor.bits())
        if factor not in factors[:i]:
            meter.spend(factor.norm().bit_length() ** 3 // 300)
            require(is_prime(factor), "factor-prime", f"factors[{i}] is not prime")
        product = product * factor
    same_ideal = abs(product.norm()) == abs(det.norm()) and det.divides(product)
    require(same_ideal, "factor-product", "the factors' product is not a unit times det(gram)")


def root_lattice(gram: Matrix, n: Integer, meter: Meter) -> RootLattice:
    meter.spend(200, bits(gram) + n.bits())
    factor = 2 * n.conjugate()
    scaled = over_z([[factor * z for z in row] for row in gram])  # N(n)·2G/n
    basis = kernel_modulo(scaled, abs(n.norm()))
    return RootLattice(n, basis, inners(basis, scaled * basis / n.norm(), n.D))


def can_divide_exactly(gram: Matrix, prime: Integer, power: Integer, meter: Meter) -> bool:
    """False only if power·prime divides v² for every v in L_power, so for every root in it."""
    a, b = root_lattice(gram, power, meter).parts
    # The values of a form lie in the ideal of the u² and the 2u·v, for u and v in a Z-basis.
    return not all(
        ((2 if i == j else 1) * prime).divides(Integer(int(a[i, j]), int(b[i, j]), prime.D))
        for i in range(6)
        for j in range(i + 1)
    )


def root_lattices(
    gram: Matrix, factors: Sequence[Integer], ring: Ring, meter: Meter
) -> list[RootLattice]:
    """One L_n for each class of n, modulo squares of units, that can be the norm of a root."""
    one, twice_det = Integer(1, 0, ring.D), 2 * determinant(gram)
    primes: list[Integer] = []
    divisors = [one]
    for prime in (*ring.dyadic_primes, *factors):
        if any(other.divides(prime) for other in primes):
            continue
        primes.append(prime)
        powers = [one]
        while (powers[-1] * prime).divides(twice_det):
            powers.append(powers[-1] * prime)
        powers = [power for power in powers if can_divide_exactly(gram, prime, power, meter)]
        meter.spend(100 * len(divisors) * len(powers), twice_det.bits())
        divisors = [divisor * power for divisor in divisors for power in powers]
    # Modulo squares, the units are ±1 and ±ε.
    norms = [sign * m for n in divisors for m in (n, n * ring.unit) for sign in (1, -1)]
    return [root_lattice(gram, n, meter) for n in norms if n.sign() > 0 and n.norm() > 0]
