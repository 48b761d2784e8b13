"""The self-driving automaton: a Moore machine whose input is its own output.

It begins by writing the string of state 0 on the tape. Each step then reads the next bit of the tape, moves
to the state that this bit selects, and appends that state's string. A string has one or two bits, so the
reader never overtakes the writer.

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

LOCI_PER_STATE = 3
UNUSED = -1
# An emission is 0 to 3 for that two-bit string, or 4 to 7 for its lowest bit alone.
_EMISSIONS = 8
_LOW_WORD = 2**32 - 1
# Words at the end of a tape, into which the last write may overrun.
_SPARE_WORDS = 3
# The rows of the table that takes four steps at once.
_NEXT_BASE, _STRING, _LENGTH, _VISITED = range(4)


def limits_for(states: int) -> Ints:
    """Return how many values each locus has, in an automaton with this many states."""
    return np.array([_EMISSIONS, states, states] * states, np.int32)


def new_tape(bits: int) -> Tape:
    """Return a blank tape from which this many bits can be read."""
    return np.zeros(bits // 32 + 2 + _SPARE_WORDS, np.int64)


@kernel
def emit(genome: Ints, tape: Tape) -> Ints:
    """Run the automaton until the tape is full, but for its spare words.

    Return a copy of the genome with UNUSED at each locus that had no effect on the output.
    """
    used = genome.copy()
    for locus in range(1, len(used)):
        used[locus] = UNUSED
    state = read = 0
    pending, written = _emission(genome[0])
    wanted = 32 * (len(tape) - _SPARE_WORDS)
    tape[0] = pending
    # Bit by bit until the output is a word ahead, and from then on four bits at a time.
    while written < wanted and (read & 31 or written - read < 32):
        state = _follow(genome, state, tape[read >> 5] >> (read & 31) & 1, used)
        read += 1
        string, length = _emission(genome[LOCI_PER_STATE * state])
        pending, written = _write(tape, pending, written, string, length)
    table = _nibble_table(genome)
    base = 16 * state
    while written < wanted:
        word = tape[read >> 5]
        read += 32
        for sixteen_bits in (word, word >> 16):
            string = length = 0
            for shift in range(0, 16, 4):
                entry = np.uint64(base + (sixteen_bits >> shift & 15))
                string |= table[_STRING, entry] << length
                length += table[_LENGTH, entry]
                base = table[_NEXT_BASE, entry]
                table[_VISITED, entry] = 1
            pending, written = _write(tape, pending, written, string, length)
    # Replay each entry that was visited, to note the loci that it used.
    for number in range(table.shape[1]):
        state = number >> 4
        for bit in range(4 * table[_VISITED, number]):
            state = _follow(genome, state, number >> bit & 1, used)
    return used


@kernel(allocates=False)
def read_bits(tape: Tape, first: int) -> int:
    """Return at least 32 bits of the tape, from bit number `first` on."""
    word = np.uint64(first >> 5)
    return int((tape[word] | tape[word + np.uint64(1)] << 32) >> (first & 31))


@kernel(allocates=False)
def breed(rng: Rng, genomes: Ints, limits: Ints, most_mutations: int) -> None:
    """Cross genomes in pairs, at two points between states, and redraw 1 to `most_mutations` loci of each."""
    states = len(limits) // LOCI_PER_STATE
    for index in range(len(genomes)):
        if index % 2 == 0 and index + 1 < len(genomes):
            one = below(rng, states)
            other = below(rng, states)
            swap_span(
                genomes[index],
                genomes[index + 1],
                LOCI_PER_STATE * min(one, other),
                LOCI_PER_STATE * max(one, other),
            )
        for _ in range(1 + below(rng, most_mutations)):
            locus = below(rng, len(limits))
            genomes[index, locus] = below(rng, int(limits[locus]))


@kernel(allocates=False)
def _follow(genome: Ints, state: int, bit: int, used: Ints) -> int:
    """Return the state that follows on reading this bit, and copy the loci involved into `used`."""
    locus = np.uint64(LOCI_PER_STATE * state + 1 + bit)
    state = used[locus] = genome[locus]
    used[np.uint64(LOCI_PER_STATE * state)] = genome[np.uint64(LOCI_PER_STATE * state)]
    return int(state)


@kernel(allocates=False)
def _emission(code: int) -> tuple[int, int]:
    """Return the string that an emission gene stands for, and its length in bits."""
    return (int(code), 2) if code < 4 else (code & 1, 1)


@kernel(allocates=False)
def _write(tape: Tape, pending: int, written: int, string: int, length: int) -> tuple[int, int]:
    """Append a string to the tape, and return the new values of `pending` and `written`.

    `pending` is the unfinished word, and `written` the number of bits on the tape.
    """
    word = np.uint64(written >> 5)
    offset = written & 31
    pending |= string << offset
    tape[word] = pending & _LOW_WORD
    tape[word + np.uint64(1)] = pending >> 32
    # If the word is now full, what overflowed it is the new unfinished word.
    return pending >> ((offset + length) & 32), written + length


@kernel
def _nibble_table(genome: Ints) -> NDArray[np.int64]:
    """Tabulate four steps of the automaton, from each state and for each four bits that it may read.

    The column is a base, 16 * state, plus the four bits. The rows hold the next state's base, the string
    emitted, its length, and a flag for `emit` to set.
    """
    table = np.empty((4, 16 * (len(genome) // LOCI_PER_STATE)), np.int64)
    for entry in range(table.shape[1]):
        state = entry >> 4
        string = 0
        length = 0
        for bit in range(4):
            state = genome[np.uint64(LOCI_PER_STATE * state + 1 + (entry >> bit & 1))]
            emitted, emitted_length = _emission(genome[np.uint64(LOCI_PER_STATE * state)])
            string |= emitted << length
            length += emitted_length
        table[_NEXT_BASE, entry] = 16 * state
        table[_STRING, entry] = string
        table[_LENGTH, entry] = length
        table[_VISITED, entry] = 0
    return table
