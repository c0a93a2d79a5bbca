"""The mirrors that cross a ray, from the norm equation. This reaches where batches do not."""

from collections.abc import Sequence

from flint import fmpz_mat

from certify.arithmetic.field import Ratio
from certify.arithmetic.matrices import Vector, apply, combine, divide, inner
from certify.arithmetic.rows import to_vectors
from certify.budget import Budget
from certify.lattice.roots import root_lattice
from certify.paper.corners import Ray
from certify.paper.norm_equation import vectors_of_norm
from certify.paper.restricted import Sought

_STAGE = "solving a norm equation along a mirror"


def _orthogonal_part(ray: Ray, rows: fmpz_mat) -> fmpz_mat:
    """A Z-basis of the vectors orthogonal to the wall, in the span of six rows."""
    image = apply(ray.form.gram, ray.wall)
    products = [inner(v, image) for v in to_vectors(ray.form.ring, rows)]
    _, change = fmpz_mat([[z.a, z.b] for z in products]).hnf(True)
    return fmpz_mat(change.tolist()[2:]) * rows


def first_crossing(
    ray: Ray, sought: Sequence[Sought], reach: Ratio, budget: Budget
) -> Vector | None:
    """The root of the kinds sought whose mirror is the first to cross the ray, short of `reach`.

    For such a root v and the wall s, 2v + twice_cosine·s is tangent to the wall and has a known
    norm. `vectors_of_norm` misses none of those, so None proves that no such mirror crosses.
    """
    form, nearest = ray.form, None
    for kind in sought:
        rows = _orthogonal_part(ray, root_lattice(form, kind.norm))
        for tangent in vectors_of_norm(ray, rows, kind.tangent_norm, reach, budget, _STAGE):
            halved = divide([combine(1, tangent, -kind.twice_cosine, ray.wall)], 2)
            if halved and form.has_mirror(halved[0]):
                nearest, reach = halved[0], ray.reach(ray.crossing(halved[0]))
                break
    return nearest
