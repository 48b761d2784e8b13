"""A worker for the tests of `LevelPrefetcher`, in which a generator's name says how to behave."""

import os
import sys
import time
from pathlib import Path

from mazesmith.level.level import Level
from mazesmith.supply.orders.order import Delivery


def fake_worker(order):
    home = Path(os.environ["MAZESMITH_HOME"])
    home.mkdir(exist_ok=True)
    print("a library's chatter", flush=True)
    if order.generator == "busy":
        (home / "busy.tmp").write_text(str(os.getpid()))
        (home / "busy.tmp").rename(home / "busy")
        end = time.monotonic() + 300
        while time.monotonic() < end:
            pass
    if order.generator == "crash" or (order.generator == "crash-once" and not (home / "crashed").exists()):
        (home / "crashed").touch()
        os._exit(9)
    if order.generator == "faulty":
        raise IndexError("off the end")
    niceness = 0 if sys.platform == "win32" else os.nice(0)
    return Delivery(
        Level(["#P" + "." * (1 + order.seed % 50) + "#"], origin={"pid": os.getpid(), "niceness": niceness})
    )
