"""Finding a lattice among known reflective classes, up to scale."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

from certify.arithmetic.field import Ratio
from certify.arithmetic.matrices import Matrix, scale
from certify.arithmetic.primes import factor
from certify.arithmetic.ring import Element, Ring
from certify.arithmetic.units import balancing_unit, canonical, unit_classes, with_signs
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
    """The multiple of a form by `top` over its content."""

    def __init__(self, given: Form, top: Element) -> None:
        content = abs(given.content)
        self.given, self.factor = given, Ratio(top, content)
        self.form = Form(tuple(tuple(z * top / content for z in row) for row in given.gram))
        self.key = canonical(self.form.determinant)

    @cached_property
    def invariants(self) -> Hashable:
        return tuple(value for _, value in invariants(self.form, UNLIMITED))

    def is_like(self, other: "_Standard") -> bool:
        return self.key == other.key and self.invariants == other.invariants


def _standards(form: Form) -> list[_Standard]:
    """A few positive multiples. Lattices that agree up to scale have the same ones, up to isometry.

    Coprime entries fix the multiple up to a unit, and a square of a unit is an isometry. In odd
    rank the determinant fixes the unit's class; in even rank each class is taken. A last factor,
    which depends only on the signs so far, makes the conjugates positive again.
    """
    content, ring = abs(form.content), form.ring
    if form.rank % 2 == 0:
        tops = (unit * with_signs(ring, (unit * content).signs()) for unit in unit_classes(ring))
        return [_Standard(form, top) for top in tops]
    determinant = abs(form.determinant / content**form.rank)
    generator = canonical(determinant)
    signs = (1, *(-sign for sign in generator.signs()[1:]))
    return [_Standard(form, generator / determinant * with_signs(ring, signs))]


class Known(ABC):
    """A class of a catalogue. Its ring, rank and level say whether it need be looked at."""

    digest: str | None = None

    def __init__(self, ring: Ring, rank: int, level: int) -> None:
        self.ring, self.rank, self.level = ring, rank, level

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
    def standards(self) -> list[_Standard]:
        return _standards(self.form)

    def outline(self) -> str:
        return self.chamber.outline


class Catalogue:
    def __init__(self, classes: Mapping[str, Known]) -> None:
        self.classes = classes
        self._index: defaultdict[Hashable, list[str]] = defaultdict(list)
        for label, known in classes.items():
            self._index[known.ring, known.rank, known.level].append(label)

    def _like(self, own: _Standard) -> list[tuple[str, _Standard]]:
        """Each multiple of a class that no invariant tells from this one."""
        form = own.given
        labels = self._index.get((form.ring, form.rank, EvenForm(form).level), ())
        return [(k, s) for k in labels for s in self.classes[k].standards if s.is_like(own)]

    def search(self, form: Form) -> Match | None:
        """A short search that needs no chamber, which only the plane has. None proves nothing."""
        if form.rank != 3:
            return None
        (own,) = _standards(form)
        for effort, (label, other) in product(_EFFORTS, self._like(own)):
            if isometry := find_isometry(own.form, other.form, UNLIMITED, effort):
                return _verified(label, own, other, isometry)
        return None

    def find(self, chamber: Chamber) -> Match | None:
        """The class of a reflective lattice of any rank. None proves that it is absent.

        The reflections permute the chambers transitively, so if there is an isometry then one
        takes this chamber to that of the class; and every map between their walls is tried.
        """
        own, polygon = _standards(chamber.form)[0], chamber.polygon
        source, digest = replace(chamber, form=own.form), polygon and identify(polygon).digest
        likely = sorted(self._like(own), key=lambda each: self.classes[each[0]].digest != digest)
        for label, other in likely:
            target = replace(self.classes[label].chamber, form=other.form)
            if isometry := next(source.isometries_to(target), None):
                return _verified(label, own, other, isometry)
        return None

    @cached_property
    def is_squarefree(self) -> bool:
        """Whether every class has a squarefree determinant at some scale."""
        return all(is_squarefree_up_to_scale(each.form) for each in self.classes.values())


def is_squarefree_up_to_scale(form: Form) -> bool:
    return all(times == 1 for _, times in factor(form.determinant / form.content**form.rank))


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
