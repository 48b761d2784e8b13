"""The places of the player and the rival, interpolated between ticks for both views of a run."""

from mazesmith.rules.run.game import Run
from mazesmith.ui.first_person.renderer import Eye
from mazesmith.ui.first_person.view import Track
from mazesmith.ui.view import Stage


class Runners:
    """Tracks the player, and the rival that replays their best time."""

    def __init__(self, stage: Stage[Run]) -> None:
        self._stage = stage
        self._player = Track(stage.game.player)
        self._rival = Track(stage.rival.player) if stage.rival else None

    def follow(self) -> None:
        """Note where both are, after each tick."""
        self._player.follow()
        if self._rival:
            self._rival.follow()

    def player(self) -> Eye:
        """Return where to draw the player in this frame."""
        return self._player.at(self._stage.blend)

    def rival(self) -> Eye | None:
        """Return where to draw the rival, or None if there is none or its run has ended."""
        if self._rival and self._stage.rival and not self._stage.rival.outcome:
            return self._rival.at(self._stage.blend)
        return None
