"""Whole chases under the stand-in for the rules."""

from itertools import accumulate
from typing import NamedTuple

import numpy as np

from mazesmith.generator.rng import Rng
from mazesmith.jit import kernel
from mazesmith.level.graph import NOWHERE, Ints
from mazesmith.level.level import Level
from mazesmith.level.tiles import PELLET, POWER, UP
from mazesmith.rules.bots.chase_bot import CALM
from mazesmith.rules.bots.skills import AVERAGE
from mazesmith.rules.chase import tuning
from mazesmith.rules.chase.movers import PER_CENT, REACH, TILE
from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.supply.targets.difficulty import surrogate_bot, surrogate_game
from mazesmith.supply.targets.difficulty.surrogate_bot import Mind
from mazesmith.supply.targets.difficulty.surrogate_game import (
    ALONG,
    AT,
    AWAY,
    DOORSTEP,
    FRIGHTENED,
    HEADING,
    PELLETS,
    REVIVAL,
    Board,
)

LIVES = tuning.LIVES["normal"]

_PELLET_PAUSE = tuning.PELLET_PAUSE
_POWER_PAUSE = tuning.POWER_PAUSE
# An eaten ghost's way home is about this many times as long as across plus down.
_HOMING_TICKS_PER_TILE = 1.3 * TILE / (tuning.EATEN_SPEED * PER_CENT)
_LONGEST_FAST = 120 * TICKS_PER_SECOND


class Timetable(NamedTuple):
    wave_ends: Ints
    fright: int
    hurry: int
    patience: int
    release: tuple[int, ...]
    release_after_death: tuple[int, ...]


class ChaseSurrogate:
    """One level, ready to be played many times."""

    def __init__(self, level: Level) -> None:
        figures = surrogate_game.first_level_figures(level)
        self._board = surrogate_game.board_of(level, figures)
        self._mind = Mind(AVERAGE, *np.zeros((5, level.width * level.height + 1), np.int32))
        self._timetable = Timetable(
            np.array([*accumulate(figures.waves), NOWHERE], np.int32),
            figures.fright,
            figures.hurry,
            figures.patience,
            figures.release,
            figures.release_after_death,
        )

    def deaths(self, rng: Rng, games: int) -> int:
        """In so many games of three lives."""
        return _play_games(rng, self._board, self._mind, self._timetable, games)


@kernel(allocates=False)
def _play_games(rng: Rng, board: Board, mind: Mind, timetable: Timetable, games: int) -> int:
    surrogate_bot.clear(mind)
    deaths = 0
    for _ in range(games):
        left = 0
        for tile in range(len(board.tiles)):
            board.food[tile] = board.tiles[tile] if board.tiles[tile] in (PELLET, POWER) else 0
            left += board.food[tile] > 0
        for life in range(LIVES):
            surrogate_game.take_places(
                rng, board, timetable.release_after_death if life else timetable.release
            )
            left = _live(rng, board, mind, timetable, left)
            if not left:
                break
            deaths += 1
    return deaths


@kernel(allocates=False)
def _live(rng: Rng, board: Board, mind: Mind, timetable: Timetable, left: int) -> int:
    """One life. Gives the pellets left at its end. Going too long without one counts as a death."""
    movers = board.movers
    links = board.links
    player = len(board.berths)
    now = last_meal = calm_until = chewing = fright = wave = wave_ticks = 0
    undecided = True
    moving = False
    while left and now - last_meal < _LONGEST_FAST:
        now += 1
        if fright:
            fright -= 1
            for ghost in range(0 if fright else player):
                movers[ghost, FRIGHTENED] = 0
        else:
            wave_ticks += 1
            if wave_ticks == timetable.wave_ends[wave]:
                wave += 1
                surrogate_game.reverse_ghosts(rng, board, True)

        if not moving or (undecided and now >= calm_until):
            hunting = fright > 0 and timetable.fright - fright >= mind.skill.reaction
            way = surrogate_bot.choose(rng, board, mind, now, now - last_meal, fright, hunting)
            if way == movers[player, HEADING] ^ 2:
                movers[player, ALONG] = -movers[player, ALONG]
                calm_until = now + CALM
            elif way != movers[player, HEADING]:
                movers[player, ALONG] = 0
            movers[player, HEADING] = way
            undecided = False
            moving = True
        if chewing:
            chewing -= 1
        else:
            along = movers[player, ALONG] + (board.powered if fright else board.player) * PER_CENT
            moving = along <= 0 or links[movers[player, AT], movers[player, HEADING]] >= 0
            undecided |= surrogate_game.slide(movers, links, player, along if moving else 0)
            meal = board.food[movers[player, AT]]
            if meal:
                board.food[movers[player, AT]] = 0
                left = left - 1
                last_meal = now
                chewing = _POWER_PAUSE if meal == POWER else _PELLET_PAUSE
                fright = timetable.fright if meal == POWER else fright
                _after_meal(rng, board, meal == POWER)

        hurry = (left <= timetable.hurry) + (left <= timetable.hurry // 2)
        if left and _move_ghosts(rng, board, hurry, wave % 2 == 0, now - last_meal >= timetable.patience):
            break
    return left


@kernel(allocates=False)
def _after_meal(rng: Rng, board: Board, power: bool) -> None:
    movers = board.movers
    for ghost in range(len(board.berths)):
        movers[ghost, PELLETS] = max(0, movers[ghost, PELLETS] - 1)
        if power:
            movers[ghost, FRIGHTENED] = movers[ghost, AWAY] <= board.berths[ghost, surrogate_game.FIRST_WAIT]
    if power:
        surrogate_game.reverse_ghosts(rng, board, False)


@kernel(allocates=False)
def _move_ghosts(rng: Rng, board: Board, hurry: int, scattering: bool, impatient: bool) -> bool:
    """Gives whether the player is caught."""
    movers = board.movers
    player = len(board.berths)
    for ghost in range(player):
        if movers[ghost, AWAY]:
            movers[ghost, PELLETS] *= not impatient
            movers[ghost, AWAY] -= not movers[ghost, PELLETS]
            continue
        along = movers[ghost, ALONG] + surrogate_game.ghost_speed(board, ghost, hurry) * PER_CENT
        if movers[ghost, ALONG] <= 0 < along:
            way = surrogate_game.roam(rng, board, ghost, scattering and not (ghost == 0 and hurry))
            if way == NOWHERE:
                continue
            movers[ghost, HEADING] = way
        surrogate_game.slide(movers, board.links, ghost, along)
        here = movers[ghost, AT]
        there = movers[player, AT]
        apart = abs(board.rows[here] - board.rows[there]) + abs(board.columns[here] - board.columns[there])
        if apart <= 1 and surrogate_game.gap(board, ghost, player) < REACH:
            if not movers[ghost, FRIGHTENED]:
                return True
            home = board.berths[ghost, DOORSTEP]
            tiles = abs(board.rows[here] - board.rows[home]) + abs(board.columns[here] - board.columns[home])
            movers[ghost, AWAY] = board.berths[ghost, REVIVAL] + int((tiles + 3) * _HOMING_TICKS_PER_TILE)
            movers[ghost, AT] = home
            movers[ghost, HEADING] = UP
            movers[ghost, ALONG] = movers[ghost, FRIGHTENED] = 0
    return False
