"""The chase in compiled code, about a hundred times as fast as the rules, for a search to score levels by.

It leaves out fruit, scores and the inside of the house: a ghost in there is just away until it is due out.
Its figures come from the rules, and tests/bench/difficulty.py compares its deaths with theirs.
"""

from typing import NamedTuple

import numpy as np

from mazesmith.generator.rng import Rng, below
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints, link_tiles, ways_out
from mazesmith.level.level import Level
from mazesmith.level.routes import Distances
from mazesmith.level.tiles import COLUMN_STEP, ROW_STEP, UP, Grid
from mazesmith.rules.chase import tuning
from mazesmith.rules.chase.ghosts import (
    ARRIVED,
    LAPS_ALLOWED,
    OPEN_REVIVAL_TICKS,
    REVIVAL_TICKS,
    SHY_DISTANCE,
    GhostKind,
)
from mazesmith.rules.chase.layout import Layout
from mazesmith.rules.chase.movers import HALF, PER_CENT, TILE
from mazesmith.rules.game import Setup

# The columns of `Board.movers`, whose last row is the player. ALONG is the way past its tile's centre.
# AWAY counts down the ticks until a ghost is at its doorstep, once it has no PELLETS left to wait for.
AT, HEADING, ALONG, AWAY, PELLETS, FRIGHTENED, REVERSING, CORNER, NEAR_SINCE = range(9)
# The columns of `Board.berths`.
START, FIRST_WAIT, DOORSTEP, REVIVAL = range(4)

_CHASER, _AMBUSHER, _FLANKER, _SHY = map(int, GhostKind)
_KINDS = len(GhostKind)
_HURRY_SPEED = tuning.HURRY_SPEED


class Board(NamedTuple):
    """A level at the first level's speeds, and the arrays that a game on it works in."""

    links: Ints
    tiles: Grid
    rows: Ints
    columns: Ints
    slow: Grid
    berths: Ints
    start: int
    player: int
    powered: int
    ghost: int
    frightened: int
    tunnel: int
    movers: Ints
    laps: Ints
    food: Grid


def board_of(level: Level, figures: tuning.Tuning) -> Board:
    layout = Layout(level)
    grid = level.grid()
    links = np.zeros((grid.size, 4), np.int32)
    slow = np.zeros(grid.size, np.uint8)
    link_tiles(grid, level.colour_grid(), True, links)
    slow[list(layout.tunnel_tiles)] = 1
    berths = np.array(_berths(layout), np.int32).reshape(-1, 4)
    rows, columns = np.divmod(np.arange(grid.size, dtype=np.int32), np.int32(level.width))
    speeds = figures.player, figures.powered, figures.ghost, figures.frightened, figures.tunnel
    movers = np.zeros((len(berths) + 1, 9), np.int32)
    laps = np.zeros((len(berths), grid.size + 1), np.int32)
    return Board(
        links, grid.ravel(), rows, columns, slow, berths, layout.start, *speeds, movers, laps, slow.copy()
    )


def first_level_figures(level: Level) -> tuning.Tuning:
    return tuning.tuning(Setup(), len(level.find(".o")))


def _berths(layout: Layout) -> list[tuple[int, int, int, int]]:
    found = []
    for berth in layout.berths:
        out: Distances | None = layout.way_out if layout.behind_door(berth.home) else None
        doorstep = list(out.path(berth.home))[-1] if out else berth.home
        leaving = out[berth.home] * TILE // (tuning.HOUSE_SPEED * PER_CENT) if out else 0
        start, wait = (doorstep, leaving) if berth.housed else (berth.start, 0)
        found.append((start, wait, doorstep, leaving + (REVIVAL_TICKS if out else OPEN_REVIVAL_TICKS)))
    return found


@kernel(allocates=False)
def slide(movers: Ints, links: Ints, mover: int, along: int) -> bool:
    """Gives whether that took it into the next tile."""
    crosses = along > HALF
    if crosses:
        movers[mover, AT] = links[movers[mover, AT], movers[mover, HEADING]]
    movers[mover, ALONG] = along - TILE if crosses else along
    return crosses


@kernel(allocates=False)
def gap(board: Board, one: int, other: int) -> int:
    """Between two movers, across plus down."""
    movers = board.movers
    first = board.movers[one, AT]
    second = board.movers[other, AT]
    down = (board.rows[first] - board.rows[second]) * TILE
    across = (board.columns[first] - board.columns[second]) * TILE
    for mover, sign in ((one, 1), (other, -1)):
        down += sign * movers[mover, ALONG] * ROW_STEP[movers[mover, HEADING]]
        across += sign * movers[mover, ALONG] * COLUMN_STEP[movers[mover, HEADING]]
    return int(abs(down) + abs(across))


