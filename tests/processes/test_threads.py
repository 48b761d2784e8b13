import subprocess
import sys
import threading
import weakref
from functools import partial

import pytest

from mazesmith.processes.threads import WorkerThread, in_thread, log_failure


def test_calls_run_in_order_past_an_error_and_a_cancelled_one_is_skipped():
    worker, gate, done = WorkerThread("test"), threading.Event(), []
    worker.submit(gate.wait)
    failed = worker.submit(lambda: 1 // 0)
    futures = [worker.submit(partial(done.append, number)) for number in range(4)]
    assert futures[2].cancel()
    gate.set()
    worker.close()
    assert done == [0, 1, 3]
    assert isinstance(failed.exception(0), ZeroDivisionError)


def test_a_call_after_closing_is_made_by_the_caller():
    worker = WorkerThread("test")
    thread = worker.submit(threading.current_thread).result(30)
    worker.close()
    assert not thread.is_alive()
    assert worker.submit(threading.current_thread).result(0) is threading.current_thread()


def test_an_idle_thread_keeps_nothing_of_its_last_call():
    worker, freed, argument = WorkerThread("test"), threading.Event(), set()
    weakref.finalize(argument, freed.set)
    worker.submit(partial(len, argument))
    del argument
    assert freed.wait(30)
    worker.close()


def test_a_one_off_thread_ends_with_its_call_and_its_error_can_be_logged(caplog):
    thread = in_thread(threading.current_thread).result(30)
    thread.join(30)
    assert not thread.is_alive()
    failed = in_thread(lambda: 1 // 0)
    with pytest.raises(ZeroDivisionError):
        failed.result(30)
    log_failure(failed)
    assert "ZeroDivisionError" in caplog.text


def test_a_one_off_thread_does_not_hold_up_quitting():
    script = "import time, mazesmith.processes.threads as t; t.in_thread(lambda: time.sleep(600))"
    subprocess.run([sys.executable, "-c", script], check=True, timeout=120)
