"""The cellular automaton, bit-sliced: each machine word holds a row of cells, which all step at once.

Neighbours are counted by adders built from bitwise operations. That gives each cell's count as four words,
the ones, twos, fours and eights. A rule is an 18-bit number, whose bit `9 * filled + neighbours` is its
output for a cell in that case, and a tree of multiplexers looks that bit up for every cell of a word.

The grid is cut into vertical strips of 62 columns, whose words lie one strip after another with an empty word
between. A word's lowest and highest bits are ghost cells, copies of the neighbouring strips' edges. So a step
needs no other word but those above and below, and the compiler can vectorise it.
"""

import math
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.rng import Rng
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints

Words: TypeAlias = NDArray[np.int64]

_COUNTS = 9
"""A cell has from 0 to 8 filled neighbours."""
CASES = 2 * _COUNTS
CHANCE_BITS = 7
STRIP = 62
_WORDS_IN_A_VECTOR_LOOP = 16


class BitGrid(NamedTuple):
    """A grid of cells packed into words, with the scratch space to step it.

    `cells` is the state, and `inside` has the bits that stand for real cells. The other arrays are scratch.
    """

    cells: Words
    inside: Words
    halfway: Words
    outputs: Words
    changes: Words
    counters: Rng
    width: int
    height: int


def new_bit_grid(width: int, height: int) -> BitGrid:
    """Return an empty grid, padded so that the loop over its words is a whole number of vector loops."""
    strips = math.ceil(width / STRIP)
    used_words = strips * (height + 1) - 1
    words = math.ceil(used_words / _WORDS_IN_A_VECTOR_LOOP) * _WORDS_IN_A_VECTOR_LOOP + 2
    cells, inside, halfway, outputs, changes = np.zeros((5, words), np.int64)
    for strip in range(strips):
        first = 1 + strip * (height + 1)
        columns = min(STRIP, width - strip * STRIP)
        inside[first : first + height] = ((1 << columns) - 1) << 1
    return BitGrid(cells, inside, halfway, outputs, changes, np.zeros(words, np.uint64), width, height)


def word_and_bit(rows: Words, columns: Words, height: int) -> tuple[Words, Words]:
    """Return the index of the word, and of the bit within it, that holds each of these cells."""
    return 1 + columns // STRIP * (height + 1) + rows, 1 + columns % STRIP


