"""The surrogate's state, held in arrays, and how its ghosts move. `surrogate` explains the whole."""

from typing import NamedTuple

import numpy as np

from mazesmith.generator.rng import Rng, below
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints, link_tiles
from mazesmith.level.level import Level
from mazesmith.level.tiles import COLUMN_STEP, LEFT, PELLET_TILES, ROW_STEP, UP, Grid
from mazesmith.rules.chase import decisions, tuning
from mazesmith.rules.chase.decisions import AMBUSHER, CHASER, CORNERS, LAPS_ALLOWED
from mazesmith.rules.chase.ghosts import OPEN_REVIVAL_TICKS, REVIVAL_TICKS, GhostKind
from mazesmith.rules.chase.layout import Layout, Spawn
from mazesmith.rules.chase.movers import HALF, PER_CENT, TILE
from mazesmith.rules.game import Setup

# `Board.movers` has a row for each ghost, and then one for the player. These are its columns.
AT = 0  # The tile that it is in.
HEADING = 1
ALONG = 2  # How far it is past its tile's centre.
AWAY = 3  # The ticks until it comes into play at its doorstep. They count down once PELLETS is 0.
PELLETS = 4  # The pellets that it still waits for in the house.
FRIGHTENED = 5
REVERSING = 6
CORNER = 7
NEAR_SINCE = 8  # The tick since which the bot has had it in view, or NOWHERE.
_MOVER_COLUMNS = 9
PLAYER = -1

# `Board.spawns` has a row for each ghost. These are its columns.
START = 0  # The tile at which it first comes into play.
FIRST_WAIT = 1  # The ticks that it takes to leave the house, if it starts there.
DOORSTEP = 2  # The tile at which it comes back into play after being eaten.
REVIVAL = 3  # The ticks from reaching home to being back at the doorstep.
_SPAWN_COLUMNS = 4

# `Board.laps` has a row for each ghost, with a count for each tile and then this column.
_BASELINE = -1

_KINDS = len(GhostKind)
_RANDOM_KEYS = 1 << 20

_roaming_speed = kernel(allocates=False)(decisions.roaming_speed)
_scatters = kernel(allocates=False)(decisions.scatters)
_target = kernel(allocates=False)(decisions.target)
_allowed_ways = kernel(allocates=False)(decisions.allowed_ways)
_nearest_way = kernel(allocates=False)(decisions.nearest_way)
_forgets_laps = kernel(allocates=False)(decisions.forgets_laps)


class Board(NamedTuple):
    """A level and its speeds, and the arrays that a game on it works in: `movers`, `laps` and `food`.

    `links`, `tiles`, `rows`, `columns`, `in_tunnel` and `food` are indexed by tile.
    """

    links: Ints
    tiles: Grid
    rows: Ints
    columns: Ints
    in_tunnel: Grid
    spawns: Ints
    start: int
    player_speed: int
    powered_speed: int
    ghost_speed: int
    frightened_speed: int
    tunnel_speed: int
    movers: Ints
    laps: Ints
    food: Grid
    """PELLET or POWER where one is left, and otherwise 0."""


def board_of(level: Level, figures: tuning.Tuning) -> Board:
    """Lay a level out in arrays."""
    layout = Layout(level)
    grid = level.grid()
    links = np.zeros((grid.size, 4), np.int32)
    link_tiles(grid, level.colour_grid(), True, links)
    rows, columns = np.divmod(np.arange(grid.size, dtype=np.int32), np.int32(level.width))
    in_tunnel = np.zeros(grid.size, np.uint8)
    in_tunnel[list(layout.tunnel_tiles)] = 1
    spawns = [_spawn_row(layout, spawn) for spawn in layout.spawns]
    return Board(
        links=links,
        tiles=grid.ravel(),
        rows=rows,
        columns=columns,
        in_tunnel=in_tunnel,
        spawns=np.array(spawns, np.int32).reshape(-1, _SPAWN_COLUMNS),
        start=layout.start,
        player_speed=figures.player,
        powered_speed=figures.powered,
        ghost_speed=figures.ghost,
        frightened_speed=figures.frightened,
        tunnel_speed=figures.tunnel,
        movers=np.zeros((len(spawns) + 1, _MOVER_COLUMNS), np.int32),
        laps=np.zeros((len(spawns), grid.size + 1), np.int32),
        food=np.zeros(grid.size, np.uint8),
    )


