"""The group that the chamber's known symmetries generate. They act on rows of integers."""

from random import Random

from flint import fmpz_mat

from certify.arithmetic.linear import scalar_matrix
from certify.lattice.form import Form
from certify.lattice.motions import has_infinite_order

_PRODUCTS, _LONGEST_WORD = 40, 6


class Group:
    """A group of automorphisms that keep the future cone, by generators and the space it fixes.

    It is finite if and only if it fixes a timelike vector: the sum of a finite orbit is one, and
    the orthogonal complement of one is definite, so has finitely many automorphisms. A subspace
    holds a timelike vector if and only if the form's determinant on it is negative.
    """

    def __init__(self, form: Form) -> None:
        self._over_z = form.over_z()
        self._fixed = scalar_matrix(self._over_z.nrows())
        self._generators: list[fmpz_mat] = []
        self._is_finite = True
        self._random = Random(0)

    def add(self, g: fmpz_mat) -> fmpz_mat | None:
        """Add a generator, and return an element of infinite order if one is now in sight.

        An infinite group of integral matrices has such an element (Burnside, Schur), so short
        words are tried once the group is infinite. None proves nothing: they may all miss.
        """
        moved = self._fixed * g - self._fixed
        if self._is_finite and moved.is_zero():
            self._generators += [g] * (len(self._generators) < _PRODUCTS)
            return None
        self._generators.append(g)
        if self._is_finite:
            columns, count = moved.transpose().nullspace()
            if count:
                self._fixed = (fmpz_mat(columns.transpose().tolist()[:count]) * self._fixed).lll()
            gram = self._fixed * self._over_z * self._fixed.transpose()
            self._is_finite = count > 0 and gram.det() < 0
        if self._is_finite:
            return None
        for tried in range(_PRODUCTS):
            word = g
            for _ in range(-(-tried * _LONGEST_WORD // _PRODUCTS)):
                word = word * self._random.choice(self._generators)
            if has_infinite_order(word):
                return word
        return None
