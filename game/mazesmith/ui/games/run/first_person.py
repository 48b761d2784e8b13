"""The run in first person."""

import cmath
import math
from collections.abc import Iterator

import numpy as np

from mazesmith.level.tiles import CHECKPOINT, EXIT
from mazesmith.rules.game import FULL_TILT, FULL_TURN, TICKS_PER_SECOND, Command, Phase
from mazesmith.rules.run.angles import shorter_way
from mazesmith.rules.run.game import Run
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import HEIGHT, WIDTH, Canvas
from mazesmith.ui.first_person import view
from mazesmith.ui.first_person.rays import Floats
from mazesmith.ui.first_person.renderer import Eye, Sprite, table
from mazesmith.ui.first_person.scenery import Scenery
from mazesmith.ui.first_person.view import FirstPerson
from mazesmith.ui.games.run import first_person_locks
from mazesmith.ui.games.run.automap import Automap
from mazesmith.ui.games.run.runners import Runners
from mazesmith.ui.view import Stage

_TURN_SPEED = math.radians(190) / TICKS_PER_SECOND
# A key starts turning slowly, so that a tap can aim.
_TURN_RAMP_TICKS = 8
_EYE = 0.56
# In a chromatic level the floor is the maze, and a fence at one's feet must be in the picture.
_SET_BACK = 0.2
_LOOKING_DOWN = 0.26
_STRIDE = 1.25
_BOB = 0.012
_MOST_EXITS = 8
_BEACON_NEAREST = 1.5
_UNDERFOOT = 0.8
"""In tiles. A light that is nearer lies below the picture."""


