"""Random streams by SplitMix64, with the state in an array of one element.

Such a stream is cheap to pass to a kernel, and gives the same numbers with every version of numpy.
"""

import hashlib
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mazesmith.jit import kernel

Rng: TypeAlias = NDArray[np.uint64]


def stream(*keys: int | str) -> Rng:
    """Return a new stream that depends on all of its keys, and is unrelated to that of any other keys."""
    digest = hashlib.sha256("/".join(map(str, keys)).encode()).digest()
    return np.array([int.from_bytes(digest[:8], "little")], np.uint64)


@kernel(allocates=False)
def bits(rng: Rng) -> np.uint64:
    """Draw 64 random bits."""
    rng[0] += np.uint64(0x9E3779B97F4A7C15)
    mixed = np.uint64(rng[0])
    mixed = (mixed ^ (mixed >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return mixed ^ (mixed >> np.uint64(31))


@kernel(allocates=False)
def below(rng: Rng, limit: int) -> int:
    """Draw an integer from 0 to limit - 1, for limits up to 2**31."""
    return int(np.int64(bits(rng) >> np.uint64(32)) * limit >> 32)


@kernel(allocates=False)
def uniform(rng: Rng) -> float:
    """Draw a number from 0 up to, but not including, 1."""
    return float(np.int64(bits(rng) >> np.uint64(11))) / 2.0**53


@kernel(allocates=False)
def shuffle(rng: Rng, items: NDArray[Any]) -> None:
    """Shuffle the items in place (Fisher-Yates)."""
    for last in range(len(items) - 1, 0, -1):
        other = below(rng, last + 1)
        items[last], items[other] = items[other], items[last]
