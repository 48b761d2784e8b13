"""The base of the first-person views, and their helpers for smooth movement and input."""

import math
from typing import Protocol

from mazesmith.level.tiles import DOWN, LEFT, RIGHT, UP
from mazesmith.rules.game import TICKS_PER_SECOND
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.first_person.rays import Floats
from mazesmith.ui.first_person.relief import Relief
from mazesmith.ui.first_person.renderer import Eye, Renderer
from mazesmith.ui.first_person.scenery import Scenery
from mazesmith.ui.first_person.textures import Textures
from mazesmith.ui.first_person.warm_up import warm_up
from mazesmith.ui.shell.app import App
from mazesmith.ui.view import Stage, View

RADIANS_A_PIXEL = 0.0025

_CLOCKWISE = (RIGHT, DOWN, LEFT, UP)
_MOST_PIXELS_OF_RELIEF = 1_100_000
"""A frame with relief is drawn no larger, since relief is painted by columns and so is slow."""


class Placed(Protocol):
    """Anything with a place in the maze and a heading."""

    @property
    def x(self) -> float: ...
    @property
    def y(self) -> float: ...
    @property
    def angle(self) -> float: ...


def nearest_direction(angle: float) -> int:
    """Return the direction that is nearest to an angle, in radians clockwise from the right."""
    return _CLOCKWISE[round(angle / (math.pi / 2)) % 4]


def shorter_way(angle: float) -> float:
    """Return the same turn as an angle between -pi and pi."""
    return math.remainder(angle, math.tau)


class Track:
    """A mover's places at the last two ticks, so that it can be drawn between them."""

    def __init__(self, mover: Placed) -> None:
        self.mover = mover
        self._before = self._now = Eye(mover.x, mover.y, mover.angle)

    def follow(self) -> None:
        """Record the mover's place. Call this once a tick."""
        self._before = self._now
        self._now = Eye(self.mover.x, self.mover.y, self.mover.angle)

    def at(self, blend: float) -> Eye:
        """Interpolate between the two places. A jump of over a tile, as by a tunnel, is not smoothed."""
        before, now = self._before, self._now
        angle = now.angle - shorter_way(now.angle - before.angle) * (1 - blend)
        if abs(now.x - before.x) + abs(now.y - before.y) > 1:
            return Eye(now.x, now.y, angle)
        return Eye(before.x + (now.x - before.x) * blend, before.y + (now.y - before.y) * blend, angle)


class UnspentInput:
    """Presses and mouse movement, kept until the rules next take a tick: a slowed game skips some."""

    def __init__(self, app: App) -> None:
        self._app = app
        self._pressed: set[str] = set()
        self._turned = 0.0

    @property
    def turning(self) -> float:
        """The mouse's turn, in radians, that no tick has had yet."""
        return self._turned + self._app.controls.look * self._app.settings.sensitivity * RADIANS_A_PIXEL

    def gather(self) -> None:
        """Add the latest presses and movement, before the controls forget them."""
        self._pressed.update(filter(self._app.controls.pressed, self._app.controls.bound))
        self._turned = self.turning

    def spend(self) -> tuple[set[str], float]:
        """Return the actions pressed and the radians turned, and start afresh."""
        spent = (self._pressed, self._turned)
        self._pressed = set()
        self._turned = 0.0
        return spent


class FirstPerson(View):
    """A view from inside the maze. Subclasses say where the eye is and what stands in the maze."""

    captures_mouse = True

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self._warm_up = warm_up()
        self.unspent = UnspentInput(stage.app)
        self.scale = 1.0
        """The size at which the maze was last drawn, as a share of the window's."""
        self._renderer = Renderer()
        self._scenery: Scenery | None = None

    def ready(self) -> bool:
        return self._warm_up.textures is not None

    def eye(self) -> Eye:
        """Return the camera for this frame."""
        raise NotImplementedError

    def sprites(self, scenery: Scenery, eye: Eye) -> Floats:
        """Return the table of sprites for this frame."""
        raise NotImplementedError

    def relief(self, scenery: Scenery) -> Relief | None:
        """Return blocks to draw in place of the walls, or None for the usual walls."""
        return None

    def make_scenery(self, textures: Textures, colour_blind: bool) -> Scenery:
        """Make the level's scenery. It is kept until the colour-blind setting changes."""
        return Scenery(self.stage.level, textures, self.stage.number, colour_blind)

    def draw_over(self, canvas: Canvas, eye: Eye) -> None:
        """Draw whatever lies over the maze, such as the score and a map."""

    def draw(self, canvas: Canvas) -> None:
        if self._warm_up.textures is None:
            self._warm_up.draw(canvas)
            if self.stage.offers("view"):
                canvas.hints([(self.stage.app.controls.label("view"), "See it from above meanwhile")])
            return
        settings = self.stage.app.settings
        eye = self.eye()
        scenery = self._scenery_of(self._warm_up.textures)
        scenery.around(eye.x, eye.y)
        sprites = self.sprites(scenery, eye)
        self.scale = settings.render_scale
        if settings.keep_smooth:
            self.scale = min(self.scale, self.stage.app.pace.scale(canvas.surface.height))
        if blocks := self.relief(scenery):
            pixels = canvas.surface.width * canvas.surface.height
            self.scale = min(self.scale, 1 / math.ceil(math.sqrt(pixels / _MOST_PIXELS_OF_RELIEF)))
        self._renderer.draw(canvas.surface, scenery, eye, sprites, settings.field_of_view, self.scale, blocks)
        self.draw_over(canvas, eye)

    def wave(self, period: float, phase: float = 0) -> float:
        """Return a sine wave with a period in seconds of the game, or 0 if motion is reduced."""
        if self.stage.app.settings.reduce_motion:
            return 0.0
        ticks = self.stage.game.tick + self.stage.blend
        return math.sin(math.tau * ticks / (TICKS_PER_SECOND * period) + phase)

    def poll(self) -> None:
        self.unspent.gather()

    def _scenery_of(self, textures: Textures) -> Scenery:
        colour_blind = self.stage.app.settings.colour_blind
        if self._scenery is None or self._scenery.colour_blind != colour_blind:
            self._scenery = self.make_scenery(textures, colour_blind)
        return self._scenery
