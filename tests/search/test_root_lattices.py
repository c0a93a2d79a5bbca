import pytest

from certify import Lattice
from certify.budget import UNLIMITED
from certify.lattice.roots import root_norms
from certify.search.centre import Centre
from certify.search.driver import Effort
from certify.search.mirrors import Mirrors
from certify.search.root_lattices import root_lattices


@pytest.mark.parametrize(
    ("source", "norms", "lattices"),
    [("diag(-1, 1, 1, 1)", 2, 1), ("diag(-3, 1, 1, 1)", 3, 2), ("diag(1, 1, -1-√2)", 3, 1)],
)
def test_norms_share_a_search_only_in_one_lattice(source, norms, lattices):
    form = Lattice(source)._form
    found = root_norms(form)
    assert (len(found), len(root_lattices(form, found, Effort(form, UNLIMITED)))) == (
        norms,
        lattices,
    )


@pytest.mark.parametrize("source", ["diag(-15, 1, 1)", "126.t2.3-.7a+", "diag(1, 1, 1, -2-2√2)"])
def test_a_shared_search_meets_first_what_the_separate_ones_do(source):
    form = Lattice(source)._form
    together, centre = Mirrors(form, UNLIMITED), Centre(form)
    apart = [Mirrors(form, UNLIMITED, [norm]) for norm in together.norms]

    def first(mirrors, x, y):
        return next(filter(None, mirrors.crossing(x, y)), [])

    met = set()
    for _ in range(30):
        x, y = centre.point_nearby(), centre.point_nearby()
        y = y if form.dot(x, y) < 0 else tuple(-z for z in y)
        separate = [root for each in apart for root in first(each, x, y)]
        shared = first(together, x, y)
        assert bool(shared) == bool(separate) and set(shared) <= set(separate)
        met |= {form.norm(root) for root in shared}
    assert len(met) > 1
