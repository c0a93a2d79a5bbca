"""Reading a batch inside the test's own process."""

from io import BufferedReader, BytesIO

from certify import InputError, Lattice
from certify.reading.batches.entries import read_entries
from certify.reading.batches.lines import read_lines


def entries(data):
    stream = BytesIO(data.encode()) if isinstance(data, str) else data
    return read_entries(read_lines(BufferedReader(stream)))


def lattice_of(entry):
    if isinstance(entry.source, InputError):
        raise entry.source
    return Lattice(entry.source)
