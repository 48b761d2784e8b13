"""One core against two, by the clock, start-up included. It needs a machine with nothing else to do.

python -m tests.bench.pack_jobs ["GENERATOR OPTIONS"]
"""

import sys
import tempfile
from pathlib import Path

from tests.bench.generate_cost import cost
from tests.bench.targets import require

TARGET = 1.7


def main(folder, arguments="blocks --count 2000"):
    cost(f"{arguments} --count 1", folder / "warm.json")
    one, two = (cost(f"{arguments} --jobs {jobs}", folder / f"{jobs}.json") for jobs in (1, 2))
    same = (folder / "1.json").read_bytes() == (folder / "2.json").read_bytes()
    print(f"generate {arguments}: {one.seconds:.1f} s on one core, {two.seconds:.1f} s on two")
    print(
        f"{one.seconds / two.seconds:.2f} times as fast; the packs are {'the same' if same else 'DIFFERENT'}"
    )
    if one.cpu_seconds < 0.9 * one.seconds:
        print("The machine was busy, so this ratio means little.")
    require({"the same bytes": same, f"{TARGET} times as fast": one.seconds / two.seconds >= TARGET})


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), *sys.argv[1:])
