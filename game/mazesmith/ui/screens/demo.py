"""A bot playing the shipped levels, for the title screen."""

import random
from collections.abc import Sequence
from contextlib import suppress

from mazesmith import formats
from mazesmith.errors import MazesmithError
from mazesmith.files import shipped
from mazesmith.level.level import Level
from mazesmith.level.validate import require_playable
from mazesmith.rules.bots import bot_for
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.game import Phase, Setup
from mazesmith.ui.draw.canvas import Box, Canvas
from mazesmith.ui.games.chase.overhead import ChaseOverhead
from mazesmith.ui.shell.app import App
from mazesmith.ui.view import Stage

_LEVEL_NUMBERS = 4
"""The games cycle through this many level numbers."""


class Demo:
    """An attract mode: a bot plays one shipped chase after another. It is blank if they cannot be read."""

    def __init__(self, app: App) -> None:
        self._app = app
        self._levels: Sequence[Level] = ()
        self._games_begun = 0
        self.view: ChaseOverhead | None = None
        with suppress(MazesmithError):
            self._levels = formats.load(shipped("levels") / "chase.json").levels
            self._begin()

    def tick(self) -> None:
        """Play one tick, and begin another game if this one has ended."""
        if self.view:
            self.view.game.step(self._bot.command())
            self.view.observe()
            if self.view.game.over:
                self._begin()

    def draw(self, canvas: Canvas, box: Box) -> None:
        if self.view:
            self.view.stage.blend = self._app.blend
            self.view.draw_in(canvas, box)

    def _begin(self) -> None:
        """Begin a game on a random level, and skip its ready phase."""
        setup = Setup(number=self._games_begun % _LEVEL_NUMBERS + 1, lives=2, seed=self._games_begun)
        game = Chase(require_playable(random.choice(self._levels), "The level"), setup)
        while game.phase is Phase.READY:
            game.step()
        self._games_begun += 1
        self._bot = bot_for(game, seed=self._games_begun)
        self.view = ChaseOverhead(Stage(self._app, game, watching=True))
