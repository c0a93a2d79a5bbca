"""Reading for the tests that are not about the note on the default field."""

from tests.support import lattices


def read(source, field=None):
    form, notes = lattices.read(source, field)
    return form, tuple(note for note in notes if "by default" not in note)
