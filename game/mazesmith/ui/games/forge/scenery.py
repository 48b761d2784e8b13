"""The Forge's maze for the raycaster: halves in their own colours, and walls that sink and rise."""

import numpy as np

from mazesmith.level.tiles import WALL
from mazesmith.rules.forge.game import Forging
from mazesmith.ui.first_person import textures
from mazesmith.ui.first_person.atlas import packed
from mazesmith.ui.first_person.rays import Faces, World
from mazesmith.ui.first_person.relief import Relief
from mazesmith.ui.first_person.scenery import Flags, Scenery, wall_posts
from mazesmith.ui.first_person.textures import Textures
from mazesmith.ui.games.forge import heat_style
from mazesmith.ui.games.forge.wave import HeatWave, Values, smoothstep

LOWERED_WALL_HEIGHT = 0.55
"""The walls' height when seen from above, so that the corridors show."""
POST_PATTERNS = range(4)
"""The values of `wall_posts`: a face has a post at neither end, the left, the right or both."""

_OVERSHOOT = 2.2
_POOL_HEIGHT = 0.03
_HAZE = 0.05
# Each has the colour of a block's rim, and then that of its top.
_RED_HOT = np.array([heat_style.EMBER, (170, 30, 14)])
_WHITE_HOT = np.array([(255, 250, 220), (255, 150, 36)])
# A pool's colour is _POOL_DARK + glow² * _POOL_LIGHT.
_POOL_DARK = np.array((7, 13, 38))
_POOL_LIGHT = (120, 16, -28)


class ForgeScenery(Scenery):
    """The scenery of one of a Forge's mazes, with each half's walls in the colours of its heat."""

    def __init__(self, maze: Forging, art: Textures, colour_blind: bool) -> None:
        super().__init__(maze.level, art, colour_blind=colour_blind)
        self._heats = maze.heats
        self._palette = heat_style.palette(1, colour_blind)

    def relief(self, wave: HeatWave, progress: float, risen: float) -> Relief:
        """Return the maze as a block for each tile, at this point of a forging.

        `risen` is how far the eye is on its way up, from 0 to 1.
        """
        height, width = self.level.height, self.level.width
        y, x = np.mgrid[:height, :width].astype(np.float32) + 0.5
        changing = (x > wave.columns.start) & (x < wave.columns.stop)
        local = np.where(changing, wave.local_progress_at(x, y, progress), 1)
        flow = wave.flow(local)
        glow = wave.glow(local)
        heights = _heights(wave, local)
        sides = (2 * x > width).astype(int)
        before = self._side_colours(wave.before)[sides]
        after = self._side_colours(wave.after)[sides]
        colours = _heated(before + (after - before) * flow[..., None, None], glow)
        # Between the walls, metal runs over the floor.
        pools = (heights < _POOL_HEIGHT) & (glow > 0)
        heights[pools] = _POOL_HEIGHT
        colours[pools] = (_POOL_DARK + np.multiply.outer(glow[pools] ** 2, _POOL_LIGHT))[:, None]
        rims = packed(colours[:, :, 0].astype(np.uint8))
        tops = packed(colours[:, :, 1].astype(np.uint8))
        old_pages = np.take(self._plain_pages(wave.before), sides)
        new_pages = np.take(self._plain_pages(wave.after), sides)
        # Beyond the tunnels the maze repeats, which from above would only confuse.
        in_maze = (self.rows // height == 0)[:, None] & (self.columns // width == 0)
        lowered = 1 + (LOWERED_WALL_HEIGHT - 1) * risen
        flattened = 1 - smoothstep(3 * risen)
        heights = self.near(heights) * np.where(in_maze, lowered, flattened)
        return Relief(
            heights.astype(np.float32),
            self.near(glow.astype(np.float32)),
            self.near(np.where(flow < 0.5, old_pages, new_pages).astype(np.int32)),
            self.near(tops),
            self.near(rims),
            _HAZE * (1 - risen),
        )

    def _build_world(self) -> World:
        return super()._build_world()._replace(sky=self.art.furnace)

    def _side_colours(self, maze: Forging) -> Values:
        """Return the colours of a maze's walls, indexed [side, rim or top, channel]."""
        palettes = (heat_style.palette(heat, self.colour_blind) for heat in maze.heats)
        return np.array([(palette.line, palette.fill) for palette in palettes], np.float32)

    def _plain_pages(self, maze: Forging) -> list[int]:
        """Return each side's wall texture with no posts."""
        return [wall_page(self.art, each, self.colour_blind, 0) for each in maze.heats]

    def _neon_walls(self, walled: Flags) -> Faces:
        pages = [
            [wall_page(self.art, each, self.colour_blind, posts) for posts in POST_PATTERNS]
            for each in self._heats
        ]
        right = 2 * (self.columns % self.level.width) >= self.level.width
        return np.asarray(walled * np.array(pages, np.uint16)[right.astype(int), wall_posts(walled)])


def _heights(wave: HeatWave, local: Values) -> Values:
    """Return each tile's height. Old walls slump, and new ones spring past their height and then settle."""
    old = wave.before.level.grid() == WALL
    new = wave.after.level.grid() == WALL
    if wave.calm:
        return np.asarray(old * (1 - wave.flow(local)) + new * wave.flow(local))
    slumping = 1 - smoothstep(local / 0.5)
    rise = np.clip((local - 0.32) / 0.62, 0, 1)
    springing = smoothstep(2 * rise) + _OVERSHOOT * np.sin(np.pi * rise) ** 2
    return np.asarray(np.maximum(old * slumping, new * springing))


def _heated(colours: Values, glow: Values) -> Values:
    """Return the colours blended towards red heat, and then white heat, as the glow grows."""
    glow = glow[..., None, None]
    hot = _RED_HOT + (_WHITE_HOT - _RED_HOT) * glow**3
    return np.asarray(colours + (hot - colours) * np.minimum(1, 1.8 * glow))


def wall_page(art: Textures, heat: int, colour_blind: bool, posts: int) -> int:
    """Return the atlas page of a wall of this heat, and paint it if it is not there yet."""
    palette = heat_style.palette(heat, colour_blind)
    return art.page(("forge", heat, posts), textures.neon_wall, palette, posts)