@kernel(allocates=False)
def run_rule(bit_grid: BitGrid, rule: int, steps: int) -> None:
    """Run a binary rule, whose output is each cell's next state, for this many steps.

    It takes the steps in pairs, and stops early once a pair changes nothing.
    """
    cells = bit_grid.cells
    halfway = bit_grid.halfway
    outputs = bit_grid.outputs
    has_strips = bit_grid.width > STRIP
    for _ in range(steps // 2):
        _apply_rule(cells, bit_grid.inside, bit_grid.height, has_strips, rule, halfway)
        _apply_rule(halfway, bit_grid.inside, bit_grid.height, has_strips, rule, outputs)
        moved = 0
        for word in range(len(cells)):
            moved |= (cells[word] & bit_grid.inside[word]) ^ outputs[word]
            cells[word] = outputs[word]
        if not moved:
            break
    if steps % 2:
        _apply_rule(cells, bit_grid.inside, bit_grid.height, has_strips, rule, outputs)
        for word in range(len(cells)):
            cells[word] = outputs[word]


@kernel(allocates=False)
def run_chances(bit_grid: BitGrid, planes: Words, steps: int, stream: int, row_keys: Ints) -> None:
    """Run a probabilistic rule, whose output is the chance that each cell changes, for this many steps.

    `planes` has a binary rule for each of the chance's seven bits, lowest first. A cell copies its bit k with
    probability 2^k / 128, and its highest bit otherwise. So a chance of n changes the cell with probability
    n / 128 if n < 64, and (n + 1) / 128 if not: 0 is never and 127 is always.

    The random bits are counter-based: each word of them is a hash of `stream`, the step, the word and the
    plane. `row_keys` adds a key for each row of the last steps, the last step first, so that a search can
    redraw one row's bits and leave the rest as they were.
    """
    cells = bit_grid.cells
    outputs = bit_grid.outputs
    changes = bit_grid.changes
    counters = bit_grid.counters
    height = bit_grid.height
    words = len(cells)
    for step in range(steps):
        base = _hash(np.uint64(stream << 24 | step))
        for word in range(words):
            counters[word] = base + np.uint64(word * CHANCE_BITS)
        first_key = (steps - 1 - step) * height
        if first_key < len(row_keys):
            for word in range(1, words, height + 1):
                for row in range(min(height, words - word)):
                    counters[word + row] += np.uint64(row_keys[first_key + row]) << np.uint64(32)
        # Each plane in turn overwrites the outcome wherever a fair coin says so.
        _apply_rule(cells, bit_grid.inside, height, bit_grid.width > STRIP, planes[CHANCE_BITS - 1], changes)
        for plane in range(CHANCE_BITS):
            _apply_rule(cells, bit_grid.inside, height, False, planes[plane], outputs)
            for word in range(words - 2):
                toss = int(np.int64(_hash(counters[word + 1] + np.uint64(plane))))
                changes[word + 1] = _select(toss, outputs[word + 1], changes[word + 1])
        for word in range(words):
            cells[word] = (cells[word] & bit_grid.inside[word]) ^ changes[word]


@kernel(allocates=False)
def _apply_rule(
    cells: Words, inside: Words, height: int, copy_edges: bool, rule: int, outputs: Words
) -> None:
    """Fill `outputs` with the rule's output for every cell. `copy_edges` first fills the ghost cells."""
    if copy_edges:
        for word in range(len(cells) - height - 1):
            cells[word] |= (cells[word + height + 1] & 2) << STRIP
            cells[word + height + 1] |= cells[word] >> STRIP & 1
    for word in range(len(cells) - 2):
        above = cells[word]
        here = cells[word + 1]
        below = cells[word + 2]
        # Two-bit sums down each column, without and with the middle cell; then the three columns added up.
        low = above ^ below
        high = above & below
        side_low = low ^ here
        side_high = high | (low & here)
        ones, carry = _full_add(side_low << 1, low, side_low >> 1)
        twos, fours = _full_add(side_high << 1, high, side_high >> 1)
        second_carry = twos & carry
        eights = fours & second_carry
        fours ^= second_carry
        twos ^= carry
        empty = _look_up(rule, ones, twos, fours, eights)
        filled = _look_up(rule >> _COUNTS, ones, twos, fours, eights)
        outputs[word + 1] = _select(here, filled, empty) & inside[word + 1]


@kernel(allocates=False)
def _look_up(rule: int, ones: int, twos: int, fours: int, eights: int) -> int:
    """Return a word that holds, for each cell, the bit of `rule` numbered by that cell's neighbour count."""
    few = _select(twos, _look_up_pair(rule >> 2, ones), _look_up_pair(rule, ones))
    many = _select(twos, _look_up_pair(rule >> 6, ones), _look_up_pair(rule >> 4, ones))
    return _select(eights, -(rule >> 8 & 1), _select(fours, many, few))


@kernel(allocates=False)
def _look_up_pair(rule: int, ones: int) -> int:
    """Choose between the two lowest bits of `rule`. Negating a bit copies it across a whole word."""
    return _select(ones, -(rule >> 1 & 1), -(rule & 1))


@kernel(allocates=False)
def _select(choice: int, if_set: int, if_clear: int) -> int:
    """Multiplex two words bit by bit, as `choice` says."""
    return if_clear ^ (choice & (if_set ^ if_clear))


@kernel(allocates=False)
def _full_add(first: int, second: int, third: int) -> tuple[int, int]:
    """Add three words bit by bit, and return the sums and the carries."""
    return first ^ second ^ third, (first & second) | (third & (first ^ second))


@kernel(allocates=False)
def _hash(value: np.uint64) -> np.uint64:
    """Return 64 random-looking bits for a counter, by rounds of multiplying and xor-shifting."""
    value *= np.uint64(0x9E3779B97F4A7C15)
    value = (value ^ value >> np.uint64(32)) * np.uint64(0xD6E8FEB86659FD93)
    value = (value ^ value >> np.uint64(32)) * np.uint64(0xD6E8FEB86659FD93)
    return value ^ value >> np.uint64(32)
