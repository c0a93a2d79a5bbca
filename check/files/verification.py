"""One certificate, from its source to what it proves."""

import json
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from check.completeness.squarefree.label import label_of_certificate
from check.files.decoding import decode
from check.files.limits import Limits, check_size
from check.files.reading import parse, read_bytes
from check.files.schema import validate
from check.files.spelling import spell_element, spell_place, spell_ring
from check.kernel.rules import Meter, Rejected
from check.kernel.verdict import Certificate, prove

Source = dict[str, Any] | str | bytes | PathLike[str]


@dataclass(frozen=True)
class Proven:
    """What a certificate proves. If there are `norms`, the verdict is for their roots alone.

    Only a certificate of version 1 over Z[√2], with a squarefree determinant, has a `label`.
    Numbers are written in w over a named quadratic ring, and in y over a polynomial's field, where
    y is its one root between the two rationals of `place`.
    """

    verdict: str
    ring: str
    label: str | None
    norms: tuple[str, ...] | None = None
    # Programs compare a `Proven` with one that they make from the fields above.
    gram: tuple[tuple[str, ...], ...] = field(default=(), compare=False)
    place: tuple[str, str] | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        norms = "" if self.norms is None else f", norms={self.norms!r}"
        return f"Proven(verdict={self.verdict!r}, ring={self.ring!r}, label={self.label!r}{norms})"


def load(source: Source, limits: Limits) -> dict[str, Any]:
    """Every source becomes bytes first, so that there is one way in."""
    if isinstance(source, dict):
        try:
            source = json.dumps(source)
        except (TypeError, ValueError, RecursionError) as error:
            raise Rejected("json", f"the certificate is not JSON data: {error}") from None
    if isinstance(source, str) and source.lstrip("\ufeff \t\r\n").startswith("{"):
        source = source.encode(errors="surrogatepass")
    return parse(source if isinstance(source, bytes) else read_bytes(Path(source), limits), limits)


def prove_document(document: dict[str, Any], limits: Limits) -> tuple[Proven, Certificate]:
    check_size(document, limits)
    validate(document, "certificate")
    certificate = decode(document)
    verdict = prove(certificate, Meter(limits.length, limits.work))
    label, ring, chosen = label_of_certificate(certificate), certificate.ring, certificate.norms
    norms = None if chosen is None else tuple(spell_element(z, ring) for z in chosen)
    gram = tuple(tuple(spell_element(z, ring) for z in row) for row in certificate.gram)
    name = str(label) if label else None
    return Proven(verdict, spell_ring(ring), name, norms, gram, spell_place(ring)), certificate


def verify(source: Source, *, limits: Limits | None = None) -> Proven:
    """Prove a certificate, given as a path, as JSON text or as JSON data.

    Raises `Rejected` if it breaks a rule, `TooLarge` past a limit, and `OSError` for a bad path.
    """
    limits = limits or Limits()
    return prove_document(load(source, limits), limits)[0]
