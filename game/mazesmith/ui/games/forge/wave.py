"""The wave of heat that crosses a half as it is forged. Both views follow it."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mazesmith.rules.forge.game import Forge
from mazesmith.rules.forge.halves import Side
from mazesmith.rules.game import PHASE_TICKS, Phase

Values: TypeAlias = NDArray[Any]

_SETS_OUT, _CROSSING, _AT_A_PLACE = 0.04, 0.38, 0.54
"""Shares of the forging: before the wave, for its front to cross, and for it to pass one place."""
_CALM_FROM = 0.2
_CALM_UNTIL = 0.8


def eased(share: Values | float) -> Values:
    share = np.clip(share, 0, 1)
    return np.asarray(share * share * (3 - 2 * share))


class Wave:
    """Of the forging that the game has just begun. It spreads from the middle, level with the player.

    A place's `stage` goes from 0 to 1 as the wave passes. A `calm` one has the same stage everywhere.
    """

    def __init__(self, game: Forge, calm: bool) -> None:
        self.before, self.after = game.mazes[-2:]
        assert self.after.half
        self.side: Side = self.after.half.side
        self.columns = self.side.columns(game.level)
        self.calm = calm
        self._game = game
        self._source = game.level.width / 2, game.player.y
        self._farthest = np.hypot(game.level.width / 2, max(game.player.y, game.level.height - game.player.y))

    def progress(self, blend: float = 1) -> float:
        if self._game.phase is not Phase.FORGING:
            return 1.0
        return max(0.0, self._game.phase_ticks - 1 + blend) / PHASE_TICKS[Phase.FORGING]

    def distance(self, x: Values, y: Values) -> Values:
        """From 0 to 1, with a ragged front."""
        ripple = 0.5 * np.sin(0.9 * x + 1.7 * np.sin(0.5 * y)) + 0.4 * np.sin(0.8 * y + 1.3 * np.sin(0.7 * x))
        tiles = np.hypot(x - self._source[0], y - self._source[1]) + ripple
        return np.asarray(np.clip(tiles / self._farthest, 0, 1))

    def stage(self, distance: Values, progress: float) -> Values:
        if self.calm:
            return np.full_like(distance, np.clip((progress - _CALM_FROM) / (_CALM_UNTIL - _CALM_FROM), 0, 1))
        return np.clip((progress - _SETS_OUT - _CROSSING * distance) / _AT_A_PLACE, 0, 1)

    def glow(self, stage: Values) -> Values:
        """From 0 to 1. It heats quickly and cools slowly."""
        return np.zeros_like(stage) if self.calm else eased(stage / 0.2) * eased((1 - stage) / 0.5)

    def flow(self, stage: Values) -> Values:
        """How far the old shape has become the new, from 0 to 1."""
        return eased(stage if self.calm else (stage - 0.12) / 0.55)
