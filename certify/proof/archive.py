"""Reading certificates back as witnesses."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from certify.arithmetic.ring import Ring
from certify.errors import InputError
from certify.polytope.chamber import Chamber
from certify.proof import format1, format2
from certify.proof.fields import Document
from certify.proof.witness import Witness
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

    def require_plane(self, purpose: str) -> None:
        """For what is about the plane alone: refuse a certificate of any other rank."""
        for each in self.certificates:
            if (rank := each.witness.form.rank) != 3:
                raise InputError(f"{each.path} has rank {rank}, but {purpose} only in rank 3")


def witness_of(document: Document, ring: Ring | None = None) -> Witness:
    """The witness in a document that fits the schema. Give the `ring` if it is known."""
    return (format1.read if document["version"] == 1 else format2.read)(document, ring)


def chamber_of(document: Document, ring: Ring | None = None) -> Chamber:
    """`witness_of` for a certificate that is known to be reflective."""
    witness = witness_of(document, ring)
    assert isinstance(witness, Chamber)
    return witness


def trusted_witness(path: Path, ring: Ring) -> Witness:
    """From a certificate that comes with the package."""
    return witness_of(load(path, Limits()), ring)


def load_folder(folder: Path, *, nonreflective: bool = True) -> Archive:
    if not folder.exists() or (folder.is_dir() and not any(folder.iterdir())):
        state = "is empty" if folder.exists() else "does not exist"
        raise InputError(f"{folder} {state}: `certify generate` writes the certificates")
    return load_files([folder], nonreflective=nonreflective)


def load_files(paths: Iterable[Path], *, nonreflective: bool = True) -> Archive:
    """Certificates of any rank and ring. One with a choice of norms, or a fault, is refused.

    The reflective ones are proven again here; the others only have to fit the schema.
    """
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
            if "norms" in document:
                raise InputError(
                    f"{path} is no part of a classification: this command takes certificates "
                    "with no choice of norms"
                )
            stored.append(Stored(path, document, witness_of(document)))
        except (Rejected, TooLarge, ArithmeticError) as error:
            raise InputError(f"{path} is not a valid certificate: {error}") from None
    stored.sort(key=lambda each: (abs(each.witness.form.determinant.norm()), each.path.name))
    outermost = min(statements, key=lambda each: each[0], default=(0, None))
    return Archive(stored, outermost[1])
