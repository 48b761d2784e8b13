"""Crossover and mutation for the tournament search.

Uniform crossover and mutation each touch a locus with a small probability, `rate`. A random draw for every
locus would be slow, so they skip straight to the next locus that is touched. The gap before it has a
geometric distribution,

    P(gap > n) = (1 - rate) ** (n + 1)

which is sampled by inverting a table of those probabilities. A guide table says where in it to start looking.
"""

from typing import NamedTuple

import numpy as np

from mazesmith.generator.engine.operators import (
    cross_one_point,
    cross_two_point,
)
from mazesmith.generator.rng import Rng, below, bits
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints

CROSSOVERS = ("uniform", "one-point", "two-point")
_UNIFORM = 0
_ONE_POINT = 1
_TABLE_SIZE = 1024
_DRAW_BITS = 30
_DRAWS_PER_BUCKET = 2**_DRAW_BITS // _TABLE_SIZE
_TAIL, _GUIDE = range(2)


class Variation(NamedTuple):
    """The settings of crossover and mutation.

    Each locus holds 0 to `values` - 1, `crossover` indexes CROSSOVERS, and `swaps` and `mutations` come from
    `gap_table`.
    """

    values: int
    crossover: int
    swaps: Ints
    mutations: Ints


def gap_table(rate: float) -> Ints:
    """Return the table for sampling the gaps between the loci that an operator of this rate touches.

    The row _TAIL holds P(gap > n) in fixed point. The row _GUIDE holds the least gap for each bucket of
    draws.
    """
    chances = (np.cumprod(np.full(_TABLE_SIZE, 1.0 - rate)) * 2**_DRAW_BITS).astype(np.int64)
    tops = np.arange(1, _TABLE_SIZE + 1) * _DRAWS_PER_BUCKET
    return np.array([chances, np.searchsorted(-chances, -tops, side="right")], np.int32)


@kernel(allocates=False)
def _next_locus(rng: Rng, table: Ints, locus: int, length: int) -> int:
    """Return the first touched locus from `locus` on, which is `length` or more if there is none."""
    while locus < length:
        draw = np.int64(bits(rng) >> np.uint64(64 - _DRAW_BITS))
        gap = int(table[_GUIDE, draw // _DRAWS_PER_BUCKET])
        while gap < _TABLE_SIZE and draw < table[_TAIL, np.uint32(gap)]:
            gap += 1
        locus += gap
        # The distribution is memoryless, so a gap beyond the table is continued by another draw.
        if gap < _TABLE_SIZE:
            break
    return locus


@kernel(allocates=False)
def breed(rng: Rng, children: Ints, variation: Variation) -> None:
    """Cross two genomes and mutate both, in place."""
    length = children.shape[1]
    swaps = variation.swaps
    mutations = variation.mutations
    if variation.crossover == _UNIFORM:
        locus = _next_locus(rng, swaps, 0, length)
        while locus < length:
            children[0, locus], children[1, locus] = children[1, locus], children[0, locus]
            locus = _next_locus(rng, swaps, locus + 1, length)
    elif variation.crossover == _ONE_POINT:
        cross_one_point(rng, children[0], children[1])
    else:
        cross_two_point(rng, children[0], children[1])
    for child in range(2):
        locus = _next_locus(rng, mutations, 0, length)
        while locus < length:
            children[child, locus] = (
                1 - children[child, locus] if variation.values == 2 else below(rng, variation.values)
            )
            locus = _next_locus(rng, mutations, locus + 1, length)
