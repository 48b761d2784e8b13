"""Calling each of the raycaster's kernels on a tiny scene, so that it is compiled or loaded."""

from typing import NamedTuple

import numpy as np

from mazesmith.ui.first_person import atlas, dial, enlarging, overlays, paint, rays, relief, spans


class Step(NamedTuple):
    """A step of the warm-up: what the player is told, and roughly how long it takes to compile."""

    caption: str
    seconds: float


STEPS = (
    Step("Folding the textures", 1.5),
    Step("Casting the rays", 1.5),
    Step("Laying the walls and floors", 4.5),
    Step("Putting up the fences", 0.7),
    Step("Placing the sprites", 1.2),
    Step("Fitting it to the screen", 1.0),
    Step("Winding up the radar", 0.4),
    Step("Lighting the forge", 0.8),
)
_TEXTURES, _RAYS, _WALLS, _FENCES, _SPRITES, _ENLARGING, _DIAL, _RELIEF = range(len(STEPS))


class KernelWarmUp:
    """The steps of compiling, as an object that a `Remote` can host."""

    def perform(self, step: int) -> None:
        """Call the kernels of one of `STEPS`, with the same types of argument as the game gives them."""
        page = np.zeros((2 * atlas.SIDE, atlas.STRIDE), np.uint32)
        faces = np.ones((1, 1, 4), np.uint16)
        cells = np.zeros((1, 1), np.int32)
        texels = np.zeros(2 * atlas.PAGE, np.uint32)
        light = np.ones((6, 3), np.float32)
        world = rays.World(faces, cells, texels, page, light, 0.1, 0.1)
        viewpoint = rays.Viewpoint(0.5, 0.5, 0.0, 0.5, 2.0, 2.0)
        columns = rays.new_columns(4)
        scratch = spans.new_scratch(4)
        frame = np.zeros((4, 4), np.uint32)
        sprites = np.zeros((0, 8), np.float32)
        atlas.shrink(page)
        if step >= _RAYS:
            rays.cast(world, viewpoint, columns)
        if step == _WALLS:
            paint.paint(world, viewpoint, columns, scratch, frame, 0, 1)
        if step == _FENCES:
            overlays.paint_fences(world, viewpoint, columns, frame)
        if step == _SPRITES:
            overlays.paint_sprites(world, viewpoint, columns, sprites, scratch, frame)
        if step == _ENLARGING:
            enlarging.enlarge(frame, enlarging.plan_for((4, 4), (6, 6)), np.zeros((6, 6), np.uint32), 0, 1)
        if step == _DIAL:
            kinds = np.zeros((9, 9), np.uint32)
            pictures = np.zeros((1, 2, 2), np.uint32)
            dial.paint_dial(kinds, pictures, 4.5, 4.5, 0.0, 2.0, frame)
        if step == _RELIEF:
            heights = np.zeros((1, 1), np.float32)
            blocks = relief.Relief(heights, heights, cells, page, page, 0.1)
            relief.paint_relief(world, viewpoint, blocks, columns, frame, 0, 1)
