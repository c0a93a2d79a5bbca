"""What the checkers say of a certificate of version 2."""

from functools import partial

import pytest

import check
from tests.support.forgeries import kernel_fault, second_fault
from tests.support.rule_names import rule_of_test


def faults(document):
    """The first broken rule, or None, according to each checker."""
    return {kernel_fault(document), second_fault(document)}


def assert_accepted(document):
    assert check.verify(document).verdict == document["verdict"]
    assert second_fault(document) is None


def assert_rejected(rule, document, place=""):
    with pytest.raises(check.Rejected) as caught:
        check.verify(document)
    assert place in caught.value.place
    assert (caught.value.rule, second_fault(document)) == (rule, rule)


def rejecter(request):
    """For a fixture: the checkers must name the rule in the test's name."""
    return partial(assert_rejected, rule_of_test(request.node.originalname))
