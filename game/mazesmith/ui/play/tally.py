"""What one game carries from level to level, and leaves in the records when it ends or is left."""

from dataclasses import replace

from mazesmith.errors import MazesmithError
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.game import Setup
from mazesmith.rules.replay import Replay
from mazesmith.rules.run.game import Run
from mazesmith.rules.timed_run.game import TimedRun
from mazesmith.supply.campaigns.campaign import Campaign, Endless
from mazesmith.ui.play.keeping import high_score
from mazesmith.ui.saves.records import HighScore, LeftGame, Records
from mazesmith.ui.shell.app import App
from mazesmith.ui.view import Stage


class Tally:
    """A game that is `continued` is off the shelf until it is left again, so it cannot be played twice."""

    def __init__(self, app: App, campaign: Campaign, continued: LeftGame | None = None) -> None:
        self._app = app
        self._campaign = campaign
        self._player = app.player
        self.speed = continued.speed if continued else 100
        """The slowest so far, in per cent."""
        self._entered = continued.entered if continued else None
        self._first_person = continued.first_person if continued else None
        self._unentered: HighScore | None = None
        self._place: tuple[Setup, bytes, str] | None = None
        if continued:
            self._place = continued.standing, continued.replay, continued.why
            self._take(continued)

    @property
    def can_continue(self) -> bool:
        return self._place is not None

    def reach(self, setup: Setup) -> None:
        """The game is about to begin that level."""
        self._place = (setup, b"", "") if isinstance(self._campaign, Endless) and setup.number > 1 else None

    def note(self, stage: Stage, speed: float, why: str) -> None:
        """A level has ended, in whatever way."""
        game = stage.game
        self._first_person = stage.first_person
        self.speed = min(self.speed, round(100 * speed))
        if isinstance(game, Chase | TimedRun) and game.score:
            names = self._campaign.key, self._campaign.title
            self._unentered = high_score(self._player, game, game.setup.number, names, self.speed)
        if game.outcome == "lost" or not isinstance(self._campaign, Endless):
            self._place = None
        elif game.cleared:
            self.reach(game.next_setup())
        elif game.setup.number > 1 or len(game.route) > 1:
            self._place = _standing(game), Replay.of(game).to_bytes(), why

    def settle(self) -> HighScore | None:
        """Enter the score and shelve the game in one write, so that neither is kept without the other."""
        entry = self._unentered
        earlier = self._entered
        self._entered = entry or earlier
        left = self._left_game()
        self._unentered = None
        self._place = None

        def write(records: Records) -> None:
            if entry:
                records.add_score(entry, instead_of=earlier)
            if left:
                records.of(self._player).leave(left)

        if entry or left:
            self._app.records.update(write)
        return entry

    def _take(self, game: LeftGame) -> None:
        def remove(records: Records) -> None:
            left = records.of(self._player).left
            if game not in left:
                raise MazesmithError("That game has already been continued, in another window.")
            left.remove(game)

        self._app.records.update(remove)

    def _left_game(self) -> LeftGame | None:
        campaign = self._campaign
        if self._place is None or not isinstance(campaign, Endless):
            return None
        standing, replay, why = self._place
        return LeftGame(
            key=campaign.key,
            title=campaign.title,
            mode=campaign.mode,
            generator=campaign.generator,
            size=campaign.size,
            seed=campaign.seed,
            seeded=campaign.seeded,
            standing=standing,
            replay=replay,
            why=why,
            first_person=self._first_person,
            speed=self.speed,
            entered=self._entered,
        )


def _standing(game: Chase | Run) -> Setup:
    return replace(
        game.setup,
        score=game.score,
        lives=game.lives if isinstance(game, Chase) else None,
        time_left=game.time_left if isinstance(game, TimedRun) else None,
    )
