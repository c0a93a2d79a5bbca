"""A real Dask cluster, on the loopback address."""

import json
import os
import signal
import socket
import time
from contextlib import ExitStack, suppress

import dask
import pytest
from distributed import Client, LocalCluster

from certify import InputError
from certify.cli import main
from certify.jobs.executor import open_executor
from tests.jobs.deadly import dies_at_seven
from tests.support.commands import contents, start, wait_until

pytestmark = pytest.mark.slow

LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


@pytest.fixture
def cluster(tmp_path):
    record = tmp_path / "scheduler.json"
    options = (*LOOPBACK, "--port", 0, "--scheduler-file", record)
    processes = [start("scheduler", *options, module="dask")]
    try:
        wait_until(lambda: record.exists() and record.read_text().endswith("}"))
        address = json.loads(record.read_text())["address"]
        options = (*LOOPBACK, "--nthreads", 1, "--no-nanny", "--local-directory", tmp_path)
        processes += [start("worker", address, *options, module="dask") for _ in range(2)]
        with Client(address) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, processes
    finally:
        for process in processes:
            with suppress(ProcessLookupError):
                os.kill(process.pid, signal.SIGKILL)
            process.communicate()


def test_the_output_is_a_local_runs_even_if_a_worker_is_killed(cluster, tmp_path, capsys):
    address, (_, doomed, _) = cluster
    local, remote = tmp_path / "local", tmp_path / "remote"
    job = start("generate", "--max-norm", 100, "--out", remote, "--scheduler", address)
    wait_until(lambda: any(remote.rglob("*.json")))
    doomed.kill()
    _, errors = job.communicate(timeout=300)
    assert job.returncode == 0, errors
    assert main(["generate", "--max-norm", "100", "--out", str(local)]) == 0

    lattices = tmp_path / "lattices.txt"
    lattices.write_text("".join(f"diag(1, 1, -{k}-{k}w)\n" for k in range(12)))
    for out, where in ((local, []), (remote, ["--scheduler", address])):
        assert main(["survey", "--field", "13", "--max-norm", "4", "--out", str(out), *where]) == 0
        assert (
            main(["decide", "--batch", str(lattices), "--out", str(out / "r.jsonl"), *where]) == 2
        )
    assert contents(remote) == contents(local)
    assert any(name.startswith("sqrt13-survey") for name in contents(remote))


def test_a_task_whose_workers_keep_dying_is_the_only_one_lost(tmp_path):
    place = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": tmp_path}
    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 0}),
        LocalCluster(n_workers=1, threads_per_worker=1, **place) as cluster,
        open_executor(1, cluster.scheduler_address) as executor,
    ):
        outcomes = list(executor.map(dies_at_seven, range(12), lost=str))
    assert outcomes == [*range(7), "7", *range(8, 12)]


def test_a_cluster_whose_workers_all_die_is_an_error_and_no_hang(cluster, monkeypatch):
    monkeypatch.setattr("certify.jobs.executor._DESERTED_SECONDS", 0)
    monkeypatch.setattr("certify.jobs.executor._WATCH_SECONDS", 0.1)
    with pytest.raises(InputError, match="every worker"), open_executor(1, cluster[0]) as executor:
        list(executor.map(dies_at_seven, [7]))


def test_a_scheduler_that_dies_is_an_error_and_no_hang(cluster, tmp_path):
    address, (scheduler, *_) = cluster
    job = start("generate", "--max-norm", 2000, "--out", tmp_path / "out", "--scheduler", address)
    wait_until(lambda: (tmp_path / "out" / "sqrt2").exists())
    scheduler.kill()
    _, errors = job.communicate(timeout=120)
    assert job.returncode == 2, errors
    assert "lost the Dask scheduler" in errors


@pytest.mark.parametrize(
    ("source", "cause"), [("raise ImportError", "cannot import"), ("", "another version")]
)
def test_a_worker_with_another_program(cluster, tmp_path, monkeypatch, capsys, source, cause):
    address, processes = cluster
    (tmp_path / "certify").mkdir()
    (tmp_path / "certify" / "__init__.py").write_text(source)
    late = ExitStack()  # This run begins before the worker joins, and the command below after.
    executor = late.enter_context(open_executor(1, address))
    assert list(executor.map(abs, [-1, 2])) == [1, 2]
    monkeypatch.chdir(tmp_path)  # `python -m` looks here first.
    processes.append(start("worker", address, *LOOPBACK, "--no-nanny", module="dask"))
    with Client(address) as client:
        client.wait_for_workers(3, timeout=120)
    with pytest.raises(InputError, match=cause), late:
        list(executor.map(time.sleep, [0.1] * 100))
    assert main(["generate", "--out", str(tmp_path / "out"), "--scheduler", address]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line


@pytest.mark.parametrize("address", ["", "127.0.0.1:port", "127.0.0.1", "gopher://127.0.0.1:1"])
def test_a_malformed_address(tmp_path, address):
    job = start("generate", "--out", tmp_path, "--scheduler", address)
    _, errors = job.communicate(timeout=120)
    assert (job.returncode, len(errors.splitlines())) == (2, 1)
    assert "scheduler" in errors


def test_an_unreachable_scheduler(tmp_path, capsys):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        assert main(["generate", "--out", str(tmp_path), "--scheduler", address]) == 2
    assert f"cannot reach a Dask scheduler at {address}" in capsys.readouterr().err
