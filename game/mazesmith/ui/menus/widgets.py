"""The rows of a menu. Each reads its value with `get` and writes it with `put`, and keeps no copy."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Generic, TypeVar

import pygame

from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas

if TYPE_CHECKING:
    from mazesmith.ui.shell.app import App

_Value = TypeVar("_Value")
PADDING = 20


class Widget:
    """A row of a menu, with a label and the `help` that is shown while it has the focus."""

    def __init__(self, label: str, help: str = "") -> None:
        self.label = label
        self.help = help

    def activate(self, app: "App") -> None:
        """Respond to the confirm action."""

    def adjust(self, step: int) -> bool:
        """Respond to left (-1) or right (1), and return whether this row has a use for them."""
        return False

    def click(self, app: "App", x: float, box: pygame.FRect) -> None:
        """Respond to a click at `x`, when the row is drawn in `box`."""
        self.activate(app)

    def drag(self, x: float, box: pygame.FRect) -> None:
        """Respond to the pointer's moving to `x` while a click on this row is held."""

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        at = (box.left + PADDING, box.centery)
        width = self._label_width(box)
        canvas.text(self.label, at, _font_size(box), label_colour(focused), width=width)

    def _label_width(self, box: pygame.FRect) -> float:
        return _value_box(box).left - box.left - PADDING - 4


class Button(Widget):
    """A row that runs an action. Its label is centred, unless there is a `detail` to show on its right."""

    def __init__(
        self,
        label: str,
        action: Callable[[], object],
        help: str = "",
        detail: str | Callable[[], str] | None = None,
    ) -> None:
        super().__init__(label, help)
        self._action = action
        self._detail = detail

    def activate(self, app: "App") -> None:
        self._action()

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        size = _font_size(box)
        room = box.width - 2 * PADDING
        if self._detail is None:
            canvas.text(
                self.label, box.center, size, label_colour(focused), "centre", bold=focused, width=room
            )
            return
        detail = self._detail() if callable(self._detail) else self._detail
        at = (box.right - PADDING, box.centery)
        colour = theme.TEXT if focused else theme.MUTED
        room -= canvas.text(detail, at, size * 0.88, colour, "right", width=room * 0.62) + 12
        canvas.text(self.label, (box.left + PADDING, box.centery), size, label_colour(focused), width=room)


class TwoLineButton(Button):
    """A button of two lines: the label over a `note`, and on the right a `figure` over a `detail`."""

    def __init__(
        self, label: str, note: str, action: Callable[[], object], figure: str = "", detail: str = ""
    ) -> None:
        super().__init__(label, action)
        self.note = note
        self.figure = figure
        self.detail = detail

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        size = min(24, box.height * 0.36)
        lines = (
            (self.label, self.figure, box.centery - size * 0.6, size, label_colour(focused)),
            (self.note, self.detail, box.centery + size * 0.64, size * 0.75, theme.MUTED),
        )
        for left, right, y, type_size, colour in lines:
            room = box.width - 2 * PADDING
            room -= canvas.text(right, (box.right - PADDING, y), type_size, colour, "right", width=room / 2)
            canvas.text(left, (box.left + PADDING, y), type_size, colour, width=room - 12)


class Choice(Widget, Generic[_Value]):
    """A row that cycles through `options`, which map each value to the words shown for it."""

    def __init__(
        self,
        label: str,
        options: Mapping[_Value, str],
        get: Callable[[], _Value],
        put: Callable[[_Value], object],
        help: str = "",
    ) -> None:
        super().__init__(label, help)
        self.options = options
        self._get = get
        self._put = put

    def activate(self, app: "App") -> None:
        self.adjust(1)

    def adjust(self, step: int) -> bool:
        values = list(self.options)
        value = self._get()
        if value in values:
            self._put(values[(values.index(value) + step) % len(values)])
        elif values:
            self._put(values[0])
        return True

    def click(self, app: "App", x: float, box: pygame.FRect) -> None:
        area = self._option_box(box)
        on_left_arrow = area.left - PADDING <= x < area.left + area.width / 3
        self.adjust(-1 if on_left_arrow else 1)

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        super().draw(canvas, box, focused)
        area = self._option_box(box)
        value = self._get()
        shown = self.options.get(value, str(value))
        canvas.text(shown, area.center, _font_size(box) * 0.92, theme.COOL, "centre", width=area.width - 32)
        y = area.centery
        for tip, tails in ((area.left, area.left + 6), (area.right, area.right - 6)):
            chevron = [(tails, y - 6), (tip, y), (tails, y + 6)]
            canvas.lines(chevron, theme.ACCENT if focused else theme.MUTED, 2)

    def _option_box(self, box: pygame.FRect) -> pygame.FRect:
        return _value_box(box) if self.label else box.inflate(-2 * PADDING, 0)


