"""Phrases that the tables, the pictures and the atlas share."""

from certify.arithmetic.matrices import determinant
from certify.arithmetic.ring import Ring
from certify.proof.witness import Translation


def plural(count: int, noun: str) -> str:
    """
    >>> plural(1, "lattice"), plural(2500, "lattice")
    ('1 lattice', '2,500 lattices')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def ring_name(ring: Ring) -> str:
    """The ring, with the meaning of ω wherever its elements are spelled with it."""
    return f"Z[ω], ω = (1+√{ring.d})/2" if ring.trace else str(ring)


def motion_name(witness: Translation) -> str:
    return "translation" if determinant(witness.automorphism) == 1 else "glide reflection"
