"""The run's keys in the corner of the window: those in hand, and the shapes of those still to find."""

import math

import pygame

from mazesmith.level.tiles import KEY_SHAPES, KEYS
from mazesmith.rules.game import Event, Happening
from mazesmith.rules.run.game import Run
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.art import keys
from mazesmith.ui.draw.canvas import Box, Canvas
from mazesmith.ui.games.run.cached_panels import PANEL_ALPHA, CachedPanels

_SLOT_WIDTH = 58
_HEIGHT = 76
_PULSE_TICKS = 45
_MESSAGES = {
    Happening.KEY: "You have the {} key",
    Happening.UNLOCKED: "The {} key opens it",
    Happening.LOCKED: "Locked. It needs the {} key",
}


def message_for(event: Event) -> tuple[str, theme.Colour] | None:
    """Return the message for an event that concerns a key or a door, with its colour. Otherwise None."""
    if event.what not in _MESSAGES:
        return None
    key = KEYS[event.value]
    return _MESSAGES[event.what].format(KEY_SHAPES[key]), theme.mix(keys.COLOURS[key], theme.WHITE, 0.25)


class KeyRing:
    """Draws a slot for each of the level's keys.

    A key pulses when it is taken or used, and its empty slot pulses when a locked door asks for it.
    """

    def __init__(self, game: Run) -> None:
        self._game = game
        self._panels = CachedPanels()
        self._pulse_starts: dict[str, int] = {}

    def observe(self) -> None:
        """Start a pulse for each key that this tick's events concern."""
        for event in self._game.events:
            if event.what in _MESSAGES:
                self._pulse_starts[KEYS[event.value]] = self._game.tick

    def draw(self, canvas: Canvas, reduce_motion: bool) -> None:
        """Draw the slots and any pulses, if the level has keys."""
        game = self._game
        if not game.level.keys:
            return
        self._panels.draw(canvas, self._draw_slots, game.locks.held)
        for key, start in self._pulse_starts.items():
            progress = (game.tick - start) / _PULSE_TICKS
            if progress < 1 and key in game.level.keys:
                self._draw_pulse(canvas, key, progress, reduce_motion)

    def _draw_pulse(self, canvas: Canvas, key: str, progress: float, reduce_motion: bool) -> None:
        strength = 0.5 if reduce_motion else math.sin(math.pi * progress)
        growth = 0 if reduce_motion else 4 * round(5 * strength)
        at = self._centre(canvas, key)
        canvas.sprite(shapes.glow(canvas.pixels(64), keys.COLOURS[key], 0.9), at, round(255 * strength))
        silhouette = None if key in self._game.locks.held else theme.WHITE
        canvas.sprite(keys.key(key, canvas.pixels(54 + growth), silhouette), at)

    def _box(self, canvas: Canvas) -> pygame.FRect:
        width = 14 + _SLOT_WIDTH * len(self._game.level.keys)
        left = canvas.bounds.right - 20 - width
        top = canvas.bounds.bottom - 16 - _HEIGHT
        return pygame.FRect(left, top, width, _HEIGHT)

    def _centre(self, canvas: Canvas, key: str) -> tuple[float, float]:
        box = self._box(canvas)
        return box.left + 7 + _SLOT_WIDTH * (self._game.level.keys.index(key) + 0.5), box.centery

    def _draw_slots(self, canvas: Canvas) -> Box:
        box = self._box(canvas)
        canvas.panel(box, theme.BACKGROUND, alpha=PANEL_ALPHA)
        for key in self._game.level.keys:
            at = self._centre(canvas, key)
            if key in self._game.locks.held:
                canvas.sprite(shapes.glow(canvas.pixels(34), keys.COLOURS[key], 0.7), at)
                canvas.sprite(keys.key(key, canvas.pixels(54), None), at)
            else:
                canvas.sprite(keys.key(key, canvas.pixels(44), theme.EDGE), at)
        return box
