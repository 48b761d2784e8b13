"""A cache of packing scores, which spares running an automaton that behaves like an earlier one.

Most mutations fall on states and transitions that the automaton never comes to use. So the key of an entry is
a genome with its unused loci made wildcards, and any genome that matches it emits the same bits. The least
recently used entry is replaced.
"""

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.engine.fitness import Scores
from mazesmith.generator.kinds.dwp.automaton import UNUSED, emit
from mazesmith.generator.kinds.dwp.rooms import Lot, lay_out, packing
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints

_CACHE_SIZE = 64
_MATCHES_NOTHING = UNUSED - 1


class CachedPackingScorer:
    """A function that returns the packing scores, on one lot, of genomes with this many loci."""

    def __init__(self, lot: Lot, loci: int, corridor_weight: float) -> None:
        self._lot = lot
        self._corridor_weight = corridor_weight
        self._keys = np.full((_CACHE_SIZE, loci), _MATCHES_NOTHING, np.int32)
        self._scores = np.zeros(_CACHE_SIZE)
        self._ages = np.zeros(_CACHE_SIZE, np.int64)

    def __call__(self, genomes: Ints) -> Scores:
        return _score_all(genomes, self._lot, self._corridor_weight, self._keys, self._scores, self._ages)


@kernel
def _score_all(
    genomes: Ints,
    lot: Lot,
    corridor_weight: float,
    keys: Ints,
    cached_scores: Scores,
    ages: NDArray[np.int64],
) -> Scores:
    """Score each genome from the cache, or else lay out its rooms and add it to the cache."""
    scores = np.empty(len(genomes))
    for index in range(len(genomes)):
        entry = _look_up(genomes[index], keys)
        oldest = 0
        for other in range(len(ages)):
            ages[other] += 1
            oldest = other if ages[other] > ages[oldest] else oldest
        if entry == NOWHERE:
            entry = oldest
            used = emit(genomes[index], lot.tape)
            for locus in range(len(used)):
                keys[entry, locus] = used[locus]
            cached_scores[entry] = packing(lot.rooms[: lay_out(lot)], corridor_weight)
        scores[index] = cached_scores[entry]
        ages[entry] = 0
    return scores


@kernel(allocates=False)
def _look_up(genome: Ints, keys: Ints) -> int:
    """Return the first entry whose key matches the genome at every used locus, or NOWHERE."""
    for entry in range(len(keys)):
        differing = 0
        for locus in range(len(genome)):
            differing += (keys[entry, locus] != genome[locus]) & (keys[entry, locus] != UNUSED)
        if not differing:
            return entry
    return NOWHERE
