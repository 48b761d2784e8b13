"""Is an acknowledged rating ever lost? Writers are killed at random moments, then run side by side.

python -m tests.bench.ratings_durability
"""

import random
import tempfile
from pathlib import Path

from tests.bench.targets import require
from tests.ratings import writers

KILLS, KILLS_A_FILE = 200, 10
WRITERS, EACH = 4, 500


def main():
    dice, promised, lost = random.Random(0), 0, 0
    with tempfile.TemporaryDirectory() as folder:
        for first in range(0, KILLS, KILLS_A_FILE):
            path, acknowledged = Path(folder) / f"{first}.sqlite", set()
            for kill in range(KILLS_A_FILE):
                # The first kill on each file falls around its creation, and the others amid its writes.
                acknowledged |= writers.kill_one(path, dice.uniform(0, 0.2 if kill else 0.02), kill > 0)
            promised += len(acknowledged)
            lost += len(acknowledged - writers.whole_ratings(path))
        print(f"{KILLS} kills: {promised} ratings acknowledged, {lost} lost")
        path = Path(folder) / "shared.sqlite"
        stored = len(writers.write_at_once(path, WRITERS, EACH) & writers.whole_ratings(path))
        print(f"{WRITERS} writers at once: {stored} of {WRITERS * EACH} ratings stored")
    require({"none lost to a kill": promised and not lost, "none lost to a race": stored == WRITERS * EACH})


if __name__ == "__main__":
    main()
