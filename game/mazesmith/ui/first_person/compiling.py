"""Each of the raycaster's kernels, called on a tiny scene so that it is compiled or loaded."""

import numpy as np

from mazesmith.ui.first_person import atlas, dial, enlarging, overlays, paint, rays, relief, stretches

STEPS = (
    ("Folding the textures", 1.5),
    ("Casting the rays", 1.5),
    ("Laying the walls and floors", 4.5),
    ("Putting up the fences", 0.7),
    ("Placing the sprites", 1.2),
    ("Fitting it to the screen", 1.0),
    ("Winding up the radar", 0.4),
    ("Lighting the forge", 0.8),
)
"""What the player is told, and roughly how many seconds each takes to compile."""


class KernelWarmUp:
    def perform(self, step: int) -> None:
        page = np.zeros((2 * atlas.SIDE, atlas.STRIDE), np.uint32)
        faces = np.ones((1, 1, 4), np.uint16)
        cells = np.zeros((1, 1), np.int32)
        texels = np.zeros(2 * atlas.PAGE, np.uint32)
        light = np.ones((6, 3), np.float32)
        world = rays.World(faces, cells, texels, page, light, 0.1, 0.1)
        viewpoint = rays.Viewpoint(0.5, 0.5, 0.0, 0.5, 2.0, 2.0)
        found = rays.columns(4)
        work = stretches.scratch(4)
        frame = np.zeros((4, 4), np.uint32)
        sprites = np.zeros((0, 8), np.float32)
        atlas.shrink(page)
        if step >= 1:
            rays.cast(world, viewpoint, found)
        if step == 2:
            paint.paint(world, viewpoint, found, work, frame, 0, 1)
        if step == 3:
            overlays.paint_fences(world, viewpoint, found, frame)
        if step == 4:
            overlays.paint_sprites(world, viewpoint, found, sprites, work, frame)
        if step == 5:
            enlarging.enlarge(frame, enlarging.stretch((4, 4), (6, 6)), np.zeros((6, 6), np.uint32), 0, 1)
        if step == 6:
            dial.paint_dial(
                np.zeros((9, 9), np.uint32), np.zeros((1, 2, 2), np.uint32), 4.5, 4.5, 0.0, 2.0, frame
            )
        if step == 7:
            heights = np.zeros((1, 1), np.float32)
            blocks = relief.Relief(heights, heights, cells, page, page, 0.1)
            relief.paint_relief(world, viewpoint, blocks, found, frame, 0, 1)
