"""The surrogate: a compiled copy of the chase and its average player, for a search to score levels by.

It plays about a hundred times as fast as the rules. This module has its game loop, `surrogate_game` its state
and its ghosts, and `surrogate_bot` its player. The ghosts' speeds, targets and turns are the rules' own
functions, from rules/chase/decisions.py. The loop is a copy of `Chase`'s, so that the real game needs nothing
compiled. tests/supply/targets/difficulty/test_surrogate.py compares the two tick by tick, and
tests/bench/difficulty.py compares their deaths.

It differs from the rules in these ways. The shipped packs depend on its exact figures.

- It has no fruit and no score, and so no extra life. Two minutes without a pellet count as a death.
- The house has no inside. A ghost that is in it, or eaten, is "away": it stands harmless at its doorstep for
  about as long as the real one would take to get there. The flanker aims from there while the chaser is away,
  and whether an away ghost takes fright is judged by how soon it is due out.
- Housed ghosts do not queue. Each leaves on its own count of pellets, or all when the player goes hungry.
- The player takes a corner by jumping to the centre of the tile.
- A ghost does not touch the player across the edge of the level, in a tunnel.
- Only the first chaser stops scattering when it speeds up. In the rules, so does the fifth ghost.
- A ghost's count of laps outlasts the player's life.
"""

from itertools import accumulate
from typing import NamedTuple

import numpy as np

from mazesmith.generator.rng import Rng
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints
from mazesmith.level.level import Level
from mazesmith.level.tiles import PELLET_CODES, POWER, UP
from mazesmith.rules.bots.chase_bot import REVERSAL_HOLD_TICKS
from mazesmith.rules.bots.skills import AVERAGE
from mazesmith.rules.chase import tuning
from mazesmith.rules.chase.movers import PER_CENT, REACH, TILE
from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.supply.targets.difficulty import surrogate_bot, surrogate_game
from mazesmith.supply.targets.difficulty.surrogate_bot import Bot
from mazesmith.supply.targets.difficulty.surrogate_game import (
    ALONG,
    AT,
    AWAY,
    DOORSTEP,
    FIRST_WAIT,
    FRIGHTENED,
    HEADING,
    PELLETS,
    PLAYER,
    REVIVAL,
    Board,
)

LIVES = tuning.LIVES["normal"]

# An eaten ghost's way home is about 1.3 times its Manhattan distance from the doorstep and on into the house.
_HOMING_TICKS_PER_TILE = 1.3 * TILE / (tuning.EATEN_SPEED * PER_CENT)
_TILES_INTO_THE_HOUSE = 3
_STARVATION_TICKS = 120 * TICKS_PER_SECOND


class Timetable(NamedTuple):
    """The parts of a `Tuning` that say when things happen, in a form that a kernel can take."""

    wave_ends: Ints
    """The tick at which each wave ends, and then one that never comes."""
    fright: int
    hurry: int
    patience: int
    release: tuple[int, ...]
    release_after_death: tuple[int, ...]


class ChaseSurrogate:
    """One level, ready to be played many times by the average player at the first level's speeds."""

    def __init__(self, level: Level) -> None:
        figures = surrogate_game.first_level_tuning(level)
        self._board = surrogate_game.board_of(level, figures)
        self._bot = surrogate_bot.bot_for(level, AVERAGE)
        self._timetable = Timetable(
            np.array([*accumulate(figures.waves), NOWHERE], np.int32),
            figures.fright,
            figures.hurry,
            figures.patience,
            figures.release,
            figures.release_after_death,
        )

    def deaths(self, rng: Rng, games: int) -> int:
        """Play so many games of three lives, and return the total of their deaths."""
        return _play_games(rng, self._board, self._bot, self._timetable, games)


@kernel(allocates=False)
def _play_games(rng: Rng, board: Board, bot: Bot, timetable: Timetable, games: int) -> int:
    """Play so many games from a full maze, and return the total of their deaths."""
    surrogate_bot.clear(bot)
    deaths = 0
    for _ in range(games):
        pellets_left = 0
        for tile in range(len(board.tiles)):
            board.food[tile] = board.tiles[tile] if board.tiles[tile] in PELLET_CODES else 0
            pellets_left += board.food[tile] > 0
        for life in range(LIVES):
            release = timetable.release_after_death if life else timetable.release
            surrogate_game.take_places(rng, board, release)
            pellets_left = _play_life(rng, board, bot, timetable, pellets_left)
            if not pellets_left:
                break
            deaths += 1
    return deaths


