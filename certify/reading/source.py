"""A form that is still to be read, with all that is said of it elsewhere."""

from typing import NamedTuple

from certify.reading.fields.scalars import Claim
from certify.reading.options import Options


class Source(NamedTuple):
    form: object  # text, Python data, or anything else that `Lattice` takes
    options: Options = Options()
    claims: tuple[Claim, ...] = ()
    definitions: tuple[str, ...] = ()  # statements that hold before it
    remarks: tuple[str, ...] = ()
    background: tuple[str, ...] = ()  # remarks on a whole list, which matter only for a bare w
    unread: tuple[str, ...] = ()  # the columns or keys whose meaning is not known
    norms: object = None  # the root norms that it chooses
    notes: tuple[str, ...] = ()
    is_ours: bool = False  # This program wrote it, so that w is the ring's ω for certain.
    is_entry: bool = False  # of a batch, and so no list itself
