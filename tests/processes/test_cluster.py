import json
import os
import socket
import subprocess
import sys
import time
from contextlib import ExitStack

import pytest

from mazesmith.processes import cluster
from mazesmith.supply.packs.journal import Journal

distributed = pytest.importorskip("distributed")

LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


@pytest.fixture
def dask(tmp_path):
    """A client of a scheduler with two workers, and the workers' processes by name."""
    with ExitStack() as stack:

        def start(program, *arguments):
            command = [sys.executable, "-m", f"distributed.cli.{program}", *arguments, *LOOPBACK]
            environment = {**os.environ, "DASK_TEMPORARY_DIRECTORY": str(tmp_path)}
            log = stack.enter_context((tmp_path / "dask.log").open("a"))
            process = stack.enter_context(subprocess.Popen(command, env=environment, stderr=log))
            stack.callback(process.kill)
            return process

        note = tmp_path / "scheduler.json"
        scheduler = start("dask_scheduler", "--port", "0", "--scheduler-file", note)
        while not (note.exists() and note.read_text().rstrip().endswith("\n}")):
            assert scheduler.poll() is None, (tmp_path / "dask.log").read_text()
            time.sleep(0.05)
        address = json.loads(note.read_text())["address"]
        workers = {
            name: start("dask_worker", address, "--no-nanny", "--nthreads", "1", "--name", name)
            for name in "ab"
        }
        client = stack.enter_context(distributed.Client(address, set_as_default=False))
        client.wait_for_workers(2, timeout=120)
        yield client, workers


def test_a_cluster_that_loses_a_busy_worker_gives_the_local_bytes(cli, tmp_path, dask, monkeypatch):
    client, workers = dask
    job = ("generate", "walker", "--count", 400, "--seed", 3, "--size", "15x15", "--diversity", 0.05)
    assert cli(*job, "--jobs", 1, "-o", tmp_path / "local.json")[0] == 0
    killed, record = [], Journal.record

    def record_and_kill(journal, entries):
        record(journal, entries)
        busy = [address for address, tasks in client.processing().items() if tasks]
        if busy and not killed:
            killed.append(client.scheduler_info()["workers"][busy[0]]["name"])
            workers[killed[0]].kill()

    monkeypatch.setattr(Journal, "record", record_and_kill)
    assert cli(*job, "--scheduler", client.scheduler.address, "-o", tmp_path / "cluster.json")[0] == 0
    assert workers[killed[0]].wait(30) != 0
    assert (tmp_path / "cluster.json").read_bytes() == (tmp_path / "local.json").read_bytes()


def test_no_scheduler_at_the_address(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        status, _, errors = cli("generate", "walker", "--scheduler", address, "-o", tmp_path / "a.json")
    assert status == 1
    assert f"Cannot reach a Dask scheduler at {address}" in errors


def test_without_dask_the_extra_is_named(cli, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    status, _, errors = cli("generate", "walker", "--scheduler", "unused", "-o", tmp_path / "a.json")
    assert status == 1
    assert "[cluster]" in errors
