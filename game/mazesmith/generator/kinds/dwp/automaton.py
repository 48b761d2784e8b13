"""The self-driving automaton: it reads its own output, and so never runs out of bits.

A genome has three loci for each state: what it emits, and the next state on reading 0 and on reading 1.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.engine.operators import swap_span
from mazesmith.generator.rng import Rng, below
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints

Tape: TypeAlias = NDArray[np.int64]
"""Bits, 32 to a word, the earliest lowest."""

LOCI = 3
UNUSED = -1
# An emission is 0 to 3 for that two-bit string, or 4 to 7 for its lowest bit alone.
_EMISSIONS = 8
_LOW_WORD = 2**32 - 1


def limits_for(states: int) -> Ints:
    return np.array([_EMISSIONS, states, states] * states, np.int32)


def new_tape(bits: int) -> Tape:
    return np.zeros(bits // 32 + 5, np.int64)


@kernel
def emit(genome: Ints, tape: Tape) -> Ints:
    """Fill all but the last three words of the tape. Gives the genome with UNUSED where it had no say."""
    used = genome.copy()
    for locus in range(1, len(used)):
        used[locus] = UNUSED
    state = read = 0
    pending, written = _emission(genome[0])
    wanted = 32 * (len(tape) - 3)
    tape[0] = pending
    # Bit by bit until the output is a word ahead, and from then on four bits at a time.
    while written < wanted and (read & 31 or written - read < 32):
        state = _follow(genome, state, tape[read >> 5] >> (read & 31) & 1, used)
        read += 1
        string, length = _emission(genome[LOCI * state])
        pending, written = _write(tape, pending, written, string, length)
    leaps = _leaps(genome)
    row = 16 * state
    while written < wanted:
        word = tape[read >> 5]
        read += 32
        for half in (word, word >> 16):
            string = length = 0
            for shift in range(0, 16, 4):
                leap = np.uint64(row + (half >> shift & 15))
                string |= leaps[1, leap] << length
                length += leaps[2, leap]
                row = leaps[0, leap]
                leaps[3, leap] = 1
            pending, written = _write(tape, pending, written, string, length)
    for number in range(leaps.shape[1]):
        state = number >> 4
        for bit in range(4 * leaps[3, number]):
            state = _follow(genome, state, number >> bit & 1, used)
    return used


@kernel(allocates=False)
def read_bits(tape: Tape, first: int) -> int:
    """At least 32 bits from this one on."""
    word = np.uint64(first >> 5)
    return int((tape[word] | tape[word + np.uint64(1)] << 32) >> (first & 31))


@kernel(allocates=False)
def breed(rng: Rng, genomes: Ints, limits: Ints, most_mutations: int) -> None:
    """Two-point crossover of the lists of states; then up to so many strings or transitions are redrawn."""
    states = len(limits) // LOCI
    for index in range(len(genomes)):
        if index % 2 == 0 and index + 1 < len(genomes):
            one = below(rng, states)
            other = below(rng, states)
            swap_span(genomes[index], genomes[index + 1], LOCI * min(one, other), LOCI * max(one, other))
        for _ in range(1 + below(rng, most_mutations)):
            locus = below(rng, len(limits))
            genomes[index, locus] = below(rng, int(limits[locus]))


@kernel(allocates=False)
def _follow(genome: Ints, state: int, bit: int, used: Ints) -> int:
    locus = np.uint64(LOCI * state + 1 + bit)
    state = used[locus] = genome[locus]
    used[np.uint64(LOCI * state)] = genome[np.uint64(LOCI * state)]
    return int(state)


@kernel(allocates=False)
def _emission(code: int) -> tuple[int, int]:
    return (int(code), 2) if code < 4 else (code & 1, 1)


@kernel(allocates=False)
def _write(tape: Tape, pending: int, written: int, string: int, length: int) -> tuple[int, int]:
    """`pending` is the unfinished word. Gives it and `written` afresh."""
    word = np.uint64(written >> 5)
    used = written & 31
    pending |= string << used
    tape[word] = pending & _LOW_WORD
    tape[word + np.uint64(1)] = pending >> 32
    return pending >> ((used + length) & 32), written + length


@kernel
def _leaps(genome: Ints) -> NDArray[np.int64]:
    """At 16 * state + four bits read: 16 * the next state, the string emitted, its length, and a blank."""
    leaps = np.empty((4, 16 * (len(genome) // LOCI)), np.int64)
    for leap in range(leaps.shape[1]):
        state = leap >> 4
        string = 0
        length = 0
        for bit in range(4):
            state = genome[np.uint64(LOCI * state + 1 + (leap >> bit & 1))]
            more, longer = _emission(genome[np.uint64(LOCI * state)])
            string |= more << length
            length += longer
        leaps[0, leap] = 16 * state
        leaps[1, leap] = string
        leaps[2, leap] = length
        leaps[3, leap] = 0
    return leaps
