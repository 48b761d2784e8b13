"""What one game carries from level to level, and leaves in the records when it ends or is left."""

from datetime import date
from typing import NamedTuple

from mazesmith.errors import MazesmithError
from mazesmith.rules.game import Setup
from mazesmith.rules.replay import Replay
from mazesmith.supply.campaigns.campaign import Campaign
from mazesmith.ui.games.registry import kind_of
from mazesmith.ui.saves.records import HighScore, Records, SavedGame
from mazesmith.ui.shell.app import App
from mazesmith.ui.view import Stage


class _SavePoint(NamedTuple):
    """Where a game would be continued from. Between levels there is no replay or caption."""

    standing: Setup
    replay: bytes = b""
    why: str = ""


class Tally:
    """One game's score, slowest speed and save point.

    A game that is `continued` is taken out of the records until it is left again, so that it cannot be
    played twice.
    """

    def __init__(self, app: App, campaign: Campaign, continued: SavedGame | None = None) -> None:
        self._app = app
        self._campaign = campaign
        self._player = app.player
        self.speed = continued.speed if continued else 100
        """The slowest so far, in per cent."""
        self.saved_score: HighScore | None = None
        """What `save` has last entered in a table."""
        self._unsaved_score: HighScore | None = None
        self._earlier_score = continued.entered if continued else None
        self._first_person = continued.first_person if continued else None
        self._save_point: _SavePoint | None = None
        if continued:
            self._save_point = _SavePoint(continued.standing, continued.replay, continued.why)
            self._take_from_records(continued)

    @property
    def can_continue(self) -> bool:
        return self._save_point is not None

    def reach(self, setup: Setup) -> None:
        """Note that the game is about to begin that level."""
        self._save_point = _SavePoint(setup) if self._campaign.recipe and setup.number > 1 else None

    def add(self, stage: Stage, speed: float, why: str) -> None:
        """Note a level that has ended, in whatever way."""
        game = stage.game
        self._first_person = stage.first_person
        self.speed = min(self.speed, round(100 * speed))
        if game.score and (scoring := kind_of(game).scoring):
            self._unsaved_score = HighScore(
                player=self._player,
                score=game.score,
                level=scoring.reached(game),
                difficulty=game.setup.difficulty,
                day=str(date.today()),
                game=self._campaign.key,
                title=self._campaign.title,
                speed=self.speed,
            )
        if game.outcome == "lost" or not self._campaign.recipe:
            self._save_point = None
        elif game.cleared:
            self.reach(game.next_setup())
        elif game.setup.number > 1 or len(game.route) > 1:
            self._save_point = _SavePoint(game.standing(), Replay.of(game).to_bytes(), why)

    def save(self) -> None:
        """Enter the score and store the game in one write, so that neither is kept without the other."""
        score = self._unsaved_score
        replaced = self.saved_score or self._earlier_score
        self.saved_score = score or self.saved_score
        left = self._left_game()
        self._unsaved_score = None
        self._save_point = None

        def write(records: Records) -> None:
            if score:
                records.add_score(score, instead_of=replaced)
            if left:
                records.of(self._player).keep_to_continue(left)

        if score or left:
            self._app.records.update(write)

    def _take_from_records(self, game: SavedGame) -> None:
        def remove(records: Records) -> None:
            left = records.of(self._player).left
            if game not in left:
                raise MazesmithError("That game has already been continued, in another window.")
            left.remove(game)

        self._app.records.update(remove)

    def _left_game(self) -> SavedGame | None:
        """Return the game as it is stored to be continued, or None if it cannot be."""
        recipe = self._campaign.recipe
        point = self._save_point
        if not (recipe and point):
            return None
        return SavedGame(
            key=self._campaign.key,
            title=self._campaign.title,
            **recipe._asdict(),
            stored_standing=point.standing.to_json(),
            replay=point.replay,
            why=point.why,
            first_person=self._first_person,
            speed=self.speed,
            entered=self.saved_score or self._earlier_score,
        )
