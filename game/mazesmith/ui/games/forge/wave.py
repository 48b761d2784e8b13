"""The wave of heat that crosses a half as it is forged. Both views animate from it.

`progress` runs from 0 to 1 over the whole forging. The wave reaches a place later the farther it is from
the source, so each place has a `local` progress of its own:

    local = clip((progress - _DELAY - _CROSSING * distance) / _PASSING, 0, 1)

How brightly a place glows, and how far its old shape has become the new, depend on `local` alone.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mazesmith.rules.forge.game import Forge
from mazesmith.rules.forge.halves import Side
from mazesmith.rules.game import PHASE_TICKS, Phase

Values: TypeAlias = NDArray[Any]

# Shares of the forging: before the wave starts, for its front to cross the half, and to pass one place.
_DELAY = 0.04
_CROSSING = 0.38
_PASSING = 0.54
# A calm forging cross-fades between these two values of `progress`.
_CALM_FROM = 0.2
_CALM_UNTIL = 0.8


def smoothstep(share: Values | float) -> Values:
    """Ease in and out: return 3t² - 2t³, where t is `share` clipped to the range from 0 to 1."""
    share = np.clip(share, 0, 1)
    return np.asarray(share * share * (3 - 2 * share))


class HeatWave:
    """The timing of the forging that the game has just begun.

    It spreads from the maze's middle column, level with the player. A `calm` wave, for a player who wants
    less motion or flashing, does not glow and changes every place at once.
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
        """Return how far the forging has gone, from 0 to 1. `blend` interpolates from the tick before."""
        if self._game.phase is not Phase.FORGING:
            return 1.0
        return max(0.0, self._game.phase_ticks - 1 + blend) / PHASE_TICKS[Phase.FORGING]

    def distance(self, x: Values, y: Values) -> Values:
        """Return each place's distance from the source, from 0 to 1, rippled to make the front ragged."""
        ripple = 0.5 * np.sin(0.9 * x + 1.7 * np.sin(0.5 * y)) + 0.4 * np.sin(0.8 * y + 1.3 * np.sin(0.7 * x))
        tiles = np.hypot(x - self._source[0], y - self._source[1]) + ripple
        return np.asarray(np.clip(tiles / self._farthest, 0, 1))

    def local_progress(self, distance: Values, progress: float) -> Values:
        """Return how far the wave has passed over places at these distances, from 0 to 1."""
        if self.calm:
            return np.full_like(distance, np.clip((progress - _CALM_FROM) / (_CALM_UNTIL - _CALM_FROM), 0, 1))
        return np.clip((progress - _DELAY - _CROSSING * distance) / _PASSING, 0, 1)

    def local_progress_at(self, x: Values, y: Values, progress: float) -> Values:
        """Return how far the wave has passed over these places, from 0 to 1."""
        return self.local_progress(self.distance(x, y), progress)

    def glow(self, local: Values) -> Values:
        """Return how brightly places glow, from 0 to 1. They heat quickly and cool slowly."""
        if self.calm:
            return np.zeros_like(local)
        return smoothstep(local / 0.2) * smoothstep((1 - local) / 0.5)

    def flow(self, local: Values) -> Values:
        """Return how far the old shape has become the new, from 0 to 1."""
        return smoothstep(local if self.calm else (local - 0.12) / 0.55)
