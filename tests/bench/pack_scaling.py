"""Memory and time of large jobs, beside jobs a tenth their size.

python -m tests.bench.pack_scaling
"""

import io
import sys
import tempfile
import time
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

from mazesmith.cli import run
from tests.bench.generate_cost import cost
from tests.bench.targets import LINEAR, require

PAIRS = (
    ("walker --count 1000 --diversity 0.1", "walker --count 10000 --diversity 0.1"),
    ("walker --size 633x633", "walker --size 2001x2001"),
)
LIMIT_MB = 1024


def cpu_seconds(arguments, output):
    """In this process, as the start-up of a new one varies by more than a small job takes."""
    began = time.process_time()
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()) as errors:
        status = run(["generate", *arguments.split(), "--jobs", "1", "-o", str(output)])
    if status:
        sys.exit(errors.getvalue())
    return time.process_time() - began


def main(output):
    # Memory comes first: a child's peak starts from its parent's.
    peaks = [cost(f"{whole} --jobs 2", output) for _, whole in PAIRS]
    cpu_seconds("walker", output)
    targets = {f"under {LIMIT_MB} MB": all(peak.megabytes < LIMIT_MB for peak in peaks)}
    for (tenth, whole), peak in zip(PAIRS, peaks, strict=True):
        small, large = cpu_seconds(tenth, output), cpu_seconds(whole, output)
        print(f"{tenth:<38}{small:6.2f} CPU-s")
        print(
            f"{whole:<38}{large:6.2f} CPU-s, {large / small:.1f} times as long; {peak.megabytes:.0f} MB",
            flush=True,
        )
        targets[f"{whole} in at most {LINEAR} times as long"] = large <= LINEAR * small
    require(targets)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch, "pack.json"))