@kernel(allocates=False)
def _play_life(rng: Rng, board: Board, bot: Bot, timetable: Timetable, pellets_left: int) -> int:
    """Play until the player is caught, starves or clears the level, and return the pellets left."""
    movers = board.movers
    links = board.links
    now = last_meal = hold_until = pause_ticks = fright = wave = wave_ticks = 0
    undecided = True
    moving = False
    while pellets_left and now - last_meal < _STARVATION_TICKS:
        # The clocks. Fright pauses the waves.
        now += 1
        if fright:
            fright -= 1
            if not fright:
                for ghost in range(len(board.spawns)):
                    movers[ghost, FRIGHTENED] = 0
        else:
            wave_ticks += 1
            if wave_ticks == timetable.wave_ends[wave]:
                wave += 1
                surrogate_game.reverse_ghosts(rng, board, True)

        # The player chooses a way once in each tile, and whenever it has stopped.
        if not moving or (undecided and now >= hold_until):
            hunting = fright > 0 and timetable.fright - fright >= bot.skill.reaction
            way = surrogate_bot.choose(rng, board, bot, now, now - last_meal, fright, hunting)
            if way == movers[PLAYER, HEADING] ^ 2:
                movers[PLAYER, ALONG] = -movers[PLAYER, ALONG]
                hold_until = now + REVERSAL_HOLD_TICKS
            elif way != movers[PLAYER, HEADING]:
                movers[PLAYER, ALONG] = 0
            movers[PLAYER, HEADING] = way
            undecided = False
            moving = True

        # The player moves and eats.
        if pause_ticks:
            pause_ticks -= 1
        else:
            speed = board.powered_speed if fright else board.player_speed
            along = movers[PLAYER, ALONG] + speed * PER_CENT
            moving = along <= 0 or links[movers[PLAYER, AT], movers[PLAYER, HEADING]] >= 0
            undecided |= surrogate_game.slide(movers, links, PLAYER, along if moving else 0)
            meal = board.food[movers[PLAYER, AT]]
            if meal:
                board.food[movers[PLAYER, AT]] = 0
                pellets_left -= 1
                last_meal = now
                pause_ticks = tuning.POWER_PAUSE if meal == POWER else tuning.PELLET_PAUSE
                if meal == POWER:
                    fright = timetable.fright
                _after_meal(rng, board, meal == POWER)

        # Without `int`, this would be a logical or of numpy's booleans when it is interpreted.
        hurry = int(pellets_left <= timetable.hurry) + int(pellets_left <= timetable.hurry // 2)
        scatter_wave = wave % 2 == 0
        impatient = now - last_meal >= timetable.patience
        if pellets_left and move_ghosts(rng, board, hurry, scatter_wave, impatient):
            break
    return pellets_left


@kernel(allocates=False)
def _after_meal(rng: Rng, board: Board, power: bool) -> None:
    """Count a pellet towards each ghost's release. A power pellet also frightens and reverses them."""
    movers = board.movers
    for ghost in range(len(board.spawns)):
        movers[ghost, PELLETS] = max(0, movers[ghost, PELLETS] - 1)
        if power:
            # One that is away for longer than it takes to leave the house has yet to revive.
            movers[ghost, FRIGHTENED] = movers[ghost, AWAY] <= board.spawns[ghost, FIRST_WAIT]
    if power:
        surrogate_game.reverse_ghosts(rng, board, False)


@kernel(allocates=False)
def move_ghosts(rng: Rng, board: Board, hurry: int, scatter_wave: bool, impatient: bool) -> bool:
    """Play every ghost's tick, and return whether the player is caught.

    When they are `impatient`, housed ghosts stop waiting for pellets.
    """
    movers = board.movers
    for ghost in range(len(board.spawns)):
        if movers[ghost, AWAY]:
            if impatient:
                movers[ghost, PELLETS] = 0
            if not movers[ghost, PELLETS]:
                movers[ghost, AWAY] -= 1
            continue
        along = movers[ghost, ALONG] + surrogate_game.ghost_speed(board, ghost, hurry) * PER_CENT
        if movers[ghost, ALONG] <= 0 < along:
            way = surrogate_game.roam(rng, board, ghost, hurry, scatter_wave)
            if way == NOWHERE:
                continue
            movers[ghost, HEADING] = way
        surrogate_game.slide(movers, board.links, ghost, along)
        here = movers[ghost, AT]
        there = movers[PLAYER, AT]
        apart = abs(board.rows[here] - board.rows[there]) + abs(board.columns[here] - board.columns[there])
        if apart <= 1 and surrogate_game.gap(board, ghost, PLAYER) < REACH:
            if not movers[ghost, FRIGHTENED]:
                return True
            _send_home(board, ghost)
    return False


@kernel(allocates=False)
def _send_home(board: Board, ghost: int) -> None:
    """Put an eaten ghost at its doorstep, away for as long as it would take to go home and come out."""
    movers = board.movers
    here = movers[ghost, AT]
    doorstep = board.spawns[ghost, DOORSTEP]
    tiles = abs(board.rows[here] - board.rows[doorstep]) + abs(board.columns[here] - board.columns[doorstep])
    homing_ticks = int((tiles + _TILES_INTO_THE_HOUSE) * _HOMING_TICKS_PER_TILE)
    movers[ghost, AWAY] = homing_ticks + board.spawns[ghost, REVIVAL]
    movers[ghost, AT] = doorstep
    movers[ghost, HEADING] = UP
    movers[ghost, ALONG] = 0
    movers[ghost, FRIGHTENED] = 0
