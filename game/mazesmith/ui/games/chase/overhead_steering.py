"""From the four direction keys to the one direction that a tick of the chase takes."""

from mazesmith.level.routes import opposite
from mazesmith.rules.chase.game import TURN_MEMORY
from mazesmith.rules.game import NO_DIRECTION
from mazesmith.ui.shell.controls import Controls

_ACTIONS = ("up", "left", "down", "right")
# Long enough for a remembered turn to be taken, and for her to leave the junction.
_RIGHT_OF_WAY = TURN_MEMORY + 8


class OverheadSteering:
    """The key pressed last wins. After a tap, a key held from before waits, or it would undo the turn."""

    def __init__(self, controls: Controls) -> None:
        self._controls = controls
        self._newest = NO_DIRECTION
        self._fresh = False
        self._since = 0

    def poll(self) -> None:
        if any(map(self._controls.pressed, _ACTIONS)):
            self._newest = self._latest()
            self._fresh = True

    def direction(self) -> int:
        wanted = self._newest if self._fresh else self._latest()
        self._fresh = False
        self._since = 0 if wanted == self._newest else self._since + 1
        crosses = self._newest != NO_DIRECTION and wanted not in (self._newest, opposite(self._newest))
        return NO_DIRECTION if crosses and self._since <= _RIGHT_OF_WAY else wanted

    def _latest(self) -> int:
        action = self._controls.latest(_ACTIONS)
        return _ACTIONS.index(action) if action else NO_DIRECTION
