"""Drawing one frame, from a place in the maze to a pygame surface.

`scenery` turns the tiles near the eye into a `World`, and `rays` finds each column's wall in it. `paint`
fills in the sky, floor and walls, `relief` any blocks that replace the walls, and `overlays` the fences and
sprites. If the frame was drawn smaller than the window, `enlarging` then scales it up. The kernels release
the interpreter's lock, so a second thread takes half of a large frame.
"""

import math
from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

import numpy as np
import pygame
from numpy.typing import ArrayLike

from mazesmith.processes.threads import WorkerThread
from mazesmith.processes.workers import cores
from mazesmith.ui.first_person import enlarging, overlays, paint, rays, relief, spans
from mazesmith.ui.first_person.rays import Floats
from mazesmith.ui.first_person.scenery import Scenery

_MASKS = (0xFF0000, 0xFF00, 0xFF, 0)
"""The pixel format that the kernels write."""
_WIDEST_ASPECT = 16 / 9
_PIXELS_FOR_ONE_CORE = 1_500_000
_NO_PIXELS = np.zeros((0, 0), np.uint32)


class Eye(NamedTuple):
    """A camera, placed in the tiles of the level. `rays` explains the axes and the angle."""

    x: float
    y: float
    angle: float
    height: float = 0.5
    horizon: float = 0.5
    """How far down the picture it lies. Less looks down."""

    def set_back(self, distance: float) -> "Eye":
        """Return the same camera, moved backwards."""
        return self._replace(
            x=self.x - distance * math.cos(self.angle), y=self.y - distance * math.sin(self.angle)
        )


class Sprite(NamedTuple):
    """A picture that stands in the maze and faces the camera, measured in the tiles of the level."""

    x: float
    y: float
    lift: float
    """The height of its centre above the floor."""
    width: float
    height: float
    """A negative height turns it upside down."""
    picture: int
    """A page of the atlas."""
    opacity: float = 1.0
    fogged: bool = True


def focal_length(width: int, height: int, field_of_view: float) -> float:
    """Return the pixels that one tile covers at a distance of one tile.

    `field_of_view` is in degrees across the picture. One that is wider than 16:9 shows more at the sides.
    """
    return min(width, height * _WIDEST_ASPECT) / 2 / math.tan(math.radians(field_of_view) / 2)


def repeated_sprite(xs: ArrayLike, ys: ArrayLike, like: Sprite) -> Floats:
    """Return a table of the same sprite in many places."""
    rows = np.tile(np.array(like, np.float32), (np.size(xs), 1))
    rows[:, overlays.X], rows[:, overlays.Y] = xs, ys
    return rows


def sprite_table(sprites: list[Sprite]) -> Floats:
    """Return sprites as the table that the renderer takes, with a row for each."""
    return np.array(sprites, np.float32).reshape(-1, len(Sprite._fields))


class Renderer:
    """The raycaster, with the buffers that it keeps from frame to frame."""

    def __init__(self) -> None:
        self._columns = rays.new_columns(0)
        self._scratch = [spans.new_scratch(0)]
        self._buffers: dict[str, pygame.Surface] = {}

    def draw(
        self,
        target: pygame.Surface,
        scenery: Scenery,
        eye: Eye,
        sprites: Floats,
        field_of_view: float = 75,
        scale: float = 1,
        blocks: relief.Relief | None = None,
    ) -> None:
        """Fill `target` with the scenery and the sprites as the eye sees them.

        The frame is drawn at `scale` times the target's size, and then enlarged. `field_of_view` is as in
        `focal_length`. `blocks`, if given, are drawn in place of the scenery's walls.
        """
        width, height = (max(1, round(side * scale)) for side in target.get_size())
        same_format = target.get_masks() == _MASKS and target.get_pitch() == 4 * target.get_width()
        surface = target if same_format and scale == 1 else self._buffer("small", (width, height))
        if self._columns.floats.shape[1] != width:
            self._columns = rays.new_columns(width)
            self._scratch = [spans.new_scratch(width) for _ in range(2)]

        world = scenery.around(eye.x, eye.y)
        if blocks:
            world = world._replace(faces=np.zeros_like(world.faces), haze=blocks.haze, gloss=0.0)
        # Any other type of number would have the kernels compiled again.
        viewpoint = rays.Viewpoint(
            x=float(eye.x - scenery.left),
            y=float(eye.y - scenery.top),
            angle=float(eye.angle),
            eye=float(eye.height),
            focal=float(focal_length(width, height, field_of_view)),
            horizon=float(height * eye.horizon),
        )
        sprites = _far_to_near(sprites, eye)
        sprites[:, :2] -= (scenery.left, scenery.top)

        heavy = blocks or target.width * target.height > _PIXELS_FOR_ONE_CORE
        run = _in_halves if heavy and cores() > 1 else _alone
        frame = pygame.surfarray.pixels2d(surface).T
        columns = self._columns
        scratch = self._scratch
        rays.cast(world, viewpoint, columns)
        run(lambda part, parts: paint.paint(world, viewpoint, columns, scratch[part], frame, part, parts))
        if blocks:
            run(
                lambda part, parts: relief.paint_relief(world, viewpoint, blocks, columns, frame, part, parts)
            )
        if columns.ints[rays.FENCES].any():
            overlays.paint_fences(world, viewpoint, columns, frame)
        overlays.paint_sprites(world, viewpoint, columns, sprites, scratch[0], frame)
        if scale != 1:
            small = frame
            surface = target if same_format else self._buffer("full", target.size)
            frame = pygame.surfarray.pixels2d(surface).T
            plan = enlarging.plan_for((width, height), target.size)
            run(lambda part, parts: enlarging.enlarge(small, plan, frame, part, parts))
        # An array keeps its surface locked, and the second thread may hold these functions a little longer.
        frame = small = _NO_PIXELS
        if surface is not target:
            target.blit(surface)

    def _buffer(self, name: str, size: tuple[int, int]) -> pygame.Surface:
        if name not in self._buffers or self._buffers[name].get_size() != size:
            self._buffers[name] = pygame.Surface(size, 0, 32, _MASKS)
        return self._buffers[name]


@cache
def _second_thread() -> WorkerThread:
    return WorkerThread("renderer")


def _alone(work: Callable[[int, int], None]) -> None:
    work(0, 1)


def _in_halves(work: Callable[[int, int], None]) -> None:
    """Call `work(part, 2)` for both parts, one of them in the second thread if that starts in time."""
    second = _second_thread().submit(partial(work, 1, 2))
    work(0, 2)
    # Where the other core is busy, waiting for it would take longer than the work.
    if second.cancel():
        work(1, 2)
    else:
        second.result()


def _far_to_near(sprites: Floats, eye: Eye) -> Floats:
    """Return a copy of the sprites that are in front of the eye, farthest first."""
    away_x, away_y = sprites[:, overlays.X] - eye.x, sprites[:, overlays.Y] - eye.y
    depths = away_x * math.cos(eye.angle) + away_y * math.sin(eye.angle)
    ahead = np.flatnonzero(depths > overlays.NEAREST)
    return sprites[ahead[np.argsort(-depths[ahead], kind="stable")]]