def first_level_tuning(level: Level) -> tuning.Tuning:
    """Return the tuning that the level would have as the first of a normal game."""
    return tuning.tuning(Setup(), len(level.find(PELLET_TILES)))


def _spawn_row(layout: Layout, spawn: Spawn) -> tuple[int, int, int, int]:
    """Return a ghost's START, FIRST_WAIT, DOORSTEP and REVIVAL."""
    if not layout.behind_door(spawn.home):
        return spawn.start, 0, spawn.home, OPEN_REVIVAL_TICKS
    *_, doorstep = layout.way_out.path(spawn.home)
    leaving_ticks = layout.way_out[spawn.home] * TILE // (tuning.HOUSE_SPEED * PER_CENT)
    if spawn.housed:
        return doorstep, leaving_ticks, doorstep, REVIVAL_TICKS + leaving_ticks
    return spawn.start, 0, doorstep, REVIVAL_TICKS + leaving_ticks


@kernel(allocates=False)
def take_places(rng: Rng, board: Board, release: tuple[int, ...]) -> None:
    """Put everyone at the start of a life.

    `release` is the pellets that each kind after the chaser waits for, if it is housed.
    """
    movers = board.movers
    spawns = board.spawns
    for mover in range(len(movers)):
        for column in range(_MOVER_COLUMNS):
            movers[mover, column] = 0
    movers[PLAYER, AT] = board.start
    movers[PLAYER, HEADING] = LEFT
    for ghost in range(len(spawns)):
        kind = ghost % _KINDS
        housed = spawns[ghost, FIRST_WAIT] > 0
        movers[ghost, AT] = spawns[ghost, START]
        movers[ghost, HEADING] = UP if housed else LEFT
        movers[ghost, AWAY] = spawns[ghost, FIRST_WAIT]
        movers[ghost, PELLETS] = release[kind - 1] if housed and kind != CHASER else 0
        movers[ghost, CORNER] = below(rng, CORNERS) if kind in (CHASER, AMBUSHER) else kind
        movers[ghost, NEAR_SINCE] = NOWHERE


@kernel(allocates=False)
def reverse_ghosts(rng: Rng, board: Board, new_wave: bool) -> None:
    """Have every ghost in play turn round. At a new wave, chasers and ambushers also draw new corners."""
    for ghost in range(len(board.spawns)):
        board.movers[ghost, REVERSING] = not board.movers[ghost, AWAY]
        _clear_laps(board.laps, ghost)
        if new_wave and ghost % _KINDS in (CHASER, AMBUSHER):
            board.movers[ghost, CORNER] = below(rng, CORNERS)


@kernel(allocates=False)
def slide(movers: Ints, links: Ints, mover: int, along: int) -> bool:
    """Move on to `along` past the tile's centre, and return whether that is in the next tile."""
    crosses = along > HALF
    if crosses:
        movers[mover, AT] = links[movers[mover, AT], movers[mover, HEADING]]
    movers[mover, ALONG] = along - TILE if crosses else along
    return crosses


@kernel(allocates=False)
def gap(board: Board, one: int, other: int) -> int:
    """Return the Manhattan distance between two movers, in the units of TILE."""
    movers = board.movers
    first = movers[one, AT]
    second = movers[other, AT]
    down = (board.rows[first] - board.rows[second]) * TILE
    across = (board.columns[first] - board.columns[second]) * TILE
    for mover, sign in ((one, 1), (other, -1)):
        down += sign * movers[mover, ALONG] * ROW_STEP[movers[mover, HEADING]]
        across += sign * movers[mover, ALONG] * COLUMN_STEP[movers[mover, HEADING]]
    return int(abs(down) + abs(across))


