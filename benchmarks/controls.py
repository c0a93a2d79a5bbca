"""Set the package's classifications beside other routes. The exit code is 1 on a conflict.

thin-parts D…  the reflective hereditary classes over Q(√D), with no bound on the area
under DIR      each reflective certificate in DIR lies under a hereditary class, and has a name
random D       each reflective one of some random lattices over Q(√D), or Z for 1, has a name
"""

from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Sequence
from pathlib import Path
from random import Random

from benchmarks.random_forms import random_form, skewed
from certify.arithmetic.fields import principal_ring
from certify.arithmetic.integers import INTEGERS
from certify.arithmetic.ring import Ring
from certify.budget import UNLIMITED
from certify.classifying.hereditary.ascent import hereditary_above, labels_kept_by
from certify.classifying.hereditary.labels import (
    Hereditary,
    hereditary_label,
    labels_within_area_bound,
)
from certify.classifying.hereditary.lattices import lattice_with
from certify.classifying.shipped import name_of, row_named
from certify.cli.arguments import add_jobs
from certify.jobs.executor import Executor, open_executor
from certify.lattice.form import Form
from certify.paper.thin_parts import Shape, shapes, spans
from certify.polytope.chamber import Chamber
from certify.proof.archive import load_folder
from certify.proof.certificate import certificate_for
from certify.search.deciding import find_witness


def _polygon_of(form: Form) -> Chamber | None:
    witness = find_witness(form, UNLIMITED)
    certificate_for(witness)
    return witness if isinstance(witness, Chamber) else None


def _is_reflective(label: Hereditary) -> bool:
    return _polygon_of(lattice_with(label)) is not None


def _labels_with(shape: Shape) -> set[Hereditary]:
    """Any one span serves, as the labels depend on the three reflections alone."""
    span = next(spans(shape), None)
    return set(labels_kept_by(span, span.basis)) if span else set()


def by_thin_parts(ring: Ring, executor: Executor) -> bool:
    labels = sorted(set().union(*executor.map(_labels_with, shapes(ring), 16)), key=str)
    verdicts = executor.map(_is_reflective, labels, 4)
    found = {label for label, is_reflective in zip(labels, verdicts, strict=True) if is_reflective}
    within = labels_within_area_bound(ring)
    listed = {label for label in within if row_named(f"{ring.name}.{label}")}
    beyond = len(set(labels).difference(within))
    print(
        f"{ring.name}: {len(labels)} labels have a thin part, {beyond} of them beyond the area "
        f"bound; {len(found)} are reflective, and the table has {len(listed)}."
    )
    for label in found ^ listed:
        print(f"  they differ in {label}")
    return found == listed


def lie_under(folder: Path) -> bool:
    archive = load_folder(folder, nonreflective=False)
    archive.require_plane("lattices are hereditary")
    certificates = archive.certificates
    polygons = [each.witness for each in certificates if isinstance(each.witness, Chamber)]
    above = [(p.form.ring.name, hereditary_label(hereditary_above(p.form)[0])) for p in polygons]
    covered = sum(row_named(f"{field}.{label}") is not None for field, label in above)
    names = set(filter(None, map(name_of, polygons)))
    print(
        f"Of {len(polygons)} reflective lattices, {covered} lie under a listed hereditary class "
        f"({len(set(above))} in all), and they have {len(names)} names."
    )
    return covered == len(names) == len(polygons)


def _named_at_random(task: tuple[Ring, int]) -> tuple[bool, str | None]:
    ring, seed = task
    random = Random(seed)
    size = random.uniform(2, 30) ** (1 / ring.degree)
    polygon = _polygon_of(skewed(random, random_form(random, ring, 3, size)))
    return polygon is not None, name_of(polygon) if polygon else None


def are_named(ring: Ring, count: int, executor: Executor) -> bool:
    outcomes = executor.map(_named_at_random, ((ring, seed) for seed in range(count)), 8)
    names = [name for is_reflective, name in outcomes if is_reflective]
    print(
        f"Of {count} random lattices over {ring}, {len(names)} are reflective, in "
        f"{len(set(names) - {None})} classes, and {names.count(None)} of them have no name."
    )
    return bool(names) and None not in names


def main(argv: Sequence[str] | None = None) -> int:
    parser = ArgumentParser(
        "python -m benchmarks.controls", None, __doc__, formatter_class=RawDescriptionHelpFormatter
    )
    parser.add_argument("control", choices=("thin-parts", "under", "random"))
    parser.add_argument("subjects", nargs="+", metavar="D|DIR")
    parser.add_argument("--count", type=int, default=3000, help="of random lattices")
    add_jobs(parser)
    arguments = parser.parse_args(argv)
    if arguments.control == "under":
        return int(False in [lie_under(Path(each)) for each in arguments.subjects])
    agreed = []
    with open_executor(arguments.jobs) as executor:
        for d in map(int, arguments.subjects):
            ring = INTEGERS if d == 1 else principal_ring(d)
            if arguments.control == "random":
                agreed.append(are_named(ring, arguments.count, executor))
            else:
                agreed.append(by_thin_parts(principal_ring(d), executor))
    return int(not all(agreed))


if __name__ == "__main__":
    raise SystemExit(main())
