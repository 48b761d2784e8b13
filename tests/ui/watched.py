"""A bot's game with its frames drawn, while the view and the window's shape change."""

import random
import time

from mazesmith.level.level import Level
from mazesmith.rules.begin import begin
from mazesmith.rules.bots import steps
from mazesmith.rules.bots.skills import SKILLS
from mazesmith.rules.game import Phase, Setup
from mazesmith.ui.play.scene import StageScene
from mazesmith.ui.view import Stage
from tests.ui.monkey import SHAPES, resize

_TICKS_A_FRAME, _FRAMES_A_CHANGE = 40, 25


class BotScene(StageScene):
    def __init__(self, app, game, seed, skill):
        super().__init__(app, Stage(app, game, "Soak"))
        self._steps = steps(game, seed, skill)

    def step(self):
        next(self._steps, None)


def drawn_game(app, level, seed, number=1, most_ticks=20_000):
    """Gives the frames drawn. Every event gets one, as does every tick on the edge, where tunnels are.

    `level` may be a game that has been begun.
    """
    dice = random.Random(seed)
    game = begin(level, Setup(seed=seed, number=number)) if isinstance(level, Level) else level
    level = game.level
    comfort = {name: dice.random() < 0.25 for name in ("colour_blind", "reduce_motion", "reduce_flashing")}
    app.change_settings(
        **comfort, field_of_view=dice.choice([50, 90, 120]), render_scale=dice.choice([0.25, 0.55, 1])
    )
    app.push(scene := BotScene(app, game, seed, dice.choice(list(SKILLS.values()))))
    frames = 0
    while not game.over and game.tick < most_ticks:
        while not scene.view.ready():
            time.sleep(0.05)
        scene.run_clock()
        row, column = game.route[-1]
        on_edge = row in (0, level.height - 1) or column in (0, level.width - 1)
        notable = any(event.what.name not in ("PELLET", "STEP") for event in game.events)
        notable |= game.phase is Phase.FORGING and dice.random() < 0.3
        if on_edge or notable or game.over or dice.randrange(_TICKS_A_FRAME) == 0:
            app.blend, frames = dice.random(), frames + 1
            app.draw()
            if dice.randrange(_FRAMES_A_CHANGE) == 0:
                resize(app, dice.choice(SHAPES))
            if dice.randrange(_FRAMES_A_CHANGE) == 0:
                scene.switch_view()
    app.pop()
    return frames
