import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import psutil
import pytest

from mazesmith.errors import MazesmithError
from mazesmith.generator.make import make
from mazesmith.level.level import Level
from mazesmith.ratings.store import Store
from mazesmith.supply.orders.order import LevelOrder
from mazesmith.supply.orders.prefetching import LevelPrefetcher, deliver
from tests.supply.orders.fake_worker import fake_worker

PLAIN, BUSY = LevelOrder("plain", "chase", 2), LevelOrder("busy", "chase", 0)
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="looks at processes the POSIX way")


def eventually(attempt):
    end = time.monotonic() + 180
    while not (found := attempt()):
        assert time.monotonic() < end
        time.sleep(0.02)
    return found


def busy_pid(home):
    eventually((home / "busy").exists)
    return int((home / "busy").read_text())


def running(pid):
    try:
        os.kill(pid, 0)
        # An orphan stays a zombie wherever nothing reaps it, as in some containers.
        with open(f"/proc/{pid}/stat" if sys.platform == "linux" else os.devnull) as status:  # noqa: PTH123
            return ") Z" not in status.read()
    except (ProcessLookupError, FileNotFoundError):
        return False


@pytest.fixture
def prefetcher():
    with LevelPrefetcher(worker=fake_worker, patience=0.05) as supply:
        yield supply


def test_levels_come_from_a_low_priority_process_that_outlasts_a_fault(prefetcher):
    later = replace(PLAIN, seed=4)
    assert prefetcher.fetch(PLAIN, later) is None
    delivery = eventually(lambda: prefetcher.fetch(PLAIN, later))
    assert delivery.level.rows == ("#P...#",)
    assert delivery.level.origin["pid"] != os.getpid()
    assert sys.platform == "win32" or delivery.level.origin["niceness"] == min(19, os.nice(0) + 10)
    with pytest.raises(MazesmithError, match=r"failed on seed 0.*off the end"):
        eventually(lambda: prefetcher.fetch(later) and prefetcher.fetch(LevelOrder("faulty", "chase", 0)))
    assert eventually(lambda: prefetcher.fetch(later)).level.origin == delivery.level.origin
    assert prefetcher.notices() == []


def test_the_process_starts_with_the_first_order_and_goes_on_with_nobody_polling():
    before = set(psutil.Process().children())
    orders = [replace(PLAIN, seed=seed) for seed in range(3)]
    with LevelPrefetcher(worker=fake_worker) as prefetcher:
        prefetcher.want()
        time.sleep(0.1)
        assert set(psutil.Process().children()) <= before
        prefetcher.want(LevelOrder("faulty", "chase", 0), LevelOrder("crash", "chase", 0), *orders)
        eventually(lambda: prefetcher.ready(orders[-1]))
        assert all(map(prefetcher.ready, orders))


def test_threads_that_keep_replacing_one_anothers_orders_all_get_their_levels(prefetcher):
    def fetch(seed):
        return eventually(lambda: prefetcher.fetch(replace(PLAIN, seed=seed))).level.rows[0].count(".")

    prefetcher.want(PLAIN)
    eventually(lambda: prefetcher.ready(PLAIN))
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(fetch, range(24))) == list(range(1, 25))
    assert prefetcher.notices() == []


def test_a_crash_is_reported_and_the_order_tried_once_more(prefetcher):
    assert eventually(lambda: prefetcher.fetch(LevelOrder("crash-once", "chase", 0))).level.rows == ("#P.#",)
    assert ["stopped unexpectedly" in notice for notice in prefetcher.notices()] == [True]
    with pytest.raises(MazesmithError, match="stopped twice"):
        eventually(lambda: prefetcher.fetch(LevelOrder("crash", "chase", 0)))
    assert eventually(lambda: prefetcher.fetch(PLAIN))


@posix_only
def test_work_that_nobody_wants_any_more_is_dropped(prefetcher, home):
    prefetcher.want(BUSY)
    pid = busy_pid(home)
    for _ in range(10):
        assert prefetcher.fetch(PLAIN, BUSY) is None
        time.sleep(0.02)
    assert running(pid)
    assert eventually(lambda: prefetcher.fetch(PLAIN))
    assert (running(pid), prefetcher.notices()) == (False, [])


@posix_only
def test_closing_stops_a_busy_worker_for_good(prefetcher, home):
    prefetcher.want(BUSY)
    pid = busy_pid(home)
    prefetcher.close()
    assert (running(pid), prefetcher.fetch(PLAIN), prefetcher.notices()) == (False, None, [])


@posix_only
def test_a_busy_worker_goes_when_the_game_is_killed_and_the_game_never_loaded_numba(home):
    script = """if True:
        import sys
        from mazesmith.supply.campaigns.endless import Endless
        from mazesmith.supply.orders.prefetching import LevelPrefetcher
        from tests.supply.orders.fake_worker import fake_worker
        Endless("chase", "busy").fetch(1, LevelPrefetcher(worker=fake_worker))
        Endless("run").order(2)
        print("numba" in sys.modules, flush=True)
        input()
    """
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], env=environment, text=True, **pipes) as game:
        assert game.stdout.readline() == "False\n"
        pid = busy_pid(home)
        game.kill()
    assert eventually(lambda: not running(pid))


def test_a_level_is_measured_and_one_that_fails_the_flood_fill_is_never_delivered(monkeypatch):
    order = LevelOrder("blocks", "chase", 0)
    monkeypatch.setattr("mazesmith.supply.targets.breed.make", lambda request: Level(["#P...#"]))
    assert deliver(order).measures["pellets"] == 3
    monkeypatch.setattr("mazesmith.supply.targets.breed.make", lambda request: Level(["#P#.#"]))
    with pytest.raises(MazesmithError, match="cannot be reached"):
        deliver(order)


def test_the_real_worker_refuses_a_size_in_plain_words():
    with LevelPrefetcher() as prefetcher, pytest.raises(MazesmithError, match="smallest"):
        eventually(lambda: prefetcher.fetch(LevelOrder("blocks", "chase", 0, (3, 3))))


def test_taste_is_applied_only_when_asked_and_damaged_ratings_do_not_stop_play(monkeypatch):
    tastes = []
    monkeypatch.setattr(
        "mazesmith.supply.targets.breed.make", lambda request: tastes.append(request.taste) or make(request)
    )
    plain, tasteful = LevelOrder("walker", "run", 1), LevelOrder("walker", "run", 1, taste_of="Ana")
    levels = [deliver(order).level for order in (plain, tasteful)]
    path = Store().database.path
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(b"not a database" * 100)
    levels.append(deliver(tasteful).level)
    assert (
        [bool(taste) for taste in tastes]
        == ["difficulty" in level.origin for level in levels]
        == [False, True, False]
    )
