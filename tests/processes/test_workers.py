import os
import subprocess
import sys
import threading
import time

import psutil
import pytest

from mazesmith import MazesmithError
from mazesmith.processes import pool
from mazesmith.processes.workers import Workers

SCRIPT_WITHOUT_A_MAIN_GUARD = """
import os, time
from mazesmith.processes import pool
from mazesmith.processes.workers import Workers
pool.STARTUP_SECONDS = 0
print("started", flush=True)
with Workers(2) as workers:
    list(workers.map(lambda _: (print(os.getpid(), flush=True), time.sleep(60)), range(9)))
"""


@pytest.fixture
def eager(monkeypatch):
    monkeypatch.setattr(pool, "STARTUP_SECONDS", 0)


def alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def shared(tmp_path, in_worker):
    """A task that holds this process up until a worker has begun one, so that both take part."""
    parent, flag = os.getpid(), tmp_path / "a worker began"

    def task(item):
        if os.getpid() != parent:
            flag.touch()
            in_worker()
        deadline = time.monotonic() + 60
        while not flag.exists() and time.monotonic() < deadline:
            time.sleep(0.01)
        return item, os.getpid()

    return task


def test_results_come_in_order_from_several_processes_that_then_end(tmp_path, eager):
    heard = []
    with Workers(2) as workers:
        results = list(workers.map(shared(tmp_path, lambda: print("noise")), range(300), heard.extend))
    assert [item for item, _ in results] == list(range(300))
    assert sorted(heard) == list(enumerate(results))
    [worker] = {pid for _, pid in results} - {os.getpid()}
    assert not psutil.pid_exists(worker)


def test_a_dead_workers_batch_is_done_again(tmp_path, eager, caplog):
    with Workers(2) as workers:
        results = list(workers.map(shared(tmp_path, lambda: os._exit(9)), range(20)))
    assert results == [(item, os.getpid()) for item in range(20)]
    assert "status 9" in caplog.text


def test_a_function_that_cannot_travel_runs_here(eager):
    lock = threading.Lock()
    with Workers(2) as workers:
        assert list(workers.map(lambda _: time.sleep(0.1) or lock.locked(), range(3))) == [False] * 3


def test_an_error_comes_at_its_turn():
    with Workers(1) as workers:
        results = workers.map(lambda item: 6 // item, [1, 2, 3, 0, 6])
        assert [next(results) for _ in range(3)] == [6, 3, 2]
        with pytest.raises(ZeroDivisionError):
            next(results)


def test_a_small_job_starts_no_process(monkeypatch):
    started = []
    monkeypatch.setattr(subprocess, "Popen", lambda *arguments, **_: started.append(arguments))
    with Workers(8) as workers:
        assert len(list(workers.map(time.sleep, [0.002] * 50))) == 50
    assert started == []


def test_jobs_must_be_positive():
    with pytest.raises(MazesmithError, match="1 or more"):
        Workers(0)


def test_a_busy_worker_ends_when_its_parent_is_killed(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT_WITHOUT_A_MAIN_GUARD)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen([sys.executable, tmp_path / "script.py"], **pipes) as parent:
        try:
            first, *pids = (parent.stdout.readline().strip() for _ in range(3))
            [worker] = psutil.Process(parent.pid).children()
        finally:
            parent.kill()
        assert parent.communicate(timeout=30)[0] == ""
    assert (first, set(map(int, pids))) == ("started", {parent.pid, worker.pid})
    deadline = time.monotonic() + 30
    while alive(worker) and time.monotonic() < deadline:
        time.sleep(0.01)
    assert not alive(worker)
