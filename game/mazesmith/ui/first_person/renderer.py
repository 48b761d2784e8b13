"""One frame, from a place in the maze to a pygame surface."""

import math
from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

import numpy as np
import pygame
from numpy.typing import ArrayLike

from mazesmith.processes.threads import WorkerThread
from mazesmith.processes.workers import cores
from mazesmith.ui.first_person import enlarging, overlays, paint, rays, relief, stretches
from mazesmith.ui.first_person.rays import Floats
from mazesmith.ui.first_person.scenery import Scenery

_MASKS = (0xFF0000, 0xFF00, 0xFF, 0)
_WIDEST = 16 / 9
_PIXELS_FOR_ONE_CORE = 1_500_000
_NO_PIXELS = np.zeros((0, 0), np.uint32)


class Eye(NamedTuple):
    x: float
    y: float
    angle: float
    height: float = 0.5
    horizon: float = 0.5
    """How far down the picture it lies. Less looks down."""

    def set_back(self, distance: float) -> "Eye":
        return self._replace(
            x=self.x - distance * math.cos(self.angle), y=self.y - distance * math.sin(self.angle)
        )


class Sprite(NamedTuple):
    """In tiles of the level. The fields are in the order of the kernel's row."""

    x: float
    y: float
    lift: float
    width: float
    height: float
    picture: int
    opacity: float = 1.0
    fogged: bool = True


def focal_length(width: int, height: int, field_of_view: float) -> float:
    return min(width, height * _WIDEST) / 2 / math.tan(math.radians(field_of_view) / 2)


def many(xs: ArrayLike, ys: ArrayLike, like: Sprite) -> Floats:
    """Rows for the same sprite in many places."""
    rows = np.tile(np.array(like, np.float32), (np.size(xs), 1))
    rows[:, overlays.X], rows[:, overlays.Y] = xs, ys
    return rows


def table(sprites: list[Sprite]) -> Floats:
    return np.array(sprites, np.float32).reshape(-1, len(Sprite._fields))


class Renderer:
    def __init__(self) -> None:
        self._found = rays.columns(0)
        self._work = [stretches.scratch(0)]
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
        """`field_of_view` is in degrees across a 16:9 window; a wider one shows more at the sides.

        `blocks` stand in for the scenery's walls.
        """
        width, height = (max(1, round(side * scale)) for side in target.get_size())
        same_format = target.get_masks() == _MASKS and target.get_pitch() == 4 * target.get_width()
        surface = target if same_format and scale == 1 else self._buffer("small", (width, height))
        if self._found.real.shape[1] != width:
            self._found = rays.columns(width)
            self._work = [stretches.scratch(width) for _ in range(2)]

        world = scenery.around(eye.x, eye.y)
        if blocks:
            world = world._replace(faces=np.zeros_like(world.faces), haze=blocks.haze, gloss=0.0)
        place = (
            eye.x - scenery.left,
            eye.y - scenery.top,
            eye.angle,
            eye.height,
            focal_length(width, height, field_of_view),
            height * eye.horizon,
        )
        viewpoint = rays.Viewpoint(*map(float, place))
        sprites = _far_to_near(sprites, eye)
        sprites[:, :2] -= (scenery.left, scenery.top)

        heavy = blocks or target.width * target.height > _PIXELS_FOR_ONE_CORE
        share = _in_halves if heavy and cores() > 1 else _alone
        frame = pygame.surfarray.pixels2d(surface).T
        found = self._found
        work = self._work
        rays.cast(world, viewpoint, found)
        share(lambda part, parts: paint.paint(world, viewpoint, found, work[part], frame, part, parts))
        if blocks:
            share(
                lambda part, parts: relief.paint_relief(world, viewpoint, blocks, found, frame, part, parts)
            )
        if found.whole[rays.FENCES].any():
            overlays.paint_fences(world, viewpoint, found, frame)
        overlays.paint_sprites(world, viewpoint, found, sprites, work[0], frame)
        if scale != 1:
            small = frame
            surface = target if same_format else self._buffer("full", target.size)
            frame = pygame.surfarray.pixels2d(surface).T
            how = enlarging.stretch((width, height), target.size)
            share(lambda part, parts: enlarging.enlarge(small, how, frame, part, parts))
        # An array keeps its surface locked, and the helper may hold on to these functions a little longer.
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
    second = _second_thread().submit(partial(work, 1, 2))
    work(0, 2)
    # Where the other core is busy, waiting for it would take longer than the work.
    if second.cancel():
        work(1, 2)
    else:
        second.result()


def _far_to_near(sprites: Floats, eye: Eye) -> Floats:
    away_x, away_y = sprites[:, overlays.X] - eye.x, sprites[:, overlays.Y] - eye.y
    depths = away_x * math.cos(eye.angle) + away_y * math.sin(eye.angle)
    ahead = np.flatnonzero(depths > overlays.NEAREST)
    return sprites[ahead[np.argsort(-depths[ahead], kind="stable")]]
