"""The Forge in first person.

Between forgings it is the chase's view, with each half in the colours of its heat. During one, the eye
rises to a vantage point above the other half and sinks back again. While it is up, the walls are drawn as
a relief, which is a height map, so that the old ones can slump and the new ones rise.
"""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np
import pygame

from mazesmith.rules.forge.game import Forge
from mazesmith.rules.forge.halves import HEATS, Side
from mazesmith.rules.game import NO_DIRECTION, Happening, Phase
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art import cast
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.first_person import overlays
from mazesmith.ui.first_person.atlas import SIDE
from mazesmith.ui.first_person.rays import Floats
from mazesmith.ui.first_person.relief import Relief
from mazesmith.ui.first_person.renderer import Eye, Sprite, focal_length, repeated_sprite
from mazesmith.ui.first_person.scenery import Scenery
from mazesmith.ui.first_person.textures import Picture, Textures, from_surface
from mazesmith.ui.first_person.view import shorter_way
from mazesmith.ui.games.chase.first_person import ChaseFirstPerson
from mazesmith.ui.games.forge import heat_style
from mazesmith.ui.games.forge.scenery import LOWERED_WALL_HEIGHT, POST_PATTERNS, ForgeScenery, wall_page
from mazesmith.ui.games.forge.wave import HeatWave, smoothstep
from mazesmith.ui.view import Stage

# Shares of the forging: for the eye to rise, for it to sink, and for each fade of a calm one.
_RISING = 0.26
_SINKING = 0.24
_FADE = 0.07
# In tiles, from the maze's middle column and from the floor.
_VANTAGE_BACK = 8.0
_VANTAGE_HEIGHT = 9.0
_HALF_SHOWN_AT = 0.585
"""How far down the picture the middle of the half lies."""
_SPRITE_GROWTH = 0.6
_HEROINE_SHOWN_FROM = 0.2
_EMBERS = 260
_BEACON_HEIGHT = 9


