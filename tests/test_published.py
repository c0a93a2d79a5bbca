"""Other people's lattices, where they are at hand."""

import json

import pytest

from benchmarks.published import main
from tests.support.lattices import ROOT

PUBLISHED = ROOT.parent / "shared" / "published"
FILES = ["allcock", "alvin", "higher-rank", "mark", "polyhedral-common", "vinbergs-algorithm-nf"]


@pytest.mark.slow
@pytest.mark.skipif(not PUBLISHED.is_dir(), reason="the published lists are not beside the project")
@pytest.mark.parametrize("name", FILES)
def test_a_seeded_sample_gets_the_published_answers(name, capsys):
    arguments = [str(PUBLISHED / f"{name}.jsonl"), "--sample=20", "--max-rank=16", "--jobs=1"]
    assert main(arguments) == 0
    assert "| 20 | 20 |" in capsys.readouterr().out


def test_every_disagreement_and_undecided_row_is_listed(tmp_path, capsys):
    rows = [
        {"name": "right", "gram": "diag(-1,1,1)", "verdict": "reflective", "walls": 3},
        {"name": "walls", "gram": "diag(-1,1,1)", "verdict": "reflective", "walls": 4},
        {"name": "verdict", "gram": "diag(-1,1,1)", "verdict": "nonreflective"},
    ]
    (file := tmp_path / "list.jsonl").write_text("\n".join(map(json.dumps, rows)))
    assert main([str(file), "--jobs=1"]) == 1
    out = capsys.readouterr().out
    assert "walls: disagrees: 3 walls" in out and "verdict: disagrees: proven reflective" in out
    assert "right:" not in out
    assert main([str(file), "--jobs=1", "--timeout=0"]) == 1
    assert capsys.readouterr().out.count(": undecided") == 3
