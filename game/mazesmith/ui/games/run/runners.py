"""The player and the rival as both views of a run draw them: between ticks."""

from mazesmith.rules.run.game import Run
from mazesmith.ui.first_person.renderer import Eye
from mazesmith.ui.first_person.view import Track
from mazesmith.ui.view import Stage


class Runners:
    def __init__(self, stage: Stage[Run], game: Run) -> None:
        self._stage = stage
        self._player = Track(game.player)
        self._rival = Track(stage.rival.player) if stage.rival else None

    def follow(self) -> None:
        self._player.follow()
        if self._rival:
            self._rival.follow()

    def player(self) -> Eye:
        return self._player.at(self._stage.blend)

    def rival(self) -> Eye | None:
        """None once the rival is out, or if there is none."""
        if self._rival and self._stage.rival and not self._stage.rival.outcome:
            return self._rival.at(self._stage.blend)
        return None
