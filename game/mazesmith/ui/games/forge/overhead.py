"""The Forge from above."""

import math
import random
from collections.abc import Iterator

import numpy as np
import pygame

from mazesmith.level.tiles import WALL
from mazesmith.rules.forge.game import Forge
from mazesmith.rules.forge.halves import OPENING_HEAT, Side
from mazesmith.rules.game import Event, Happening, Phase
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.games.chase.board import POWER_PELLET, SMALL_PELLET, Board, pellet
from mazesmith.ui.games.chase.overhead import ChaseOverhead
from mazesmith.ui.games.forge import heat
from mazesmith.ui.games.forge.board import TwoToneBoard, area_of
from mazesmith.ui.games.forge.cards import ForgeCards
from mazesmith.ui.games.forge.molten import Molten
from mazesmith.ui.games.forge.wave import Wave, eased
from mazesmith.ui.view import Stage

_SPARKS_A_TICK = 7
_SPILLS_BY = 0.2
_SHARPENS_FROM = 0.9
_FADE_STEPS = 8
_CLEAR_OF_THE_NEWS = 4.5


class ForgeOverhead(ChaseOverhead):
    cards_kind = ForgeCards
    game: Forge

    def __init__(self, stage: Stage[Forge]) -> None:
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
        if self.game.phase is Phase.FORGING:
            for pop_up in self.effects.pop_ups:
                pop_up.place = complex(pop_up.place.real, max(pop_up.place.imag, _CLEAR_OF_THE_NEWS))
        settings = self.stage.app.settings
        if event.what is Happening.FORGED:
            self._wave = Wave(self.game, calm=settings.reduce_motion or settings.reduce_flashing)
        elif event.what is Happening.CHAIN_UP:
            self.effects.pop_up(complex(event.x, event.y - 1.2), f"×{event.value}", theme.GOOD)

    def _draw_under_cast(self, surface: pygame.Surface) -> None:
        super()._draw_under_cast(surface)
        # A forging's first frame has enough to do, and the board may still show the old half.
        if self._wave and (self.game.phase_ticks or self.camera.scrolls):
            self._draw_forging(surface, self._wave, self._wave.progress(self.stage.blend))
        if fruit := self.game.fruit:
            self._draw_beacon(surface, complex(fruit.x, fruit.y))

    def _draw_forging(self, surface: pygame.Surface, wave: Wave, progress: float) -> None:
        """Over the new half, as it will be. A calm forging only fades the old half out."""
        self._molten = molten = self._molten or Molten(wave, self.stage.app.settings.colour_blind)
        area, own = (area_of(each, self.game.level, self.camera) for each in (molten.columns, wave.columns))
        picture = pygame.transform.smoothscale(molten.picture(0 if wave.calm else progress), area.size)
        if wave.calm:
            parts = [(own, 1 - float(wave.flow(wave.stage(np.zeros(()), progress))))]
        else:
            opacity = min(1, (1 - progress) / (1 - _SHARPENS_FROM))
            spill = opacity * float(eased(progress / _SPILLS_BY) * eased(3 * (1 - progress)))
            parts = [(own, opacity), *_fading_strips(own, wave.side, self.camera.tile, spill)]
        for part, share in parts:
            picture.set_alpha(round(255 * share) if share < 1 else None)
            surface.blit(picture, part, part.move(-area.left, -area.top))
        if not wave.calm:
            self._draw_new_pellets(surface, wave, progress)

    def _draw_new_pellets(self, surface: pygame.Surface, wave: Wave, progress: float) -> None:
        camera = self.camera
        pellets = {place: big for place, big in self.game.pellets.items() if place[1] in wave.columns}
        rows, columns = np.array(list(pellets)).T + 0.5
        grown = eased((wave.stage(wave.distance(columns, rows), progress) - 0.6) / 0.3)
        for x, y, big, share in zip(columns, rows, pellets.values(), np.round(grown * 4) / 4, strict=True):
            if share:
                dot = pellet(
                    camera.tile * (POWER_PELLET if big else SMALL_PELLET) * share, self.palette.pellet
                )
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


def _fading_strips(
    half: pygame.Rect, side: Side, tile: int, opacity: float
) -> Iterator[tuple[pygame.Rect, float]]:
    """Across the first tile of the other half."""
    for step in range(_FADE_STEPS):
        near, far = (tile * each // _FADE_STEPS for each in (step, step + 1))
        strip = pygame.Rect(half.left - far if side else half.right + near, half.top, far - near, half.height)
        yield strip, opacity * (1 - (step + 0.5) / _FADE_STEPS)
