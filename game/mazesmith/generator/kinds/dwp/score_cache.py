"""Scoring automata by packing, without running those that are known to behave like an earlier one.

Most mutations fall on states and transitions that the automaton never comes to use.
"""

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.engine.fitness import Scores
from mazesmith.generator.kinds.dwp.automaton import UNUSED, emit
from mazesmith.generator.kinds.dwp.rooms import Lot, lay_out, packing
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints

_REMEMBERED = 64


class Packer:
    """Scores genomes of this many loci on one lot."""

    def __init__(self, lot: Lot, loci: int, corridor_worth: float) -> None:
        self._lot = lot
        self._corridor_worth = corridor_worth
        self._known = np.full((_REMEMBERED, loci), UNUSED - 1, np.int32)
        self._scores = np.zeros(_REMEMBERED)
        self._ages = np.zeros(_REMEMBERED, np.int64)

    def __call__(self, genomes: Ints) -> Scores:
        return _pack_all(genomes, self._lot, self._corridor_worth, self._known, self._scores, self._ages)


@kernel
def _pack_all(
    genomes: Ints,
    lot: Lot,
    corridor_worth: float,
    known: Ints,
    known_scores: Scores,
    ages: NDArray[np.int64],
) -> Scores:
    scores = np.empty(len(genomes))
    for index in range(len(genomes)):
        entry = _recall(genomes[index], known)
        oldest = 0
        for other in range(len(ages)):
            ages[other] += 1
            oldest = other if ages[other] > ages[oldest] else oldest
        if entry == NOWHERE:
            entry = oldest
            used = emit(genomes[index], lot.tape)
            for locus in range(len(used)):
                known[entry, locus] = used[locus]
            known_scores[entry] = packing(lot.rooms[: lay_out(lot)], corridor_worth)
        scores[index] = known_scores[entry]
        ages[entry] = 0
    return scores


@kernel(allocates=False)
def _recall(genome: Ints, known: Ints) -> int:
    for entry in range(len(known)):
        differing = 0
        for locus in range(len(genome)):
            differing += (known[entry, locus] != genome[locus]) & (known[entry, locus] != UNUSED)
        if not differing:
            return entry
    return NOWHERE
