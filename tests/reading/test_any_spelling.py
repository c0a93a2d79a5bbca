"""However a lattice is written, it is read as that lattice or refused."""

from random import Random

import pytest

from certify.errors import InputError
from certify.reading import read_source
from tests.support.writers import SYSTEMS, random_sample, written


def texts(system, count, is_noisy):
    random = Random(system)
    for _ in range(count):
        sample = random_sample(random)
        yield written(random, sample, SYSTEMS[system], is_noisy), sample.form


@pytest.mark.parametrize("system", SYSTEMS)
def test_clean_text_is_read(system):
    for text, form in texts(system, 40, is_noisy=False):
        assert read_source(text, None).form == form, text


@pytest.mark.slow
@pytest.mark.parametrize("system", SYSTEMS)
def test_noisy_text_is_read_rightly_or_refused(system):
    refused = 0
    for text, form in texts(system, 120, is_noisy=True):
        try:
            assert read_source(text, None).form == form, text
        except InputError:
            refused += 1
    assert refused < 60
