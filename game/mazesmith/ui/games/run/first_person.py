"""The run in first person.

The raycaster in `ui/first_person/` draws the walls. This view turns keys and the mouse into commands,
gives the raycaster the eye and the sprites, and draws the maps and the hint's arrows on top.
"""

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
from mazesmith.ui.first_person.renderer import Eye, Sprite, sprite_table
from mazesmith.ui.first_person.scenery import Scenery
from mazesmith.ui.first_person.view import FirstPerson
from mazesmith.ui.games.run import first_person_locks
from mazesmith.ui.games.run.automap import Automap
from mazesmith.ui.games.run.runners import Runners
from mazesmith.ui.view import Stage

_TURN_SPEED = math.radians(190) / TICKS_PER_SECOND
# A key starts turning slowly, so that a tap can aim.
_TURN_RAMP_TICKS = 8
_EYE_HEIGHT = 0.56
# In a chromatic level the floor is the maze, and a fence at one's feet must be in the picture.
_SET_BACK = 0.2
_LOOKING_DOWN_HORIZON = 0.26
_STRIDE = 1.25
_BOB = 0.012
_MOST_EXITS = 8
_BEACON_NEAREST = 1.5
_UNDERFOOT = 0.8
"""In tiles. A light that is nearer lies below the picture."""


