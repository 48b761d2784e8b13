"""The Forge from above."""

import math
import random

import numpy as np
import pygame

from mazesmith.level.level import Level
from mazesmith.level.tiles import WALL
from mazesmith.rules.chase import pellets_of
from mazesmith.rules.forge import Forge
from mazesmith.rules.game import Event, Happening, Phase
from mazesmith.rules.halves import OPENING_HEAT, Side
from mazesmith.ui.chase.board import Board, pellet
from mazesmith.ui.chase.overhead import ChaseOverhead
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.forge import heat
from mazesmith.ui.forge.cards import ForgeCards
from mazesmith.ui.forge.molten import Molten
from mazesmith.ui.forge.wave import Wave, eased
from mazesmith.ui.maps.camera import Camera
from mazesmith.ui.maps.wall_painter import WallPainter
from mazesmith.ui.view import Stage

_SPARKS_A_TICK = 7
_SPILLS_BY, _SHARPENS_FROM = 0.2, 0.9
_FADE_STEPS = 8


class TwoToneBoard(Board):
    def __init__(self, game: Forge, camera: Camera, palette: theme.Palette, colour_blind: bool) -> None:
        super().__init__(game, camera, palette)
        self._halves = [WallPainter(game.level, heat.palette(each, colour_blind)) for each in game.heats]

    def _draw_ground(self, surface: pygame.Surface, rows: range, columns: range) -> None:
        clip = surface.get_clip()
        for side, painter in zip(Side, self._halves, strict=True):
            surface.set_clip(
                _area_of(side.columns(self._game.level), self._game.level, self._camera).clip(clip)
            )
            painter.draw(surface, self._camera)
        surface.set_clip(clip)


class ForgeOverhead(ChaseOverhead):
    cards_kind = ForgeCards
    game: Forge

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self._random = random.Random(0)
        self._wave: Wave | None = None
        self._molten: Molten | None = None

    @property
    def palette(self) -> theme.Palette:
        return heat.palette(OPENING_HEAT, self.stage.app.settings.colour_blind)

    def observe(self) -> None:
        super().observe()
        if self.game.phase is not Phase.FORGING:
            self._wave = self._molten = None
        elif self._wave:
            self._throw_sparks(self._wave)

    def _new_board(self) -> Board:
        return TwoToneBoard(self.game, self.camera, self.palette, self.stage.app.settings.colour_blind)

    def _celebrate(self, event: Event) -> None:
        super()._celebrate(event)
        settings = self.stage.app.settings
        if event.what is Happening.FORGED:
            self._board = self._new_board()
            self._wave = Wave(self.game, calm=settings.reduce_motion or settings.reduce_flashing)
        elif event.what is Happening.CHAIN_UP:
            self.effects.pop_up(complex(event.x, event.y - 1.2), f"×{event.value}", theme.GOOD)

    def _draw_under_cast(self, surface: pygame.Surface) -> None:
        super()._draw_under_cast(surface)
        if self._wave:
            self._draw_forging(surface, self._wave, self._wave.progress(self.stage.blend))
        if fruit := self.game.fruit:
            self._draw_beacon(surface, complex(fruit.x, fruit.y))

    def _draw_forging(self, surface: pygame.Surface, wave: Wave, progress: float) -> None:
        """Over the new half, which has already been drawn as it will be."""
        self._molten = self._molten or Molten(wave, self.stage.app.settings.colour_blind)
        camera, area = self.camera, _area_of(self._molten.columns, self.game.level, self.camera)
        picture = pygame.transform.smoothscale(self._molten.picture(progress), area.size)
        opacity, spill = min(1, (1 - progress) / (1 - _SHARPENS_FROM)), 0.0
        if not wave.calm:
            spill = opacity * float(eased(progress / _SPILLS_BY) * eased(3 * (1 - progress)))
        own = _area_of(wave.columns, self.game.level, camera)
        parts = [(own, opacity)]
        for step in range(_FADE_STEPS):
            near, far = (camera.tile * each // _FADE_STEPS for each in (step, step + 1))
            strip = pygame.Rect(
                own.left - far if wave.side else own.right + near, own.top, far - near, own.height
            )
            parts.append((strip, spill * (1 - (step + 0.5) / _FADE_STEPS)))
        for part, share in parts:
            picture.set_alpha(round(255 * share) if share < 1 else None)
            surface.blit(picture, part, part.move(-area.left, -area.top))
        self._draw_new_pellets(surface, wave, progress)

    def _draw_new_pellets(self, surface: pygame.Surface, wave: Wave, progress: float) -> None:
        camera = self.camera
        pellets = {
            place: big for place, big in pellets_of(wave.after.level).items() if place[1] in wave.columns
        }
        rows, columns = np.array(list(pellets)).T + 0.5
        grown = eased((wave.stage(wave.distance(columns, rows), progress) - 0.6) / 0.3)
        for x, y, big, share in zip(columns, rows, pellets.values(), np.round(grown * 4) / 4, strict=True):
            if share:
                dot = pellet(camera.tile * (0.36 if big else 0.125) * share, self.palette.pellet)
                surface.blit(dot, dot.get_rect(center=camera.to_screen(x, y)))

    def _throw_sparks(self, wave: Wave) -> None:
        """From walls at the height of their glow."""
        corner = np.array((0.5, wave.columns.start + 0.5))
        walls = np.argwhere(wave.after.level.grid()[:, wave.columns] == WALL) + corner
        glow = wave.glow(wave.stage(wave.distance(walls[:, 1], walls[:, 0]), wave.progress()))
        hot = walls[glow > 0.9].tolist()
        for y, x in self._random.sample(hot, min(len(hot), _SPARKS_A_TICK)):
            self.effects.burst(complex(x, y), self._random.choice((heat.FLAME, theme.WHITE)), 1, 0.3, 30)

    def _draw_beacon(self, surface: pygame.Surface, place: complex) -> None:
        tile = self.camera.tile
        swell = 0 if self.stage.app.settings.reduce_motion else round(3 * math.sin(self.game.tick / 6))
        self._put(surface, shapes.glow(round(2.6 * tile), heat.EMBER, 0.75), place)
        self._put(surface, shapes.ring(round(tile * (1.15 + 0.05 * swell)), tile / 9, heat.FLAME), place)


def _area_of(columns: range, level: Level, camera: Camera) -> pygame.Rect:
    return pygame.Rect(
        camera.to_screen(columns.start, 0), (len(columns) * camera.tile, level.height * camera.tile)
    )
