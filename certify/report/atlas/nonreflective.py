"""The searchable list of the lattices that are not reflective."""

from collections.abc import Mapping

from certify.arithmetic.rows import to_rows
from certify.budget import Budget
from certify.errors import InputError, Undecided
from certify.lattice.motions import has_infinite_order
from certify.proof.archive import Stored
from certify.proof.witness import InfiniteSymmetry
from certify.report.atlas.layout import NONREFLECTIVE, Page, typeset
from certify.report.atlas.listing import Record, data_script, listing_page, number
from certify.report.entries import determinant_norm, name_of
from certify.report.markup import node
from certify.report.wording import motion_name

DATA = "data/nonreflective.js"
_FACTORING_SECONDS = 10


def check_plausible(stored: Stored) -> None:
    """Proving these certificates is the checker's job; refuse one that cannot even be listed."""
    witness = stored.witness
    assert isinstance(witness, InfiniteSymmetry)
    form, psi = witness.form, witness.automorphism
    if not (form.determinant and form.is_image_of(form, psi) and has_infinite_order(to_rows(psi))):
        raise InputError(f"{stored.path} is not a valid certificate: `check verify` tells why")
    try:
        form.factorisation(Budget(_FACTORING_SECONDS))
    except Undecided:
        raise InputError(f"{stored.path} has a determinant too hard to factor") from None


def nonreflective_page(others: Mapping[str, Stored]) -> Page:
    """The certificates come by the stems of their files."""
    introduction = node(
        "p",
        "These are the candidates that were ruled out; infinitely many others are not listed. "
        "Each has an automorphism of infinite order that keeps a chamber, so "
        "the chamber never closes. The certificate gives the automorphism, and a point that it "
        "moves without crossing a mirror. To see one, run ",
        node("code", "certify draw FILE.json --out FILE.svg"),
        ".",
    )
    links = (node("li", node("a", stem, href=f"certificates/{stem}.json")) for stem in others)
    return listing_page(
        NONREFLECTIVE,
        "Non-reflective lattices",
        introduction,
        data=[DATA],
        columns=["name", "norm", "determinant", "motion", "length"],
        without_script=node("ul", links),
    )


def nonreflective_data(others: Mapping[str, Stored]) -> str:
    return data_script("nonreflective", [_row(*item) for item in others.items()])


def _row(stem: str, stored: Stored) -> Record:
    witness = stored.witness
    assert isinstance(witness, InfiniteSymmetry)
    return {
        "name": name_of(stored),
        "path": f"certificates/{stem}.json",
        "norm": number(determinant_norm(witness.form)),
        "determinant": typeset(witness.form.determinant),
        "motion": motion_name(witness) + f" in rank {witness.form.rank}" * (witness.form.rank > 3),
        "length": f"{witness.length:.3f}",
    }
