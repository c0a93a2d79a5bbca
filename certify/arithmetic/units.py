"""One choice among the associates of an element, and elements with given signs."""

from functools import cache, lru_cache
from itertools import count, product
from math import floor, prod

from flint import arb_mat

from certify.arithmetic.linear import solve_nearly
from certify.arithmetic.quadratic import continued_fraction
from certify.arithmetic.ring import Element, Ring

# Rounding a little off the middle keeps ties, which are rational, away from the floats' errors.
_OFF_MIDDLE = 0.500271828


def height(z: Element) -> int:
    """The sum of the squares of the conjugates, a size that all places agree on."""
    return (z * z).trace()


@cache
def unit_classes(ring: Ring) -> tuple[Element, ...]:
    """A positive unit for each class of those modulo squares."""
    found = [ring.one]
    for unit in ring.units:
        found += [abs(unit) * other for other in found]
    return tuple(found)


def balancing_power(z: Element, step: Element) -> int:
    """In degree 2, the k for which z·stepᵏ has the least height; the larger on a tie."""
    guess = round((z.conjugate().log() - z.log()) / (2 * step.log()))
    return min((guess + 1, guess, guess - 1), key=lambda k: height(z * step**k))


@cache
def _log_coordinates(ring: Ring) -> list[list[float]]:
    """The rows that take the logarithms of a unit's conjugates to its exponents."""
    logs = [[1.0] * ring.degree, *(unit.logs() for unit in ring.units)]
    return [list(map(float, row)) for row in arb_mat(logs).inv().transpose().tolist()[1:]]


@lru_cache(maxsize=4096)
def balancing_unit(z: Element) -> Element:
    """The positive unit u for which u²z stands for the class of z modulo squares of units.

    The logarithms of the units are a lattice in a hyperplane (Dirichlet), and u² moves those of z
    into one fixed cell of twice that lattice. So the conjugates of u²z are of like size.
    """
    ring = z.ring
    if ring.degree == 1 or not z:
        return ring.one
    if ring.degree == 2:
        (unit,) = ring.units
        return unit ** balancing_power(z, unit * unit)
    logs = z.logs()
    exponents = (sum(map(float.__mul__, row, logs)) for row in _log_coordinates(ring))
    powers = (u ** -floor(k / 2 + _OFF_MIDDLE) for u, k in zip(ring.units, exponents, strict=True))
    return abs(prod(powers, start=ring.one))


def balanced(z: Element) -> Element:
    """The chosen one of the class of a nonzero z modulo squares of units."""
    return z * balancing_unit(z) ** 2


def is_huge(z: Element) -> bool:
    """Whether it is worth setting aside as a scale. The searches do not mind a smaller one."""
    return z.bit_length() > 32


def shrinking_unit(z: Element) -> Element:
    """The balancing unit if its square is huge, and otherwise 1."""
    unit = balancing_unit(z)
    return unit if is_huge(unit * unit) else z.ring.one


@cache
def _units_by_signs(ring: Ring) -> dict[tuple[int, ...], list[Element]]:
    found: dict[tuple[int, ...], list[Element]] = {}
    for unit in unit_classes(ring):
        found.setdefault(unit.signs(), []).append(unit)
    return found


def totally_positive_associates(z: Element) -> list[Element]:
    """The totally positive generators of (z), one for each class modulo squares of units.

    Squares change no sign, so these are z times each class of units that has the signs of z. There
    may be none.
    """
    z = abs(z)
    return [balanced(z * unit) for unit in _units_by_signs(z.ring).get(z.signs(), [])]


@lru_cache(maxsize=4096)
def canonical(z: Element) -> Element:
    """The chosen generator of the ideal (z): positive, small, and totally positive if any is."""
    z, ring = abs(z), z.ring
    if not z or ring.degree == 1:
        return z
    if ring.degree == 2:
        (unit,) = ring.units
        if unit.norm() > 0:
            return z * unit ** balancing_power(z, unit)
        return balanced(z if z.norm() > 0 else z * unit)
    choices = totally_positive_associates(z) or [balanced(z * u) for u in unit_classes(ring)]
    return min(choices, key=lambda each: (height(each), each.coordinates))


@cache
def with_signs(ring: Ring, signs: tuple[int, ...]) -> Element:
    """An element of small norm with these signs, of which the first is 1: a unit if there is one.

    >>> from certify.arithmetic.quadratic import ring_of
    >>> with_signs(ring_of(2), (1, -1)), with_signs(ring_of(3), (1, -1))
    (1+w, 1+w)
    """
    if units := _units_by_signs(ring).get(signs):
        return units[0]
    found = []
    if ring.degree == 2:
        for z, _ in continued_fraction(*ring.basis):
            if z.is_unit() and z != 1:
                break
            found += [canonical(z)] if z.norm() < 0 else []
    else:
        found = _near(ring, signs)
    return min(found, key=lambda z: (abs(z.norm()), height(z)))


def _near(ring: Ring, signs: tuple[int, ...]) -> list[Element]:
    """Some small elements with the signs, by rounding ever larger multiples of the signs."""
    sizes = count(1)
    while True:
        size = next(sizes)
        centre = ring(*solve_nearly(ring.values(64), [sign * size << 64 for sign in signs]))
        near = (centre + b * k for b, k in product(ring.basis, (0, 1, -1)))
        if found := [balanced(z) for z in near if z.signs() == signs]:
            return found