class RunFirstPerson(FirstPerson):
    def __init__(self, stage: Stage[Run]) -> None:
        super().__init__(stage)
        self.game = game = stage.game
        self.automap = Automap(stage, game)
        self._runners = Runners(stage, game)
        self._exits = np.argwhere(self.automap.chart.grid == EXIT)[:, ::-1] + 0.5
        self._surveyed: object = None
        self._near_exits: list[list[float]] = []
        self._gems: list[list[int]] = []
        self._balloons: list[tuple[float, float, int]] = []
        self._turning = 0
        self._unsent = self._looked = self._bobbing = 0.0

    def command(self) -> Command:
        controls = self.stage.app.controls
        settings = self.stage.app.settings
        pressed, self._looked = self.unspent.spend()
        self.stage.map_open ^= "map" in pressed
        tilt = controls.axis("turn_left", "turn_right") or ("turn_right" in pressed) - (
            "turn_left" in pressed
        )
        self._turning = min(self._turning + 1, _TURN_RAMP_TICKS) if tilt else 0
        keys = tilt * abs(tilt) * _TURN_SPEED * (0.3 + 0.7 * self._turning / _TURN_RAMP_TICKS)
        self._unsent += (keys * math.sqrt(settings.sensitivity) + self._looked) * FULL_TURN / math.tau
        turn = round(self._unsent)
        self._unsent -= turn
        return Command(
            forward=round(FULL_TILT * controls.axis("down", "up")),
            strafe=round(FULL_TILT * controls.axis("strafe_left", "strafe_right")),
            turn=shorter_way(turn),
            hint="hint" in pressed,
        )

    def observe(self) -> None:
        self._runners.follow()
        self._bobbing += 0.15 * (self.game.player.moving - self._bobbing)
        self.automap.observe()

    def eye(self) -> Eye:
        stage = self.stage
        game = self.game
        eye = self._runners.player()
        if not stage.watching and game.phase in (Phase.READY, Phase.PLAYING):
            # The mouse acts at once, without waiting for the rules' next tick.
            pending = self.unspent.turning if stage.app.top.captures_mouse else 0
            eye = eye._replace(angle=eye.angle + self._looked * (1 - stage.blend) + pending)
        bob = _BOB * self._bobbing * math.sin(math.tau * game.player.travelled / _STRIDE)
        eye = eye._replace(height=_EYE + (0 if stage.app.settings.reduce_motion else bob))
        return eye.set_back(_SET_BACK)._replace(horizon=_LOOKING_DOWN) if game.level.colours else eye

    def sprites(self, scenery: Scenery, eye: Eye) -> Floats:
        scenery.open_doors(self.game.locks.opened)
        if self._surveyed is not scenery.tiles:
            self._survey(scenery, eye)
        return table(
            [
                *self._landmarks(scenery, eye),
                *self._pickups(scenery),
                *first_person_locks.lying_keys(self.game, scenery.art, self.wave(2), self.wave(3.1)),
                *first_person_locks.opening_doors(self.game, scenery.art, eye, self.stage.blend),
                *self._company(scenery, eye),
            ]
        )

    def draw_over(self, canvas: Canvas, eye: Eye) -> None:
        self.automap.draw(canvas, eye, small=True)
        if side := self.hint_side(eye):
            x, y = WIDTH / 2 + side * (150 + 10 * self.wave(0.8)), HEIGHT / 2 + 90
            for tip in (x, x + side * 34):
                chevron = [(tip - side * 26, y - 34), (tip, y), (tip - side * 26, y + 34)]
                canvas.lines(chevron, theme.BACKGROUND, 15)
                canvas.lines(chevron, theme.GOOD, 9)

    def hint_side(self, eye: Eye) -> int:
        """Which way to turn, -1 for left, when the next of a hint's lights is not in front. Otherwise 0."""
        lights = (complex(column + 0.5 - eye.x, row + 0.5 - eye.y) for row, column in self.game.hint_path)
        light = next((each for each in lights if abs(each) > _UNDERFOOT), None)
        off = 0.0 if light is None else view.shorter_way(cmath.phase(light) - eye.angle)
        in_view = math.radians(self.stage.app.settings.field_of_view) / 3
        return (off > in_view) - (off < -in_view)

    def _survey(self, scenery: Scenery, eye: Eye) -> None:
        """Find what is near, each time that the scenery moves on."""
        level = self.game.level
        (height, width) = scenery.tiles.shape
        rows = range(max(0, scenery.top), min(level.height, scenery.top + height))
        columns = range(max(0, scenery.left), min(level.width, scenery.left + width))
        self._surveyed = scenery.tiles
        self._balloons = scenery.districts.centres(rows, columns)
        self._gems = (
            np.argwhere(scenery.tiles == CHECKPOINT) + np.array((scenery.top, scenery.left))
        ).tolist()
        nearest = np.argsort(np.hypot(*(self._exits - eye[:2]).T))[:_MOST_EXITS]
        self._near_exits = self._exits[nearest].tolist()

    def _landmarks(self, scenery: Scenery, eye: Eye) -> Iterator[Sprite]:
        art = scenery.art
        sway = 0.12 * self.wave(7)
        for x, y in self._near_exits:
            distance = math.hypot(x - eye.x, y - eye.y)
            # However far off it is, the beam stands as tall in the sky.
            size = max(1.0, distance / 9)
            glare = min(1.0, max(0.0, distance - _BEACON_NEAREST) / 4)
            yield Sprite(x, y, 6 * size, size, 12 * size, art.sprites["beacon"], glare, fogged=False)
            yield Sprite(x, y, 0.5, 1, 1, art.sprites["portal"], fogged=False)
        for x, y, kind in self._balloons:
            yield Sprite(x, y, 4.2 + (sway if kind % 2 else -sway), 2, 2, art.balloons[kind])

    def _pickups(self, scenery: Scenery) -> Iterator[Sprite]:
        pages = scenery.art.sprites
        game = self.game
        for row, column in self._gems:
            if (row, column) in game.checkpoints:
                yield Sprite(column + 0.5, row + 0.5, 0.42 + 0.03 * self.wave(2), 0.6, 0.6, pages["gem"])
        fading = min(1.0, game.hint_ticks / 40)
        for step, (row, column) in enumerate(game.hint_path):
            side = 0.24 + 0.06 * self.wave(0.8, -step)
            yield Sprite(column + 0.5, row + 0.5, 0.27, side, side, pages["hint"], fading)

    def _company(self, scenery: Scenery, eye: Eye) -> Iterator[Sprite]:
        if rival := self._runners.rival():
            x, y = rival.x, rival.y
            opacity = 0.75 * min(1.0, max(0.0, math.hypot(x - eye.x, y - eye.y) - 0.4))
            yield Sprite(x, y, 0.42 + 0.02 * self.wave(0.7), 0.7, 0.7, scenery.art.sprites["rival"], opacity)
