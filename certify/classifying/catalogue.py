"""Finding a lattice among known reflective classes of the plane, up to scale."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

from certify.arithmetic.field import Ratio
from certify.arithmetic.matrices import Matrix, scale
from certify.arithmetic.primes import factor
from certify.arithmetic.ring import Ring
from certify.arithmetic.units import balancing_unit, canonical, with_signs
from certify.budget import UNLIMITED
from certify.lattice.even import EvenForm
from certify.lattice.form import Form
from certify.lattice.invariants import invariants
from certify.polytope.chamber import Chamber
from certify.polytope.naming import identify
from certify.search.plane.isometry import find_isometry

# Every likely class gets a glance before any gets a longer look.
_EFFORTS = (0.02, 0.2, 2)


class Match(NamedTuple):
    """With U = `isometry`, the lattice's Gram matrix is `scale`·Uᵀ·(that of the class)·U."""

    label: str
    isometry: Matrix
    scale: Ratio


class _Standard:
    """A positive multiple of a form, such that lattices that agree up to scale become isometric.

    Coprime entries fix the multiple up to a unit, and in rank 3 the determinant fixes that up to a
    square. A last factor, which the determinant chooses, makes the conjugates positive again.
    """

    def __init__(self, given: Form) -> None:
        content = abs(given.content)
        determinant = abs(given.determinant / content**3)
        generator = canonical(determinant)
        signs = (1, *(-sign for sign in generator.signs()[1:]))
        top = generator / determinant * with_signs(given.ring, signs)
        self.given, self.factor = given, Ratio(top, content)
        self.form = Form(tuple(tuple(z * top / content for z in row) for row in given.gram))
        self.key = given.ring, generator.coordinates

    @cached_property
    def invariants(self) -> Hashable:
        return tuple(value for _, value in invariants(self.form, UNLIMITED))

    def is_like(self, other: "_Standard") -> bool:
        return self.key == other.key and self.invariants == other.invariants


class Known(ABC):
    """A class of a catalogue. Its ring and level say whether it need be looked at."""

    digest: str | None = None

    def __init__(self, ring: Ring, level: int) -> None:
        self.ring, self.level = ring, level

    @property
    @abstractmethod
    def form(self) -> Form: ...

    @abstractmethod
    def prove(self) -> Chamber:
        """The chamber of `form`, which the checker's kernel has accepted."""

    @cached_property
    def chamber(self) -> Chamber:
        return self.prove()

    @cached_property
    def standard(self) -> _Standard:
        return _Standard(self.form)

    def angles(self) -> Sequence[int]:
        return self.chamber.angles or ()


class Catalogue:
    def __init__(self, classes: Mapping[str, Known]) -> None:
        self.classes = classes
        self._index: defaultdict[Hashable, list[str]] = defaultdict(list)
        for label, known in classes.items():
            self._index[known.ring, known.level].append(label)

    def _of_level(self, form: Form) -> dict[str, Known]:
        labels = self._index.get((form.ring, EvenForm(form).level), ())
        return {label: self.classes[label] for label in labels}

    def search(self, form: Form) -> Match | None:
        """A short search that needs no chamber. None proves nothing."""
        standard = _Standard(form)
        level = {label: known.standard for label, known in self._of_level(form).items()}
        likely = [label for label in level if level[label].is_like(standard)]
        for effort, label in product(_EFFORTS, likely):
            if isometry := find_isometry(standard.form, level[label].form, UNLIMITED, effort):
                return _verified(label, standard, level[label], isometry)
        return None

    def find(self, chamber: Chamber) -> Match | None:
        """None proves that the class is absent, as every map between the chambers is tried."""
        standard, digest = _Standard(chamber.form), identify(chamber.as_polygon()).digest
        source, level = replace(chamber, form=standard.form), self._of_level(chamber.form)
        for label, known in sorted(level.items(), key=lambda each: each[1].digest != digest):
            if known.standard.is_like(standard):
                target = replace(known.chamber, form=known.standard.form)
                if isometry := next(source.isometries_to(target), None):
                    return _verified(label, standard, known.standard, isometry)
        return None

    @cached_property
    def is_squarefree(self) -> bool:
        """Whether every class has a squarefree determinant at some scale."""
        return all(is_squarefree_up_to_scale(each.form) for each in self.classes.values())


def is_squarefree_up_to_scale(form: Form) -> bool:
    return all(times == 1 for _, times in factor(form.determinant / form.content**3))


def _verified(label: str, source: _Standard, target: _Standard, isometry: Matrix) -> Match:
    """A square of a unit moves into the matrix, so that isometric lattices have the scale 1."""
    ratio = target.factor / source.factor
    unit = balancing_unit(ratio.numerator)
    ratio *= unit * unit
    isometry = tuple(scale(unit.ring.one / unit, row) for row in isometry)
    scaled = source.given.scaled(ratio.denominator)
    if not target.given.scaled(ratio.numerator).is_image_of(scaled, isometry):
        raise RuntimeError("the search gave a matrix that is no isometry")
    return Match(label, isometry, ratio)