class ForgeFirstPerson(ChaseFirstPerson):
    """Shows and steers a Forge from inside the maze."""

    game: Forge
    _scenery: ForgeScenery | None

    def __init__(self, stage: Stage[Forge]) -> None:
        super().__init__(stage)
        self._wave: HeatWave | None = None
        self._unpainted_walls = list(product(HEATS, POST_PATTERNS))
        self._embers = np.random.default_rng(0).random((5, _EMBERS))
        """Five random numbers from 0 to 1 for each ember."""

    @property
    def palette(self) -> theme.Palette:
        side = Side.of(self.game.player.x, self.game.level)
        return heat_style.palette(self.game.heats[side], self.stage.app.settings.colour_blind)

    def observe(self) -> None:
        super().observe()
        settings = self.stage.app.settings
        for event in self.game.events:
            if event.what is Happening.FORGED:
                self._read_level()
                self._scenery = None
                self._wave = HeatWave(self.game, calm=settings.reduce_motion or settings.reduce_flashing)
            elif event.what is Happening.CHAIN_UP:
                self._show_pop_up(f"×{event.value}")
        if self.game.phase is not Phase.FORGING:
            self._wave = None

    def make_scenery(self, textures: Textures, colour_blind: bool) -> Scenery:
        return ForgeScenery(self.game.mazes[-1], textures, colour_blind)

    def eye(self) -> Eye:
        eye = super().eye()
        risen = self._risen
        if not (self._wave and risen):
            return eye
        vantage = self._vantage(self._wave.side)
        # Up first, and only then across, so as not to pass through a wall.
        across = float(smoothstep((risen - 0.15) / 0.85))
        return Eye(
            eye.x + (vantage.x - eye.x) * across,
            eye.y + (vantage.y - eye.y) * across,
            eye.angle + shorter_way(vantage.angle - eye.angle) * across,
            eye.height + (vantage.height - eye.height) * risen,
            eye.horizon + (vantage.horizon - eye.horizon) * risen,
        )

    def relief(self, scenery: Scenery) -> Relief | None:
        if self._scenery and self._wave and self._risen:
            return self._scenery.relief(self._wave, self._progress, self._risen)
        return None

    def sprites(self, scenery: Scenery, eye: Eye) -> Floats:
        # One texture a frame, so that none is left to paint when a half of a new heat is laid.
        if self._unpainted_walls:
            heat, posts = self._unpainted_walls.pop()
            wall_page(scenery.art, heat, scenery.colour_blind, posts)
        sprites = super().sprites(scenery, eye)
        wave = self._wave
        if not (wave and self._risen):
            return sprites
        self._fade_in_pellets(sprites, scenery, wave)
        sprites = self._seen_from_above(sprites)
        return sprites if wave.calm else np.vstack([sprites, self._flying_embers(scenery, wave)])

    def draw_over(self, canvas: Canvas, eye: Eye) -> None:
        if self._wave is None:
            super().draw_over(canvas, eye)
        elif self._wave.calm:
            # The eye does not travel: the picture dips to black, and comes back from the other place.
            shown = min(1, abs(self._progress - _FADE) / _FADE, abs(1 - _FADE - self._progress) / _FADE)
            if shown < 1:
                canvas.surface.fill([round(255 * shown)] * 3, special_flags=pygame.BLEND_RGB_MULT)

    @property
    def _progress(self) -> float:
        return self._wave.progress(self.stage.blend) if self._wave else 1

    @property
    def _risen(self) -> float:
        """How far the eye is on its way to the vantage point, from 0 to 1."""
        progress = self._progress
        if self._wave and self._wave.calm:
            return float(_FADE < progress < 1 - _FADE)
        return float(smoothstep(min(progress / _RISING, (1 - progress) / _SINKING)))

    def _vantage(self, side: Side) -> Eye:
        """Return the eye that looks down on one side from above the other.

        The raycaster cannot tilt, so it looks down by moving the horizon up. A point that lies `slope`
        below the level is drawn slope * focal pixels below the horizon.
        """
        app = self.stage.app
        level = self.game.level
        if side is Side.RIGHT:
            x, angle = level.width / 2 - _VANTAGE_BACK, 0.0
        else:
            x, angle = level.width / 2 + _VANTAGE_BACK, math.pi
        width, height = app.window.surface.size
        focal = focal_length(width, height, app.settings.field_of_view)
        slope = _VANTAGE_HEIGHT / (_VANTAGE_BACK + level.width / 4)
        horizon = _HALF_SHOWN_AT - slope * focal / height
        return Eye(x, level.height / 2, angle, _VANTAGE_HEIGHT, horizon)

    def _fade_in_pellets(self, sprites: Floats, scenery: Scenery, wave: HeatWave) -> None:
        """Lower the opacity of the new half's pellets, in place, until the wave has passed them."""
        x, y = sprites[:, overlays.X], sprites[:, overlays.Y]
        in_half = (x >= wave.columns.start) & (x < wave.columns.stop)
        new = in_half & (sprites[:, overlays.PICTURE] == scenery.art.sprites["pellet"])
        opacity = smoothstep((wave.local_progress_at(x, y, self._progress) - 0.7) / 0.2)
        sprites[new, overlays.OPACITY] *= opacity[new]

    def _seen_from_above(self, sprites: Floats) -> Floats:
        """Return the sprites raised and enlarged, without reflections or the copies beyond the tunnels."""
        level = self.game.level
        x, y = sprites[:, overlays.X], sprites[:, overlays.Y]
        in_maze = (x >= 0) & (x < level.width) & (y >= 0) & (y < level.height)
        upright = sprites[:, overlays.LIFT] > 0
        sprites = sprites[in_maze & upright]
        # Only the nearest wall hides a sprite, so from above they float level with the walls' tops.
        sprites[:, overlays.LIFT] += LOWERED_WALL_HEIGHT * min(1, 4 * self._risen)
        sprites[:, [overlays.WIDTH, overlays.HEIGHT]] *= 1 + _SPRITE_GROWTH * self._risen
        sprites[:, overlays.FOGGED] = 0
        return sprites

    def _cast_sprites(self, scenery: Scenery) -> Iterator[Sprite]:
        yield from super()._cast_sprites(scenery)
        if fruit := self.game.fruit:
            page = scenery.art.sprites["beacon"]
            yield Sprite(fruit.x, fruit.y, _BEACON_HEIGHT / 2, 1.1, _BEACON_HEIGHT, page, 0.9, fogged=False)
        if self._risen > _HEROINE_SHOWN_FROM:
            player = self.game.player
            page = scenery.art.page("heroine", _heroine_texture)
            yield Sprite(player.x, player.y, 0.4, 0.9, 0.9, page)

    def _flying_embers(self, scenery: Scenery, wave: HeatWave) -> Floats:
        """Return the embers in flight. Each leaps as the wave reaches it, then drifts and shrinks away."""
        across, down, leap, drift, size = self._embers
        x = wave.columns.start + across * len(wave.columns)
        y = down * self.game.level.height
        age = np.clip((wave.local_progress_at(x, y, self._progress) - 0.15) / 0.8, 0, 1)
        template = Sprite(0, 0, 0, 0, 0, scenery.art.sprites["pellet"], fogged=False)
        embers = repeated_sprite(x + 3 * (drift - 0.5) * age, y + 3 * (size - 0.5) * age, template)
        embers[:, overlays.LIFT] = 0.5 + (1.5 + 4 * leap) * age * (2 - age)
        embers[:, overlays.WIDTH] = embers[:, overlays.HEIGHT] = (0.2 + 0.35 * size) * (1 - age**2)
        return embers[(age > 0) & (age < 1)]


def _heroine_texture() -> Picture:
    return from_surface(cast.heroine(SIDE, NO_DIRECTION, 0))
