"""`ratings import` of a 210 MB sheet in 1 GB of address space, beside a sheet a tenth its size. Needs Linux.

python -m tests.bench.large_sheet
"""

import os
import random
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from mazesmith.formats import Pack, save
from mazesmith.ratings.store import Store
from tests.bench.targets import LINEAR, require
from tests.ratings.helpers import level_of

FEW, SMALL, LARGE = 200, 50_000, 500_000
"""Rows. Each sheet names every level, so the first costs what all of them do in starting and in measuring."""
ROW_BYTES = 420
LIMIT = 1_000_000 * 1024
"""As `ulimit -v 1000000` sets it."""
ROUNDS = 3


def write_sheet(path, levels, rows):
    """With no ids, as a typed sheet has none: each row must then be matched with the stored plays."""
    dice = random.Random(0)
    with path.open("w", encoding="utf-8") as sheet:
        sheet.write("level,player,rating,comment\n")
        for row in range(rows):
            cells = f"{levels[row % len(levels)].id},P{dice.randrange(rows // 50)},{dice.randint(1, 5)},{row}"
            sheet.write((cells + " and so on" * 50)[: ROW_BYTES - 1] + "\n")


def limit_memory():
    resource.setrlimit(resource.RLIMIT_AS, (LIMIT, LIMIT))


def imported(sheet, pack, home, rows):
    """The command's CPU seconds, and its peak of resident megabytes."""
    job = subprocess.Popen(
        [sys.executable, "-m", "mazesmith", "ratings", "import", sheet, "--pack", pack],
        env=os.environ | {"MAZESMITH_HOME": home},
        stdout=subprocess.DEVNULL,
        preexec_fn=limit_memory,
    )
    _, status, usage = os.wait4(job.pid, 0)
    if status or Store(Path(home, "ratings.sqlite")).count() != rows:
        require({f"{rows:,} rows are stored once each, within the limit": False})
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main(folder):
    levels, pack = [level_of(seed, side=21) for seed in range(FEW)], folder / "pack.json"
    save(Pack("large", levels), pack)
    sheets = {rows: folder / f"{rows}.csv" for rows in (FEW, SMALL, LARGE)}
    for rows, sheet in sheets.items():
        write_sheet(sheet, levels, rows)
    runs = {(store, rows): [] for store in ("empty", "full") for rows in sheets}
    for _ in range(ROUNDS):
        for rows, sheet in sheets.items():
            with tempfile.TemporaryDirectory() as home:
                for store in ("empty", "full"):
                    runs[store, rows].append(imported(sheet, pack, home, rows))
    seconds = {key: median(cpu for cpu, _ in own) for key, own in runs.items()}
    for (store, rows), own in runs.items():
        size, peak = sheets[rows].stat().st_size / 1e6, max(megabytes for _, megabytes in own)
        print(
            f"{store:5} store{rows:9,} rows{size:5.0f} MB{seconds[store, rows]:7.1f} CPU-s{peak:5.0f} MB peak"
        )
    targets = {f"{LARGE:,} rows are stored once each, within the limit": True}
    for store in ("empty", "full"):
        small, large = (seconds[store, rows] - seconds[store, FEW] for rows in (SMALL, LARGE))
        print(f"{store:5} store, less start-up: {small:.1f} and {large:.1f} CPU-s, {large / small:.1f} times")
        targets[f"{store} store in at most {LINEAR} times as long"] = large <= LINEAR * small
    require(targets)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
