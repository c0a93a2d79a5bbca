from contextlib import suppress

import pytest

from certify.jobs.executor import Executor
from certify.jobs.journal import Journal


@pytest.mark.parametrize(("is_same", "outcome"), [(True, 1), (False, "-1")])
def test_only_the_same_program_trusts_its_outcomes(tmp_path, monkeypatch, is_same, outcome):
    with suppress(KeyboardInterrupt), Journal(tmp_path / "journal") as journal:
        assert list(journal.map(Executor(), abs, [-1], ["task"])) == [1]
        raise KeyboardInterrupt
    if not is_same:
        monkeypatch.setattr("certify.jobs.journal.program_fingerprint", lambda: "another")
    with Journal(tmp_path / "journal") as journal:
        assert list(journal.map(Executor(), str, [-1], ["task"])) == [outcome]
