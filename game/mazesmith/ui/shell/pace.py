"""Keeping first person smooth: the maze is drawn coarser when frames are slow, and finer when quick."""

from collections import deque

# The rest of a frame's time is for handing it to the screen, and for the odd slow one.
_SHARE = 0.55
_SHARE_BEFORE_SOFT = 0.8
_WATCHED = 90
_MOST_LATE = 4
_CALM_FRAMES = 300
_GOOD_ROWS = 600
"""With fewer the picture is soft, which is worth it only to reach 60 Hz, and then no further than half."""


class Pace:
    def __init__(self) -> None:
        self._divisor = 1
        self._rows = 0
        self._seconds: deque[float] = deque(maxlen=_CALM_FRAMES)

    def scale(self, rows: int) -> float:
        """For a view of so many rows that is being drawn in this frame."""
        self._rows, self._divisor = rows, min(self._divisor, _coarsest(rows))
        return 1 / self._divisor

    def note(self, seconds: float, rate: int) -> None:
        """What a frame took without its flip, which may wait for the screen. 0 is not counted."""
        rows, self._rows, divisor = self._rows, 0, self._divisor
        if not (rows and seconds):
            return

        def allowed(finer: int) -> float:
            """Before a step from that divisor to the next."""
            return _SHARE / rate if rows / (finer + 1) >= _GOOD_ROWS else _SHARE_BEFORE_SOFT / 60

        self._seconds.append(seconds)
        late = sum(each > allowed(divisor) for each in list(self._seconds)[-_WATCHED:])
        if late > _MOST_LATE and divisor < _coarsest(rows):
            self._change(1)
        elif divisor > 1 and len(self._seconds) == _CALM_FRAMES:
            if_finer = sorted(self._seconds)[-_MOST_LATE] * divisor / (divisor - 1)
            if if_finer < allowed(divisor - 1):
                self._change(-1)

    def _change(self, by: int) -> None:
        self._divisor += by
        self._seconds.clear()


def _coarsest(rows: int) -> int:
    return max(2, rows // _GOOD_ROWS)