class RunFirstPerson(FirstPerson):
    """Shows and steers a run from inside the maze."""

    def __init__(self, stage: Stage[Run]) -> None:
        super().__init__(stage)
        self.game = stage.game
        self.automap = Automap(stage)
        self._runners = Runners(stage)
        self._exits = np.argwhere(self.automap.chart.grid == EXIT)[:, ::-1] + 0.5
        """The (x, y) of each exit's centre."""
        self._searched_tiles: object = None
        self._near_exits: list[list[float]] = []
        self._gems: list[list[int]] = []
        self._balloons: list[tuple[float, float, int]] = []
        self._turning_ticks = 0
        self._turn_remainder = 0.0
        """The fraction of the rules' unit of angle that rounding has left for the next command."""
        self._mouse_turn = 0.0
        """The mouse's radians in the last command."""
        self._bobbing = 0.0
        """How strongly the head bobs, which eases between 0 at rest and 1 on the move."""

    def command(self) -> Command:
        controls = self.stage.app.controls
        pressed, self._mouse_turn = self.unspent.spend()
        self.stage.map_open ^= "map" in pressed
        radians = self._key_turn(pressed) + self._mouse_turn
        self._turn_remainder += radians * FULL_TURN / math.tau
        turn = round(self._turn_remainder)
        self._turn_remainder -= turn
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
            eye = eye._replace(angle=eye.angle + self._mouse_turn * (1 - stage.blend) + pending)
        bob = _BOB * self._bobbing * math.sin(math.tau * game.player.travelled / _STRIDE)
        eye = eye._replace(height=_EYE_HEIGHT + (0 if stage.app.settings.reduce_motion else bob))
        if game.level.colours:
            return eye.set_back(_SET_BACK)._replace(horizon=_LOOKING_DOWN_HORIZON)
        return eye

    def sprites(self, scenery: Scenery, eye: Eye) -> Floats:
        scenery.open_doors(self.game.locks.opened)
        if self._searched_tiles is not scenery.tiles:
            self._find_nearby(scenery, eye)
        return sprite_table(
            [
                *self._landmarks(scenery, eye),
                *self._pickups(scenery),
                *first_person_locks.lying_keys(self.game, scenery.art, self.wave(2), self.wave(3.1)),
                *first_person_locks.opening_doors(self.game, scenery.art, eye, self.stage.blend),
                *self._rival_sprite(scenery, eye),
            ]
        )

    def draw_over(self, canvas: Canvas, eye: Eye) -> None:
        self.automap.draw(canvas, eye, small=True)
        if side := self.hint_side(eye):
            x = WIDTH / 2 + side * (150 + 10 * self.wave(0.8))
            y = HEIGHT / 2 + 90
            for tip in (x, x + side * 34):
                chevron = [(tip - side * 26, y - 34), (tip, y), (tip - side * 26, y + 34)]
                canvas.lines(chevron, theme.BACKGROUND, 15)
                canvas.lines(chevron, theme.GOOD, 9)

    def hint_side(self, eye: Eye) -> int:
        """Return which way to turn to face the hint's next light: -1 for left, 1 for right, or else 0."""
        lights = (complex(column + 0.5 - eye.x, row + 0.5 - eye.y) for row, column in self.game.hint_path)
        light = next((each for each in lights if abs(each) > _UNDERFOOT), None)
        if light is None:
            return 0
        bearing = view.shorter_way(cmath.phase(light) - eye.angle)
        if abs(bearing) <= math.radians(self.stage.app.settings.field_of_view) / 3:
            return 0
        return 1 if bearing > 0 else -1

    def _key_turn(self, pressed: set[str]) -> float:
        """Return the radians that the keys or the stick turn in this tick, and advance their ramp."""
        app = self.stage.app
        # A key that was tapped between two ticks is no longer down, but still counts.
        tapped = int("turn_right" in pressed) - int("turn_left" in pressed)
        tilt = app.controls.axis("turn_left", "turn_right") or tapped
        self._turning_ticks = min(self._turning_ticks + 1, _TURN_RAMP_TICKS) if tilt else 0
        ramp = 0.3 + 0.7 * self._turning_ticks / _TURN_RAMP_TICKS
        return tilt * abs(tilt) * _TURN_SPEED * ramp * math.sqrt(app.settings.sensitivity)

    def _find_nearby(self, scenery: Scenery, eye: Eye) -> None:
        """Find the balloons, gems and exits near the eye, each time that the scenery moves on."""
        level = self.game.level
        height, width = scenery.tiles.shape
        rows = range(max(0, scenery.top), min(level.height, scenery.top + height))
        columns = range(max(0, scenery.left), min(level.width, scenery.left + width))
        self._searched_tiles = scenery.tiles
        self._balloons = scenery.districts.centres(rows, columns)
        corner = np.array((scenery.top, scenery.left))
        self._gems = (np.argwhere(scenery.tiles == CHECKPOINT) + corner).tolist()
        east, south = (self._exits - (eye.x, eye.y)).T
        nearest = np.argsort(np.hypot(east, south))[:_MOST_EXITS]
        self._near_exits = self._exits[nearest].tolist()

    def _landmarks(self, scenery: Scenery, eye: Eye) -> Iterator[Sprite]:
        """Yield each exit's portal and beam of light, and the balloon over each district."""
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
        """Yield the gems and the hint's lights."""
        pages = scenery.art.sprites
        game = self.game
        for row, column in self._gems:
            if (row, column) in game.checkpoints:
                yield Sprite(column + 0.5, row + 0.5, 0.42 + 0.03 * self.wave(2), 0.6, 0.6, pages["gem"])
        fading = min(1.0, game.hint_ticks / 40)
        for step, (row, column) in enumerate(game.hint_path):
            side = 0.24 + 0.06 * self.wave(0.8, -step)
            yield Sprite(column + 0.5, row + 0.5, 0.27, side, side, pages["hint"], fading)

    def _rival_sprite(self, scenery: Scenery, eye: Eye) -> Iterator[Sprite]:
        """Yield the rival if there is one. It fades as it nears the eye, so as not to block the view."""
        if rival := self._runners.rival():
            x, y = rival.x, rival.y
            opacity = 0.75 * min(1.0, max(0.0, math.hypot(x - eye.x, y - eye.y) - 0.4))
            yield Sprite(x, y, 0.42 + 0.02 * self.wave(0.7), 0.7, 0.7, scenery.art.sprites["rival"], opacity)
