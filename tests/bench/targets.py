"""How every benchmark with a target ends."""

import sys

LINEAR = 12
"""Ten times the work may cost this many times as much."""


def require(targets):
    """`targets` maps each target, in words, to whether it was met. Exits with 1 if any was not."""
    for target, met in targets.items():
        print(f"{'met' if met else 'MISSED'}: {target}")
    sys.exit(0 if all(targets.values()) else 1)
