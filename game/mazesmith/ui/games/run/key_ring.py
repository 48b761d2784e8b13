"""The run's keys in the corner of the window: those in hand, and the shapes of those still to find."""

import math

import pygame

from mazesmith.level.tiles import KEY_SHAPES, KEYS
from mazesmith.rules.game import Event, Happening
from mazesmith.rules.run.game import Run
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.art import keys
from mazesmith.ui.draw.canvas import Box, Canvas
from mazesmith.ui.games.run.cached_panels import GLASS, CachedPanels

_SLOT = 58
_HEIGHT = 76
_STIR_TICKS = 45
_NEWS = {
    Happening.KEY: "You have the {} key",
    Happening.UNLOCKED: "The {} key opens it",
    Happening.LOCKED: "Locked. It needs the {} key",
}


def news_of(event: Event) -> tuple[str, theme.Colour] | None:
    """What to tell the player, if the event concerns a key."""
    if event.what not in _NEWS:
        return None
    kind = KEYS[event.value]
    return _NEWS[event.what].format(KEY_SHAPES[kind]), theme.mix(keys.COLOURS[kind], theme.WHITE, 0.25)


class KeyRing:
    """A key swells when it is taken or used, and its empty place does when a door asks for it."""

    def __init__(self, game: Run) -> None:
        self._game = game
        self._panels = CachedPanels()
        self._stirred: dict[str, int] = {}

    def observe(self) -> None:
        self._stirred |= {
            KEYS[each.value]: self._game.tick for each in self._game.events if each.what in _NEWS
        }

    def draw(self, canvas: Canvas, still: bool) -> None:
        game = self._game
        if not game.level.keys:
            return
        self._panels.draw(canvas, self._draw_slots, game.locks.held)
        for kind, since in self._stirred.items():
            if (age := (game.tick - since) / _STIR_TICKS) < 1 and kind in game.level.keys:
                swell = 0.5 if still else math.sin(math.pi * age)
                at = self._centre(canvas, kind)
                colour = keys.COLOURS[kind]
                canvas.sprite(shapes.glow(canvas.pixels(64), colour, 0.9), at, round(255 * swell))
                side = canvas.pixels(54 + 4 * round(5 * swell) * (not still))
                canvas.sprite(keys.key(kind, side, None if kind in game.locks.held else theme.WHITE), at)

    def _box(self, canvas: Canvas) -> pygame.FRect:
        width = 14 + _SLOT * len(self._game.level.keys)
        return pygame.FRect(
            canvas.bounds.right - 20 - width, canvas.bounds.bottom - 16 - _HEIGHT, width, _HEIGHT
        )

    def _centre(self, canvas: Canvas, kind: str) -> tuple[float, float]:
        box = self._box(canvas)
        return box.left + 7 + _SLOT * (self._game.level.keys.index(kind) + 0.5), box.centery

    def _draw_slots(self, canvas: Canvas) -> Box:
        canvas.panel(box := self._box(canvas), theme.BACKGROUND, alpha=GLASS)
        for kind in self._game.level.keys:
            at = self._centre(canvas, kind)
            held = kind in self._game.locks.held
            if held:
                canvas.sprite(shapes.glow(canvas.pixels(34), keys.COLOURS[kind], 0.7), at)
            canvas.sprite(keys.key(kind, canvas.pixels(54 if held else 44), None if held else theme.EDGE), at)
        return box
