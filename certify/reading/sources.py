"""The kinds of source: an argument, a file, bytes, text, JSON, or Python data."""

import os
import re
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import BinaryIO

from certify.errors import InputError
from certify.reading import limits
from certify.reading.core.values import LATTICE
from certify.reading.decoding import decode, normalise
from certify.reading.dialects.own import LABEL, own_name, own_output
from certify.reading.source import Source
from certify.reading.tables import records
from certify.reading.texts.claims import claim_of_field, placed

# A name with a suffix, a path from a root, or plain words with or without slashes.
_PATH = re.compile(
    r"[^\n,;=^*]*\.[A-Za-z]\w{0,7}|(?:\.{0,2}/|~/|[A-Za-z]:\\)[^\n,;]*|[^\W\d][\w-]*(?:/[\w.-]*)*"
)


def source_of_argument(argument: str) -> object:
    """What a command-line INPUT stands for: standard input, a file, or else the text itself."""
    name = argument[1:] if argument.startswith(" -") else argument
    if name == "-":
        return _bytes_of(sys.stdin.buffer)
    # Unlike `Path.exists`, this is False for text that is too long to be a name.
    exists = os.path.exists(name)  # noqa: PTH110
    is_form = own_name(name) or LATTICE.fullmatch(name)
    is_path = len(name) < 4096 and _PATH.fullmatch(name) and not is_form
    return Path(name) if exists or is_path else argument


def decoded(form: object) -> object:
    """The text of a file or of bytes. Anything else stays as it is."""
    if isinstance(form, os.PathLike):
        try:
            with Path(form).open("rb") as file:
                form = _bytes_of(file)
        except OSError as error:
            cause = "no such file" if isinstance(error, FileNotFoundError) else error.strerror
            raise InputError(f"{form!s}: {cause}") from None
    if isinstance(form, bytes | bytearray | str) and len(form) > limits.BYTES:
        raise limits.exceeded("the input is too large", limits.BYTES, "bytes")
    return decode(bytes(form)) if isinstance(form, bytes | bytearray) else form


def unpacked(source: Source) -> Source:
    """With plain text or Python data for its form, and all else that it holds set beside that."""
    form = source.form
    if isinstance(form, str):
        form, margin = normalise(form), re.compile(r"(?m)^[ \t]*(?:#|//|```).*")
        if records.is_json_object(bare := margin.sub("", form)):
            source = source._replace(remarks=(*source.remarks, *margin.findall(form)))
            form = records.load(bare)
    if isinstance(form, Mapping):
        source = records.of_object(source, form)
        form = normalise(source.form) if isinstance(source.form, str) else source.form
    if not isinstance(form, str):
        return source._replace(form=form)
    if name := own_name(re.sub("#.*", "", form)):
        remarks = (*source.remarks, *re.findall("#.*", form))
        return _of_name(source._replace(remarks=remarks, definitions=()), name)
    if output := own_output(form):
        origin = "the heading gives the field as"
        claims = [placed(claim_of_field(output.field, origin), output.near)] if output.field else []
        return source._replace(
            form=output.text,
            claims=(*source.claims, *claims),
            definitions=() if claims else source.definitions,
            norms=output.norms or source.norms,
            is_ours=True,
        )
    if "\n" in form.strip():
        from certify.reading.dialects import drawings

        form = drawings.flattened(form) if drawings.is_drawn(form) else form
    return source._replace(form=form)


def _of_name(source: Source, name: str) -> Source:
    from certify.reading.labels import form_of_label, source_of_class

    if LABEL.fullmatch(name):
        return source._replace(form=form_of_label(name).gram)
    field, gram = source_of_class(name)
    claim = claim_of_field(field, "the class is over")
    return source._replace(form=gram, claims=(*source.claims, claim))


def _bytes_of(stream: BinaryIO) -> bytes:
    return stream.read(limits.BYTES + 1)
