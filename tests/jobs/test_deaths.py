"""A task that kills each worker that runs it. The cluster's are in `test_cluster.py`."""

import io
import json

import pytest

from certify.jobs.batch import Options, run_batch
from certify.jobs.deaths import WorkersDied
from certify.jobs.executor import open_executor
from certify.jobs.pipeline import Folder, fill
from certify.reading.batches.entries import Entry
from tests.jobs.deadly import Deadly, Numbered, dies_at_seven, dies_once


@pytest.mark.parametrize("chunk", [1, 5])
def test_only_the_deadly_item_is_lost(chunk):
    with open_executor(2) as executor:
        outcomes = list(executor.map(dies_at_seven, range(50), chunk, lost=str))
    assert outcomes == [*range(7), "7", *range(8, 50)]


def test_it_is_named_after_all_before_it_are_given():
    outcomes = []
    with pytest.raises(WorkersDied, match="the task for 7"), open_executor(2) as executor:
        outcomes.extend(executor.map(dies_at_seven, range(50)))
    assert outcomes == list(range(7))


def test_one_death_loses_nothing(tmp_path):
    with open_executor(2) as executor:
        assert list(executor.map(dies_once, [tmp_path / "died"] * 9)) == [True] * 9


def test_a_batch_has_one_failed_line():
    sources, out = ["1,1,-1", Deadly(), "1,1,-2"], io.StringIO()
    entries = (Entry(i, str(i), source) for i, source in enumerate(sources))
    with open_executor(2) as executor:
        assert run_batch(entries, out, Options(60), executor) == {"reflective": 2, "failed": 1}
    failure = json.loads(out.getvalue().splitlines()[1])
    assert (failure["line"], failure["verdict"]) == (1, "failed")
    assert "died" in failure["error"]


def test_a_folder_gets_every_other_file_and_is_not_called_full(tmp_path):
    work = [(Folder(tmp_path), list(map(Numbered, range(10))))]
    with pytest.raises(WorkersDied, match=r"^class 7: "), open_executor(2) as executor:
        next(fill(work, executor, "classes", 3))
    assert sorted(path.stem for path in tmp_path.rglob("*.json")) == list("012345689")
