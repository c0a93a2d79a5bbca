"""A certificate is validated once for each outline, which must let nothing more through."""

import json
import re

import pytest

from check import Rejected
from check.files.schema import validate
from tests.support.forgeries import NONREFLECTIVE, changed, genuine, leaves, value_at
from tests.support.lattices import ROOT


@pytest.mark.parametrize("wrong", ["00", "-0", "1\n", '0", "0', 'x"1', "٣", 0, ["0"]])
def test_a_known_outline_excuses_no_wrong_entry(wrong):
    document = genuine(NONREFLECTIVE)
    validate(document, "certificate")
    for path in list(leaves(document))[::7]:
        if isinstance(value_at(document, path), str):
            for _ in range(2):
                with pytest.raises(Rejected):
                    validate(changed(document, path, wrong), "certificate")


def pairs_in(schema):
    for key, value in schema.items() if isinstance(schema, dict) else enumerate(schema):
        yield key, value
        if isinstance(value, dict | list):
            yield from pairs_in(value)


@pytest.mark.parametrize("name", ["certificate", "certificate-2"])
def test_the_schemas_take_all_decimals_alike(name):
    pairs = list(pairs_in(json.loads((ROOT / "schemas" / f"{name}.schema.json").read_bytes())))
    assert not {key for key, _ in pairs} & {"minLength", "maxLength", "uniqueItems", "format"}
    words = [word for pair in pairs for word in pair if isinstance(word, str)]
    assert not [word for word in words if word.removeprefix("-").isdecimal()]
    for pattern in (value for key, value in pairs if key == "pattern"):
        assert len({not re.search(pattern, z) for z in ("0", "7", "-10", "9" * 99)}) == 1
