"""Short messages that show over any scene and then go."""

from dataclasses import dataclass

from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas

_FADE = 15
_SHOWN_AT_ONCE = 2


@dataclass
class _Toast:
    text: str
    warning: bool
    ticks_left: int


class Toasts:
    def __init__(self) -> None:
        self._queue: list[_Toast] = []

    @property
    def texts(self) -> list[str]:
        return [toast.text for toast in self._queue]

    def add(self, text: str, warning: bool = False) -> None:
        if text not in self.texts:
            self._queue.append(_Toast(text, warning, min(100 + 3 * len(text), 600)))

    def tick(self) -> None:
        for toast in self._queue[:_SHOWN_AT_ONCE]:
            toast.ticks_left -= 1
        self._queue = [toast for toast in self._queue if toast.ticks_left > 0]

    def draw(self, canvas: Canvas) -> None:
        top = canvas.bounds.top + 10
        for toast in self._queue[:_SHOWN_AT_ONCE]:
            words = canvas.fit(toast.text, 25 * canvas.grown(17), 13 * canvas.grown(17), 17)
            width, height = words.width + 44, words.height + 16
            y = top - (height + 10) * max(0, 1 - toast.ticks_left / _FADE) ** 2
            edge = theme.BAD if toast.warning else theme.COOL
            x = canvas.bounds.right - 10 - width
            canvas.panel((x, y, width, height), edge=edge)
            canvas.write(words, (x + 22, y + 8))
            top = y + height + 8