class Toggle(Widget):
    """A row with a switch that is on or off."""

    def __init__(
        self, label: str, get: Callable[[], bool], put: Callable[[bool], object], help: str = ""
    ) -> None:
        super().__init__(label, help)
        self._get = get
        self._put = put

    def activate(self, app: "App") -> None:
        self.adjust(1)

    def adjust(self, step: int) -> bool:
        self._put(not self._get())
        return True

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        super().draw(canvas, box, focused)
        on = self._get()
        right = box.right - PADDING
        y = box.centery
        canvas.panel((right - 46, y - 12, 46, 24), theme.COOL if on else theme.EDGE, None, 12)
        canvas.disc((right - (12 if on else 34), y), 8.5, theme.BACKGROUND if on else theme.MUTED)
        canvas.text("On" if on else "Off", (right - 56, y), 17, theme.COOL if on else theme.MUTED, "right")

    def _label_width(self, box: pygame.FRect) -> float:
        return box.width - 2 * PADDING - 96


class Slider(Widget):
    """A row that sets a number from `least` to `most`. `show` is a function or a format for its text."""

    def __init__(
        self,
        label: str,
        get: Callable[[], float],
        put: Callable[[float], object],
        least: float,
        most: float,
        step: float,
        show: Callable[[float], str] | str = "{:g}",
        help: str = "",
    ) -> None:
        super().__init__(label, help)
        self._get = get
        self._put = put
        self._least = least
        self._most = most
        self._step = step
        self._show = show.format if isinstance(show, str) else show

    def adjust(self, step: int) -> bool:
        self._set(self._get() + step * self._step)
        return True

    def click(self, app: "App", x: float, box: pygame.FRect) -> None:
        self.drag(x, box)

    def drag(self, x: float, box: pygame.FRect) -> None:
        track = self._track(box)
        if x >= track.left - PADDING:
            self._set(self._least + (x - track.left) / track.width * (self._most - self._least))

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        super().draw(canvas, box, focused)
        track = self._track(box)
        value = self._get()
        share = min(max((value - self._least) / (self._most - self._least or 1), 0), 1)
        canvas.bar(track, share)
        canvas.disc((track.left + track.width * share, track.centery), 8, label_colour(focused))
        canvas.text(self._show(value), (box.right - PADDING, box.centery), 18, theme.COOL, "right", width=54)

    def _set(self, value: float) -> None:
        """Put the nearest value that is on a step and within range, if that is a change."""
        stepped = self._least + round((value - self._least) / self._step) * self._step
        value = round(min(max(stepped, self._least), self._most), 6)
        if value != self._get():
            self._put(value)

    def _track(self, box: pygame.FRect) -> pygame.FRect:
        area = _value_box(box)
        return pygame.FRect(area.left, area.centery - 3, area.width - 68, 6)


class TextField(Button):
    """A row that shows some text, or `empty` if there is none, and opens a dialog to edit it."""

    def __init__(
        self,
        label: str,
        get: Callable[[], str],
        put: Callable[[str], object],
        limit: int = 24,
        help: str = "",
        empty: str = "…",
    ) -> None:
        super().__init__(label, get, help, lambda: get() or empty)
        self._get = get
        self._put = put
        self._limit = limit

    def activate(self, app: "App") -> None:
        from mazesmith.ui.menus.text_entry import TextEntry

        app.push(TextEntry(app, self.label, self._get(), self._put, self._limit))


def _value_box(box: pygame.FRect) -> pygame.FRect:
    """Return the right half of a row, where its value is shown."""
    return pygame.FRect(box.centerx, box.top, box.width / 2 - PADDING, box.height)


def _font_size(box: pygame.FRect) -> float:
    return min(24, round(box.height * 0.5))


def label_colour(focused: bool) -> theme.Colour:
    """Return the colour of a row's label."""
    return theme.ACCENT if focused else theme.TEXT