@kernel(allocates=False)
def ghost_speed(board: Board, ghost: int, hurry: int) -> int:
    if board.slow[board.movers[ghost, AT]]:
        return board.tunnel
    if board.movers[ghost, FRIGHTENED]:
        return board.frightened
    return board.ghost + (_HURRY_SPEED * hurry if ghost % _KINDS == _CHASER else 0)


@kernel(allocates=False)
def roam(rng: Rng, board: Board, ghost: int, scattering: bool) -> int:
    """The way on from the centre of a tile, as `Ghost` chooses it."""
    links = board.links
    movers = board.movers
    here = movers[ghost, AT]
    back = int(movers[ghost, HEADING]) ^ 2
    reversing = movers[ghost, REVERSING]
    movers[ghost, REVERSING] = 0
    ways = ways_out(links, here)
    if links[here, back] >= 0:
        ways -= 1
        if reversing or not ways:
            return back
    down = right = 0
    lost = bool(movers[ghost, FRIGHTENED])
    if ways > 1 and not lost:
        down, right = _towards_target(board, ghost, scattering)
        lost = _going_in_circles(board.laps, ghost, here, scattering or abs(down) + abs(right) <= ARRIVED)
    best = NOWHERE
    least = 1 << 40
    for way in range(4):
        if links[here, way] >= 0 and way != back:
            cost = (
                below(rng, 1 << 20) if lost else (down - ROW_STEP[way]) ** 2 + (right - COLUMN_STEP[way]) ** 2
            )
            if cost < least:
                best = way
                least = cost
    return best


@kernel(allocates=False)
def _going_in_circles(laps: Ints, ghost: int, here: int, afresh: bool) -> bool:
    """Counts start from the ghost's last entry, so that raising it clears them all."""
    if afresh:
        laps[ghost, -1] += LAPS_ALLOWED + 1
        return False
    laps[ghost, here] = min(max(laps[ghost, here] - laps[ghost, -1], 0), LAPS_ALLOWED) + laps[ghost, -1] + 1
    return bool(laps[ghost, here] - laps[ghost, -1] > LAPS_ALLOWED)


@kernel(allocates=False)
def _towards_target(board: Board, ghost: int, scattering: bool) -> tuple[int, int]:
    movers = board.movers
    rows = board.rows
    columns = board.columns
    kind = ghost % _KINDS
    here = movers[ghost, AT]
    player = movers[-1, AT]
    heading = movers[-1, HEADING]
    row, column = int(rows[player]), int(columns[player])
    near = (row - rows[here]) ** 2 + (column - columns[here]) ** 2 < SHY_DISTANCE**2
    if scattering or (kind == _SHY and near):
        row = -1 if movers[ghost, CORNER] < 2 else rows[-1] + 1
        column = 0 if movers[ghost, CORNER] % 2 else columns[-1]
    elif kind == _AMBUSHER:
        row, column = row + 4 * ROW_STEP[heading], column + 4 * COLUMN_STEP[heading]
    elif kind == _FLANKER:
        row = 2 * (row + 2 * ROW_STEP[heading]) - rows[movers[0, AT]]
        column = 2 * (column + 2 * COLUMN_STEP[heading]) - columns[movers[0, AT]]
    return row - rows[here], column - columns[here]


@kernel(allocates=False)
def reverse_ghosts(rng: Rng, board: Board, new_wave: bool) -> None:
    for ghost in range(len(board.berths)):
        board.movers[ghost, REVERSING] = not board.movers[ghost, AWAY]
        _going_in_circles(board.laps, ghost, 0, True)
        if new_wave and ghost % _KINDS <= _AMBUSHER:
            board.movers[ghost, CORNER] = below(rng, _KINDS)


@kernel(allocates=False)
def take_places(rng: Rng, board: Board, release: tuple[int, ...]) -> None:
    """`release` is the pellets that each ghost after the chaser waits for, if it is housed."""
    movers = board.movers
    berths = board.berths
    for mover in range(len(movers)):
        for column in range(movers.shape[1]):
            movers[mover, column] = 0
    movers[-1, AT] = board.start
    movers[-1, HEADING] = 1
    for ghost in range(len(berths)):
        kind = ghost % _KINDS
        wait = berths[ghost, FIRST_WAIT]
        movers[ghost, AT] = berths[ghost, START]
        movers[ghost, HEADING] = UP if wait else 1
        movers[ghost, AWAY] = wait
        movers[ghost, PELLETS] = release[kind - 1] if wait and kind else 0
        movers[ghost, CORNER] = kind if kind > _AMBUSHER else below(rng, _KINDS)
        movers[ghost, NEAR_SINCE] = NOWHERE
