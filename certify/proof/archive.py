"""Reading certificates back as witnesses."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from certify.arithmetic.matrices import Matrix
from certify.arithmetic.ring import Ring
from certify.errors import InputError
from certify.lattice.form import Form
from certify.polytope.chamber import Chamber
from certify.proof.certificate import Document
from certify.proof.fields import element_decoder
from certify.proof.witness import InfiniteSymmetry, Witness
from check.files.limits import Limits, check_size
from check.files.paths import find_files
from check.files.schema import validate
from check.files.statements import validate_statement
from check.files.verification import load, prove_document
from check.kernel.rules import Rejected, TooLarge


@dataclass(frozen=True)
class Stored:
    path: Path
    document: Document
    witness: Witness


@dataclass(frozen=True)
class Archive:
    """The certificates below a folder, by norm of the determinant; and its statement, unproven."""

    certificates: list[Stored]
    statement: Document | None


def witness_of(document: Document, ring: Ring | None = None) -> Witness:
    """The witness in a document that fits the schema. Give the `ring` if it is known."""
    element = element_decoder(ring or document["ring"])

    def vectors(rows: Any) -> Matrix:
        return tuple(tuple(map(element, row)) for row in rows)

    form = Form(vectors(document["gram"]))
    if "roots" in document:
        return Chamber(form, vectors(document["roots"]))
    (point,) = vectors([document["point"]])
    norms = vectors([document["norms"]])[0] if "norms" in document else None
    if "automorphism" in document:
        return InfiniteSymmetry(form, vectors(document["automorphism"]), point, norms)
    return Chamber(form, vectors(document["walls"]), point, norms).ordered()


def trusted_witness(path: Path, ring: Ring) -> Witness:
    """From a certificate that comes with the package."""
    return witness_of(load(path, Limits()), ring)


def load_folder(folder: Path, *, nonreflective: bool = True) -> Archive:
    if not folder.exists() or (folder.is_dir() and not any(folder.iterdir())):
        state = "is empty" if folder.exists() else "does not exist"
        raise InputError(f"{folder} {state}: `certify generate` writes the certificates")
    return load_files([folder], nonreflective=nonreflective)


def load_files(paths: Iterable[Path], *, nonreflective: bool = True) -> Archive:
    """The reflective certificates are proven again here; the others only have to fit the schema."""
    limits, stored, statements = Limits(), [], []
    for path in find_files(paths):
        if isinstance(path, OSError):
            raise path
        try:
            document = load(path, limits)
            if "theorem" in document:
                validate_statement(document)
                statements.append((len(path.parts), document))
                continue
            if document.get("verdict") != "nonreflective":
                prove_document(document, limits)
            elif nonreflective:
                check_size(document, limits)
                validate(document, "certificate")
            else:
                continue
            if len(document["gram"]) != 3 or "norms" in document:
                raise InputError(
                    f"{path} is no part of a classification: this command takes certificates "
                    "of rank 3, with no choice of norms"
                )
            stored.append(Stored(path, document, witness_of(document)))
        except (Rejected, TooLarge, ArithmeticError) as error:
            raise InputError(f"{path} is not a valid certificate: {error}") from None
    stored.sort(key=lambda each: (abs(each.witness.form.determinant.norm()), each.path.name))
    outermost = min(statements, key=lambda each: each[0], default=(0, None))
    return Archive(stored, outermost[1])
