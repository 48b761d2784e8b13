"""The Forge's maze for the raycaster: halves in their own colours, and blocks that sink and rise."""

import numpy as np

from mazesmith.level.tiles import WALL
from mazesmith.rules.forge.game import Forging
from mazesmith.ui.first_person import textures
from mazesmith.ui.first_person.atlas import packed
from mazesmith.ui.first_person.rays import Faces, World
from mazesmith.ui.first_person.relief import Relief
from mazesmith.ui.first_person.scenery import Flags, Scenery, wall_posts
from mazesmith.ui.first_person.textures import Textures
from mazesmith.ui.games.forge import heat
from mazesmith.ui.games.forge.wave import Values, Wave, eased

LOW = 0.55
"""The walls' height when seen from above, so that the corridors show."""

_LEAP = 2.2
_POOL = 0.03
_HAZE = 0.05
# A rim and a top.
_RED_HOT = np.array([heat.EMBER, (170, 30, 14)])
_WHITE_HOT = np.array([(255, 250, 220), (255, 150, 36)])
_POOL_DARK = np.array((7, 13, 38))
_POOL_LIGHT = (120, 16, -28)


class ForgeScenery(Scenery):
    def __init__(self, maze: Forging, art: Textures, colour_blind: bool) -> None:
        super().__init__(maze.level, art, colour_blind=colour_blind)
        self._heats = maze.heats
        self._palette = heat.palette(1, colour_blind)

    def relief(self, wave: Wave, progress: float, risen: float) -> Relief:
        """`risen` is how far the eye is on its way up, from 0 to 1."""
        height, width = self.level.height, self.level.width
        y, x = np.mgrid[:height, :width].astype(np.float32) + 0.5
        changing = (x > wave.columns.start) & (x < wave.columns.stop)
        stage = np.where(changing, wave.stage(wave.distance(x, y), progress), 1)
        flow = wave.flow(stage)
        glow = wave.glow(stage)
        heights = _heights(wave, stage)
        before, after = (self._by_side(x, maze.heats) for maze in (wave.before, wave.after))
        colours = _heated(before + (after - before) * flow[..., None, None], glow)
        # Between the walls, metal runs over the floor.
        pools = (heights < _POOL) & (glow > 0)
        heights[pools] = _POOL
        colours[pools] = (_POOL_DARK + np.multiply.outer(glow[pools] ** 2, _POOL_LIGHT))[:, None]
        rims, tops = (packed(colours[:, :, part].astype(np.uint8)) for part in range(2))
        old, new = (np.take(self._plain_pages(maze), 2 * x > width) for maze in (wave.before, wave.after))
        # Beyond the tunnels the maze repeats, which from above would only confuse.
        own = (self.rows // height == 0)[:, None] & (self.columns // width == 0)
        heights = self.near(heights) * np.where(own, 1 + (LOW - 1) * risen, 1 - eased(3 * risen))
        return Relief(
            heights.astype(np.float32),
            self.near(glow.astype(np.float32)),
            self.near(np.where(flow < 0.5, old, new).astype(np.int32)),
            self.near(tops),
            self.near(rims),
            _HAZE * (1 - risen),
        )

    def _dress(self) -> World:
        return super()._dress()._replace(sky=self.art.furnace)

    def _by_side(self, x: Values, heats: tuple[int, int]) -> Values:
        """Each tile's line and fill."""
        palettes = (heat.palette(each, self.colour_blind) for each in heats)
        colours = np.array([(each.line, each.fill) for each in palettes], np.float32)
        return np.asarray(colours[(2 * x > self.level.width).astype(int)])

    def _plain_pages(self, maze: Forging) -> list[int]:
        return [wall_page(self.art, each, self.colour_blind, 0) for each in maze.heats]

    def _neon_walls(self, walled: Flags) -> Faces:
        pages = [
            [wall_page(self.art, each, self.colour_blind, posts) for posts in range(4)]
            for each in self._heats
        ]
        right = 2 * (self.columns % self.level.width) >= self.level.width
        return np.asarray(walled * np.array(pages, np.uint16)[right.astype(int), wall_posts(walled)])


def _heights(wave: Wave, stage: Values) -> Values:
    """The old walls slump, and the new spring up past their height before they settle."""
    old, new = (maze.level.grid() == WALL for maze in (wave.before, wave.after))
    if wave.calm:
        return np.asarray(old * (1 - wave.flow(stage)) + new * wave.flow(stage))
    rise = np.clip((stage - 0.32) / 0.62, 0, 1)
    return np.asarray(
        np.maximum(
            old * (1 - eased(stage / 0.5)), new * (eased(2 * rise) + _LEAP * np.sin(np.pi * rise) ** 2)
        )
    )


def _heated(colours: Values, glow: Values) -> Values:
    glow = glow[..., None, None]
    hot = _RED_HOT + (_WHITE_HOT - _RED_HOT) * glow**3
    return np.asarray(colours + (hot - colours) * np.minimum(1, 1.8 * glow))


def wall_page(art: Textures, warmth: int, colour_blind: bool, posts: int) -> int:
    palette = heat.palette(warmth, colour_blind)
    return art.page(("forge", warmth, posts), textures.neon_wall, palette, posts)
