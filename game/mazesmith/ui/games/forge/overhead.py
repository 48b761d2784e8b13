"""The Forge from above: the chase's view, with the animation of a forging drawn over the new half."""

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
from mazesmith.ui.games.chase.board import POWER_PELLET_RADIUS, SMALL_PELLET_RADIUS, Board, pellet_picture
from mazesmith.ui.games.chase.overhead import ChaseOverhead
from mazesmith.ui.games.forge import heat_style
from mazesmith.ui.games.forge.board import TwoToneBoard, area_of
from mazesmith.ui.games.forge.cards import ForgeCards
from mazesmith.ui.games.forge.molten import MoltenHalf
from mazesmith.ui.games.forge.wave import HeatWave, smoothstep
from mazesmith.ui.view import Stage

_SPARKS_A_TICK = 7
_SPARKING_GLOW = 0.9
# Shares of the forging: by when the glow spills onto the other half, and when the animation starts to fade.
_SPILLS_BY = 0.2
_FADES_FROM = 0.9
_FADE_STEPS = 8
_PELLET_GROWTH_STEPS = 4
_BELOW_THE_NOTICE = 4.5
"""The highest row for a pop-up during a forging, so that it is clear of the notice at the top."""


class ForgeOverhead(ChaseOverhead):
    """Shows and steers a Forge from above."""

    cards_class = ForgeCards
    game: Forge

    def __init__(self, stage: Stage[Forge]) -> None:
        super().__init__(stage)
        self._random = random.Random(0)
        self._wave: HeatWave | None = None
        self._molten: MoltenHalf | None = None

    @property
    def palette(self) -> theme.Palette:
        return heat_style.palette(OPENING_HEAT, self.stage.app.settings.colour_blind)

    def observe(self) -> None:
        super().observe()
        if self.game.phase is not Phase.FORGING:
            self._wave = self._molten = None
        elif self._wave:
            self._throw_sparks(self._wave)

    def _new_board(self) -> Board:
        return TwoToneBoard(self.game, self.camera, self.palette, self.stage.app.settings.colour_blind)

    def _add_effects_for(self, event: Event) -> None:
        super()._add_effects_for(event)
        if self.game.phase is Phase.FORGING:
            for pop_up in self.effects.pop_ups:
                pop_up.place = complex(pop_up.place.real, max(pop_up.place.imag, _BELOW_THE_NOTICE))
        settings = self.stage.app.settings
        if event.what is Happening.FORGED:
            self._wave = HeatWave(self.game, calm=settings.reduce_motion or settings.reduce_flashing)
        elif event.what is Happening.CHAIN_UP:
            self.effects.pop_up(complex(event.x, event.y - 1.2), f"×{event.value}", theme.GOOD)

    def _draw_under_cast(self, surface: pygame.Surface) -> None:
        super()._draw_under_cast(surface)
        # A forging's first frame has enough to do, and the board may still show the old half.
        if self._wave and (self.game.phase_ticks or self.camera.scrolls):
            self._draw_forging(surface, self._wave, self._wave.progress(self.stage.blend))
        if fruit := self.game.fruit:
            self._draw_beacon(surface, complex(fruit.x, fruit.y))

    def _draw_forging(self, surface: pygame.Surface, wave: HeatWave, progress: float) -> None:
        """Draw the animation over the board's new half. A calm forging only fades the old half out."""
        if self._molten is None:
            self._molten = MoltenHalf(wave, self.stage.app.settings.colour_blind)
        area = area_of(self._molten.columns, self.game.level, self.camera)
        half = area_of(wave.columns, self.game.level, self.camera)
        picture = pygame.transform.smoothscale(self._molten.picture(0 if wave.calm else progress), area.size)
        if wave.calm:
            anywhere = np.zeros(())
            parts = [(half, 1 - float(wave.flow(wave.local_progress(anywhere, progress))))]
        else:
            opacity = min(1, (1 - progress) / (1 - _FADES_FROM))
            spill = opacity * float(smoothstep(progress / _SPILLS_BY) * smoothstep(3 * (1 - progress)))
            parts = [(half, opacity), *_fading_strips(half, wave.side, self.camera.tile, spill)]
        for part, part_opacity in parts:
            picture.set_alpha(round(255 * part_opacity) if part_opacity < 1 else None)
            surface.blit(picture, part, part.move(-area.left, -area.top))
        if not wave.calm:
            self._draw_new_pellets(surface, wave, progress)

    def _draw_new_pellets(self, surface: pygame.Surface, wave: HeatWave, progress: float) -> None:
        """Draw the new half's pellets, which grow behind the wave."""
        camera = self.camera
        pellets = {place: power for place, power in self.game.pellets.items() if place[1] in wave.columns}
        rows, columns = np.array(list(pellets)).T + 0.5
        grown = smoothstep((wave.local_progress_at(columns, rows, progress) - 0.6) / 0.3)
        # A few sizes only, because each is a picture to cache.
        grown = np.round(grown * _PELLET_GROWTH_STEPS) / _PELLET_GROWTH_STEPS
        for x, y, power, share in zip(columns, rows, pellets.values(), grown, strict=True):
            if share:
                radius = POWER_PELLET_RADIUS if power else SMALL_PELLET_RADIUS
                dot = pellet_picture(camera.tile * radius * share, self.palette.pellet)
                surface.blit(dot, dot.get_rect(center=camera.to_screen(x, y)))

    def _throw_sparks(self, wave: HeatWave) -> None:
        """Throw sparks from a few of the walls that are glowing most."""
        corner = np.array((0.5, wave.columns.start + 0.5))
        walls = np.argwhere(wave.after.level.grid()[:, wave.columns] == WALL) + corner
        glow = wave.glow(wave.local_progress_at(walls[:, 1], walls[:, 0], wave.progress()))
        hot = walls[glow > _SPARKING_GLOW].tolist()
        for y, x in self._random.sample(hot, min(len(hot), _SPARKS_A_TICK)):
            colour = self._random.choice((heat_style.FLAME, theme.WHITE))
            self.effects.burst(complex(x, y), colour, count=1, speed=0.3, ticks=30)

    def _draw_beacon(self, surface: pygame.Surface, place: complex) -> None:
        """Draw a glow and a pulsing ring that mark the fruit."""
        tile = self.camera.tile
        swell = 0 if self.stage.app.settings.reduce_motion else round(3 * math.sin(self.game.tick / 6))
        self._blit_wrapped(surface, shapes.glow(round(2.6 * tile), heat_style.EMBER, 0.75), place)
        ring = shapes.ring(round(tile * (1.15 + 0.05 * swell)), tile / 9, heat_style.FLAME)
        self._blit_wrapped(surface, ring, place)


def _fading_strips(
    half: pygame.Rect, side: Side, tile: int, opacity: float
) -> Iterator[tuple[pygame.Rect, float]]:
    """Yield upright strips across the first tile of the other half, with opacities that fall to nothing."""
    for step in range(_FADE_STEPS):
        near = tile * step // _FADE_STEPS
        far = tile * (step + 1) // _FADE_STEPS
        left = half.left - far if side is Side.RIGHT else half.right + near
        strip = pygame.Rect(left, half.top, far - near, half.height)
        yield strip, opacity * (1 - (step + 0.5) / _FADE_STEPS)
