"""A menu row for a number: the arrows step through round values, and confirming lets one be typed."""

import math
from collections.abc import Callable, Iterable, Mapping

import pygame

from mazesmith.errors import UsageError
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.menus.text_entry import TextEntry
from mazesmith.ui.menus.widgets import PADDING, Choice
from mazesmith.ui.shell.app import App

_ARROW_WIDTH = 26


class Stepper(Choice[float]):
    """A row for a number. The arrows go through `steps`, and `names` gives words for special values."""

    def __init__(
        self,
        label: str,
        steps: Iterable[float],
        get: Callable[[], float],
        put: Callable[[float], object],
        help: str = "",
        names: Mapping[float, str] | None = None,
    ) -> None:
        super().__init__(label, {}, get, put, help)
        self._steps = list(steps)
        self._names = names or {}

    def adjust(self, step: int) -> bool:
        value = self._get()
        ahead = [each for each in self._steps if (each - value) * step > 0]
        if ahead:
            self._put(min(ahead) if step > 0 else max(ahead))
        return True

    def activate(self, app: App) -> None:
        app.push(TextEntry(app, self.label, f"{self._get():.12g}", self._put_typed, limit=12))

    def click(self, app: App, x: float, box: pygame.FRect) -> None:
        on_number = box.centerx + _ARROW_WIDTH < x < box.right - PADDING - _ARROW_WIDTH
        if on_number:
            self.activate(app)
        elif x > box.centerx - _ARROW_WIDTH:
            super().click(app, max(x, box.centerx), box)

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        value = self._get()
        self.options = {value: self._names.get(value) or f"{value:.12g}".replace("-", "−")}
        super().draw(canvas, box, focused)

    def _put_typed(self, text: str) -> None:
        try:
            value = float(text.replace("−", "-").replace(",", "."))
        except ValueError:
            value = math.nan
        if math.isnan(value) or abs(value) >= 1e12:
            raise UsageError(f"{self.label} takes a number of up to 12 digits, not '{text}'.")
        self._put(value)
