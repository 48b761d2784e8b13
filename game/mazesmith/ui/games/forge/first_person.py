"""The Forge from inside. As a half is forged, the eye rises over the walls to watch."""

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
from mazesmith.ui.first_person.renderer import Eye, Sprite, focal_length, many
from mazesmith.ui.first_person.scenery import Scenery
from mazesmith.ui.first_person.textures import Picture, Textures, from_surface
from mazesmith.ui.first_person.view import shorter_way
from mazesmith.ui.games.chase.first_person import ChaseFirstPerson
from mazesmith.ui.games.forge import heat
from mazesmith.ui.games.forge.scenery import LOW, ForgeScenery, wall_page
from mazesmith.ui.games.forge.wave import Wave, eased
from mazesmith.ui.view import Stage

_RISING, _SINKING = 0.26, 0.24
"""Shares of the forging."""
_VANTAGE_BACK = 8.0
_VANTAGE_HEIGHT = 9.0
_HALF_SHOWN_AT = 0.585
"""How far down the picture the middle of the half lies."""
_CUT = 0.07
_ENLARGED = 0.6
_SEES_HERSELF_FROM = 0.2
_EMBERS = 260
_BEACON_HEIGHT = 9


class ForgeFirstPerson(ChaseFirstPerson):
    game: Forge

    def __init__(self, stage: Stage[Forge]) -> None:
        super().__init__(stage)
        self._wave: Wave | None = None
        self._unpainted = list(product(HEATS, range(4)))
        self._embers = np.random.default_rng(0).random((5, _EMBERS))

    @property
    def palette(self) -> theme.Palette:
        side = Side.of(self.game.player.x, self.game.level)
        return heat.palette(self.game.heats[side], self.stage.app.settings.colour_blind)

    def observe(self) -> None:
        super().observe()
        settings = self.stage.app.settings
        for event in self.game.events:
            if event.what is Happening.FORGED:
                self._chart()
                self._scenery = None
                self._wave = Wave(self.game, calm=settings.reduce_motion or settings.reduce_flashing)
            elif event.what is Happening.CHAIN_UP:
                self._pop(f"×{event.value}")
        if self.game.phase is not Phase.FORGING:
            self._wave = None

    def dress(self, textures: Textures, colour_blind: bool) -> Scenery:
        return ForgeScenery(self.game.mazes[-1], textures, colour_blind)

    def eye(self) -> Eye:
        eye = super().eye()
        risen = self._risen
        if not (self._wave and risen):
            return eye
        level = self.game.level
        towards = 1 if self._wave.side else -1
        x = level.width / 2 - towards * _VANTAGE_BACK
        y = level.height / 2
        angle = 0 if towards > 0 else math.pi
        width, height = self.stage.app.window.surface.size
        slope = _VANTAGE_HEIGHT / (_VANTAGE_BACK + level.width / 4)
        horizon = (
            _HALF_SHOWN_AT
            - slope * focal_length(width, height, self.stage.app.settings.field_of_view) / height
        )
        # Up first, and only then across, so as not to pass through a wall.
        across = float(eased((risen - 0.15) / 0.85))
        return Eye(
            eye.x + (x - eye.x) * across,
            eye.y + (y - eye.y) * across,
            eye.angle + shorter_way(angle - eye.angle) * across,
            eye.height + (_VANTAGE_HEIGHT - eye.height) * risen,
            eye.horizon + (horizon - eye.horizon) * risen,
        )

    def relief(self, scenery: Scenery) -> Relief | None:
        assert isinstance(scenery, ForgeScenery)
        if self._wave and self._risen:
            return scenery.relief(self._wave, self._progress, self._risen)
        return None

    def sprites(self, scenery: Scenery, eye: Eye) -> Floats:
        # One texture a frame, so that none is left to paint when a half of a new heat is laid.
        if self._unpainted:
            warmth, posts = self._unpainted.pop()
            wall_page(scenery.art, warmth, scenery.colour_blind, posts)
        sprites = super().sprites(scenery, eye)
        wave = self._wave
        level = self.game.level
        if not (wave and self._risen):
            return sprites
        x, y = sprites[:, overlays.X], sprites[:, overlays.Y]
        laid = (x >= wave.columns.start) & (x < wave.columns.stop)
        laid &= sprites[:, overlays.PICTURE] == scenery.art.sprites["pellet"]
        sprites[laid, overlays.OPACITY] *= eased(
            (wave.stage(wave.distance(x, y), self._progress) - 0.7) / 0.2
        )[laid]
        own = (x >= 0) & (x < level.width) & (y >= 0) & (y < level.height) & (sprites[:, overlays.LIFT] > 0)
        # Only the nearest wall hides a sprite, so from above they float level with the walls' tops.
        sprites[:, overlays.LIFT] += LOW * min(1, 4 * self._risen)
        sprites[:, [overlays.WIDTH, overlays.HEIGHT]] *= 1 + _ENLARGED * self._risen
        sprites[:, overlays.FOGGED] = 0
        return sprites[own] if wave.calm else np.vstack([sprites[own], self._flying_embers(scenery, wave)])

    def draw_over(self, canvas: Canvas, eye: Eye) -> None:
        if self._wave is None:
            super().draw_over(canvas, eye)
        elif self._wave.calm:
            # The eye does not travel: the picture dips to black, and comes back from the other place.
            shown = min(1, abs(self._progress - _CUT) / _CUT, abs(1 - _CUT - self._progress) / _CUT)
            if shown < 1:
                canvas.surface.fill([round(255 * shown)] * 3, special_flags=pygame.BLEND_RGB_MULT)

    @property
    def _progress(self) -> float:
        return self._wave.progress(self.stage.blend) if self._wave else 1

    @property
    def _risen(self) -> float:
        progress = self._progress
        if self._wave and self._wave.calm:
            return float(_CUT < progress < 1 - _CUT)
        return float(eased(min(progress / _RISING, (1 - progress) / _SINKING)))

    def _cast(self, scenery: Scenery) -> Iterator[Sprite]:
        yield from super()._cast(scenery)
        if fruit := self.game.fruit:
            page = scenery.art.sprites["beacon"]
            yield Sprite(fruit.x, fruit.y, _BEACON_HEIGHT / 2, 1.1, _BEACON_HEIGHT, page, 0.9, False)
        if self._risen > _SEES_HERSELF_FROM:
            player = self.game.player
            page = scenery.art.page("heroine", _heroine)
            yield Sprite(player.x, player.y, 0.4, 0.9, 0.9, page)

    def _flying_embers(self, scenery: Scenery, wave: Wave) -> Floats:
        across, down, leap, drift, size = self._embers
        x, y = wave.columns.start + across * len(wave.columns), down * self.game.level.height
        age = np.clip((wave.stage(wave.distance(x, y), self._progress) - 0.15) / 0.8, 0, 1)
        like = Sprite(0, 0, 0, 0, 0, scenery.art.sprites["pellet"], fogged=False)
        embers = many(x + 3 * (drift - 0.5) * age, y + 3 * (size - 0.5) * age, like)
        embers[:, overlays.LIFT] = 0.5 + (1.5 + 4 * leap) * age * (2 - age)
        embers[:, overlays.WIDTH] = embers[:, overlays.HEIGHT] = (0.2 + 0.35 * size) * (1 - age**2)
        return embers[(age > 0) & (age < 1)]


def _heroine() -> Picture:
    return from_surface(cast.heroine(SIDE, NO_DIRECTION, 0))
