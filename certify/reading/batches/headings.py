"""The lines of a batch that hold no lattice, but say something of those below them."""

import re
from collections.abc import Sequence

from certify.errors import InputError
from certify.reading import limits
from certify.reading.fields.scalars import FieldError
from certify.reading.forms import read_form
from certify.reading.options import Options
from certify.reading.source import Source
from certify.reading.texts.program import NoForm
from certify.reading.texts.qualifiers import is_qualifier, unapplied
from certify.reading.texts.remarks import speaks_of_field

_MOST = 20
_SETTING = re.compile(r"[^=]{1,40}=[^\[{<⊕]*|(?i:field|d)[:,;\t ].{1,60}|[QZ][\[(].{1,30}")
_OF_FIELD = re.compile(r"(?i)field|nfinit|^(?:[kdwω]|omega)\b|^[QZ][\[(]")


class Headings:
    """A definition or a remark on the field holds until another takes its place."""

    def __init__(self, options: Options) -> None:
        self._options = options
        self._definitions: dict[str, str] = {}
        self._remarks: list[str] = []
        self._titles: list[str] = []  # those that may change the question
        self._comments: list[str] = []  # likewise; they hold until the next comment
        self._old: set[str] = set()  # which of these a lattice has followed

    def over(self, form: object, name: str | None = None, notes: Sequence[str] = ()) -> Source:
        """The source of the next lattice."""
        self._old = {"definitions", "remarks", "comments"}
        return Source(
            form,
            self._options,
            definitions=tuple(self._definitions.values()),
            background=tuple(self._remarks),
            notes=(*notes, *unapplied(self._titles, [*self._comments, name or ""])),
            is_entry=True,
        )

    def _is_old(self, kind: str) -> bool:
        was_old = kind in self._old
        self._old.discard(kind)
        return was_old

    def remark(self, text: str, is_title: bool = False) -> None:
        text = " ".join(text[: limits.TITLE].split())
        if self._is_old("comments"):
            self._comments, self._titles = [], [] if is_title else self._titles
        if len(kept := self._titles if is_title else self._comments) < _MOST and is_qualifier(text):
            kept.append(text)
        if speaks_of_field(text):
            self._remarks = [*([] if self._is_old("remarks") else self._remarks[-_MOST:]), text]

    def define(self, text: str) -> bool:
        """Take in the line if it is a definition, and no lattice."""
        if len(text) > limits.TITLE or not _SETTING.fullmatch(text) or self._has_form(text):
            return False
        if _OF_FIELD.search(text) and self._is_old("definitions"):
            self._definitions = {}
            self._remarks = [] if self._is_old("remarks") else self._remarks
        name = text.partition("=")[0].strip()
        self._definitions.pop(name, None)
        if len(self._definitions) >= _MOST:
            raise limits.exceeded("the batch defines too much", _MOST, "names")
        self._definitions[name] = text
        return True

    def _has_form(self, text: str) -> bool:
        """A field that is out of scope is a definition, so that each lattice below is refused."""
        try:
            read_form(Source(text, self._options))
        except NoForm:
            return False
        except FieldError:
            return not _OF_FIELD.search(text) or bool(re.search(r"[,;].*,|\^2.*\^2.*\^2", text))
        except InputError:  # It may build on a name that an earlier line defines.
            return not re.fullmatch(r"[wω] ?:?=[^,]*", text)
        return True
