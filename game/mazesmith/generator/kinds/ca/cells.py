"""The cellular automaton, a row of cells to a machine word.

The grid is cut into upright strips of 62 columns, whose words lie one strip after another with an empty word
between. A word's lowest and highest bits repeat the next strips' cells, so a step needs no other word but
those above and below, and the compiler can vectorise it.

A rule is an 18-bit number, whose bit `9 * filled + neighbours` answers for a cell in that case.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mazesmith.generator.rng import Rng
from mazesmith.jit import kernel
from mazesmith.level.graph import Ints

Words: TypeAlias = NDArray[np.int64]

CASES = 18
CHANCE_BITS = 7
STRIP = 62
_WORDS_IN_A_VECTOR_LOOP = 16


class BitGrid(NamedTuple):
    """`cells` is the state, and `inside` has the bits that stand for cells. The rest is scratch."""

    cells: Words
    inside: Words
    other: Words
    answers: Words
    changes: Words
    dice: Rng
    width: int
    height: int


def new_bit_grid(width: int, height: int) -> BitGrid:
    strips = -(-width // STRIP)
    words = -(-(strips * (height + 1) - 1) // _WORDS_IN_A_VECTOR_LOOP) * _WORDS_IN_A_VECTOR_LOOP + 2
    cells, inside, other, answers, changes = np.zeros((5, words), np.int64)
    for strip in range(strips):
        first = 1 + strip * (height + 1)
        inside[first : first + height] = (1 << min(STRIP, width - strip * STRIP)) - 1 << 1
    return BitGrid(cells, inside, other, answers, changes, np.zeros(words, np.uint64), width, height)


def place_of(rows: Words, columns: Words, height: int) -> tuple[Words, Words]:
    """The cells' words and bits."""
    return 1 + columns // STRIP * (height + 1) + rows, 1 + columns % STRIP


@kernel(allocates=False)
def run_rule(bit_grid: BitGrid, rule: int, steps: int) -> None:
    """The rule's answer is the cell's next state. Stops early once the state repeats every two steps."""
    cells = bit_grid.cells
    other = bit_grid.other
    answers = bit_grid.answers
    for _ in range(steps // 2):
        _answer(cells, bit_grid.inside, bit_grid.height, bit_grid.width > STRIP, rule, other)
        _answer(other, bit_grid.inside, bit_grid.height, bit_grid.width > STRIP, rule, answers)
        moved = 0
        for word in range(len(cells)):
            moved |= cells[word] & bit_grid.inside[word] ^ answers[word]
            cells[word] = answers[word]
        if not moved:
            break
    if steps % 2:
        _answer(cells, bit_grid.inside, bit_grid.height, bit_grid.width > STRIP, rule, answers)
        for word in range(len(cells)):
            cells[word] = answers[word]


@kernel(allocates=False)
def run_chances(bit_grid: BitGrid, planes: Words, steps: int, stream: int, late: Ints) -> None:
    """A cell changes with a seven-bit chance; `planes` has a rule for each of its bits, lowest first.

    `stream` decides all the dice. `late` adds a key for each row of the last steps, so that a search can
    roll one row's dice again and leave the rest as they fell.
    """
    cells = bit_grid.cells
    answers = bit_grid.answers
    changes = bit_grid.changes
    dice = bit_grid.dice
    height = bit_grid.height
    words = len(cells)
    for step in range(steps):
        first = _mix(np.uint64(stream << 24 | step))
        for word in range(words):
            dice[word] = first + np.uint64(word * CHANCE_BITS)
        keys = (steps - 1 - step) * height
        if keys < len(late):
            for word in range(1, words, height + 1):
                for row in range(min(height, words - word)):
                    dice[word + row] += np.uint64(late[keys + row]) << np.uint64(32)
        # Coin tosses pick the highest bit half the time, the next a quarter, and so on. If every toss
        # declines, the highest bit stands, so 127 is certain.
        _answer(cells, bit_grid.inside, height, bit_grid.width > STRIP, planes[CHANCE_BITS - 1], changes)
        for plane in range(CHANCE_BITS):
            _answer(cells, bit_grid.inside, height, False, planes[plane], answers)
            for word in range(words - 2):
                toss = int(np.int64(_mix(dice[word + 1] + np.uint64(plane))))
                changes[word + 1] = _either(toss, answers[word + 1], changes[word + 1])
        for word in range(words):
            cells[word] = cells[word] & bit_grid.inside[word] ^ changes[word]


@kernel(allocates=False)
def _answer(cells: Words, inside: Words, height: int, stitch: bool, rule: int, answers: Words) -> None:
    if stitch:
        for word in range(len(cells) - height - 1):
            cells[word] |= (cells[word + height + 1] & 2) << STRIP
            cells[word + height + 1] |= cells[word] >> STRIP & 1
    for word in range(len(cells) - 2):
        above = cells[word]
        here = cells[word + 1]
        below = cells[word + 2]
        # Two-bit sums down each column, without and with the middle cell; then the three columns added up.
        low, high = above ^ below, above & below
        side_low, side_high = low ^ here, high | low & here
        ones, carry = _add(side_low << 1, low, side_low >> 1)
        twos, fours = _add(side_high << 1, high, side_high >> 1)
        twos, fours, eights = twos ^ carry, fours ^ twos & carry, fours & twos & carry
        empty = _look_up(rule, ones, twos, fours, eights)
        filled = _look_up(rule >> 9, ones, twos, fours, eights)
        answers[word + 1] = _either(here, filled, empty) & inside[word + 1]


@kernel(allocates=False)
def _look_up(rule: int, ones: int, twos: int, fours: int, eights: int) -> int:
    """For each bit position, the rule's bit whose number is spelled by the four words."""
    few = _either(twos, _pair(rule >> 2, ones), _pair(rule, ones))
    many = _either(twos, _pair(rule >> 6, ones), _pair(rule >> 4, ones))
    return _either(eights, -(rule >> 8 & 1), _either(fours, many, few))


@kernel(allocates=False)
def _pair(rule: int, ones: int) -> int:
    return _either(ones, -(rule >> 1 & 1), -(rule & 1))


@kernel(allocates=False)
def _either(choice: int, if_set: int, if_clear: int) -> int:
    return if_clear ^ choice & (if_set ^ if_clear)


@kernel(allocates=False)
def _add(first: int, second: int, third: int) -> tuple[int, int]:
    return first ^ second ^ third, first & second | third & (first ^ second)


@kernel(allocates=False)
def _mix(value: np.uint64) -> np.uint64:
    """Random bits from a counter."""
    value *= np.uint64(0x9E3779B97F4A7C15)
    value = (value ^ value >> np.uint64(32)) * np.uint64(0xD6E8FEB86659FD93)
    value = (value ^ value >> np.uint64(32)) * np.uint64(0xD6E8FEB86659FD93)
    return value ^ value >> np.uint64(32)
