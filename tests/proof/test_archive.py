from dataclasses import replace

import pytest

from certify import InputError, Lattice, decide
from certify.proof.archive import load_folder, witness_of
from certify.proof.certificate import certificate_for, document_for, layout


@pytest.mark.parametrize(
    ("form", "field"),
    [
        ("diag(-1,1,1)", None),
        ("diag(-43,1,1)", None),
        ("diag(-3,1,1,1)", None),
        ("diag(-1-w,1,1)", 2),
        ("diag(1,1,-10-sqrt(101))", None),
        ("[2,-1,0; -1,2,-y; 0,-y,2*y]", "y^3-5*y^2+6*y-1"),
        ("diag(-y,1,1)", "y^3+y^2-2*y-1"),
    ],
)
def test_a_certificate_is_read_back_as_its_witness(form, field):
    certificate = decide(Lattice(form, field=field)).certificate
    assert certificate_for(witness_of(certificate)) == certificate


def test_the_symmetries_in_a_certificate_are_read_back():
    chamber = decide("diag(-3,1,1,1,1)").chamber
    document = document_for(replace(chamber, permutations=(tuple(range(chamber.sides)),)))
    assert "symmetries" in document and document_for(witness_of(document)) == document


def test_a_classification_has_all_norms(tmp_path):
    (tmp_path / "one.json").write_text(layout(decide("diag(-1,1,1)", norms=[1, 2]).certificate))
    with pytest.raises(InputError, match="no part of a classification"):
        load_folder(tmp_path)
