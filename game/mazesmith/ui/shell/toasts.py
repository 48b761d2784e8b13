"""Short messages that show over any scene and then go."""

from dataclasses import dataclass

from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas

_SLIDE_OUT_TICKS = 15
_SHOWN_AT_ONCE = 2
# A longer message stays longer.
_LEAST_TICKS = 100
_TICKS_A_CHARACTER = 3
_MOST_TICKS = 600


@dataclass
class _Toast:
    text: str
    warning: bool
    ticks_left: int


class Toasts:
    """A queue of messages, of which the first few show in the top right corner."""

    def __init__(self) -> None:
        self._queue: list[_Toast] = []

    @property
    def texts(self) -> list[str]:
        return [toast.text for toast in self._queue]

    def add(self, text: str, warning: bool = False) -> None:
        """Queue a message, unless it is already queued."""
        if text not in self.texts:
            ticks = min(_LEAST_TICKS + _TICKS_A_CHARACTER * len(text), _MOST_TICKS)
            self._queue.append(_Toast(text, warning, ticks))

    def tick(self) -> None:
        for toast in self._queue[:_SHOWN_AT_ONCE]:
            toast.ticks_left -= 1
        self._queue = [toast for toast in self._queue if toast.ticks_left > 0]

    def draw(self, canvas: Canvas) -> None:
        top = canvas.bounds.top + 10
        for toast in self._queue[:_SHOWN_AT_ONCE]:
            words = canvas.fit(toast.text, 25 * canvas.grown(17), 13 * canvas.grown(17), 17)
            width, height = words.width + 44, words.height + 16
            y = top - (height + 10) * max(0, 1 - toast.ticks_left / _SLIDE_OUT_TICKS) ** 2
            edge = theme.BAD if toast.warning else theme.COOL
            x = canvas.bounds.right - 10 - width
            canvas.panel((x, y, width, height), edge=edge)
            canvas.draw_wrapped(words, (x + 22, y + 8))
            top = y + height + 8
