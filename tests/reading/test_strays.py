"""A stray token, cell or column anywhere gives the same lattice or a refusal, never another."""

import re
from random import Random

import pytest

from certify import InputError, Lattice
from tests.support.batches import entries, lattice_of
from tests.support.pasted import READ, SPELLINGS
from tests.support.writers import SYSTEMS, random_sample, written

# None of these is a number, a sign or a variable, which would rightly make another form.
STRAYS = ["foo", "Total", "zzz_9", "?", "@", "!", "§", ":", '"', ")", "'x", "и"]
TOKEN = re.compile(r"\\[a-zA-Z]+|[\w.]+|\*\*|//|:=|\\.|\S")
MATRICES = [
    [["2", "-1", "0"], ["-1", "2", "-3"], ["0", "-3", "2"]],
    [["1", "0", "0"], ["0", "1", "0"], ["0", "0", "-1-w"]],
    [["0", "1", "0", "0"], ["1", "0", "0", "0"], ["0", "0", "2", "1"], ["0", "0", "1", "4"]],
]
LISTS = [
    [["id", "a", "b", "c"], ["1", "1", "2", "-7"], ["2", "1", "5", "-3"]],
    [["a1", "a2", "a3", "a4"], ["1", "1", "2", "-7"], ["3", "1", "5", "-3"]],
    [["name", "form"], ["x", "U+A1"], ["y", '"diag(1, 1, -w)"']],
    [["form", "field", "name"], ['"1, 1, -w"', "5", "p"], ['"1, 2, -3"', "Q", "q"]],
    [["x^2", "y^2", "z^2", "xy"], ["1", "1", "-7", "1"], ["1", "3", "-2", "0"]],
]
CELLS = ["5", "-2", "0", "3.0", "foo", "see p. 4", "w"]
HEADINGS = ["k", "m", "d", "D", "r", "extra", "coefficient", ""]


def samples():
    random = Random(22)
    made = [written(random, random_sample(random), s) for s in SYSTEMS.values() for _ in range(8)]
    return [*READ, *SPELLINGS, *made]


def is_same_or_refused(read, expected):
    try:
        return read() == expected
    except InputError:
        return True


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_a_stray_token(seed):
    random, wrong = Random(seed), []
    for text in samples():
        at = random.choice([0, *(token.end() for token in TOKEN.finditer(text))])
        changed = f"{text[:at]} {random.choice(STRAYS)} {text[at:]}"
        if not is_same_or_refused(lambda: Lattice(changed), Lattice(text)):  # noqa: B023
            wrong.append(changed)
    assert not wrong


def with_stray(random, table, heading=None):
    """With one more cell in some row, or one more column."""
    at, cell = random.randint(0, len(table[0])), random.choice(CELLS)
    if random.random() < 0.5:
        chosen = random.randrange(heading is not None, len(table))
        return [[*row[:at], *[cell] * (i == chosen), *row[at:]] for i, row in enumerate(table)]
    first = cell if heading is None else heading
    return [[*row[:at], cell if i else first, *row[at:]] for i, row in enumerate(table)]


def saved(table, separator):
    return "\n".join(map(separator.join, table))


@pytest.mark.slow
def test_a_stray_cell_or_column_in_a_matrix():
    random, read = Random(1), 0
    for _ in range(600):
        table, separator = random.choice(MATRICES), random.choice(",;\t")
        text = saved(with_stray(random, table), separator)
        try:
            assert Lattice(text) == Lattice(saved(table, ",")), text
            read += 1
        except InputError:
            continue
    assert read > 20


@pytest.mark.slow
def test_a_stray_cell_or_column_in_a_list():
    random, read = Random(2), 0
    for _ in range(600):
        table, separator = random.choice(LISTS), random.choice(",;\t")
        heading = random.choice([each for each in HEADINGS if each != "d" or "id" not in table[0]])
        text = saved(with_stray(random, table, heading), separator)
        clean = list(map(lattice_of, entries(saved(table, ","))))
        found = [entry for entry in entries(text) if entry.line > 1]
        assert [entry.line for entry in found] == [2, 3], text
        for entry, expected in zip(found, clean, strict=True):
            try:
                lattice = lattice_of(entry)
            except InputError:
                continue
            # A column d beside a bare w is no stray: it is used, as the field.
            assert lattice == expected or "taken from 'd = " in lattice.notes[0], text
            read += 1
    assert read > 300
