"""Dynamic resolution: the maze in first person is drawn coarser when frames are slow, and finer when quick.

The picture's size is the window's divided by a whole number. That divisor goes up as soon as several recent
frames have overrun their budget. It comes down only after a long run of frames that would have met the
finer picture's budget even at a cost raised in proportion. This hysteresis stops it from flickering.
"""

from collections import deque

# The share of a frame's time that drawing may take. The rest is for handing it to the screen, and for the
# odd slow one. More is allowed where the next step would make the picture soft.
_SHARE = 0.55
_SHARE_BEFORE_SOFT = 0.8
_SOFT_FRAME_RATE = 60
_RECENT_FRAMES = 90
_MOST_LATE = 4
_CALM_FRAMES = 300
_GOOD_ROWS = 600
"""With fewer the picture is soft. That is accepted only to reach 60 Hz, and then no further than half."""


class Pace:
    """The controller of the picture's size. In each frame, call `scale` to draw and `note` afterwards."""

    def __init__(self) -> None:
        self._divisor = 1
        self._rows = 0
        """The height of the view that this frame has drawn, or 0 if it has drawn none."""
        self._seconds: deque[float] = deque(maxlen=_CALM_FRAMES)

    def scale(self, rows: int) -> float:
        """Return the scale at which to draw a view of so many rows in this frame."""
        self._rows = rows
        self._divisor = min(self._divisor, _coarsest(rows))
        return 1 / self._divisor

    def note(self, seconds: float, rate: int) -> None:
        """Record a frame's time, on a screen of `rate` frames a second, and adjust the scale.

        The time must leave out the flip, which may wait for the screen. A time of 0 is not counted, and nor
        is a frame in which `scale` was not called.
        """
        rows = self._rows
        self._rows = 0
        if not (rows and seconds):
            return
        self._seconds.append(seconds)
        divisor = self._divisor
        budget = _budget(rows, divisor, rate)
        late = sum(each > budget for each in list(self._seconds)[-_RECENT_FRAMES:])
        if late > _MOST_LATE and divisor < _coarsest(rows):
            self._change(1)
        elif divisor > 1 and len(self._seconds) == _CALM_FRAMES:
            slow_frame = sorted(self._seconds)[-_MOST_LATE]
            if slow_frame * divisor / (divisor - 1) < _budget(rows, divisor - 1, rate):
                self._change(-1)

    def _change(self, by: int) -> None:
        self._divisor += by
        self._seconds.clear()


def _budget(rows: int, divisor: int, rate: int) -> float:
    """Return the seconds that a frame may take at a divisor before the next is called for."""
    if rows / (divisor + 1) >= _GOOD_ROWS:
        return _SHARE / rate
    return _SHARE_BEFORE_SOFT / _SOFT_FRAME_RATE


def _coarsest(rows: int) -> int:
    """Return the greatest divisor for a view of so many rows."""
    return max(2, rows // _GOOD_ROWS)
