"""Processes that write ratings and say which they have committed. Run as a module, it is one of them."""

import subprocess
import sys
import time
from pathlib import Path

from mazesmith.ratings.store import Store
from tests.ratings.helpers import full_play, level_of

ROOT = Path(__file__).parents[2]


def start(path, name, count):
    command = [sys.executable, "-m", "tests.ratings.writers", str(path), name, str(count)]
    return subprocess.Popen(command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def release(writers):
    """Let all the writers go at the same moment, once they have loaded."""
    for writer in writers:
        assert writer.stdout.readline() == "ready\n"
    for writer in writers:
        writer.stdin.close()


def acknowledged(writer):
    with writer:
        return {line.strip() for line in writer.stdout if line.endswith("\n")}


def kill_one(path, delay, after_first=False):
    """Start a writer and kill it. Return the ids that it acknowledged first."""
    writer = start(path, "killed", 10**6)
    release([writer])
    first = {writer.stdout.readline().strip()} if after_first else set()
    time.sleep(delay)
    writer.kill()
    return first | acknowledged(writer)


def write_at_once(path, writers, each):
    running = [start(path, f"writer {number}", each) for number in range(writers)]
    release(running)
    return set().union(*map(acknowledged, running))


def whole_ratings(path):
    """Return the ids of the ratings that are stored with their level and their replay."""
    store = Store(path)
    levels = store.level_ids()
    return {play.id for play in store.plays() if play.rating and play.replay and play.level_id in levels}


def _write(path, name, count):
    store = Store(Path(path))
    print("ready", flush=True)
    sys.stdin.read()
    for number in range(int(count)):
        level = level_of(number, side=5)
        play = full_play(level, name, rating=None)
        store.add(level, play)
        store.rate(play.id, 1 + number % 5)
        print(play.id, flush=True)


if __name__ == "__main__":
    _write(*sys.argv[1:])
