"""The chamber and the p-duals of every class in a table, with almost no search.

A table has no roots. A hereditary class has them in its certificate, a child gets them from its
parent by one step of the descent, and a p-dual has the same walls. Each lattice that is reached so
is named by its digest.
"""

from collections.abc import Iterator, Sequence
from math import prod
from pathlib import Path

from certify.arithmetic.ideals import gcd
from certify.arithmetic.matrices import Vector, adjugate, apply, primitive, scale, transpose
from certify.arithmetic.modules import triangular_basis
from certify.arithmetic.primes import factor
from certify.arithmetic.residues import prime_name, prime_order
from certify.budget import Budget
from certify.classifying.descent.children import reflective_steps
from certify.classifying.descent.steps import Steps
from certify.classifying.shipped import FOLDER
from certify.errors import Undecided
from certify.lattice.even import EvenForm, least_multiple
from certify.polytope.chamber import Chamber
from certify.polytope.naming import identify
from certify.polytope.polygon import Polygon
from certify.proof.archive import load_files, trusted_witness
from certify.report.classified.classes import Class, Classification
from certify.search.deciding import find_witness

_SEARCH_SECONDS = 300


class Chambers:
    """By name: `polygons`, each in some basis of its own, and `duals`, by the name of a prime.

    Duals are sought only among all classes, as those of a hereditary class are seldom hereditary.
    """

    def __init__(self, classification: Classification) -> None:
        self._classification = classification
        self._rows = {(each.level, each.digest): each for each in classification.classes}
        self.polygons: dict[str, Polygon] = {}
        self.duals: dict[str, dict[str, str]] = {}
        for each in classification.classes:
            if each.name not in self.polygons:
                self.polygons[each.name] = self._find(each)
                if classification.kind == "all":
                    self._add_duals(each.name)

    def _name_of(self, polygon: Polygon) -> str | None:
        identity = identify(polygon)
        row = self._rows.get((identity.level, identity.digest))
        facts = identity.symmetry, sorted(polygon.angles)
        return row.name if row and (row.symmetry, sorted(row.angles)) == facts else None

    def _find(self, wanted: Class) -> Polygon:
        parent = self.polygons.get(wanted.parent)
        for polygon in _children_like(wanted, parent) if parent else self._afresh(wanted):
            if self._name_of(polygon) == wanted.name:
                return polygon
        raise self._classification.fault(f"{wanted.name} is not the class that its row describes")

    def _afresh(self, wanted: Class) -> Iterator[Polygon]:
        path = self._certificate(wanted)
        try:
            if path is None:
                witness = find_witness(wanted.form, Budget(_SEARCH_SECONDS))
            elif path.resolve().is_relative_to(FOLDER):
                witness = trusted_witness(path, wanted.form.ring)
            else:
                (witness,) = (stored.witness for stored in load_files([path]).certificates)
        except (Undecided, ArithmeticError):
            return
        if isinstance(witness, Chamber) and witness.polygon:
            yield witness.polygon

    def _certificate(self, wanted: Class) -> Path | None:
        own = self._classification.folder
        folders = own, own.parent / f"{self._classification.field}-hereditary"
        paths = (folder / "reflective" / f"{wanted.name}.json" for folder in folders)
        return next(filter(Path.is_file, paths), None)

    def _add_duals(self, name: str) -> None:
        """Dualising at p is an involution, and those at two primes commute."""
        polygon = self.polygons[name]
        form, cofactors = polygon.form, adjugate(polygon.form.gram)
        minors = gcd(z for row in cofactors for z in row)
        # With c the exponent of L*/L, the dual at some primes is c·L* + (their part of c)·L.
        multiples = [tuple(z / minors for z in row) for row in cofactors]
        primes = sorted(
            factor(form.determinant / minors / form.content), key=lambda each: prime_order(each[0])
        )
        names: list[str | None] = [name]
        for chosen in range(1, 2 ** len(primes)):
            power = prod(p**k for i, (p, k) in enumerate(primes) if chosen >> i & 1)
            basis = triangular_basis([*(scale(power, e) for e in form.basis), *multiples])
            dual = _in_sublattice(polygon, basis, polygon.roots)
            names.append(found := self._name_of(dual))
            if found:
                self.polygons.setdefault(found, dual)
        spelled = ["".join(map(str, prime_name(prime))) for prime, _ in primes]
        for chosen, own in enumerate(names):
            if own:
                others = ((prime, names[chosen ^ 1 << i]) for i, prime in enumerate(spelled))
                self.duals[own] = {prime: other for prime, other in others if other}


def _children_like(wanted: Class, parent: Polygon) -> Iterator[Polygon]:
    """The reflective steps of the parent that have the prime, kind and sides of the class."""
    repeated, even = EvenForm(wanted.form).repeated_primes, EvenForm(parent.form)
    if not repeated:
        return
    prime = min(repeated, key=prime_order)
    steps = Steps(even, prime, planes=wanted.level == even.level * prime.norm() ** 2)
    for basis, walls in reflective_steps(parent, steps):
        if len(walls) == wanted.sides:
            yield _in_sublattice(parent, basis, walls)


def _in_sublattice(polygon: Polygon, basis: Sequence[Vector], walls: Sequence[Vector]) -> Polygon:
    coordinates = adjugate(transpose(basis))
    roots = tuple(primitive(apply(coordinates, wall)) for wall in walls)
    return Polygon(least_multiple(polygon.form.restrict(basis)), roots)
