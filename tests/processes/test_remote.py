import os
import stat
import time
from contextlib import closing

import psutil
import pytest

from mazesmith.errors import MazesmithError
from mazesmith.processes.child import Child
from mazesmith.processes.remote import ProcessStopped, Remote


class Tally:
    total = 0

    def add(self, amount):
        self.total += amount
        return self.total

    def refuse(self):
        raise MazesmithError("No.")

    def pid(self):
        return os.getpid()

    def crash(self):
        os._exit(3)

    def dawdle(self, flag=None):
        if flag:
            flag.touch()
        time.sleep(60)


def test_calls_share_one_object_in_order_and_survive_errors_and_crashes():
    remote = Remote(Tally)
    calls = [
        (Tally.add, 2),
        (Tally.refuse,),
        (Tally.add, "x"),
        (Tally.add, 3),
        (Tally.crash,),
        (Tally.add, 1),
    ]
    first, refused, mistyped, second, crashed, afresh = (remote.call(*call) for call in calls)
    assert (first.result(), second.result(), afresh.result()) == (2, 5, 1)
    for future, words in ((refused, "^No.$"), (mistyped, "TypeError"), (crashed, "stopped unexpectedly")):
        with pytest.raises(MazesmithError, match=words):
            future.result()

    pid = remote.call(Tally.pid).result()
    busy, queued = remote.call(Tally.dawdle), remote.call(Tally.add, 1)
    remote.close()
    assert not psutil.pid_exists(pid)
    assert isinstance(busy.exception(0), MazesmithError)
    assert isinstance(queued.exception(0), MazesmithError)


def test_an_interruption_fails_only_the_call_in_progress(tmp_path):
    with closing(Remote(Tally)) as remote:
        remote.call(Tally.add, 2).result()
        remote.interrupt()
        assert remote.call(Tally.add, 1).result() == 1
        busy, queued = remote.call(Tally.dawdle, tmp_path / "began"), remote.call(Tally.add, 3)
        while not ((tmp_path / "began").exists() or busy.done()):
            time.sleep(0.01)
        remote.interrupt()
        assert isinstance(busy.exception(30), ProcessStopped)
        assert queued.result() == 3
    assert isinstance(remote.call(Tally.pid).exception(0), ProcessStopped)


def test_a_library_that_looks_at_a_childs_standard_input_does_not_find_the_pipe_being_read():
    with closing(Child()) as child:
        assert not stat.S_ISFIFO(child.call(os.fstat, 0).st_mode)
        assert child.call(os.read, 0, 1) == b""
