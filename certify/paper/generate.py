"""The classification over Z[√2]: one certificate for each candidate class."""

from pathlib import Path
from typing import NamedTuple

from certify.arithmetic.quadratic import ring_of
from certify.classifying.representatives import lattice_with
from certify.jobs.executor import Executor
from certify.jobs.pipeline import Class, Folder, fill
from certify.lattice.form import Form
from certify.lattice.label import Label, label_of
from certify.paper.by_area import labels_within_area_bound
from certify.paper.thin_lattices import isometries, thin_parts

THEOREM = "the reflective strongly squarefree lattices of rank 3 are exactly these classes"


class Summary(NamedTuple):
    by_thin_parts: int
    by_area: int
    folder: Folder


class _Squarefree(NamedTuple):
    label: Label

    def lattice(self) -> Form:
        return lattice_with(self.label)

    def is_label_of(self, form: Form) -> bool:
        return label_of(form) == self.label


def class_with(label: Label) -> Class:
    return Class(str(label), _Squarefree(label))


def generate(out: Path, executor: Executor, max_norm: int | None = None) -> Summary:
    """Certify each class that has a thin part or a small coarea, and state the theorem.

    Either list alone holds every reflective class (docs/completeness.md). With `max_norm` the lists
    stop at that norm of the determinant, and nothing is stated.
    """
    folder = Folder(out / ring_of(2).name)
    thin, small = thin_parts(executor, max_norm), set(labels_within_area_bound())
    if max_norm is not None:
        small = {label for label in small if label.determinant_norm <= max_norm}
    labels = sorted({*thin, *small}, key=Label.sort_key)
    (folder,) = fill([(folder, list(map(class_with, labels)))], executor, "classes", 12)
    if max_norm is None:
        paths = {label: folder.files[str(label)] for label in labels}
        folder.state(
            {"version": 2, "theorem": THEOREM, "ring": folder.path.name},
            {"classes": folder.reflective, "isometries": isometries(thin, paths, executor)},
        )
    return Summary(len(thin), len(small), folder)