@kernel(allocates=False)
def ghost_speed(board: Board, ghost: int, hurry: int) -> int:
    """Return the speed of a ghost in play, as `Ghost.speed` does."""
    return _roaming_speed(
        ghost % _KINDS,
        hurry,
        board.in_tunnel[board.movers[ghost, AT]] != 0,
        board.movers[ghost, FRIGHTENED] != 0,
        board.ghost_speed,
        board.tunnel_speed,
        board.frightened_speed,
    )


@kernel(allocates=False)
def ghost_target(board: Board, ghost: int, scattering: bool) -> tuple[int, int]:
    """Return the (row, column) that a ghost steers for, as `Ghost.target` does."""
    movers = board.movers
    rows = board.rows
    columns = board.columns
    here = movers[ghost, AT]
    player = movers[PLAYER, AT]
    chaser = movers[0, AT]
    return _target(
        ghost % _KINDS,
        scattering,
        movers[ghost, CORNER],
        (rows[here], columns[here]),
        (rows[player], columns[player]),
        movers[PLAYER, HEADING],
        (rows[chaser], columns[chaser]),
        rows[-1] + 1,
        columns[-1] + 1,
    )


@kernel(allocates=False)
def roam(rng: Rng, board: Board, ghost: int, hurry: int, scatter_wave: bool) -> int:
    """Choose a ghost's way on from the centre of a tile, as `Ghost` does. It is NOWHERE if there is none."""
    movers = board.movers
    here = movers[ghost, AT]
    heading = int(movers[ghost, HEADING])
    open_ways = 0
    for way in range(4):
        open_ways |= int(board.links[here, way] >= 0) << way
    ways = _allowed_ways(open_ways, heading, movers[ghost, REVERSING] != 0)
    movers[ghost, REVERSING] = 0
    back = heading ^ 2
    if ways == 1 << back:
        return back
    if movers[ghost, FRIGHTENED]:
        return random_way(rng, ways)
    if ways & (ways - 1) == 0:
        # With one way or none, the target does not matter.
        return _nearest_way(ways, 0, 0)
    # Unlike the rules, this leaves any chaser but the first to scatter even when it has sped up.
    scattering = _scatters(ghost % _KINDS, hurry if ghost == 0 else 0, scatter_wave)
    row, column = ghost_target(board, ghost, scattering)
    down, right = row - board.rows[here], column - board.columns[here]
    if _forgets_laps(scattering, down, right):
        _clear_laps(board.laps, ghost)
    elif _count_lap(board.laps, ghost, here) > LAPS_ALLOWED:
        return random_way(rng, ways)
    return _nearest_way(ways, down, right)


@kernel(allocates=False)
def random_way(rng: Rng, ways: int) -> int:
    """Pick a direction from a mask, by drawing a random key for each and taking the least."""
    best = NOWHERE
    least = _RANDOM_KEYS
    for way in range(4):
        if ways >> way & 1:
            key = below(rng, _RANDOM_KEYS)
            if key < least:
                best = way
                least = key
    return best


@kernel(allocates=False)
def _count_lap(laps: Ints, ghost: int, tile: int) -> int:
    """Count a ghost's lap of a junction, and return its laps so far, up to one more than are allowed."""
    baseline = laps[ghost, _BASELINE]
    count = min(max(laps[ghost, tile] - baseline, 0), LAPS_ALLOWED) + 1
    laps[ghost, tile] = baseline + count
    return int(count)


@kernel(allocates=False)
def _clear_laps(laps: Ints, ghost: int) -> None:
    """Clear all a ghost's laps in one step, by raising the baseline that they are counted from."""
    laps[ghost, _BASELINE] += LAPS_ALLOWED + 1
