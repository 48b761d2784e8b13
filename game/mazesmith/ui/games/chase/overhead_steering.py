"""Steering a chase from above: the four direction keys become one direction a tick."""

from mazesmith.level.routes import opposite
from mazesmith.rules.chase.game import TURN_MEMORY
from mazesmith.rules.game import NO_DIRECTION
from mazesmith.ui.shell.controls import Controls

_ACTIONS = ("up", "left", "down", "right")
"""In the order of the directions' numbers."""
# Long enough for a remembered turn to be taken, and for her to leave the junction.
_TAP_PRIORITY_TICKS = TURN_MEMORY + 8


class OverheadSteering:
    """Chooses among the direction keys: the one pressed last wins.

    After a tap, a key at right angles that is still held from before waits, or it would undo the turn.
    """

    def __init__(self, controls: Controls) -> None:
        self._controls = controls
        self._last_pressed = NO_DIRECTION
        self._just_pressed = False
        self._ticks_since_release = 0

    def poll(self) -> None:
        """Note a new press, so that even a tap between two ticks counts."""
        if any(map(self._controls.pressed, _ACTIONS)):
            self._last_pressed = self._latest_direction()
            self._just_pressed = True

    def direction(self) -> int:
        """Return this tick's direction for the rules."""
        last = self._last_pressed
        wanted = last if self._just_pressed else self._latest_direction()
        self._just_pressed = False
        self._ticks_since_release = 0 if wanted == last else self._ticks_since_release + 1
        would_undo_tap = last != NO_DIRECTION and wanted not in (last, opposite(last))
        if would_undo_tap and self._ticks_since_release <= _TAP_PRIORITY_TICKS:
            return NO_DIRECTION
        return wanted

    def _latest_direction(self) -> int:
        action = self._controls.latest(_ACTIONS)
        return _ACTIONS.index(action) if action else NO_DIRECTION
