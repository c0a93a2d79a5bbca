"""Following the boundary of a chamber in a plane with no cusp, from corner to corner."""

from certify.arithmetic.field import Ratio
from certify.arithmetic.matrices import Matrix, Vector, apply, combine, integral_map, scale
from certify.lattice.plane.motions import has_finite_order
from certify.polytope.chamber import Chamber
from certify.search.driver import Steps
from certify.search.mirrors import Mirrors
from certify.search.walls import Walls


def follow_boundary(known: Walls, walls: list[Vector]) -> Steps[Chamber | Matrix]:
    """Follow the first known mirror from the foot of the base point, and turn at each corner.

    Return the chamber if it closes, or else an automorphism of infinite order that keeps it.
    Along a mirror that meets no other, the walk never ends. `walls` shows those met so far.

    The two walls at a corner and the corner itself are a basis over the field. An integral isometry
    that takes the first such basis to a later one keeps the chamber, as it keeps the chamber's side
    of both walls. If its order is finite, it is a rotation, and the images of the walls so far
    close the polygon. Manual: "How the segment method works".
    """
    form, mirrors, root, point = known.form, known.mirrors, known.roots[0], known.point
    origin = combine(form.norm(root), point, -form.dot(root, point), root)
    wall, direction = form.normalise(root), form.normal(root, point)
    walls.clear()
    first: Matrix | None = None
    while True:
        following = yield from _next_wall(mirrors, wall, origin, direction)
        corner = form.normalise(form.normal(wall, following))
        origin = scale(-form.dot(corner, origin).sign(), corner)
        frame = (wall, following, origin)
        if first is None:
            first = frame
        elif form.restrict(frame) == form.restrict(first) and (g := integral_map(first, frame)):
            return Chamber.from_cycle(form, _orbit(walls, g)) if has_finite_order(g) else g
        walls.append(following)
        direction = combine(-form.norm(following), wall, form.dot(wall, following), following)
        wall = following


def _next_wall(mirrors: Mirrors, wall: Vector, origin: Vector, direction: Vector) -> Steps[Vector]:
    """At the first corner along a wall, the root whose mirror makes the least angle with it.

    The mirrors through a corner cut its neighbourhood into sectors. The chamber has the sector next
    to the part of the wall just followed, so that mirror is its next wall.
    """
    form = mirrors.form
    ray = mirrors.along((origin, direction))
    while not (roots := ray.advance()):
        yield

    def signed_cosine_squared(root: Vector) -> Ratio:
        product = form.dot(root, wall)
        return Ratio(-product * abs(product), form.norm(root))

    yield
    return form.normalise(max(roots, key=signed_cosine_squared))


def _orbit(walls: list[Vector], rotation: Matrix) -> list[Vector]:
    """The whole polygon, from consecutive walls that the rotation moves on by their number."""
    chain = list(walls)
    while (image := apply(rotation, chain[-len(walls)])) != chain[0]:
        chain.append(image)
    return chain
