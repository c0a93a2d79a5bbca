"""Folding: turn automorphisms into symmetries of the chamber, until those are infinitely many.

The reflections generate a group W that permutes the chambers simply transitively. So Aut L is W ⋊ H
for the group H of symmetries, and each automorphism is one symmetry times an element of W.
"""

from flint import fmpz_mat

from certify.arithmetic.matrices import Vector
from certify.arithmetic.rows import flat, to_vector
from certify.proof.witness import Witness
from certify.search.automorphisms import Wedge, automorphisms
from certify.search.driver import Steps, interleave, shares_of_supply
from certify.search.findings import Findings
from certify.search.plane.fingerprints import coincidences
from certify.search.walls import Walls


def fold_automorphisms(found: Findings) -> Steps[Witness]:
    """The search: it folds an endless supply, and ends only if the lattice is not reflective.

    While closing has incomplete cusps to offer, every second automorphism is a transvection about
    one. If no unknown wall passes through that cusp, it is a symmetry of infinite order.
    """
    walls, mirrors = found.walls, found.walls.mirrors
    supply = automorphisms(mirrors, found.centre)
    if walls.form.rank == 3:
        matches = (g and g.rows for _, g in coincidences(mirrors, walls.point))
        supply = interleave(mirrors.effort, shares_of_supply(matches, supply))
    is_cusp = False
    while True:
        is_cusp = bool(found.cusps) and not is_cusp
        g = Wedge(walls.form, *found.cusps.pop()).transvection() if is_cusp else next(supply)
        symmetry = g and (yield from fold(walls, g))
        if symmetry and (witness := found.add_symmetry(symmetry)):
            return witness
        yield


def fold(walls: Walls, g: fmpz_mat) -> Steps[fmpz_mat | None]:
    """The symmetry that differs from the automorphism g by reflections; None if it fixes the point.

    While a wall separates the base point x from its image y, reflect y in it. That brings y nearer
    to x, and the orbit of x is discrete, so it ends. Known walls go first; then the segment [x, y]
    is searched, and its first mirror is a new wall. Once no mirror meets the segment, x and y are
    in one chamber, which the product therefore keeps (Specification: Theorem 3).

    A reflection folds to the identity, and leaves a wall behind:

    >>> from certify import Lattice
    >>> from certify.budget import Budget
    >>> from certify.search.mirrors import Mirrors
    >>> form = Lattice("diag(-1, 1, 1)")._form
    >>> walls = Walls(Mirrors(form, Budget()), to_vector(form.ring, [9, 2, 1]))
    >>> for _ in fold(walls, fmpz_mat([[1, 0, 0], [0, 1, 0], [0, 0, -1]])):
    ...     pass
    >>> walls.roots
    [(0, 0, -1)]
    """
    start = flat([walls.point])
    y, word = start * g, []
    while True:
        while (wall := walls.separating(y)) is not None:
            y = walls.reflect(wall, y)
            word.append(wall)
            walls.mirrors.effort.did("reflect", len(walls.roots))
            if not len(word) % 32:
                yield
        if y == start:
            return None
        roots: list[Vector] = []
        for piece in walls.mirrors.crossing(walls.point, to_vector(walls.form.ring, y.entries())):
            roots += piece
            yield
        if not roots:
            break
        walls.learn(roots)
    for wall in word:
        g = walls.reflect(wall, g)
    return g
